package learn

import (
	"testing"

	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/racetest"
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
		for _, target := range []int64{optimum, min(optimum+1, infinity)} {
			l := unhurried(t, p, target)
			if _, err := l.startGrid(encode.Options{}); err != nil {
				t.Fatalf("%s: %v", day.Name, err)
			}
			if got := l.f.Solve(l.pace); (got == encode.Satisfied) != (target > optimum) {
				t.Fatalf("%s: answer %d below %d, with the optimum %d", day.Name, got, target, optimum)
			}
		}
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
