package directbound

import (
	"math/rand/v2"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/generate"
)

// unsettle changes a tiny day in the ways that the bound has to allow for.
func unsettle(day *instances.Day, random *rand.Rand) {
	for v := range day.Vehicles {
		vehicle := &day.Vehicles[v]
		switch random.IntN(8) {
		case 0:
			vehicle.Start = day.Items[0].Visit.Place // skips a set-up
		case 1:
			vehicle.Start, vehicle.End = instances.Nowhere, instances.Nowhere
		case 2:
			vehicle.Rates.Fixed += 7
		case 3:
			vehicle.Opens = min(3, vehicle.Closes)
		}
	}
	for i := range day.Needs {
		need := &day.Needs[i].Visit
		need.FinishInside = need.FinishInside && random.IntN(4) > 0
		need.Windows[0].Close += instances.Time(random.IntN(3) * random.IntN(20))
		need.Windows[0].Open = instances.Time(random.IntN(2)) * need.Windows[0].Close / 2
	}
	if from, to := random.IntN(len(day.Places)), random.IntN(len(day.Places)); from != to && random.IntN(3) == 0 {
		day.Travel[0].Times[from][to] = instances.NoRoad
	}
}

func TestBoundNeverPassesTheOptimum(t *testing.T) {
	seeds := uint64(1000)
	if testing.Short() {
		seeds = 200
	}
	var planned, met, refuted int
	for seed := range seeds {
		day := tiny.Named("direct")[0].Day(seed)
		if seed%3 > 0 {
			unsettle(day, rand.New(rand.NewPCG(seed, 0)))
		}
		p := racetest.Compile(t, day)
		board := racetest.Run(t, p, Methods, infinity, race.Second)
		if board == nil {
			continue
		}
		switch bound, optimum := board.Lower(), racetest.Optimum(p); {
		case bound > optimum:
			t.Errorf("%s: the bound is %d, but a plan costs %d", day.Name, bound, optimum)
		case bound == infinity:
			refuted++
		case bound == optimum:
			met++
			fallthrough
		case optimum < infinity:
			planned++
		}
	}
	t.Logf("the bound met the optimum of %d days in %d, and refuted %d", met, planned, refuted)
	if 4*met < planned || refuted == 0 {
		t.Error("the bound is too weak")
	}
}

// laneDay has tasks on a lane of 5 slots, where a round trip takes 12 and costs 170.
// Each is given by its weight, and its first and last time to leave the factory.
func laneDay(t *testing.T, tasks ...[3]int) *problem.Problem {
	t.Helper()
	day, err := generate.Day("direct", generate.Options{Requests: len(tasks), Vehicles: 3})
	if err != nil {
		t.Fatal(err)
	}
	day.Travel[0].Times = [][]instances.Time{{0, 5}, {5, 0}}
	for i, task := range tasks {
		day.Items[i].Load = []instances.Load{instances.Load(task[0]), 1}
		day.Items[i].Visit.Windows = []instances.Window{{Open: instances.Time(task[1]), Close: instances.Never}}
		day.Needs[i].Visit.Windows = []instances.Window{{Close: instances.Time(task[2] + 7)}}
	}
	return racetest.Compile(t, day)
}

func TestCounts(t *testing.T) {
	for _, test := range []struct {
		why             string
		tasks           [][3]int
		hauls, vehicles int64
	}{
		{"two halves share a haul", [][3]int{{50, 10, 20}, {50, 20, 30}}, 1, 1},
		{"windows that do not meet", [][3]int{{5, 10, 20}, {5, 21, 30}}, 2, 1},
		{"no two of these fit, though they weigh under 200", [][3]int{{51, 10, 60}, {51, 10, 60}, {51, 10, 60}}, 3, 1},
		{"just time to come back", [][3]int{{60, 10, 10}, {60, 22, 22}}, 2, 1},
		{"one slot too little", [][3]int{{60, 10, 10}, {60, 21, 21}}, 2, 2},
		{"each pair could share a vehicle, but not all three", [][3]int{{60, 10, 10}, {60, 11, 32}, {60, 33, 33}}, 3, 2},
	} {
		t.Run(test.why, func(t *testing.T) {
			bound := racetest.Run(t, laneDay(t, test.tasks...), Methods, infinity, race.Second).Lower()
			if want := 170*test.hauls + 500*test.vehicles; bound != want {
				t.Errorf("the bound is %d, want %d", bound, want)
			}
		})
	}
}

// Days of the generated design have more centres, and busier lanes, than the tiny ones.
func TestBoundHoldsOnSeveralLanes(t *testing.T) {
	for seed := range uint64(60) {
		day, err := generate.Day("direct", generate.Options{Seed: seed, Requests: 4, Factories: 2, Centres: 2 + int(seed%2), Vehicles: 3})
		if err != nil {
			t.Fatal(err)
		}
		for i := range day.Items {
			day.Items[i].Load[0] *= 2
		}
		p := racetest.Compile(t, day)
		if bound, optimum := racetest.Run(t, p, Methods, infinity, race.Second).Lower(), racetest.Optimum(p); bound > optimum {
			t.Errorf("%s: the bound is %d, but a plan costs %d", day.Name, bound, optimum)
		}
	}
}
