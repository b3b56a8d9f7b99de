package fleet

import "github.com/provan/provan/cp/internal/problem"

// shrinks reports whether a plan with one vehicle fewer is worth a search of its own.
func (s *search) shrinks() bool {
	return s.lane.On(shrinking) && !s.p.Rules.Has(problem.OptionalStops) &&
		(s.p.Weights.Vehicles > 0 || len(s.classes) == 1 && s.p.Vehicles[0].Fixed > 0)
}

// shrink spends so many trials on doing with fewer vehicles than the best plan.
// It takes up the last attempt, unless another search has overtaken that.
func (s *search) shrink(trials int) {
	if !s.shrinks() {
		return
	}
	s.adoptBest()
	if s.idle.vehicles > 0 && s.idle.missing > 0 && s.idle.mostVehicles < s.vehicles {
		s.draft, s.idle = s.idle, s.draft
	}
	for left := trials; left > 0 && !s.over; {
		if s.missing == 0 {
			if s.vehicles <= 1 {
				break
			}
			s.dropRoute()
		}
		left -= s.repair(left) / 2 // success earns more time
		if s.missing > 0 {
			break
		}
	}
	s.draft, s.idle = s.idle, s.draft
}

// dropRoute leaves out the requests of the route that should be the easiest to share out.
func (s *search) dropRoute() {
	easiest, least := none, infinity
	for v := range s.routes {
		weight := int64(s.random.IntN(4))
		for _, visit := range s.routes[v].visits() {
			weight += 1 + s.absences[s.requestOf[visit.node]]
		}
		if s.routes[v].used() && weight < least {
			easiest, least = v, weight
		}
	}
	s.mark(s.routes[easiest].visits())
	s.removeMarked(easiest)
	for _, q := range s.queue {
		s.countAbsent(&s.requests[q], 1)
	}
	s.queue, s.mostVehicles = s.queue[:0], s.vehicles
	s.commit()
}

// repair looks for room for the missing requests, whatever the cost, and returns
// how many of its trials it took. A trial is kept if it leaves out fewer, or ones
// that have been left out less often: so the awkward ones get in, and the easy ones follow.
func (s *search) repair(trials int) int {
	s.prices = s.absences
	for trial := range trials {
		if s.missing == 0 || !s.proceed() {
			return trial
		}
		missing := s.missing
		seed, owed := s.chargeMissing(1)
		s.ruin(seed)
		s.queueAbsent(len(s.requests))
		if s.recreate(func() bool { return s.missing < missing || s.owed <= owed }) {
			s.commit()
			s.offer()
		} else {
			s.undo()
		}
	}
	return trials
}

// chargeMissing raises the price of each missing request, and returns their sum. It
// also draws a node to ruin around, which is often one of theirs.
func (s *search) chargeMissing(rise int64) (seed int, total int64) {
	seed = s.random.IntN(len(s.requestOf))
	if s.missing == 0 {
		return seed, 0
	}
	near := s.random.IntN(3) == 0
	for q, v := range s.vehicleOf {
		request := &s.requests[q]
		if v != none || !request.required {
			continue
		}
		s.prices[q] += rise
		if total += s.prices[q]; near && s.random.Int64N(total) < s.prices[q] {
			if seed = request.drop; request.pickup != none && s.random.IntN(2) == 0 {
				seed = request.pickup
			}
		}
	}
	s.work += len(s.vehicleOf)
	return seed, total
}
