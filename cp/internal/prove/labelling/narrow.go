package labelling

import (
	"cmp"
	"slices"
)

// findQuickest is the Floyd-Warshall method. It returns false if it is stopped.
func (n *network) findQuickest(proceed func(work int) bool) bool {
	size := len(n.stops)
	n.quickest = n.quickest[:0]
	for _, a := range n.arcs {
		n.quickest = append(n.quickest, a.drive)
	}
	for through := range n.base {
		onward, rows := n.quickest[through*size:][:size], 1
		for row := range slices.Chunk(n.quickest, size) {
			if row[through] == infinity {
				continue
			}
			first := row[through] + n.stops[through].service
			for to, second := range onward {
				row[to] = min(row[to], first+second)
			}
			rows++
		}
		if !proceed((10 + rows) * size) {
			return false
		}
	}
	return true
}

// after returns the earliest start at a stop for a vehicle that starts work at
// another at the given time, or Infinity if that is too late.
func (n *network) after(from int, start int64, to int) int64 {
	next := max(start+n.stops[from].service+n.time(from, to), n.stops[to].earliest)
	if next > n.stops[to].latest {
		return infinity
	}
	return next
}

// narrowWindows takes from each window the times at which no valid route can start
// the stop, given the shift and the other end of its trip.
func (n *network) narrowWindows() {
	shift := &n.stops[n.base]
	for r := range n.usable.All {
		from, to := n.requests[r].First, n.requests[r].Last
		first, last := &n.stops[from], &n.stops[to]
		first.earliest = max(first.earliest, shift.earliest+n.time(n.base, from))
		last.latest = min(last.latest, shift.latest-n.time(to, n.base)-last.service)
		if from != to {
			least, most := first.service+n.time(from, to), first.service+first.setup+first.ride
			last.earliest, first.latest = max(last.earliest, first.earliest+least), min(first.latest, last.latest-least)
			first.earliest, last.latest = max(first.earliest, last.earliest-most), min(last.latest, first.latest+most)
		}
		if first.earliest > first.latest || last.earliest > last.latest || from != to && n.time(from, to) > first.ride {
			n.usable = n.usable.Less(Only(r))
		}
	}
}

// closeArcs closes those that arrive too late even from the earliest start.
func (n *network) closeArcs() {
	for from := range n.stops {
		leaves := n.stops[from].earliest + n.stops[from].service
		for to := range n.stops {
			if a := n.arc(from, to); !n.mayFollow(from, to) || leaves+a.drive > n.stops[to].latest {
				a.drive = infinity
			}
		}
	}
}

// tabulate works out the tables that spare a label hopeless extensions.
func (n *network) tabulate() {
	for at := range n.stops {
		var deadlines []deadline
		for r := range n.usable.All {
			first := n.requests[r].First
			deadlines = append(deadlines, deadline{n.stops[first].latest - n.time(at, first), Only(r)})
		}
		slices.SortStableFunc(deadlines, func(a, b deadline) int { return cmp.Compare(a.time, b.time) })
		for i := 1; i < len(deadlines); i++ {
			deadlines[i].lost = deadlines[i].lost.Or(deadlines[i-1].lost)
		}
		n.stops[at].deadlines = deadlines
	}
	n.alongside = make([]Set, len(n.requests))
	for trip := range n.usable.All {
		for other := range n.usable.All {
			if n.mayOverlap(n.requests[trip], n.requests[other]) {
				n.alongside[trip] = n.alongside[trip].With(other)
			}
		}
	}
}

// mayOverlap reports whether another request may begin during a trip, were every
// leg the quickest way.
func (n *network) mayOverlap(trip, other Request) bool {
	begins := n.after(trip.First, n.stops[trip.First].earliest, other.First)
	ride := min(n.time(trip.First, other.First)+n.stops[other.First].service, infinity) + n.time(other.First, trip.Last)
	if begins == infinity || ride > n.stops[trip.First].ride {
		return false
	}
	ends := n.after(other.First, begins, trip.Last)
	if other.First == other.Last {
		return ends < infinity
	}
	return n.after(trip.Last, ends, other.Last) < infinity ||
		n.after(other.Last, n.after(other.First, begins, other.Last), trip.Last) < infinity
}

// lost returns the requests that cannot begin after leaving the stop at a time.
func (s *stop) lost(time int64) Set {
	low, high := 0, len(s.deadlines)
	for low < high { // by hand, as this is the search's innermost call
		if middle := (low + high) / 2; s.deadlines[middle].time < time {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == 0 {
		return Set{}
	}
	return s.deadlines[low-1].lost
}
