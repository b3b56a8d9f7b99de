package fleet

// varyFleet now and then nudges a ruined draft towards other vehicles, which
// inserting one request at a time would never choose. It returns how much
// cheapenFleet might later save.
func (s *search) varyFleet() (saving int64) {
	s.favoured = none
	if len(s.journal.Changed) == 0 || s.p.Weights.Vehicles > 0 && len(s.classes) == 1 {
		return 0
	}
	v, class := s.journal.Changed[s.random.IntN(len(s.journal.Changed))], s.random.IntN(len(s.classes))
	switch s.random.IntN(20) {
	case 0:
		s.favoured = class
	case 1:
		s.mark(s.routes[v].visits())
		s.removeMarked(v)
	case 2, 3, 4:
		if other := s.spareOf(class); other != none && s.routes[v].used() && s.transfer(v, other) {
			s.finishTransfer(v)
		}
	}
	if len(s.classes) == 1 {
		return 0
	}
	return s.routes[v].cost
}

// cheapenFleet hands each changed route to a spare vehicle that drives it for less.
func (s *search) cheapenFleet() {
	if len(s.classes) == 1 || s.scale > 1 && s.p.Vehicles[0].Fixed == 0 {
		return
	}
	for _, v := range s.journal.Changed {
		for class := 0; class < len(s.classes) && s.routes[v].used(); class++ {
			other := s.spareOf(class)
			if other != none && s.p.Vehicles[other].Class != s.p.Vehicles[v].Class && s.transfer(v, other) && s.spare.cost < s.routes[v].cost {
				s.finishTransfer(v)
				v = other
			}
		}
	}
}

// transfer builds one vehicle's route for another in spare, and reports whether it is valid.
func (s *search) transfer(v, other int) bool {
	return s.build(&s.spare, other, s.routes[v].visits(), nil)
}

func (s *search) finishTransfer(v int) {
	s.empty(s.edit(v), v)
	s.install(&s.spare)
}

// build makes a route for a vehicle out of two stretches, and reports whether it is valid.
func (m *model) build(r *route, v int, head, tail []stop) bool {
	m.empty(r, v)
	for _, stretch := range [][]stop{head, tail} {
		for i := range stretch {
			if !m.p.Vehicles[v].Allowed[stretch[i].node] {
				return false
			}
			m.put(r, len(r.stops)-2, int(stretch[i].node))
			m.work += 40
		}
	}
	return !r.used() || m.refresh(r)
}

// install copies a valid route into the draft.
func (s *search) install(built *route) {
	r := s.edit(built.vehicle)
	r.CopyFrom(built)
	s.countRoute(r, 1)
	s.assign(r, r.vehicle)
}

// swapTails has two vehicles swap the rest of their days at a given time, if
// that is valid. The trips that are under way then are queued.
func (s *search) swapTails(v, w int, time int64) {
	headV, tailV := s.cut(v, time)
	headW, tailW := s.cut(w, time)
	if s.build(&s.spare, v, headV, tailW) && s.build(&s.second, w, headW, tailV) {
		s.install(&s.spare)
		s.install(&s.second)
	}
}

// cut takes out the trips that span a time, and returns the visits on each side.
func (s *search) cut(v int, time int64) (head, tail []stop) {
	r := &s.routes[v]
	at := r.firstFrom(time)
	kept := at - 1
	for i := at; i < len(r.stops)-1; i++ {
		if pickup := s.requests[s.requestOf[r.stops[i].node]].pickup; pickup != none && r.find(pickup) < at {
			s.mark(r.stops[i : i+1])
			kept--
		}
	}
	if s.removeMarked(v); !r.used() {
		return nil, nil
	}
	return r.visits()[:kept], r.visits()[kept:]
}
