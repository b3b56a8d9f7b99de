package directbound

import "slices"

// mostCuts limits the size of a grid.
const mostCuts = 160

// cutsOf returns the moments, in order, at which the day is cut into spans. They are
// the ends of the tasks' windows, thinned out if there are too many.
func cutsOf(lanes []lane) []int64 {
	var all []int64
	for _, l := range lanes {
		for _, t := range l.tasks {
			all = append(all, t.from, t.before)
		}
	}
	slices.Sort(all)
	all = slices.Compact(all)
	cuts := make([]int64, min(len(all), mostCuts))
	for i := range cuts {
		cuts[i] = all[i*(len(all)-1)/(len(cuts)-1)]
	}
	return cuts
}

// A grid holds a figure for each span from a cut up to a later one, by [first][last].
type grid [][]int64

func newGrid(cuts int) grid { return slices.Collect(slices.Chunk(make([]int64, cuts*cuts), cuts)) }

func (g grid) add(other grid, factor int64) {
	for a := range g {
		for b := range g {
			g[a][b] += factor * other[a][b]
		}
	}
}

// demandOver returns the hauls that the lane needs in each span, to hold the tasks
// whose windows lie inside it.
func (l *lane) demandOver(cuts, capacity []int64) grid {
	demand := newGrid(len(cuts))
	l.raise(demand, cuts, func(task) int64 { return 1 }, int64(len(l.tasks)))
	for dimension, room := range capacity {
		if room == 0 || room == infinity {
			continue
		}
		l.raise(demand, cuts, func(t task) int64 { return t.load[dimension] }, room)
		// No haul holds two tasks that each fill more than half of it, or three of over a third.
		for _, most := range []int64{1, 2} {
			l.raise(demand, cuts, func(t task) int64 { return min(1, t.load[dimension]/(room/(most+1)+1)) }, most)
		}
	}
	return demand
}

// raise lifts the demand to what it takes if the sizes on a haul come to at most room.
func (l *lane) raise(demand grid, cuts []int64, size func(task) int64, room int64) {
	inside := newGrid(len(cuts))
	for _, t := range l.tasks {
		// A window that does not end on cuts is widened, which loses no plan.
		a, exact := slices.BinarySearch(cuts, t.from)
		if !exact {
			a--
		}
		b, _ := slices.BinarySearch(cuts, t.before)
		inside[a][b] += size(t)
	}
	for a := len(cuts) - 2; a >= 0; a-- {
		row := int64(0)
		for b := a + 1; b < len(cuts); b++ {
			row += inside[a][b]
			inside[a][b] = row + inside[a+1][b]
			demand[a][b] = max(demand[a][b], divideUp(inside[a][b], room))
		}
	}
}

func divideUp(amount, part int64) int64 { return (amount + part - 1) / part }

// supplyOver returns the most hauls that a fleet can make in each span, or nil for no limit.
func supplyOver(cuts []int64, vehicles, spacing int64) grid {
	if spacing == 0 {
		return nil
	}
	const plenty = 1 << 30 // more hauls than any day has tasks
	supply := newGrid(len(cuts))
	for a := range cuts {
		for b := a + 1; b < len(cuts); b++ {
			supply[a][b] = vehicles * min(plenty, divideUp(cuts[b]-cuts[a], spacing))
		}
	}
	return supply
}

// fewestHauls returns the fewest hauls that meet the demand of every span within
// its supply, or infinity if none do, and the passes that it took.
//
// Count the hauls before each cut. Demand and supply bound the difference of two
// counts, so the least counts are longest paths. Each count is only raised to what
// those bounds force. They settle within a pass per cut, unless the bounds clash;
// and as the first is zero, they clash too if that has to rise.
func (g grid) fewestHauls(supply grid) (hauls int64, passes int) {
	before := make([]int64, len(g))
	for passes < len(g)+1 && before[0] == 0 {
		passes++
		for b := range g {
			for a := range b {
				before[b] = max(before[b], before[a]+g[a][b])
			}
		}
		settled := true
		for a := len(supply) - 1; a >= 0; a-- {
			for b := a + 1; b < len(supply); b++ {
				if least := before[b] - supply[a][b]; least > before[a] {
					before[a], settled = least, false
				}
			}
		}
		if settled {
			return before[len(g)-1], passes
		}
	}
	return infinity, passes
}
