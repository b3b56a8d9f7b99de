package fleet

const (
	// A ruin takes about meanRemoved stops, in strings of up to longestString. One in ten is larger.
	meanRemoved, longestString = 13.0, 10.0
	// mostSpared limits the stretch that stays in the middle of a string.
	mostSpared = 5
)

// ruin takes a string of stops out of each of a few routes, with the other ends of
// their trips, and queues their requests. It cuts the routes that pass closest to
// a node, either where they do so, or else at the time when the node is served.
func (s *search) ruin(seed int) {
	longest, removed := longestString, meanRemoved
	if s.random.IntN(10) == 0 {
		longest, removed = 3*longest, 2*removed
	}
	longest = min(longest, float64(len(s.requestOf))/float64(max(1, s.vehicles)))
	strings := 1 + int(s.random.Float64()*(4*removed/(1+longest)-1))
	atOneTime, time := s.random.IntN(5) < 3, s.timeOf(seed)
	for _, n := range s.near(seed) {
		v := s.vehicleOf[s.requestOf[n]]
		if v == none || s.journal.Has(v) && s.vehicles > 1 {
			continue
		}
		r := &s.routes[v]
		at := r.find(n)
		if atOneTime && n != seed {
			at = min(r.firstFrom(time), len(r.stops)-2)
		}
		s.markString(r.visits(), at-1, 1+int(s.random.Float64()*min(longest, float64(len(r.visits())))))
		s.removeMarked(v)
		if strings--; strings == 0 {
			break
		}
	}
	if atOneTime && len(s.journal.Changed) > 1 && s.random.IntN(5) < 2 {
		s.swapTails(s.journal.Changed[0], s.journal.Changed[1], time)
	}
}

// timeOf returns when a node is served, or when it could be.
func (s *search) timeOf(n int) int64 {
	if v := s.vehicleOf[s.requestOf[n]]; v != none {
		return s.routes[v].stops[s.routes[v].find(n)].earliest
	}
	absent := s.stopAt(&s.p.Vehicles[0], n)
	return absent.open + s.random.Int64N(max(0, absent.close-absent.open)+1)
}

// markString marks so many stops around a position. Half the time it spares a
// stretch in their middle.
func (s *search) markString(visits []stop, at, length int) {
	spared, sparedFrom := 0, 0
	if length > 1 && length < len(visits) && s.random.IntN(2) == 0 {
		spared, sparedFrom = 1+s.random.IntN(min(mostSpared, len(visits)-length)), 1+s.random.IntN(length-1)
	}
	least, most := max(0, at-length-spared+1), min(at, len(visits)-length-spared)
	first := least + s.random.IntN(most-least+1)
	s.mark(visits[first : first+sparedFrom])
	s.mark(visits[first+sparedFrom+spared : first+length+spared])
}

func (s *search) mark(visits []stop) {
	for i := range visits {
		if q := s.requestOf[visits[i].node]; !s.leaving[q] {
			s.leaving[q], s.vehicleOf[q], s.queue = true, none, append(s.queue, q)
		}
	}
}

// removeMarked takes the marked requests off a route. If that makes the rest
// invalid, as it can where a detour beats the direct road, the rest goes too.
func (s *search) removeMarked(v int) {
	r := s.edit(v)
	kept := 1
	for i, gap := 1, false; i < len(r.stops); i++ {
		stop := &r.stops[i]
		if stop.node != none && s.leaving[s.requestOf[stop.node]] {
			gap = true
			continue
		}
		if gap {
			stop.in, gap = s.tables[v].from(r.stops[kept-1].place)[stop.place], false
		}
		r.stops[kept] = *stop
		kept++
	}
	s.work += 50 + 10*len(r.stops)
	if r.stops = r.stops[:kept]; !r.used() || !s.refresh(r) {
		s.mark(r.visits())
		s.empty(r, v)
	}
	for _, q := range s.queue {
		s.leaving[q] = false
	}
	s.countRoute(r, 1)
}
