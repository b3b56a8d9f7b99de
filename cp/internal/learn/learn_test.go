package learn

import (
	"testing"

	"github.com/provan/provan/cp/internal/exhaustive"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/tiny"
	"github.com/provan/provan/instances"
)

func compile(t *testing.T, day *instances.Day) *problem.Problem {
	t.Helper()
	p, err := problem.Compile(day)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func flat(p *problem.Problem, solution *exhaustive.Solution) int64 {
	if solution == nil {
		return infinity
	}
	total := int64(0)
	for rank, cost := range solution.Costs {
		total += p.Factors[rank] * int64(cost)
	}
	return total
}

func eachDay(t *testing.T, seeds uint64, f func(t *testing.T, day *instances.Day, seed uint64)) {
	if testing.Short() {
		seeds /= 5
	}
	for _, family := range tiny.Families() {
		t.Run(family.Name, func(t *testing.T) {
			for seed := range seeds {
				f(t, family.Day(seed), seed)
			}
		})
	}
}

func TestLoopAloneAgreesWithExhaustiveSearch(t *testing.T) {
	eachDay(t, uint64(knob("SEEDS", 30)), func(t *testing.T, day *instances.Day, seed uint64) {
		p := compile(t, day)
		want := flat(p, exhaustive.Best(day))
		for _, without := range [][]string{nil, {Speedups[1+seed%4].Name}} {
			board := race.NewBoard(p, nil)
			settings := race.Settings{Workers: 1, Memory: 1 << 28, Without: without}
			if err := race.Run(t.Context(), p, board, settings, Methods(p, &settings)...); err != nil {
				t.Fatalf("%s: %v", day.Name, err)
			}
			if board.Upper() != want || board.Lower() != want {
				t.Fatalf("%s without %v: cost %d and bound %d, want %d", day.Name, without, board.Upper(), board.Lower(), want)
			}
		}
	})
}
