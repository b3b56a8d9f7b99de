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
		stopped := false
		c := count{p: p, day: day, proceed: func(work int) bool {
			stopped = stopped || !lane.Spend(race.Work(work))
			return !stopped
		}}
		if bound := c.lowerBound(); !stopped {
			lane.Prove(bound)
		}
	}}}
}

// A count is the work of bounding one day.
type count struct {
	p     *problem.Problem
	day   *freight.Day
	lanes []lane
	cuts  []int64
	// proceed is told of the work done, and returns false when it is time to give up.
	proceed func(work int) bool
}

// lowerBound returns the bound, which holds only if proceed has never returned false.
func (c *count) lowerBound() int64 {
	if c.lanes = surveyLanes(c.p, c.day); !everyTaskFits(c.day, c.lanes) {
		return infinity
	}
	c.cuts = cutsOf(c.lanes)
	total, spacing := newGrid(len(c.cuts)), infinity
	for l, demand := range c.demands {
		total.add(demand, 1)
		c.lanes[l].hauls, _ = demand.fewestHauls(nil)
		spacing = min(spacing, c.lanes[l].spacing)
	}
	prices := c.shares(func(g gap) int64 { return g.cost }, c.day.Lorry.WorkRate)
	times := c.shares(func(g gap) int64 { return g.time }, 1)
	if prices == nil || times == nil {
		return infinity
	}
	return c.cheapestFleet(total, spacing, prices, max(c.fewestForShifts(times), c.fewestForPeaks(times)))
}

// demands yields each lane's demand.
func (c *count) demands(yield func(int, grid) bool) {
	for l := range c.lanes {
		work := 20*len(c.cuts)*len(c.cuts) + 200*len(c.lanes[l].tasks)
		if !c.proceed(work) || !yield(l, c.lanes[l].demandOver(c.cuts, c.day.Lorry.Capacity)) {
			return
		}
	}
}

// cheapestFleet tries each size of fleet. A plan with so many vehicles pays at least
// the lowest fixed costs, the price of the hauls that each lane needs on its own,
// and the lowest price for each further haul that so small a fleet forces.
func (c *count) cheapestFleet(demand grid, spacing int64, prices []share, fewest int64) int64 {
	var hauls, running int64
	bound, cheapest := infinity, infinity
	for l, price := range prices {
		hauls, running, cheapest = hauls+c.lanes[l].hauls, running+c.lanes[l].hauls*price.whole(), min(cheapest, price.whole())
	}
	for i, fixed := range fixedCosts(c.p) {
		vehicles := int64(i + 1)
		if fixed+running >= bound {
			break // a larger fleet costs more, whatever it saves
		}
		if vehicles < fewest {
			continue
		}
		needed, passes := demand.fewestHauls(supplyOver(c.cuts, vehicles, spacing))
		if needed < infinity {
			bound = min(bound, fixed+running+max(0, needed-hauls)*cheapest)
		}
		if !c.proceed(2 * (passes + 5) * len(c.cuts) * len(c.cuts)) {
			break
		}
	}
	return bound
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
