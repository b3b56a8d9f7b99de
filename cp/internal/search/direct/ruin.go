package direct

// mostRuined limits the hauls that a trial unpacks, or the routes that it takes hauls from.
const mostRuined = 4

// vary makes one trial, which may leave out tasks worth as much as allowance. It
// reports false if it has given up.
func (s *search) vary(allowance float64) bool {
	seed := &s.tasks[s.random.IntN(len(s.tasks))]
	if len(s.absent) > 0 && s.random.IntN(2) == 0 {
		seed = &s.tasks[s.absent[s.random.IntN(len(s.absent))]]
	}
	time := seed.open + s.random.Int64N(seed.slack()+1)
	s.lookahead = s.random.Float64() / 2
	s.queue, s.absent = append(s.queue, s.absent...), s.absent[:0]
	switch s.random.IntN(6) {
	case 0:
		s.swapTails(s.anyUsed(), s.anyVehicle(), time*int64(min(1, s.random.IntN(8))))
	case 1:
		for range 1 + s.random.IntN(mostRuined) {
			s.loosen(s.anyUsed(), time)
		}
		s.chainLoose(func(*haul) float64 { return s.random.Float64() })
	default:
		for range 1 + s.random.IntN(mostRuined) {
			s.unpack(s.haulNear(seed, time))
		}
	}
	return s.vehicles <= s.mostVehicles && s.recreate(allowance)
}

// anyUsed draws a vehicle that has a haul, if there is one.
func (s *search) anyUsed() int {
	v := s.random.IntN(len(s.routes))
	for s.vehicles > 0 && len(s.routes[v].hauls) == 0 {
		v = s.random.IntN(len(s.routes))
		s.work += 10
	}
	return v
}

// anyVehicle draws a vehicle, most often one that is used.
func (s *search) anyVehicle() int {
	if s.random.IntN(8) == 0 {
		return s.random.IntN(len(s.routes))
	}
	return s.anyUsed()
}

// haulNear draws a haul on a task's lane that leaves at about a given time, with a
// taste for those that have room. It returns none twice if the lane has no haul.
func (s *search) haulNear(t *task, time int64) (vehicle, at int) {
	vehicle, at = none, none
	least, reach := float64(infinity), float64(s.day.Lanes[t.lane].Drive.Time+t.slack()+1)
	for v := range s.routes {
		for i := range s.routes[v].hauls {
			h := &s.routes[v].hauls[i]
			if h.lane != t.lane {
				continue
			}
			distance := float64(max(0, h.free.open-time, time-h.free.close))
			if distance >= least {
				continue
			}
			s.work += 10
			if distance += reach * s.random.Float64() / (1 + 5*s.filled(&h.room)); distance < least {
				vehicle, at, least = v, i, distance
			}
		}
	}
	s.work += 2*len(s.routes) + 3*s.hauls
	return vehicle, at
}

// unpack queues some or all of a haul's tasks.
func (s *search) unpack(v, h int) {
	if v == none {
		return
	}
	r, whole := s.edit(v), s.random.IntN(5) < 2
	for at := r.hauls[h].last - 1; at >= r.hauls[h].first; at-- {
		if whole || s.random.IntN(2) == 0 {
			s.queue = append(s.queue, r.tasks[at])
			r.splice(h, at, at+1)
		}
	}
	if len(r.tasksOf(h)) == 0 {
		r.dropHaul(h)
	} else {
		s.repack(r, h)
	}
	s.settle(r)
}

// loosen takes a haul or two off a route, whole, from about a given time.
func (s *search) loosen(v int, time int64) {
	r := s.edit(v)
	at := 0
	for at < len(r.hauls)-1 && r.hauls[at].free.close < time {
		at++
	}
	at = max(0, at-s.random.IntN(2))
	s.detach(r, at, min(1+s.random.IntN(2), len(r.hauls)-at))
}

// detach makes so many hauls of an edited route loose.
func (s *search) detach(r *route, at, count int) {
	for range count {
		s.loose.addHaul(len(s.loose.hauls), r.hauls[at], r.tasksOf(at))
		r.dropHaul(at)
	}
	s.settle(r)
}
