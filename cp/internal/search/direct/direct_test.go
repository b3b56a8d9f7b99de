package direct

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/directbound"
	"github.com/provan/provan/cp/internal/race"
	pricing "github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/instances/generate"
)

func generated(t *testing.T, options generate.Options) *problem.Problem {
	t.Helper()
	day, err := generate.Day("direct", options)
	if err != nil {
		t.Fatal(err)
	}
	return racetest.Compile(t, day)
}

func TestFindsTheOptimaOfTinyDays(t *testing.T) {
	racetest.FindsOptima(t, Methods, tiny.Named("direct"), 200, 90)
}

// The search prices routes on its own, so every draft must agree with the pricer.
func TestDraftsCostWhatThePricerSays(t *testing.T) {
	p := generated(t, generate.Options{Seed: 1, Requests: 60, Factories: 3, Centres: 2})
	pricer := pricing.NewPricer(p)
	racetest.Within(t, p, func(lane *race.Lane) {
		s := newSearch(lane, rand.New(rand.NewPCG(1, 1)))
		s.begin()
		for trial := range 3000 {
			if s.vary(math.Inf(1)) && trial%3 > 0 {
				s.commit()
			} else {
				s.undo()
			}
			total, tasks := int64(0), slices.Clone(s.absent)
			for v, steps := range s.plan() {
				total, tasks = min(infinity, total+pricer.Route(v, steps)), append(tasks, s.routes[v].tasks...)
			}
			slices.Sort(tasks)
			if total != s.cost || len(tasks) != len(s.tasks) || len(slices.Compact(tasks)) != len(s.tasks) {
				t.Errorf("trial %d: the draft costs %d, the pricer says %d, and its tasks are %v", trial, s.cost, total, tasks)
				return
			}
		}
	})
}

func TestPlansComeCloseToTheBound(t *testing.T) {
	for seed := range uint64(3) {
		p := generated(t, generate.Options{Seed: seed, Requests: 100})
		bound := racetest.Run(t, p, directbound.Methods, infinity, race.Second).Lower()
		cost := racetest.Run(t, p, Methods, infinity, 200*race.Millisecond).Upper()
		if cost < bound || cost > bound+bound/7 {
			t.Errorf("%s: the plan costs %d, and the bound is %d", p.Day.Name, cost, bound)
		}
	}
}
