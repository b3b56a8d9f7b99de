// Package racetest runs methods on their own, for tests.
package racetest

import (
	"context"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
)

// Methods is how a package offers its methods.
type Methods func(*problem.Problem, *race.Settings) []race.Method

// Compile compiles a day that must be valid.
func Compile(t testing.TB, day *instances.Day) *problem.Problem {
	t.Helper()
	p, err := problem.Compile(day)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Optimum returns the least cost by exhaustive search, or Infinity if there is no plan.
func Optimum(p *problem.Problem) int64 {
	best, total := exhaustive.Best(p.Day), int64(0)
	if best == nil {
		return problem.Infinity
	}
	for rank, cost := range best.Costs {
		total += p.Factors[rank] * int64(cost)
	}
	return total
}

// Run races methods on one worker until they reach a target cost, end, or have
// done so much work. It returns nil if they decline the problem.
func Run(t testing.TB, p *problem.Problem, methods Methods, target int64, work race.Work) *race.Board {
	t.Helper()
	settings := race.Settings{Workers: 1, Seed: 1, Memory: 1 << 30}
	entered := methods(p, &settings)
	if len(entered) == 0 {
		return nil
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	board := race.NewBoard(p, nil)
	if target < problem.Infinity {
		board.Raise(target, "the test")
	}
	entered = append(entered, race.Method{Share: 1, After: work, Run: func(*race.Lane) { stop() }})
	if err := race.Run(ctx, p, board, settings, entered...); err != nil {
		t.Fatalf("%s: %v", p.Day.Name, err)
	}
	return board
}

// Within calls a function on a lane of its own, in a race that lasts until it returns.
func Within(t testing.TB, p *problem.Problem, run func(*race.Lane)) {
	t.Helper()
	Run(t, p, func(*problem.Problem, *race.Settings) []race.Method {
		return []race.Method{{Name: t.Name(), Share: 1, Run: run}}
	}, problem.Infinity, 3600*race.Second)
}

// FindsOptima fails unless a heuristic finds the optimum of so many in a hundred
// of the tiny days that have a plan and that it accepts.
func FindsOptima(t *testing.T, methods Methods, families []tiny.Family, seeds, percent int) {
	t.Helper()
	if testing.Short() {
		seeds = (seeds + 2) / 3
	}
	tried, missed := 0, []string{}
	for _, family := range families {
		for seed := range uint64(seeds) {
			p := Compile(t, family.Day(seed))
			if len(methods(p, &race.Settings{Workers: 1, Memory: 1 << 30})) == 0 {
				continue
			}
			optimum := Optimum(p)
			board := Run(t, p, methods, optimum, 10*race.Millisecond)
			if board.Upper() < optimum {
				t.Errorf("%s: found the cost %d, below the optimum %d", p.Day.Name, board.Upper(), optimum)
			}
			if optimum < problem.Infinity {
				tried++
			}
			if board.Upper() > optimum {
				missed = append(missed, p.Day.Name)
			}
		}
	}
	t.Logf("missed the optimum of %d days in %d: %v", len(missed), tried, missed)
	if tried < seeds/2 || 100*(tried-len(missed)) < percent*tried {
		t.Fail()
	}
}
