package vansearch

import (
	"context"
	"testing"

	"github.com/provan/provan/cp/internal/exhaustive"
	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/cp/internal/tiny"
)

func eachDay(t *testing.T, seeds uint64, try func(p *problem.Problem)) {
	t.Helper()
	for _, family := range tiny.Named("thesis", "thesis-packed", "thesis-tour", "2012", "2012-rich", "one-van", "mixture") {
		for seed := range seeds {
			p, err := problem.Compile(family.Day(seed))
			if err != nil {
				t.Fatal(err)
			}
			if Handles(p) {
				try(p)
			}
		}
	}
}

func TestDraftsArePricedAsPlansAre(t *testing.T) {
	valid := 0
	eachDay(t, 150, func(p *problem.Problem) {
		matched := matching.Solve(p, func(int) bool { return true })
		if !matched.Feasible {
			return
		}
		board, pricer := race.NewBoard(p, nil), route.NewPricer(p)
		walk := func(lane *race.Lane) {
			s := newSearch(lane)
			s.build(matched)
			for range 200 {
				if !s.propose() {
					continue
				}
				if s.current, s.next = s.next, s.current; s.current.faults > 0 {
					continue
				}
				valid++
				if want := pricer.Plan(s.day.Routes(s.calls, s.current.mates)); s.current.cost != want {
					t.Errorf("%s: %+v should cost %d", p.Day.Name, s.current, want)
					return
				}
			}
		}
		if err := race.Run(t.Context(), p, board, race.Settings{Workers: 1}, race.Method{Share: 1, Run: walk}); err != nil {
			t.Fatal(err)
		}
	})
	if valid < 10_000 {
		t.Errorf("only %d drafts were valid", valid)
	}
}

func TestAnnealingNearlyAlwaysFindsABestPlan(t *testing.T) {
	days, missed := 0, 0
	eachDay(t, 25, func(p *problem.Problem) {
		best := exhaustive.Best(p.Day)
		if best == nil || len(best.Costs) > 1 {
			return
		}
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		board, settings := race.NewBoard(p, nil), race.Settings{Workers: 1}
		halt := race.Method{Share: 1, After: 3 * race.Millisecond, Run: func(*race.Lane) { cancel() }}
		if err := race.Run(ctx, p, board, settings, append(Methods(p, &settings), halt)...); err != nil {
			t.Fatal(err)
		}
		if days++; board.Upper() != int64(best.Costs[0]) {
			missed++
		}
	})
	if days < 50 || missed*20 > days {
		t.Errorf("missed the best plan on %d days of %d", missed, days)
	}
}
