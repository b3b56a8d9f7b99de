package route_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/instances"
)

// A trial is a tiny day and all its valid plans, with the checker's costs.
type trial struct {
	*problem.Problem
	*route.Pricer
	random *rand.Rand
	plans  []problem.Routes
	costs  []int64
}

func eachTrial(t *testing.T, f func(*trial)) {
	t.Helper()
	seeds := uint64(25)
	if testing.Short() {
		seeds = 3
	}
	for _, family := range tiny.Families() {
		for seed := range seeds {
			p, err := problem.Compile(family.Sized(seed, 3+int(seed%2)))
			if err != nil {
				t.Fatal(err)
			}
			trial := &trial{Problem: p, Pricer: route.NewPricer(p), random: rand.New(rand.NewPCG(seed, 0))}
			for solution := range exhaustive.All(p.Day) {
				trial.plans = append(trial.plans, trial.routesOf(solution.Report))
				trial.costs = append(trial.costs, trial.flatten(solution.Costs))
			}
			f(trial)
		}
	}
}

func (t *trial) routesOf(report *check.Report) problem.Routes {
	routes := make(problem.Routes, len(t.Vehicles))
	for _, route := range report.Routes {
		for _, stop := range route.Stops {
			routes[route.Vehicle] = t.Steps(routes[route.Vehicle], route.Vehicle, stop.Kind, stop.Index, stop.Items)
		}
	}
	return routes
}

func (t *trial) flatten(costs []instances.Cost) (flat int64) {
	for rank, cost := range costs {
		flat += t.Factors[rank] * int64(cost)
	}
	return flat
}

func TestEveryValidPlanCostsWhatTheCheckerSays(t *testing.T) {
	eachTrial(t, func(trial *trial) {
		for i, routes := range trial.plans {
			if got := trial.Pricer.Plan(routes); got != trial.costs[i] {
				t.Errorf("%s: %v costs %d, and the checker says %d", trial.Day.Name, routes, got, trial.costs[i])
				return
			}
		}
	})
}

// The flattened cost must put the best plan first, whatever the ranks.
func TestTheCheapestPlanIsBestInEveryRank(t *testing.T) {
	eachTrial(t, func(trial *trial) {
		if len(trial.Factors) == 1 || len(trial.plans) == 0 {
			return
		}
		cheapest := trial.plans[slices.Index(trial.costs, slices.Min(trial.costs))]
		got, want := check.Plan(trial.Day, trial.Problem.Plan(cheapest)).Costs, exhaustive.Best(trial.Day).Costs
		if !slices.Equal(got, want) {
			t.Errorf("%s: the cheapest plan has the ranks %v, and the best has %v", trial.Day.Name, got, want)
		}
	})
}

// Steps that the pricer accepts must be a valid plan at the same cost. It may
// refuse a second spelling of one, such as a done stop made again.
func TestNoBrokenPlanGetsAPrice(t *testing.T) {
	refused := 0
	eachTrial(t, func(trial *trial) {
		for range 150 {
			routes := trial.randomRoutes()
			got := trial.Pricer.Plan(routes)
			if got == problem.Infinity {
				refused++
				continue
			}
			report := check.Plan(trial.Day, trial.Problem.Plan(routes))
			if !report.Valid() || got != trial.flatten(report.Costs) {
				t.Errorf("%s: %v costs %d, and the checker says %v %v", trial.Day.Name, routes, got, report.Costs, report.Violations)
				return
			}
		}
	})
	if refused == 0 {
		t.Error("no plan was broken")
	}
}

// randomRoutes changes a valid plan a little, or builds on the empty one.
func (t *trial) randomRoutes() problem.Routes {
	routes, changes := make(problem.Routes, len(t.Vehicles)), len(t.Nodes)
	if len(t.plans) > 0 {
		routes, changes = t.plans[t.random.IntN(len(t.plans))].Clone(), 3
	}
	for range 1 + t.random.IntN(changes) {
		t.change(routes)
	}
	return routes
}

func (t *trial) change(routes problem.Routes) {
	from, to := t.random.IntN(len(routes)), t.random.IntN(len(routes))
	step, move := t.randomStep(), t.random.IntN(8)
	if move == 0 {
		routes[from], routes[to] = routes[to], routes[from]
		return
	}
	if move > 1 && len(routes[from]) > 0 {
		at := t.random.IntN(len(routes[from]))
		if move > 3 {
			step = routes[from][at]
		}
		if routes[from] = slices.Delete(routes[from], at, at+1); move == 2 {
			return
		}
	}
	routes[to] = slices.Insert(routes[to], t.random.IntN(len(routes[to])+1), step)
}

func (t *trial) randomStep() problem.Step {
	step := problem.Step{Node: t.random.IntN(len(t.Nodes)), Item: problem.None}
	switch kind := t.Nodes[step.Node].Kind; {
	case kind == problem.Pickup:
		step.Item = step.Node
	case (kind == problem.Delivery || kind == problem.Depot) && len(t.Day.Items) > 0:
		step.Item = t.random.IntN(len(t.Day.Items))
	}
	return step
}
