// Package exhaustive solves a tiny day by trying every plan. It is the oracle
// that the solvers are tested against.
//
// It imports only instances and the checker, and leaves every verdict, timing
// and cost to the checker. The work grows with the factorial of the stops: six
// are easy, and ten are out of reach unless windows are tight.
package exhaustive

import (
	"iter"
	"slices"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// A Solution is a valid plan at its cheapest timing.
type Solution struct {
	// Plan has every vehicle, item and start spelt out.
	Plan *instances.Plan
	// Costs holds the value of each rank of the objective.
	Costs  []instances.Cost
	Report *check.Report
}

// Best returns a best plan of a valid day, or nil if the day has no plan.
func Best(day *instances.Day) *Solution {
	var best *Solution
	for plan, costs := range combine(day, cheapestRoutes) {
		if best == nil || slices.Compare(costs, best.Costs) < 0 {
			if solution := judge(day, plan); solution != nil {
				best = solution
			}
		}
	}
	return best
}

// All lists the valid plans of a valid day, each once and at its cheapest timing.
func All(day *instances.Day) iter.Seq[*Solution] {
	return func(yield func(*Solution) bool) {
		for plan := range combine(day, slices.Clone) {
			if solution := judge(day, plan); solution != nil && !yield(solution) {
				return
			}
		}
	}
}

func judge(day *instances.Day, plan *instances.Plan) *Solution {
	report := check.Plan(day, plan)
	if !report.Valid() {
		return nil
	}
	return &Solution{Plan: report.Plan(day), Costs: report.Costs, Report: report}
}

// cheapestRoutes keeps the cheapest route for each share of the work. Routes
// with the same share can stand in for each other in any plan.
func cheapestRoutes(routes []route) []route {
	var kept []route
	positions := map[share]int{}
	for _, r := range routes {
		if at, seen := positions[r.share]; !seen {
			positions[r.share] = len(kept)
			kept = append(kept, r)
		} else if slices.Compare(r.extra, kept[at].extra) < 0 {
			kept[at] = r
		}
	}
	return kept
}

// combine lists each way to give the vehicles one route each, so that no visit
// is made twice and every required one is made. With each plan come the costs
// that it has if it is valid. The plan is overwritten by the next.
func combine(day *instances.Day, keep func([]route) []route) iter.Seq2[*instances.Plan, []instances.Cost] {
	return func(yield func(*instances.Plan, []instances.Cost) bool) {
		idle, required := check.Plan(day, nil).Costs, requiredVisits(day)
		choices := make([][]route, len(day.Vehicles))
		for v := range choices {
			choices[v] = keep(routesOf(day, v, idle))
		}
		plan := &instances.Plan{Routes: make([]instances.Route, len(day.Vehicles))}
		var choose func(v int, made set, costs []instances.Cost) bool
		choose = func(v int, made set, costs []instances.Cost) bool {
			if v == len(choices) {
				return required&^made != 0 || yield(plan, costs)
			}
			for _, r := range choices[v] {
				if r.visits&made != 0 {
					continue
				}
				plan.Routes[v] = instances.Route{Vehicle: day.Vehicles[v].ID, Stops: r.stops}
				if !choose(v+1, made|r.visits, plus(costs, r.extra, 1)) {
					return false
				}
			}
			return true
		}
		choose(0, 0, idle)
	}
}

// plus returns a + factor × b.
func plus(a, b []instances.Cost, factor instances.Cost) []instances.Cost {
	sum := make([]instances.Cost, len(a))
	for rank := range sum {
		sum[rank] = a[rank] + factor*b[rank]
	}
	return sum
}
