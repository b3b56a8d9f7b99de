// Package floor gives every day, of any size and under any rules, a lower bound
// in quadratic time.
//
// It shares the cost of the legs out among the stops and the vehicles, so that no
// leg costs less than the shares of its two ends. A plan then costs at least the
// shares of its stops under the best matching, plus the shares and fixed costs of
// the fewest vehicles that could do the work. Whatever else a plan pays for
// (waiting, set-ups, missed windows, depot visits) is never negative and is left out.
package floor

import (
	"slices"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
)

const infinity = problem.Infinity

var simpleBounds = race.Speedup{Name: "simple-bounds", About: "bound the cost by the cheapest legs, the best matching and the fewest vehicles"}

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{simpleBounds}

// Methods returns the method, which takes every day.
func Methods(_ *problem.Problem, settings *race.Settings) []race.Method {
	if !settings.On(simpleBounds) {
		return nil
	}
	return []race.Method{{Name: "simple bounds", Share: 2, Run: run}}
}

func run(lane *race.Lane) {
	s := newSurvey(lane.Problem, func(steps int) bool { return lane.Spend(10 * race.Work(steps)) })
	if !s.shareLegs() {
		return
	}
	stops, finished := s.stopsCost()
	if !finished {
		return
	}
	lane.Prove(add(stops, s.vehiclesCost(s.fleetForTotals())))
	lane.Prove(add(stops, s.vehiclesCost(s.fleetForClashes())))
}

// add keeps Infinity infinite.
func add(a, b int64) int64 {
	if a >= infinity || b >= infinity {
		return infinity
	}
	return min(a+b, infinity)
}

// stopsCost returns the least that the stops can cost, made or left out. It finds
// the best matching on a copy of the problem whose matches also bear the shares of
// the stops that they bring into the plan.
func (s *survey) stopsCost() (total int64, finished bool) {
	priced := *s.p
	priced.Nodes = slices.Clone(s.p.Nodes)
	for n := range priced.Nodes {
		node := &priced.Nodes[n]
		switch {
		case node.Kind == problem.Delivery, node.Kind > problem.Job:
		case node.Required:
			total = add(total, s.stops[n].share)
		case node.Kind == problem.Job:
			total = add(total, min(s.stops[n].share, node.Skip))
		}
		node.Options = s.pricedOptions(n)
	}
	best := matching.Solve(&priced, s.proceed)
	switch {
	case best == nil:
		return 0, false
	case !best.Feasible:
		return infinity, true
	}
	return add(total, best.Cost), true
}

func (s *survey) pricedOptions(n int) []problem.Option {
	var options []problem.Option
	for _, option := range s.p.Nodes[n].Options {
		item, need := min(n, option.Node), max(n, option.Node)
		shares := s.stops[need].share
		if !s.p.Nodes[item].Required {
			shares = add(shares, s.stops[item].share)
		}
		if shares < infinity {
			options = append(options, problem.Option{Node: option.Node, Cost: option.Cost + shares})
		}
	}
	return options
}

// vehiclesCost returns the least that the given number of vehicles, or more, cost.
func (s *survey) vehiclesCost(count int) int64 {
	if count > len(s.p.Vehicles) {
		return infinity
	}
	costs := make([]int64, len(s.p.Vehicles))
	for v := range costs {
		costs[v] = s.vehicleShares[s.p.Vehicles[v].Class]
	}
	slices.Sort(costs)
	total := int64(0)
	for _, cost := range costs[:count] {
		total = add(total, cost)
	}
	return total
}
