package floor

import (
	"testing"

	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
)

// boundAndOptimum returns both as flattened costs.
func boundAndOptimum(t *testing.T, day *instances.Day) (bound, optimum int64) {
	t.Helper()
	p, err := problem.Compile(day)
	if err != nil {
		t.Fatal(err)
	}
	board, settings := race.NewBoard(p, nil), race.Settings{Workers: 1}
	if err := race.Run(t.Context(), p, board, settings, Methods(p, &settings)...); err != nil {
		t.Fatalf("%s: %v", day.Name, err)
	}
	best := exhaustive.Best(day)
	if best == nil {
		return board.Lower(), infinity
	}
	for rank, cost := range best.Costs {
		optimum += p.Factors[rank] * int64(cost)
	}
	return board.Lower(), optimum
}

func TestBoundNeverPassesTheOptimum(t *testing.T) {
	seeds := uint64(25)
	if testing.Short() {
		seeds = 4
	}
	days, reached := 0, 0
	for _, family := range tiny.Families() {
		for seed := range seeds {
			day := family.Day(seed)
			bound, optimum := boundAndOptimum(t, day)
			if bound > optimum || bound == -infinity {
				t.Errorf("%s: the bound is %d and the optimum %d", day.Name, bound, optimum)
			}
			if days++; bound == optimum {
				reached++
			}
		}
	}
	if reached < days/10 {
		t.Errorf("the bound reached the optimum on only %d of %d days", reached, days)
	}
}
