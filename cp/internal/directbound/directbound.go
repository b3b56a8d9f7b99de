// Package directbound bounds the cost of a day of direct deliveries, by the hauls
// and the vehicles that it needs (Tzur and Drezner, 2011, section 5).
//
// The paper solves integer programmes. Here the same counts come from longest
// paths, in integers. Its pricing of each haul as a round trip is not a bound when
// there are several centres, so the empty legs have a bound of their own.
// Waiting is taken to be free.
package directbound

import (
	"github.com/provan/provan/cp/internal/freight"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
)

const infinity = problem.Infinity

var speedup = race.Speedup{Name: "haul-bound", About: "bound direct deliveries by the hauls and vehicles that they need"}

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{speedup}

// Methods returns the bound, if the day is one of direct deliveries.
func Methods(p *problem.Problem, s *race.Settings) []race.Method {
	day := freight.View(p)
	if day == nil || !s.On(speedup) {
		return nil
	}
	return []race.Method{{Name: "counting hauls", Share: 1, Run: func(lane *race.Lane) {
		if bound, done := lowerBound(p, day, func(work int) bool { return lane.Spend(race.Work(work)) }); done {
			lane.Prove(bound)
		}
	}}}
}

// lowerBound tries each size of fleet. A plan with so many vehicles pays at least
// the lowest fixed costs, the price of the hauls that each lane needs on its own,
// and the lowest price for each further haul that so small a fleet forces.
//
// It reports its work to proceed, and gives up if that returns false.
func lowerBound(p *problem.Problem, day *freight.Day, proceed func(work int) bool) (bound int64, done bool) {
	lanes, reachable := surveyLanes(p, day)
	if !reachable || !everyTaskFits(day, lanes) {
		return infinity, true
	}
	cuts := cutsOf(lanes)
	total, busy := newGrid(len(cuts)), newGrid(len(cuts))
	var hauls, running, cycles int64
	cheapest, spacing := infinity, infinity
	for i := range lanes {
		l := &lanes[i]
		demand := l.demandOver(cuts, day.Lorry.Capacity)
		total.add(demand, 1)
		busy.add(demand, l.spacing)
		count, _ := demand.fewestHauls(nil)
		hauls, running, cycles = hauls+count, running+count*l.price, cycles+count*l.cycle
		cheapest, spacing = min(cheapest, l.price), min(spacing, l.spacing)
		if !proceed(20*len(cuts)*len(cuts) + 10*len(lanes)) {
			return 0, false
		}
	}
	bound, fewest := infinity, max(fewestForShifts(p, cycles), fewestForPeaks(lanes, cuts, busy))
	for i, fixed := range fixedCosts(p) {
		vehicles := int64(i + 1)
		if fixed+running >= bound {
			break // a larger fleet costs more, whatever it saves
		}
		if vehicles < fewest {
			continue
		}
		count, passes := total.fewestHauls(supplyOver(cuts, vehicles, spacing))
		if count < infinity {
			bound = min(bound, fixed+running+max(0, count-hauls)*cheapest)
		}
		if !proceed(2 * (passes + 5) * len(cuts) * len(cuts)) {
			return 0, false
		}
	}
	return bound, true
}

// everyTaskFits reports whether each task has a time to leave, and room in an empty vehicle.
func everyTaskFits(day *freight.Day, lanes []lane) bool {
	for _, l := range lanes {
		for _, t := range l.tasks {
			for dimension, amount := range t.load {
				if amount > day.Lorry.Capacity[dimension] {
					return false
				}
			}
			if t.from >= t.before {
				return false
			}
		}
	}
	return true
}
