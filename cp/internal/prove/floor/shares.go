package floor

import "github.com/provan/provan/cp/internal/problem"

// shareLegs gives each visit the cost of the cheapest leg to it, then the least
// that this leaves of any leg from it, and each vehicle the least that is then left
// of its first and last legs. So no leg is charged more than it costs, and no share
// is negative. It returns false if it was stopped.
func (s *survey) shareLegs() bool {
	for _, share := range []func(n int){s.shareIn, s.shareOut} {
		for n := range s.stops {
			if !s.proceed(len(s.stops)*len(s.roads) + len(s.classes)) {
				return false
			}
			share(n)
		}
	}
	for n := range s.stops {
		stop := &s.stops[n]
		stop.share = add(stop.share, add(stop.in, stop.out))
	}
	for _, vehicle := range s.classes {
		if !s.proceed(2 * len(s.stops)) {
			return false
		}
		s.shareEnds(vehicle)
	}
	return true
}

// shareIn leaves a depot no share, since a plan need not go there.
func (s *survey) shareIn(n int) {
	stop := &s.stops[n]
	for from := range s.stops {
		time, cost := s.leg(from, n)
		stop.driveIn, stop.in = min(stop.driveIn, time), min(stop.in, cost)
	}
	for _, vehicle := range s.classes {
		time, cost := s.firstLeg(vehicle, n)
		stop.driveIn, stop.in = min(stop.driveIn, time), min(stop.in, cost)
	}
	if s.p.Nodes[n].Kind == problem.Depot {
		stop.in = 0
	}
}

func (s *survey) shareOut(n int) {
	stop := &s.stops[n]
	for to := range s.stops {
		time, cost := s.leg(n, to)
		stop.driveOut, stop.out = min(stop.driveOut, time), min(stop.out, rest(cost, s.stops[to].in))
	}
	for _, vehicle := range s.classes {
		time, cost := s.lastLeg(vehicle, n)
		stop.driveOut, stop.out = min(stop.driveOut, time), min(stop.out, cost)
	}
	if s.p.Nodes[n].Kind == problem.Depot {
		stop.out = 0
	}
}

func (s *survey) shareEnds(vehicle *problem.Vehicle) {
	first, last := infinity, infinity
	for n := range s.stops {
		_, cost := s.firstLeg(vehicle, n)
		first = min(first, rest(cost, s.stops[n].in))
		_, cost = s.lastLeg(vehicle, n)
		last = min(last, rest(cost, s.stops[n].out))
	}
	s.vehicleShares[vehicle.Class] = add(vehicle.Fixed, add(first, last))
}

// rest returns what a share leaves of a leg's cost.
func rest(cost, share int64) int64 {
	if cost == infinity {
		return infinity
	}
	return cost - share
}
