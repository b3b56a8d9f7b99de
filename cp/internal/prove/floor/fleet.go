package floor

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// fleetForTotals returns the fewest vehicles that have, between them, the hours,
// the stops and the room that the required visits need. Only jobs count towards
// room: all that they unload is aboard at the start, and all that they load at the end.
func (s *survey) fleetForTotals() int {
	fewest := max(
		s.fleetFor(func(int) int64 { return 1 }, func(v *problem.Vehicle) int64 { return v.MaxStops }),
		s.fleetFor(
			func(n int) int64 { return add(s.stops[n].driveIn, s.stops[n].service) },
			func(v *problem.Vehicle) int64 { return min(v.MaxDuty, min(v.Closes, s.p.Horizon)-v.Opens) }))
	for d := range s.p.Dimensions {
		capacity := func(v *problem.Vehicle) int64 { return v.Capacity[d] }
		unload := func(n int) int64 { return s.p.Nodes[n].Unload[d] }
		load := func(n int) int64 {
			if s.p.Nodes[n].Kind != problem.Job {
				return 0
			}
			return s.p.Nodes[n].Load[d]
		}
		fewest = max(fewest, s.fleetFor(unload, capacity), s.fleetFor(load, capacity))
	}
	return fewest
}

// fleetFor returns the fewest vehicles whose supply meets the demand of the
// required visits, or one more than there are.
func (s *survey) fleetFor(demand func(n int) int64, supply func(*problem.Vehicle) int64) int {
	unmet := int64(0)
	for _, n := range s.required {
		unmet = add(unmet, demand(n))
	}
	supplies := make([]int64, len(s.p.Vehicles))
	for v := range supplies {
		supplies[v] = supply(&s.p.Vehicles[v])
	}
	slices.Sort(supplies)
	count := 0
	for ; unmet > 0; count++ {
		if count == len(supplies) {
			return count + 1
		}
		unmet -= max(0, supplies[len(supplies)-1-count])
	}
	return count
}

// fleetForClashes returns the size of a set of required visits no two of which
// can share a vehicle. It grows one greedily from each of the most clashing visits.
func (s *survey) fleetForClashes() int {
	const tries = 20
	clashes := make([]int, len(s.stops))
	for i, a := range s.required {
		if !s.proceed(2 * i * len(s.roads)) {
			return 0
		}
		for _, b := range s.required[:i] {
			if s.clash(a, b) {
				clashes[a]++
				clashes[b]++
			}
		}
	}
	order := slices.Clone(s.required)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(clashes[b], clashes[a]) })
	largest := 0
	for _, seed := range order[:min(tries, len(order))] {
		if clashes[seed] < largest || !s.proceed(4*len(order)*len(s.roads)) {
			break
		}
		clique := []int{seed}
		for _, n := range order {
			if !slices.ContainsFunc(clique, func(member int) bool { return member == n || !s.clash(member, n) }) {
				clique = append(clique, n)
			}
		}
		largest = max(largest, len(clique))
	}
	return largest
}

func (s *survey) clash(a, b int) bool { return !s.mayPrecede(a, b) && !s.mayPrecede(b, a) }

// mayPrecede reports whether one visit may come anywhere before another on a route.
// A detour may beat the direct road, but takes at least the shortest drive from the
// first and the shortest drive to the second.
func (s *survey) mayPrecede(first, second int) bool {
	a, b := &s.stops[first], &s.stops[second]
	direct, _ := s.leg(first, second)
	return direct < infinity || add(add(a.opens, a.service), add(a.driveOut, b.driveIn)) <= b.closes
}
