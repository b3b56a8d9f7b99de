package learn

import (
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

func TestGridHasAModelJustBelowEveryCostAboveTheOptimum(t *testing.T) {
	tried := 0
	eachDay(t, 5, func(t *testing.T, day *instances.Day, _ uint64) {
		p := racetest.Compile(t, day)
		if GridKnows(p) != nil {
			return
		}
		tried++
		optimum := racetest.Optimum(p)
		checkGrid(t, p, optimum)
		board := race.NewBoard(p, nil)
		err := race.Run(t.Context(), p, board, race.Settings{Workers: 1, Memory: 1 << 29}, GridMethod(func(err error) { t.Error(day.Name, err) }))
		if err != nil || board.Upper() != optimum || board.Lower() != optimum {
			t.Fatalf("%s: cost %d and bound %d, want %d: %v", day.Name, board.Upper(), board.Lower(), optimum, err)
		}
	})
	if tried < 10 {
		t.Errorf("the grid took only %d days", tried)
	}
}

// All the day's times are multiples of 10 but one, which the tick must divide too.
func TestTheGridsTickDividesEveryTime(t *testing.T) {
	for name, change := range map[string]func(*instances.Day, *instances.Visit){
		"opening": func(_ *instances.Day, job *instances.Visit) { job.Windows[0].Open = 23 },
		"close":   func(_ *instances.Day, job *instances.Visit) { job.Windows[0].Close = 7 },
		"service": func(_ *instances.Day, job *instances.Visit) { job.Service = 3 },
		"pin":     func(_ *instances.Day, job *instances.Visit) { job.Pin = &instances.Pin{Start: new(instances.Time(13))} },
		"leg":     func(day *instances.Day, _ *instances.Visit) { day.Travel[0].Times[1][0] = 13 },
		"start":   func(day *instances.Day, _ *instances.Visit) { day.Vehicles[0].Opens = 3 },
		"end":     func(day *instances.Day, _ *instances.Visit) { day.Vehicles[0].Closes = 17 },
	} {
		day := &instances.Day{
			Units: instances.Units{Ticks: 1, Cost: 1}, Objective: []instances.Sum{{Penalty: 1, Tour: 1, Divisor: 1}},
			Places: make([]instances.Place, 2), Travel: []instances.Travel{{Times: [][]instances.Time{{0, 10}, {10, 0}}}},
			Vehicles: []instances.Vehicle{{ID: "van", Closes: instances.Never}},
			Jobs: []instances.Job{{ID: "job", Visit: instances.Visit{
				Place: 1, Windows: []instances.Window{{Close: 30, SoftClose: true, LatePrice: 1}},
			}}},
		}
		day.Name = name
		change(day, &day.Jobs[0].Visit)
		p := racetest.Compile(t, day)
		checkGrid(t, p, racetest.Optimum(p))
	}
}

// checkGrid demands no model below the optimum, and one below any higher cost.
func checkGrid(t *testing.T, p *problem.Problem, optimum int64) {
	t.Helper()
	for _, target := range []int64{optimum, min(optimum+1, infinity)} {
		l := unhurried(t, p, target)
		if _, err := l.startGrid(encode.Options{}); err != nil {
			t.Fatalf("%s: %v", p.Day.Name, err)
		}
		if got := l.f.Solve(l.pace); (got == encode.Satisfied) != (target > optimum) {
			t.Fatalf("%s: answer %d below %d, with the optimum %d", p.Day.Name, got, target, optimum)
		}
	}
}
