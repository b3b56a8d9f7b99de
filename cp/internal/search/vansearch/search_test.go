package vansearch

import (
	"testing"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/route"
)

var families = tiny.Named("thesis", "thesis-packed", "thesis-tour", "2012", "2012-rich", "one-van", "mixture")

func eachDay(t *testing.T, seeds uint64, try func(p *problem.Problem)) {
	t.Helper()
	for _, family := range families {
		for seed := range seeds {
			if p := racetest.Compile(t, family.Day(seed)); Handles(p) {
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
		pricer := route.NewPricer(p)
		racetest.Within(t, p, func(lane *race.Lane) {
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
		})
	})
	if valid < 10_000 {
		t.Errorf("only %d drafts were valid", valid)
	}
}

func TestAnnealingNearlyAlwaysFindsABestPlan(t *testing.T) {
	racetest.FindsOptima(t, Methods, families, 20, 95)
}

func TestAPlanFromElsewhereIsTakenUp(t *testing.T) {
	taken := 0
	eachDay(t, 20, func(p *problem.Problem) {
		best, cost := racetest.Run(t, p, Methods, -problem.Infinity, race.Millisecond).Best()
		racetest.Within(t, p, func(lane *race.Lane) {
			s := newSearch(lane)
			if best == nil || !s.build(matching.Solve(p, func(int) bool { return true })) || lane.Upper() <= cost {
				return
			}
			lane.Offer(best)
			s.adopt()
			if taken++; s.best.faults > 0 || s.best.cost != cost {
				t.Errorf("%s: holds %+v, want the cost %d", p.Day.Name, s.best, cost)
			}
		})
	})
	if taken < 10 {
		t.Errorf("only %d plans were taken up", taken)
	}
}
