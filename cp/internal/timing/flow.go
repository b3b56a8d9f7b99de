package timing

// A network is the dual of a convex timing question.
//
// Every limit and price has the form "time[to] - time[from] is at most length,
// or each further tick costs price". Read as arcs of that length and capacity,
// with the slopes as supplies, they make a least-cost flow problem whose best
// node potentials are the best times.
type network struct {
	// arcs come in pairs: each is followed by its reverse.
	arcs           []arc
	excess, label  []int64
	potential      []int64
	first, through []int
	settled        []bool
}

type arc struct {
	to, next     int
	length, room int64
}

// improveByFlow turns valid times into the best ones, by successive shortest paths.
func (s *Schedule) improveByFlow() {
	n, zero := &s.flow, len(s.Events) // zero is a node whose time is 0
	n.reset(zero + 1)
	copy(n.potential, s.times)
	for i := range s.Events {
		event, window := &s.Events[i], s.windows[i]
		n.excess[i] += s.slopes[i]
		n.limit(i, zero, -event.Earliest, infinity)
		n.limit(zero, i, event.Latest, infinity)
		n.limit(i, zero, -window.Open, window.Early)
		if window.Close < event.Latest {
			n.limit(zero, i, window.Close, window.Late)
		}
		if i > 0 {
			n.limit(i, i-1, -event.Gap, infinity)
		}
	}
	for _, span := range s.Spans {
		n.limit(span.To, span.From, -span.Least, infinity)
		if span.Most < s.Events[span.To].Latest {
			n.limit(span.From, span.To, span.Most, infinity)
		}
	}
	for sink := n.nearestSink(); sink >= 0; sink = n.nearestSink() {
		n.augment(sink)
	}
	for i := range s.Events {
		s.times[i] = n.potential[i] - n.potential[zero]
	}
}

func (n *network) reset(nodes int) {
	n.arcs = n.arcs[:0]
	n.excess, n.label, n.potential = resize(n.excess, nodes), resize(n.label, nodes), resize(n.potential, nodes)
	n.first, n.through, n.settled = resize(n.first, nodes), resize(n.through, nodes), resize(n.settled, nodes)
	for node := range nodes {
		n.excess[node], n.potential[node], n.first[node] = 0, 0, -1
	}
}

// limit adds an arc. If the current times pass its length, which only a soft
// limit allows, it starts full, so that no arc with room has a negative reduced length.
func (n *network) limit(from, to int, length, price int64) {
	flow := int64(0)
	if n.potential[to]-n.potential[from] > length {
		flow = price
	}
	n.excess[from] -= flow
	n.excess[to] += flow
	n.arcs = append(n.arcs, arc{to, n.first[from], length, price - flow}, arc{from, n.first[to], -length, flow})
	n.first[from], n.first[to] = len(n.arcs)-2, len(n.arcs)-1
}

// nearestSink runs Dijkstra's method from the nodes with an excess until it
// meets one with a deficit, and updates the potentials. It returns -1 if all is in balance.
func (n *network) nearestSink() int {
	for node, excess := range n.excess {
		n.label[node], n.through[node], n.settled[node] = infinity, -1, false
		if excess > 0 {
			n.label[node] = 0
		}
	}
	for node := n.nearest(); node >= 0; node = n.nearest() {
		if n.excess[node] < 0 {
			for other, label := range n.label {
				n.potential[other] += min(label, n.label[node])
			}
			return node
		}
		n.settled[node] = true
		for a := n.first[node]; a >= 0; a = n.arcs[a].next {
			arc := &n.arcs[a]
			label := n.label[node] + arc.length + n.potential[node] - n.potential[arc.to]
			if arc.room > 0 && label < n.label[arc.to] {
				n.label[arc.to], n.through[arc.to] = label, a
			}
		}
	}
	return -1
}

func (n *network) nearest() int {
	pick, least := -1, infinity
	for node, label := range n.label {
		if !n.settled[node] && label < least {
			pick, least = node, label
		}
	}
	return pick
}

func (n *network) augment(sink int) {
	amount, source := -n.excess[sink], sink
	for ; n.through[source] >= 0; source = n.arcs[n.through[source]^1].to {
		amount = min(amount, n.arcs[n.through[source]].room)
	}
	amount = min(amount, n.excess[source])
	for node := sink; node != source; node = n.arcs[n.through[node]^1].to {
		n.arcs[n.through[node]].room -= amount
		n.arcs[n.through[node]^1].room += amount
	}
	n.excess[source] -= amount
	n.excess[sink] += amount
}
