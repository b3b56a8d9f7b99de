package check

import (
	"slices"

	"github.com/provan/provan/instances"
)

// mostCells bounds the memory of a sweep.
const mostCells = 1 << 26

// sweep returns the cheapest timing in polynomial time, or nil if it cannot.
//
// It keeps only the gaps between neighbours, so its answer stands if that happens
// to keep the others. Count each time less the gaps before it. Neighbours with no
// slack then share a time, and can move together at a steady price until one meets
// an edge. So some cheapest timing has every event at an edge of some event.
func (s *schedule) sweep() []instances.Time {
	offsets := s.offsets()
	edges := s.edges(offsets)
	if len(edges)*len(s.events) > mostCells {
		return nil
	}
	// bills holds the least bill so far for a last event by each edge, from the first that
	// allows one. gains marks, for each event, the edges that beat all earlier ones.
	bills, first, gains := make([]bill, len(edges)), 0, make([][]bool, len(s.events))
	for i, event := range s.events {
		gains[i] = make([]bool, len(edges))
		from := first
		first = len(edges)
		for at := from; at < len(edges); at++ {
			own, allowed := event.billAt(edges[at] + offsets[i])
			total := bills[at].plus(own).plus(event.slope.over(edges[at] - edges[0]))
			if gains[i][at] = allowed && (at < first || s.tariff.less(total, bills[at-1])); gains[i][at] {
				bills[at], first = total, min(first, at)
			} else if at > first {
				bills[at] = bills[at-1]
			}
		}
	}
	if first == len(edges) {
		return nil
	}
	times, at := make([]instances.Time, len(s.events)), len(edges)-1
	for i := range slices.Backward(times) {
		for !gains[i][at] {
			at--
		}
		times[i] = edges[at] + offsets[i]
	}
	if slices.ContainsFunc(slices.Concat(s.legs, s.limits), func(g gap) bool { return g.slack(times) < 0 }) {
		return nil
	}
	return times
}

// offsets returns, for each event, the sum of the gaps between neighbours before it.
func (s *schedule) offsets() []instances.Time {
	offsets := make([]instances.Time, len(s.events))
	for _, leg := range s.legs {
		if leg.from == leg.to-1 {
			offsets[leg.to] = add(offsets[leg.from], leg.length)
		}
	}
	return offsets
}

// edges lists in order the ends of all windows and limits, each less its event's
// offset, from the first moment of leaving on.
func (s *schedule) edges(offsets []instances.Time) (edges []instances.Time) {
	for i, event := range s.events {
		for _, window := range append([]instances.Window{{Open: event.soonest, Close: event.latest}}, event.windows...) {
			for _, end := range []instances.Time{window.Open, window.Close} {
				if end < instances.Never && end-offsets[i] >= s.events[0].soonest {
					edges = append(edges, end-offsets[i])
				}
			}
		}
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

// billAt prices a time against the event's windows, if the event allows it.
func (e *event) billAt(time instances.Time) (own bill, allowed bool) {
	var missed miss
	if len(e.windows) > 0 {
		missed = missOf(e.windows[bestWindow(e.windows, time)], time)
	}
	return missed.bill(), missed.forbidden == 0 && e.soonest <= time && time <= e.latest
}
