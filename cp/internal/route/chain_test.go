package route_test

import (
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
)

// A chain's bound must hold for every valid route that contains it.
func TestNoRouteIsCheaperThanAChainOfIt(t *testing.T) {
	eachTrial(t, func(trial *trial) {
		for v := range trial.Vehicles {
			shortcuts := route.NewShortcuts(trial.Problem, v, func(int) bool { return true })
			for range min(200, 20*len(trial.plans)) {
				steps := trial.plans[trial.random.IntN(len(trial.plans))][v]
				if len(steps) == 0 {
					continue
				}
				chain, rest := trial.split(v, steps)
				bound, cost := trial.Chain(chain, shortcuts), trial.costOfOrder(v, steps)
				if bound > cost || bound+trial.Chain(rest, shortcuts) > cost {
					t.Errorf("%s: %v costs %d, but %+v is bounded by %d and the windows of %+v by %d",
						trial.Day.Name, steps, cost, chain, bound, rest, trial.Chain(rest, shortcuts))
					return
				}
			}
		}
	})
}

func TestASetUpThatMayHappenIsNotWaiting(t *testing.T) {
	p := racetest.Compile(t, tiny.SetUpOnTheClock())
	chain := &route.Chain{Links: []route.Link{{Node: 0}, {Node: 1, Tight: true}}}
	if got := route.NewPricer(p).Chain(chain, route.NewShortcuts(p, 0, func(int) bool { return true })); got != 0 {
		t.Errorf("the trip is priced at %d, in a plan that costs nothing", got)
	}
}

// split deals a route's stops into two chains, and marks some of the links that
// are tight as such. The second is priced by its windows alone.
func (t *trial) split(v int, steps []problem.Step) (first, second *route.Chain) {
	chains := [2]route.Chain{{Vehicle: v}, {Vehicle: v, WindowsOnly: true}}
	adjacent := [2]bool{true, true}
	for i, step := range steps {
		if i > 0 && step.Node == steps[i-1].Node {
			continue
		}
		c := t.random.IntN(3) / 2
		chains[c].Links = append(chains[c].Links, route.Link{Node: step.Node, Tight: adjacent[c] && t.random.IntN(3) > 0})
		adjacent[c], adjacent[1-c] = true, false
	}
	for c := range chains {
		chains[c].TightEnd = adjacent[c] && t.random.IntN(3) > 0
	}
	return &chains[0], &chains[1]
}

// costOfOrder is a route's cost without its vehicle's fixed cost and its matches.
func (t *trial) costOfOrder(v int, steps []problem.Step) int64 {
	cost := t.Route(v, steps) - t.Vehicles[v].Fixed
	for _, step := range steps {
		if t.Nodes[step.Node].Kind == problem.Delivery {
			match, _ := t.MatchCost(step.Item, step.Node)
			cost -= match
		}
	}
	return cost
}
