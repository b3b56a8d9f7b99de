package fleet

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// oldChances is about how many requests that were left out get another try in a trial.
const oldChances = 10

// queueAbsent queues about so many of the requests that the last commit left out.
// Those that have just been removed are in the queue already.
func (s *search) queueAbsent(chances int) {
	if s.missing == 0 && !s.p.Rules.Has(problem.OptionalStops) {
		return
	}
	removed := len(s.queue)
	for q, v := range s.vehicleOf {
		if v == none && !slices.Contains(s.queue[:removed], q) {
			s.queue = append(s.queue, q)
		}
	}
	absent := s.queue[removed:]
	s.shuffle(absent)
	s.queue = s.queue[:removed+min(chances, len(absent))]
	for _, q := range s.queue[removed:] {
		s.countAbsent(&s.requests[q], -1)
	}
	s.work += len(s.vehicleOf) + 15*len(absent)
}

func (s *search) shuffle(list []int) {
	s.random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

// recreate inserts the queued requests one by one. It gives up, and reports
// false, as soon as hopeful does.
func (s *search) recreate(hopeful func() bool) bool {
	s.sortQueue()
	s.owed = 0
	// Optional stops that do not pay for a detour alone may do so together.
	eager := s.p.Rules.Has(problem.OptionalStops) && s.random.IntN(8) == 0
	for _, q := range s.queue {
		request, limit := &s.requests[q], infinity
		if !request.required && !eager {
			limit = request.skip
		}
		if !s.proceed() || !s.insert(q, limit) {
			s.countAbsent(request, 1)
			if request.required {
				s.owed += s.prices[q]
			}
		}
		if !hopeful() {
			return false
		}
	}
	s.queue = s.queue[:0]
	return true
}

// sortQueue draws an order for the queue. Required requests come first.
func (s *search) sortQueue() {
	s.shuffle(s.queue)
	order := s.random.IntN(orders)
	for _, q := range s.queue {
		if s.keys[q] = s.key(q, order); s.requests[q].required {
			s.keys[q] -= infinity
		}
	}
	slices.SortStableFunc(s.queue, func(a, b int) int { return cmp.Compare(s.keys[a], s.keys[b]) })
	s.work += 80 * len(s.queue)
}

// orders is how many numbers stand for an order of the queue. The better orders have several.
const orders = 14

// key ranks a request: the bulkiest first, the furthest, the nearest, the most
// pressed, the earliest, the latest or the dearest, or else all alike.
func (s *search) key(q, order int) int64 {
	request, vehicle := &s.requests[q], &s.p.Vehicles[0]
	first := request.drop
	if request.pickup != none {
		first = request.pickup
	}
	pickup, drop := s.stopAt(vehicle, first), s.stopAt(vehicle, request.drop)
	home := s.tables[0].from(placeOf(vehicle.Start))
	switch order {
	case 0, 1:
		return -max(pickup.change, -pickup.change)
	case 2, 3:
		return -min(never, home[pickup.place].time/2+home[drop.place].time/2)
	case 4:
		return min(never, home[pickup.place].time)
	case 5, 6:
		return pickup.close - pickup.open + drop.close - drop.open
	case 7:
		return pickup.open
	case 8:
		return -drop.close
	case 9, 10:
		return -request.skip - s.absences[q]
	}
	return 0
}
