package labelling

// A tariff holds a query in the form that labels consult.
type tariff struct {
	// earns holds each stop's part of its request's price. Halving a trip's price
	// between its ends lets a beam compare labels with different trips aboard.
	earns []int64
	// cuts holds, for each stop, the cuts of its request, and pending those that
	// have a request that can still be counted after it.
	cuts, pending []Set
	// closed marks the arcs that the query forbids, and is empty if it forbids none.
	closed []bool
	size   int
}

func (t *tariff) set(n *network, q *Query) {
	t.size = len(n.stops)
	t.earns, t.cuts, t.pending = make([]int64, t.size), make([]Set, t.size), make([]Set, t.size)
	counted := make([]int, len(n.requests))
	for at, stop := range n.stops[:n.base] {
		price := q.Requests[stop.request]
		if t.earns[at] = price; stop.boards || stop.alights {
			t.earns[at] = price / 2
		}
		if stop.counts {
			counted[stop.request] = at
			if stop.boards || stop.alights {
				t.earns[at] = price - price/2
			}
		}
	}
	for c, cut := range q.Cuts {
		for r := range cut.And(n.usable).All {
			t.cuts[counted[r]] = t.cuts[counted[r]].With(c)
			for at := range n.base {
				if at != counted[r] && n.after(at, n.stops[at].earliest, counted[r]) < infinity {
					t.pending[at] = t.pending[at].With(c)
				}
			}
		}
	}
	t.closeLinks(n, q)
}

func (t *tariff) closeLinks(n *network, q *Query) {
	if t.closed = t.closed[:0]; len(q.Closed)+len(q.Forced) == 0 {
		return
	}
	t.closed = append(t.closed, make([]bool, len(n.arcs))...)
	shut := func(from, to int) {
		if n.backward {
			from, to = to, from
		}
		t.closed[from*t.size+to] = true
	}
	for _, link := range q.Closed {
		shut(link.From, link.To)
	}
	for _, link := range q.Forced {
		for other := range t.size {
			if other != link.To {
				shut(link.From, other)
			}
			if other != link.From {
				shut(other, link.To)
			}
		}
	}
}

func (t *tariff) allows(from, to int) bool { return len(t.closed) == 0 || !t.closed[from*t.size+to] }

// charge gives a label its stop's price, and charges it for each cut of which that
// is its second request.
func (s *search) charge(l *label) {
	cuts := s.cuts[l.at]
	l.reduced += l.odd.And(cuts).total(s.Charges) - s.earns[l.at]
	l.odd = l.odd.Or(cuts).Less(l.odd.And(cuts)).And(s.pending[l.at])
}
