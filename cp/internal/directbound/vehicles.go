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

// fewestForShifts returns how many of the longest shift it takes to hold so much
// driving and work. Some best plan is home by the horizon.
func fewestForShifts(p *problem.Problem, time int64) int64 {
	longest := int64(1)
	for v := range p.Vehicles {
		longest = max(longest, min(p.Vehicles[v].Closes, p.Horizon)-p.Vehicles[v].Opens)
	}
	return divideUp(time, longest)
}

// fewestForPeaks returns the vehicles that the busiest span needs. Each haul keeps
// its vehicle for the lane's spacing, and busy sums that over each span's demand.
// A vehicle's last haul in a span may run on past it, by less than the longest spacing.
func fewestForPeaks(lanes []lane, cuts []int64, busy grid) (fewest int64) {
	longest := int64(1)
	for _, l := range lanes {
		longest = max(longest, l.spacing)
	}
	for a := range cuts {
		for b := a + 1; b < len(cuts); b++ {
			fewest = max(fewest, divideUp(busy[a][b], cuts[b]-1-cuts[a]+longest))
		}
	}
	return fewest
}
