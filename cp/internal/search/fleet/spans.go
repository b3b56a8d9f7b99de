package fleet

// spanTo returns the position from which the time to a stop is limited, and the
// limit: a ride's to a drop, and the duty's to the end. The limit is infinity if
// there is none. It must have been called for the stops before.
func (m *model) spanTo(r *route, at int) (from int, most int64) {
	switch n := int(r.stops[at].node); {
	case n == none:
		return 0, m.p.Vehicles[r.vehicle].MaxDuty
	case n < m.p.Need(0):
		m.boarded[m.requestOf[n]] = at
		return 0, infinity
	default:
		return m.boarded[m.requestOf[n]], m.p.Nodes[n].LongestRide
	}
}

// narrow brings the latest times forward for the spans, so that the quick test
// passes fewer insertions that the full one then refuses.
func (m *model) narrow(r *route) {
	stops := r.stops
	for i := 1; i < len(stops); i++ {
		if from, most := m.spanTo(r, i); most < infinity {
			stops[i].latest = min(stops[i].latest, stops[from].latest+stops[from].service+most)
		}
	}
	for i := len(stops) - 2; i >= 0; i-- {
		stops[i].latest = min(stops[i].latest, stops[i+1].latest-stops[i+1].in.time-stops[i].service)
	}
	m.work += 10 * len(stops)
}

// keepsSpans puts off the earliest times until no ride and no duty is too long,
// and reports whether that can be done.
//
// Each pass moves a time only as far as every valid timing must. A stop that is
// put off moves later ones only once the waiting between is used up, so if a
// span's end moves because its start did, it has no waiting left and is too long.
func (m *model) keepsSpans(r *route) bool {
	stops := r.stops
	for i := 1; i < len(stops); i++ {
		from, most := m.spanTo(r, i)
		if most == infinity || stops[i].earliest-stops[from].earliest-stops[from].service <= most {
			continue
		}
		if !putOff(stops[from:i+1], stops[i].earliest-most-stops[from].service) {
			return false
		}
		m.work += 10 * (i - from)
		i = from // rides that end in between may now be too long
	}
	return true
}

// putOff starts the first of some stops at a later time, and reports whether
// the windows allow that without moving the last.
func putOff(stops []stop, time int64) bool {
	for i := range stops[:len(stops)-1] {
		s := &stops[i]
		if time <= s.earliest {
			return true
		}
		if s.earliest = time; time > s.close {
			return false
		}
		time += s.service + stops[i+1].in.time
	}
	return time <= stops[len(stops)-1].earliest
}
