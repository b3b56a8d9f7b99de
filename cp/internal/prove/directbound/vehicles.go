package directbound

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// fixedCosts returns the least fixed cost of one vehicle, of two, and so on.
func fixedCosts(p *problem.Problem) []int64 {
	costs := make([]int64, len(p.Vehicles))
	for v := range costs {
		costs[v] = p.Vehicles[v].Fixed
	}
	slices.Sort(costs)
	for v := 1; v < len(costs); v++ {
		costs[v] += costs[v-1]
	}
	return costs
}

// fewestForShifts returns how many of the longest shift it takes to hold all the
// driving and work. Some best plan is home by the horizon.
func (c *count) fewestForShifts(times []share) int64 {
	longest := int64(1)
	for v := range c.p.Vehicles {
		longest = max(longest, min(c.p.Vehicles[v].Closes, c.p.Horizon)-c.p.Vehicles[v].Opens)
	}
	return divideUp(c.total(times), longest)
}

// fewestForPeaks returns the vehicles that the busiest span needs. Between two hauls
// of a vehicle lie the first one's time after and the second one's time before. So
// the times of its hauls in a span fit in the span, but for one before and one after.
func (c *count) fewestForPeaks(times []share) (fewest int64) {
	busy, longest := newGrid(len(c.cuts)), times[0]
	for l, demand := range c.demands {
		busy.add(demand, times[l].whole())
		longest = share{max(longest.before, times[l].before), max(longest.after, times[l].after)}
	}
	for a := range c.cuts {
		for b := a + 1; b < len(c.cuts); b++ {
			fewest = max(fewest, divideUp(busy[a][b], max(1, c.cuts[b]-1-c.cuts[a]+longest.whole())))
		}
	}
	return fewest
}
