package labelling

import "github.com/provan/provan/cp/internal/problem"

// A label can also beat one that has further trips aboard, by going on in the same way
// but for their deliveries. That needs the road past each such delivery to be no slower
// than the detour to it, which is tested here and never assumed. The vehicle can then
// keep all its other times, by waiting, and carries less throughout.

// findShortcuts works on the arcs before any is closed by its windows. It returns false if it is stopped.
func (n *network) findShortcuts(p *problem.Problem, proceed func(work int) bool) bool {
	n.shortcuts = make([]int64, len(n.requests))
	for r, request := range n.requests {
		n.shortcuts[r] = infinity
		if n.usable.Has(r) && request.First != request.Last && !p.Rules.Has(unsafeToShorten) {
			if n.shortcuts[r] = n.shortcut(request.Last); !proceed(4 * len(n.arcs)) {
				return false
			}
		}
	}
	return true
}

// unsafeToShorten holds the rules that the test of the roads does not speak for.
const unsafeToShorten = problem.JobLoads | problem.Setups | problem.DrivingLimit | problem.DistanceLimit

// shortcut returns the most that leaving a stop out can add to a route's cost, or
// Infinity if that can take longer or needs a road that is not there.
func (n *network) shortcut(through int) int64 {
	most := int64(0)
	for from := range n.base {
		in := n.arc(from, through)
		for to := 0; in.drive < infinity && to < len(n.stops); to++ {
			out, past := n.arc(through, to), n.arc(from, to)
			if out.drive == infinity || !n.mayFollow(from, to) {
				continue // no valid route has these arcs, with or without the stop
			}
			if past.drive > in.drive+in.work+out.drive {
				return infinity
			}
			most = max(most, past.cost-in.cost-out.cost)
		}
	}
	return most
}

// beatenByLighter looks for a label at the same stop with one or two trips fewer aboard
// that beats the given one, even after giving up what their deliveries earn.
func (s *search) beatenByLighter(l *label) bool {
	others := l.aboard.Less(Only(s.stops[l.at].request))
	for trip := range others.All {
		if others = others.Less(Only(trip)); s.beatenWithout(l, Only(trip)) {
			return true
		}
		for second := range others.All {
			if s.beatenWithout(l, Only(trip).With(second)) {
				return true
			}
		}
	}
	return false
}

func (s *search) beatenWithout(l *label, trips Set) bool {
	lightened := *l
	for trip := range trips.All {
		if s.shortcuts[trip] >= Largest/s.Scale {
			return false
		}
		lightened.reduced -= s.earns[s.requests[trip].Last] + s.Scale*s.shortcuts[trip]
	}
	s.work += s.lookUpWork()
	lightened.barred = l.barred.Or(l.aboard)
	number, known := s.numbers[key{aboard: l.aboard.Less(trips), at: int(l.at)}]
	return known && s.beaten(s.buckets[number], &lightened, s.readingsWithout(l, trips))
}

// readingsWithout returns a label's readings without the clocks of some trips, in the spare slice.
func (s *search) readingsWithout(l *label, trips Set) []int64 {
	all := s.readingsOf(l)
	readings, clocks := s.spare[:s.rideClocks()], all[s.rideClocks():]
	copy(readings, all)
	for trip := range l.aboard.All {
		if s.timesRides {
			if !trips.Has(trip) {
				readings = append(readings, clocks[:2]...)
			}
			clocks = clocks[2:]
		}
	}
	return readings
}
