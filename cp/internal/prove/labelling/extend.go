package labelling

// A label is a route from the start up to leaving a stop.
//
// Its readings follow it in the search's store: the gauges, then a clock for the
// duty if that is timed, then one for each trip aboard if rides are.
type label struct {
	// reduced leaves out the price of the tour and the duty, and time is the
	// earliest at which the vehicle can leave.
	reduced, time int64
	aboard        Set
	// barred holds requests that it may not begin: those that it remembers having
	// begun, and those that it is too late for.
	barred Set
	// odd holds the cuts that will charge it for one more of their requests.
	odd Set
	// readings is a position in the store. The parent is the label that it grew from.
	readings, parent int32
	at, depth        int16
	dropped          bool
}

// A clock limits the time from an earlier moment on the route, the leaving of a
// pickup or of the start, which may still be put off to save waiting. A vehicle that
// leaves its present stop at t must stop the clock by min(t+slack, due).
//
// That is exact: the limits on a route's times are all on differences, so for a
// given t there is one timing in which every earlier moment is at its latest.
// Both figures are stored negated, so that less is better as in every reading.
type clock struct{ slack, due int64 }

func readClock(readings []int64) clock { return clock{-readings[0], -readings[1]} }

// after returns the clock once a further busy time has passed, at the end of which
// the vehicle can leave from the time earliest on, but has been idle after latest.
func (c clock) after(busy, earliest, latest int64) clock {
	c.slack -= busy
	c.due = min(c.due, latest+c.slack)
	c.slack = min(c.slack, c.due-earliest)
	return c
}

func (c clock) appendTo(readings []int64) []int64 { return append(readings, -c.slack, -c.due) }

// A move is an arc driven so as to start work within one window.
type move struct {
	*arc
	to int
	// earliest and latest are the times at which the work can end.
	earliest, latest int64
}

// first returns the readings of the label at the start.
func (n *network) first() []int64 {
	readings := make([]int64, len(n.gauges))
	if n.duty < infinity {
		readings = clock{n.duty, n.stops[n.base].latest + n.duty}.appendTo(readings)
	}
	return readings
}

// rideClocks returns the position of the first trip's clock among a label's readings.
func (n *network) rideClocks() int {
	if n.duty < infinity {
		return len(n.gauges) + 2
	}
	return len(n.gauges)
}

// width returns the number of readings of a label with the given trips aboard.
func (n *network) width(aboard Set) int {
	if n.timesRides {
		return n.rideClocks() + 2*aboard.Count()
	}
	return n.rideClocks()
}

// plan times a move within one of its stop's windows, if that can be kept.
func (n *network) plan(from *label, before []int64, to, window int) (move, bool) {
	a, head := n.arc(int(from.at), to), &n.stops[to]
	opens, closes := head.windows[window].Open, head.windows[window].Close
	if head.finishInside {
		closes -= a.work
	}
	earliest, latest := max(from.time+a.drive, opens, head.earliest), min(closes, head.latest)
	if head.alights && n.timesRides {
		ride := readClock(before[n.width(from.aboard.And(below(head.request))):])
		if latest = min(latest, ride.due); a.drive > ride.slack {
			return move{}, false
		}
	}
	return move{a, to, earliest + a.work, latest + a.work}, earliest <= latest
}

// advance appends the readings after a move. It returns false if a limit is
// broken, or will be even if the vehicle goes on by the quickest ways.
func (n *network) advance(readings, before []int64, m *move, aboard Set) ([]int64, bool) {
	readings, valid := n.measure(readings, before, m.arc, m.to)
	home := n.time(m.to, n.base)
	if !valid || m.earliest+home > n.stops[n.base].latest {
		return readings, false
	}
	busy, request := m.drive+m.work, n.stops[m.to].request
	if n.duty < infinity {
		duty := readClock(before[len(n.gauges):]).after(busy, m.earliest, m.latest)
		if readings = duty.appendTo(readings); duty.slack < home {
			return readings, false
		}
	}
	clocks := before[n.rideClocks():]
	for trip := range aboard.With(request).All {
		end := n.requests[trip].Last
		ride := clock{infinity, n.stops[end].latest}
		switch {
		case end == m.to:
			if n.timesRides && n.stops[end].alights {
				clocks = clocks[2:]
			}
			continue
		case !n.timesRides:
			ride = ride.after(0, m.earliest, m.latest)
		case trip == request:
			ride = clock{n.stops[end].ride, ride.due}.after(0, m.earliest, m.latest)
			readings = ride.appendTo(readings)
		default:
			ride, clocks = readClock(clocks).after(busy, m.earliest, m.latest), clocks[2:]
			readings = ride.appendTo(readings)
		}
		if ride.slack < n.time(m.to, end) || ride.due < n.stops[end].earliest {
			return readings, false
		}
	}
	return readings, true
}

// canEmpty reports whether each two trips aboard can still be ended in time, in
// one order or the other, by the quickest ways.
func (n *network) canEmpty(at int, time int64, aboard Set) bool {
	start, others := time-n.stops[at].service, aboard
	for trip := range aboard.All {
		others = others.Less(Only(trip))
		a := n.requests[trip].Last
		for other := range others.All {
			b := n.requests[other].Last
			if n.after(a, n.after(at, start, a), b) == infinity && n.after(b, n.after(at, start, b), a) == infinity {
				return false
			}
		}
	}
	return true
}

// goesDirect reports whether a move keeps every direct trip aboard to its two
// places, and does not turn back from the second to the first.
func (n *network) goesDirect(from *label, to int) bool {
	here, next := n.stops[from.at].place, n.stops[to].place
	for trip := range from.aboard.And(n.direct).All {
		if next != here && next != n.stops[n.requests[trip].Last].place {
			return false
		}
	}
	return true
}

// timeCost returns the price of the tour and the duty up to a time, given the readings then.
func (n *network) timeCost(time int64, readings []int64) int64 {
	cost := n.tourRate * (time - n.stops[n.base].earliest)
	if n.waitRate > 0 {
		cost += n.waitRate * (n.duty - readClock(readings[len(n.gauges):]).slack)
	}
	return cost
}

// finish returns the cost of driving home from an empty label, with the price of
// the whole route's tour and duty, if that is valid. It uses the spare slice.
func (n *network) finish(from *label, before, spare []int64) (cost int64, valid bool) {
	a := n.arc(int(from.at), n.base)
	time, closes := from.time+a.drive, n.stops[n.base].latest
	if time > closes {
		return 0, false
	}
	readings, valid := n.measure(spare[:0], before, a, n.base)
	if valid && n.duty < infinity {
		duty := readClock(before[len(n.gauges):]).after(a.drive, time, closes)
		readings, valid = duty.appendTo(readings), duty.slack >= 0
	}
	if !valid {
		return 0, false
	}
	return a.cost + n.timeCost(time, readings), true
}
