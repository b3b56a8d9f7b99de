package labelling

import (
	"slices"
)

// LabelBytes is about the most memory that a search holds for each label, spare room included.
const LabelBytes = 350

// slots is the number of spans of time that labels queue in. Taking them roughly in
// order of time means that few grow before the label that beats them is found.
const slots = 1024

// An outcome says why a search ended.
type outcome uint8

const (
	finished outcome = iota
	// gaveUp means that it was stopped, or ran out of labels.
	gaveUp
	// looped means that a label has more stops than any route.
	looped
)

// An ending is a label that has driven home.
type ending struct {
	label   int32
	reduced int64
}

// A mode says how a search treats its labels. The zero mode remembers every request.
type mode struct {
	// memory, unless nil, holds for each stop the requests that a label there goes
	// on remembering. It may serve a forgotten one again, so the search is a relaxation.
	memory []Set
	// beam, unless zero, makes a quick search that may miss routes.
	beam int
	// lighter lets a label be beaten by one with fewer trips aboard.
	lighter bool
	// listing keeps the best route for each set of requests, not only the best of all.
	listing bool
	// must holds requests that a listed route has to serve.
	must Set
	// bounds, unless nil, drops the labels that cannot end cheaply enough.
	bounds bounds
}

// A search grows the labels of one query. Its memory serves one search after another.
type search struct {
	*network
	*Query
	mode
	tariff
	proceed func(work int) bool

	labels   []label
	store    []int64
	begun    []Set
	buckets  []bucket
	numbers  map[key]int32
	queue    [slots][]int32
	slotTime int64
	// leaders holds, for each stop, the lowest costs that a beam has grown there.
	leaders [][]int64
	endings []ending
	spare   []int64
	work    int
}

func (s *search) reset(n *network, q *Query, m mode) {
	s.network, s.Query, s.mode = n, q, m
	s.set(n, q)
	s.labels = append(s.labels[:0], label{time: n.stops[n.base].earliest, at: int16(n.base), parent: none})
	s.store, s.begun, s.endings = append(s.store[:0], n.first()...), append(s.begun[:0], Set{}), s.endings[:0]
	if len(s.numbers) > 1<<14 || s.numbers == nil {
		s.numbers, s.buckets = map[key]int32{}, nil // clearing a large map would slow every small search after it
	}
	clear(s.numbers)
	s.buckets = s.buckets[:0]
	for slot := range s.queue {
		s.queue[slot] = s.queue[slot][:0]
	}
	s.queue[0] = append(s.queue[0], 0)
	s.slotTime = max(n.stops[n.base].latest-n.stops[n.base].earliest, 0)/slots + 1
	s.leaders = make([][]int64, len(n.stops))
	s.spare = slices.Grow(s.spare[:0], n.width(everything))
	s.work = 5000 + len(n.stops)*(50+10*len(q.Cuts))
}

// run grows every label. If it loops, the last label is the one that did.
func (s *search) run(n *network, q *Query, m mode) outcome {
	s.reset(n, q, m)
	for slot := range s.queue {
		for i := 0; i < len(s.queue[slot]); i++ {
			index := s.queue[slot][i]
			from := s.labels[index]
			if from.dropped || s.beam > 0 && !s.leads(&from) || s.lighter && s.beatenByLighter(&from) {
				continue
			}
			if int(from.depth) > n.base {
				s.labels = append(s.labels, from)
				return looped
			}
			s.grow(index, &from)
			work := s.work
			if s.work = 0; !s.proceed(work) || len(s.labels) > q.Labels {
				return gaveUp
			}
		}
	}
	return finished
}

// leads reports whether a label is among the cheapest to have left its stop so far.
func (s *search) leads(l *label) bool {
	leaders := s.leaders[l.at]
	rank, _ := slices.BinarySearch(leaders, l.reduced+1)
	if rank >= s.beam {
		return false
	}
	s.leaders[l.at] = slices.Insert(leaders[:min(len(leaders), s.beam-1)], rank, l.reduced)
	return true
}

func (s *search) readingsOf(l *label) []int64 { return s.store[l.readings:][:s.width(l.aboard)] }

func (s *search) grow(index int32, from *label) {
	before := s.readingsOf(from)
	fresh := s.usable.Less(s.Banned).Less(from.barred).Less(from.aboard)
	for trip := range from.aboard.All {
		fresh = fresh.And(s.alongside[trip])
		s.try(index, from, before, s.requests[trip].Last)
	}
	for r := range fresh.All {
		s.try(index, from, before, s.requests[r].First)
	}
	s.work += 60
	if !from.aboard.Empty() || !s.allows(int(from.at), s.base) || s.listing && !s.must.Less(s.begun[index]).Empty() {
		return
	}
	if cost, valid := s.finish(from, before, s.spare); valid && from.reduced+s.Scale*cost < s.Below {
		s.endings = append(s.endings, ending{index, from.reduced + s.Scale*cost})
	}
}

func (s *search) try(index int32, from *label, before []int64, to int) {
	s.work += 25
	if s.arc(int(from.at), to).drive == infinity || !s.allows(int(from.at), to) || !s.goesDirect(from, to) {
		return
	}
	for window := range s.stops[to].windows {
		if m, kept := s.plan(from, before, to, window); kept {
			s.extend(index, from, before, &m)
		}
	}
}

func (s *search) extend(index int32, from *label, before []int64, m *move) {
	head := &s.stops[m.to]
	next := label{
		reduced: from.reduced + s.Scale*m.cost, time: m.earliest, aboard: from.aboard.Less(Only(head.request)),
		barred: from.barred.With(head.request), odd: from.odd, parent: index, at: int16(m.to), depth: from.depth + 1,
	}
	if head.boards {
		next.aboard = next.aboard.With(head.request)
	}
	if s.beam > 0 && s.trails(m.to, next.reduced-s.earns[m.to]) {
		return
	}
	s.work += 90
	readings, valid := s.advance(s.spare[:0], before, m, next.aboard)
	if !valid || !s.canEmpty(m.to, next.time, next.aboard) {
		return
	}
	if s.memory != nil {
		next.barred = next.barred.And(s.memory[m.to])
	}
	next.barred = next.barred.Or(head.lost(next.time))
	name := key{aboard: next.aboard, at: m.to}
	if s.listing {
		name.begun = s.begun[index].With(head.request)
		if s.must.Less(name.begun).Meets(next.barred) || s.bounds != nil && !s.mayEndCheaply(from, &next, readings, name.begun) {
			return
		}
	}
	s.charge(&next)
	// No route's prices come to so much that such a label could end below any limit.
	if next.reduced < infinity {
		s.admit(name, &next, readings)
	}
}

// trails reports whether a beam is sure to pass over a label.
func (s *search) trails(at int, reduced int64) bool {
	return len(s.leaders[at]) == s.beam && reduced >= s.leaders[at][s.beam-1]
}

// route returns the route of an ending, or nil if it serves a request twice.
func (s *search) route(e ending) *Route {
	route := &Route{Nodes: s.path(e.label)}
	for _, at := range route.Nodes {
		if stop := &s.stops[at]; stop.counts {
			if route.Serves.Has(stop.request) {
				return nil
			}
			route.Serves = route.Serves.With(stop.request)
		}
	}
	route.Cost = (e.reduced - s.Reduced(route)) / s.Scale
	return route
}

func (s *search) path(index int32) []int16 {
	nodes := make([]int16, s.labels[index].depth)
	for l := &s.labels[index]; l.depth > 0; l = &s.labels[l.parent] {
		nodes[l.depth-1] = l.at
	}
	return nodes
}
