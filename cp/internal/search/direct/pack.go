package direct

import (
	"cmp"
	"math"
	"slices"
)

// begin tries the paper's two phases under a few weights of looking ahead, and
// keeps the last draft in case none gives a plan.
func (s *search) begin() {
	for _, s.lookahead = range []float64{0.3, 0.1, 0.6} {
		s.clear()
		s.packLoose()
		s.chainLoose(func(h *haul) float64 { return float64(h.window.open + h.window.close) })
		s.recreate(math.Inf(1))
		s.commit()
		s.offer()
	}
}

// packLoose packs every task, the most pressing first, into hauls that have no vehicle yet.
func (s *search) packLoose() {
	order := make([]int, len(s.tasks))
	for q := range order {
		order[q] = q
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(s.tasks[a].close, s.tasks[b].close) })
	s.loose.reset(none)
	for _, q := range order {
		t, best, least := &s.tasks[q], none, math.Inf(1)
		for i := range s.loose.hauls {
			h := &s.loose.hauls[i]
			if h.free = h.window; h.takes(t) && s.misfit(h, t) < least {
				best, least = i, s.misfit(h, t)
			}
		}
		if s.work += 200 + 5*len(s.loose.hauls); !s.proceed() || !t.load.within(&s.capacity) {
			s.absent = append(s.absent, q)
		} else if best == none {
			s.loose.addHaul(len(s.loose.hauls), s.haulOf([]int{q}), []int{q})
		} else {
			s.join(&s.loose, best, q)
		}
	}
}

func (h *haul) takes(t *task) bool {
	return h.lane == t.lane && h.free.open <= t.close && t.open <= h.free.close && t.load.within(&h.room)
}

// misfit weighs the room that a haul would have left against the part of its
// freedom to move that it would lose. Room in one dimension alone is the worst.
func (s *search) misfit(h *haul, t *task) float64 {
	var sum, most, least float64 = 0, 0, 1
	for dimension := range s.p.Dimensions {
		left := float64(h.room[dimension]-t.load[dimension]) * s.unit[dimension]
		sum, most, least = sum+left, max(most, left), min(least, left)
	}
	lost := float64(h.free.slack()-h.free.meet(t.window).slack()) / float64(1+h.free.slack())
	s.work += 20
	return (1-s.lookahead)*(sum/4+most-least) + s.lookahead*lost
}

func (m *model) join(r *route, h, q int) {
	r.splice(h, r.hauls[h].last, r.hauls[h].last, q)
	m.repack(r, h)
}

// recreate puts the queued tasks into hauls, as a rule the dearest first. It
// gives up, and reports false, once the absent ones are worth more than allowance.
func (s *search) recreate(allowance float64) bool {
	blur := 2 * s.random.Float64()
	for _, q := range s.queue {
		s.keys[q] = s.priceOf(q) * (1 + blur*s.random.Float64())
	}
	slices.SortFunc(s.queue, func(a, b int) int { return cmp.Compare(s.keys[b], s.keys[a]) })
	s.work += 60 * len(s.queue)
	for i := 0; i < len(s.queue); i++ {
		q := s.queue[i]
		if s.proceed() && (s.pack(q) || s.open(q) || s.displace(q)) {
			continue
		}
		s.absent = append(s.absent, q)
		if allowance -= s.priceOf(q); allowance < 0 {
			return false
		}
	}
	s.queue = s.queue[:0]
	return true
}

// pack adds a task to the haul that suits it best, and reports whether any can take it.
func (s *search) pack(q int) bool {
	t, vehicle, best, least := &s.tasks[q], none, none, math.Inf(1)
	for v := range s.routes {
		r := &s.routes[v]
		for i := range r.hauls {
			h := &r.hauls[i]
			if !h.takes(t) {
				continue
			}
			waiting := s.waitingCost(r.starts.meet(t.shift(-h.elapsed))) - s.waitingCost(r.starts)
			if misfit := s.misfit(h, t) + float64(waiting)/s.haulCost + 0.1*s.random.Float64(); misfit < least {
				vehicle, best, least = v, i, misfit
			}
		}
	}
	if s.work += 2*len(s.routes) + 3*s.hauls; best == none {
		return false
	}
	r := s.edit(vehicle)
	s.join(r, best, q)
	s.refresh(r)
	s.count(r, 1)
	return true
}

// open starts a haul for a task, and reports whether there is a place for one.
func (s *search) open(q int) bool {
	tasks := [...]int{q}
	return s.hauls < s.mostHauls && s.tasks[q].load.within(&s.capacity) && s.chain(s.haulOf(tasks[:]), tasks[:])
}

// displace puts a task in the place of the cheapest that makes room for it, and
// queues that one. It reports false unless that is cheaper than the task itself.
func (s *search) displace(q int) bool {
	t, vehicle, best, at, least := &s.tasks[q], none, none, none, s.priceOf(q)
	for v := range s.routes {
		r := &s.routes[v]
		for i := range r.hauls {
			h := &r.hauls[i]
			if h.lane != t.lane || h.free.meet(t.window).slack() < 0 {
				continue
			}
			lacking := t.load
			lacking.add(&h.room, -1)
			for j, other := range r.tasksOf(i) {
				if lacking.within(&s.tasks[other].load) && s.priceOf(other) < least {
					vehicle, best, at, least = v, i, h.first+j, s.priceOf(other)
				}
			}
			s.work += 30
		}
	}
	if s.work += 2*len(s.routes) + 3*s.hauls; best == none {
		return false
	}
	r := s.edit(vehicle)
	s.queue, r.tasks[at] = append(s.queue, r.tasks[at]), q
	s.repack(r, best)
	s.refresh(r)
	s.count(r, 1)
	return true
}
