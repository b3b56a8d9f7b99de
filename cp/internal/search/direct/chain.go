package direct

import (
	"cmp"
	"slices"
)

// chainLoose gives a vehicle to each loose haul, in the order of a key. The tasks
// of those that find none are queued.
func (s *search) chainLoose(key func(*haul) float64) {
	hauls := s.loose.hauls
	for i := range hauls {
		s.keys[s.loose.tasks[hauls[i].first]] = key(&hauls[i])
	}
	slices.SortFunc(hauls, func(a, b haul) int {
		return cmp.Compare(s.keys[s.loose.tasks[a.first]], s.keys[s.loose.tasks[b.first]])
	})
	for i := range hauls {
		if tasks := s.loose.tasksOf(i); !s.proceed() || !s.chain(hauls[i], tasks) {
			s.queue = append(s.queue, tasks...)
		}
	}
	s.loose.reset(none)
}

// chain puts a haul where it adds least, and reports whether it fits anywhere.
func (s *search) chain(h haul, tasks []int) bool {
	vehicle, best, least, spareClass := none, none, float64(infinity), none
	for v := range s.routes {
		r := &s.routes[v]
		if len(r.hauls) == 0 {
			if class := s.p.Vehicles[v].Class; class != spareClass && s.vehicles < s.mostVehicles {
				spareClass = class // one unused vehicle stands for its class
			} else {
				continue
			}
		}
		for at := 0; at <= len(r.hauls) && (at == 0 || r.hauls[at-1].free.open <= h.window.close); at++ {
			if at < len(r.hauls) && r.hauls[at].free.close < h.window.open {
				continue
			}
			if cost, fits := s.chainCost(r, at, &h); fits {
				if blurred := float64(cost) + 0.05*s.haulCost*s.random.Float64(); blurred < least {
					vehicle, best, least = v, at, blurred
				}
			}
		}
	}
	if s.work += 3*len(s.routes) + 2*s.hauls; best == none {
		return false
	}
	r := s.edit(vehicle)
	r.addHaul(best, h, tasks)
	s.settle(r)
	return true
}

// chainCost returns what a haul would add at a position, and whether it fits there.
func (m *model) chainCost(r *route, at int, h *haul) (cost int64, fits bool) {
	m.work += 25
	vehicle := &m.p.Vehicles[r.vehicle]
	free, elapsed, replaced := window{vehicle.Opens, m.closes(r)}, int64(0), r.home
	if at > 0 {
		free.open, elapsed = r.hauls[at-1].free.open, r.hauls[at-1].elapsed
	}
	if at < len(r.hauls) {
		free.close, replaced = r.hauls[at].free.close, r.hauls[at].in
	}
	in, out := m.link(vehicle, r.laneAt(at-1), h.lane), m.link(vehicle, h.lane, r.laneAt(at))
	if h.window.meet(window{free.open + in.time, free.close - out.time}).slack() < 0 {
		return 0, false
	}
	if len(r.hauls) == 0 {
		return vehicle.Fixed + in.cost + out.cost, true
	}
	starts := window{vehicle.Opens, m.closes(r)}.meet(h.window.shift(-elapsed - in.time))
	for i := range r.hauls {
		elapsed := r.hauls[i].elapsed
		if i >= at {
			elapsed += in.time + out.time - replaced.time
		}
		starts = starts.meet(r.hauls[i].window.shift(-elapsed))
	}
	return in.cost + out.cost - replaced.cost + m.waitingCost(starts) - m.waitingCost(r.starts), true
}

// swapTails has two vehicles swap their hauls from a given time on, if that is valid.
func (s *search) swapTails(v, w int, time int64) {
	if v == w || !s.cross(&s.spare, v, w, time) || !s.cross(&s.second, w, v, time) {
		return
	}
	for _, built := range []*route{&s.spare, &s.second} {
		r := s.edit(built.vehicle)
		r.CopyFrom(built)
		s.count(r, 1)
	}
}

// cross builds a route of one vehicle's hauls before a time and another's from
// then on, and reports whether it is valid.
func (s *search) cross(built *route, v, w int, time int64) bool {
	built.reset(v)
	for _, source := range []int{v, w} {
		r := &s.routes[source]
		for h := range r.hauls {
			if (r.hauls[h].free.open < time) == (source == v) {
				built.addHaul(len(built.hauls), r.hauls[h], r.tasksOf(h))
				s.work += 40
			}
		}
	}
	return s.relink(built)
}
