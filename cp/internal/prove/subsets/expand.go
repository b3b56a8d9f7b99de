package subsets

import (
	"math/bits"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/walks"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/van"
)

// An arrival is a label on its way to one more stop.
type arrival struct {
	time, cost, spare int64
	leftovers         uint64
	// until is the last start worth trying.
	until int64
	// slack is what the label's bound adds to the cost of a walk.
	slack    int64
	parent   int32
	unloaded bool
}

// A move is a node's visit to one more stop.
type move struct {
	from *node
	to   int
	stop *van.Stop
	// load is that of the kept items before it.
	load     int64
	arrivals []arrival
	// arriving and leaving are the table's costs, or nil.
	arriving, leaving []int64
}

// expand adds to the next layer every promising way on from a node.
func (s *search) expand(n *node) {
	count := int32(1)
	for s.current.labels[n.first+count-1].next != end {
		count++
	}
	labels := s.current.labels[n.first:][:count]
	if n.kept == 0 && s.required&^n.made == 0 && n.made != 0 {
		s.finish(n, labels)
	}
	m := &s.move
	m.from, m.load = n, 0
	for items := n.kept; items != 0; items &= items - 1 {
		m.load += s.Stops[bits.TrailingZeros64(items)].Load
	}
	direct, byDepot := s.candidates(n, labels)
	for stops := (direct | byDepot) & s.all &^ n.made; stops != 0; stops &= stops - 1 {
		m.to = bits.TrailingZeros64(stops)
		m.stop, m.arrivals, m.arriving, m.leaving = &s.Stops[m.to], m.arrivals[:0], nil, nil
		if s.table != nil {
			m.arriving, m.leaving = s.table.Costs(m.to, n.made)
		}
		if direct>>m.to&1 == 1 {
			s.approach(m, labels, false)
		}
		if byDepot>>m.to&1 == 1 {
			s.approach(m, labels, true)
		}
		if s.steps += 10 + 8*len(labels); len(m.arrivals) > 0 {
			s.choose(m)
		}
		if s.steps > int(100*race.Microsecond) && !s.report() {
			return
		}
	}
}

// candidates returns the stops that may come next, directly and by the depot. It
// leaves in each label's bound the part that depends on its situation and time.
func (s *search) candidates(n *node, labels []label) (direct, byDepot uint64) {
	for i := range labels {
		l, next := &labels[i], ^uint64(0)
		if l.bound = n.owed; s.table != nil {
			slot := s.table.Slot(l.time)
			if l.bound -= s.table.Worth(n.made, n.kept, slot); n.made != 0 {
				next = s.table.Next(int(n.last), slot)
			}
		}
		if direct |= next; l.spare > 0 && next>>s.AtDepot&1 == 1 {
			byDepot |= s.afterDepot(int(n.last), l)
		}
	}
	return direct, byDepot
}

// unloads returns when a label would unload if it went to the depot next, or Infinity if it could not.
func (s *search) unloads(from int, l *label) int64 {
	time := max(l.time+s.Legs[from][s.AtDepot].Time, s.Depot.Open)
	if time > min(s.Depot.Close, s.Closes) {
		return problem.Infinity
	}
	return time
}

func (s *search) afterDepot(from int, l *label) uint64 {
	switch time := s.unloads(from, l); {
	case time == problem.Infinity:
		return 0
	case s.table == nil:
		return s.all
	default:
		return s.table.AfterDepot(s.table.Slot(time))
	}
}

// drive returns the time and the cost of a label on reaching a stop. The time is
// beyond the end of the day if it cannot.
func (s *search) drive(from, to int, l *label, unloads bool) (time, cost int64) {
	time, cost = l.time, l.cost
	if unloads {
		time, cost, from = s.unloads(from, l), cost+s.Legs[from][s.AtDepot].Cost*walks.Scale, s.AtDepot
	}
	leg := s.Legs[from][to]
	return time + leg.Time, cost + leg.Cost*walks.Scale
}

