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
	best, _ := BestTwo(day)
	return best
}

// BestTwo also returns a best of the plans that cost more, or nil. A search that
// starts from that one has the least room for a bound that is too high.
func BestTwo(day *instances.Day) (best, runnerUp *Solution) {
	for plan, costs := range combine(day, cheapestRoutes) {
		if best != nil && slices.Equal(costs, best.Costs) || runnerUp != nil && slices.Compare(costs, runnerUp.Costs) >= 0 {
			continue
		}
		switch solution := judge(day, plan); {
		case solution == nil:
		case best == nil || slices.Compare(costs, best.Costs) < 0:
			best, runnerUp = solution, best
		default:
			runnerUp = solution
		}
	}
	return best, runnerUp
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

// cheapestRoutes keeps a route at each of the two least costs, for each share of
// the work. Routes with the same share can stand in for each other in any plan.
func cheapestRoutes(routes []route) (kept []route) {
	slices.SortStableFunc(routes, func(a, b route) int { return slices.Compare(a.extra, b.extra) })
	costs := map[share][][]instances.Cost{}
	for _, r := range routes {
		if seen := costs[r.share]; len(seen) == 0 || len(seen) == 1 && !slices.Equal(seen[0], r.extra) {
			costs[r.share], kept = append(seen, r.extra), append(kept, r)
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