// approach lists the labels that reach the stop with some hope.
//
// Waiting pays only until the window opens: after that it can as well be done
// later. And once a cheaper label with the same leftovers has arrived, that one
// does the waiting.
func (s *search) approach(m *move, labels []label, unloads bool) {
	for i := range labels {
		l := &labels[i]
		if unloads && l.spare == 0 {
			continue
		}
		a := arrival{slack: l.bound, parent: m.from.first + int32(i), unloaded: unloads}
		if !unloads {
			a.spare, a.leftovers = l.spare, l.leftovers
		}
		a.time, a.cost = s.drive(int(m.from.last), m.to, l, unloads)
		if a.time > s.Closes || a.cost+a.slack+s.onward(m.arriving, a.time) >= s.cutoff {
			continue
		}
		if m.stop.Early == problem.Infinity {
			a.time = max(a.time, m.stop.Open)
		}
		if a.until = a.time; m.stop.Early > 0 {
			a.until = max(a.time, m.stop.Open)
		}
		if last := len(m.arrivals) - 1; last >= 0 {
			if before := &m.arrivals[last]; before.spare >= a.spare && before.cost >= a.cost {
				before.until = min(before.until, a.time-1)
			}
		}
		m.arrivals = append(m.arrivals, a)
	}
}

// onward bounds the cost of the way home from a time, by a row of the table if there is one.
func (s *search) onward(costs []int64, time int64) int64 {
	if costs == nil {
		return s.Rate * time * walks.Scale
	}
	return costs[s.table.Slot(time)]
}

// choose tries each thing that can happen at the stop. An item is marked as a
// leftover or not when it is collected, and a need takes one of the kept items.
func (s *search) choose(m *move) {
	from, stop := m.from, m.stop
	next := situation{made: from.made | 1<<m.to, kept: from.kept, stored: from.stored, last: int32(m.to)}
	others := from.owed - s.ledger.entry(stop.Cluster, from.made, from.kept).owed
	switch stop.Kind {
	case problem.Delivery:
		for _, option := range stop.Options {
			if next.kept = from.kept &^ (1 << option.Node); next.kept != from.kept {
				s.arrive(m, next, others, option)
			}
		}
	case problem.Pickup:
		if next.kept |= 1 << m.to; s.twins[m.to].better&^from.made == 0 {
			s.arrive(m, next, others, problem.Option{Node: m.to})
		}
		if next.kept = from.kept; s.Storage < problem.Infinity {
			next.stored += stop.Load
		}
		if stop.Storable && s.twins[m.to].worse&^from.made == 0 && next.stored <= s.Storage {
			s.arrive(m, next, others, problem.Option{Node: problem.None})
		}
	default:
		s.arrive(m, next, others, problem.Option{Node: m.to})
	}
}

// arrive adds a label for each promising start of each arrival.
func (s *search) arrive(m *move, next situation, others int64, choice problem.Option) {
	entry := s.ledger.entry(m.stop.Cluster, next.made, next.kept)
	owed := others + entry.owed
	next.kept, choice.Cost = next.kept&^entry.kept|entry.standIns, choice.Cost+entry.extra
	if owed >= walks.Far/2 {
		return
	}
	var n *node
	for i := range m.arrivals {
		a := &m.arrivals[i]
		if m.load+max(a.spare-1, 0)+m.stop.Load > s.Capacity {
			continue
		}
		l := label{spare: a.spare, leftovers: a.leftovers, step: step{a.parent, int8(m.to), int8(choice.Node), a.unloaded}}
		if choice.Node == problem.None {
			l.spare, l.leftovers = max(a.spare, 1)+m.stop.Load, a.leftovers|1<<m.to
		}
		before, period, aboard := len(s.next.labels), -1, int64(0)
		for l.time = a.time; l.time <= min(a.until, s.Closes) && a.cost+a.slack+s.onward(m.arriving, l.time) < s.cutoff; l.time++ {
			penalty := m.stop.Penalty(l.time)
			if penalty == problem.Infinity {
				break
			}
			l.cost = a.cost + (penalty+choice.Cost)*walks.Scale
			if s.table != nil {
				if slot := s.table.Slot(l.time); s.table.Period(slot) != period {
					period, aboard = s.table.Period(slot), s.table.Burden(l.leftovers, slot)-s.table.Worth(next.made, next.kept, slot)
				}
			}
			l.bound = l.cost + owed + aboard + s.onward(m.leaving, l.time)
			if s.steps += 15; l.bound >= s.cutoff {
				continue
			}
			if n == nil {
				n, s.steps = s.next.node(&next, owed), s.steps+40
			}
			s.steps += 20 + 8*s.next.add(n, &l, len(s.next.labels) > before)
		}
	}
}
