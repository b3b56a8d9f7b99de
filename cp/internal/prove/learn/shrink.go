package learn

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/encode"
)

// A piece is one chain of a reason, with the formula's stop for each link.
type piece struct {
	route.Chain
	stops []int
	cost  int64
}

func (p *piece) reset(vehicle int) {
	*p = piece{Chain: route.Chain{Vehicle: vehicle, Links: p.Links[:0]}, stops: p.stops[:0]}
}

func (p *piece) add(stop, node int, tight bool) {
	p.stops, p.Links = append(p.stops, stop), append(p.Links, route.Link{Node: node, Tight: tight})
}

// take makes p a copy of the links of another piece from one position to another.
// A link into the copy is tight only if it was the link from the start.
func (p *piece) take(other *piece, from, to int) {
	p.reset(other.Vehicle)
	p.WindowsOnly = other.WindowsOnly
	p.extend(other, from, to)
}

// swap has a stop change places with the one before it.
func (p *piece) swap(i int) {
	p.stops[i-1], p.stops[i], p.Links[i-1], p.Links[i] = p.stops[i], p.stops[i-1], p.Links[i], p.Links[i-1]
}

func (p *piece) extend(other *piece, from, to int) {
	for i := from; i < to; i++ {
		p.add(other.stops[i], other.Links[i].Node, other.Links[i].Tight && (i > from || i == 0))
	}
	p.TightEnd = other.TightEnd && from < to && to == len(other.stops)
}

// A shrinker makes a reason short, and so its clause strong. Any pieces whose
// costs reach the need are a true reason, so how it picks them affects speed alone.
// It reuses its memory.
type shrinker struct {
	f         *encode.Formula
	pricer    *route.Pricer
	shortcuts []*route.Shortcuts

	// pieces are the reason so far. A vehicle has at most one that is not
	// WindowsOnly and no stop is in two, so their costs add up.
	pieces     []*piece
	need       int64
	head, tail piece
	suspects   []suspect
	work       int64
}

// A suspect is a stop of a reason, and what dropping it would take off the cost.
type suspect struct {
	piece  *piece
	stop   int
	missed int64
}

const workPerLink = 30

func (s *shrinker) takeWork() int64 {
	work := s.work
	s.work = 0
	return work
}

func (s *shrinker) newPiece(vehicle int) *piece {
	s.pieces = slices.Grow(s.pieces, 1)[:len(s.pieces)+1]
	last := &s.pieces[len(s.pieces)-1]
	if *last == nil {
		*last = new(piece)
	}
	(*last).reset(vehicle)
	return *last
}

// priceOf bounds what a piece costs any plan that holds it. No plan has two stops
// in a row at one depot node: they would be one stop.
func (s *shrinker) priceOf(p *piece) int64 {
	if len(p.Links) == 0 {
		return 0
	}
	s.work += workPerLink * int64(len(p.Links)+3)
	for i, link := range p.Links[1:] {
		if link.Tight && link.Node == p.Links[i].Node {
			return infinity
		}
	}
	return s.pricer.Chain(&p.Chain, s.shortcuts[p.Vehicle])
}

// total adds up the pieces other than the one given.
func (s *shrinker) total(except *piece) int64 {
	total := int64(0)
	for _, p := range s.pieces {
		if p != except {
			total = min(total+p.cost, infinity)
		}
	}
	return total
}

// adopt puts tail, once priced, in the place of a piece, if the reason then still holds.
func (s *shrinker) adopt(p *piece) {
	if s.total(p)+s.tail.cost >= s.need {
		*p, s.tail = s.tail, *p
	}
}

// loosen allows further stops on each link where the reason does not need it tight.
func (s *shrinker) loosen() {
	for _, p := range s.pieces {
		for i := range len(p.Links) + 1 {
			s.tail.take(p, 0, len(p.Links))
			if i < len(p.Links) {
				s.tail.Links[i].Tight = false
			} else {
				s.tail.TightEnd = false
			}
			s.tail.cost = s.priceOf(&s.tail)
			s.adopt(p)
		}
	}
}

// dropStops drops what stops it can, the least missed first. A stop that has come
// to be missed more since it was ranked goes back into the queue.
func (s *shrinker) dropStops() {
	s.suspects = s.suspects[:0]
	for _, p := range s.pieces {
		for i, stop := range p.stops {
			s.suspects = append(s.suspects, suspect{p, stop, s.missed(p, i)})
		}
	}
	for len(s.suspects) > 0 {
		next := slices.MinFunc(s.suspects, func(a, b suspect) int { return cmp.Compare(a.missed, b.missed) })
		at, p, i := slices.Index(s.suspects, next), next.piece, slices.Index(next.piece.stops, next.stop)
		if s.suspects[at].missed = s.missed(p, i); s.suspects[at].missed > next.missed {
			continue
		}
		s.suspects = slices.Delete(s.suspects, at, at+1)
		if next.missed <= 0 || !s.free(p, i) {
			s.adopt(p)
		}
	}
}

// missed leaves in tail a piece without one of its stops. It returns what that
// takes off the cost, counted for less the more open links it spares the clause.
func (s *shrinker) missed(p *piece, i int) int64 {
	s.without(p, i)
	s.tail.cost = s.priceOf(&s.tail)
	open := 0
	for link := max(i, 1); link <= i+1 && link < len(p.stops); link++ {
		if s.isOpen(p, link) {
			open++
		}
	}
	return min(p.cost-s.tail.cost, infinity/8) * [...]int64{8, 4, 2}[open]
}

// isOpen reports whether the formula may yet reverse the link into a stop.
func (s *shrinker) isOpen(p *piece, i int) bool {
	return !s.f.Fixed(s.f.Before(p.stops[i-1], p.stops[i]))
}

func (s *shrinker) without(p *piece, i int) {
	s.tail.take(p, 0, i)
	s.tail.extend(p, i+1, len(p.stops))
}

// free reports whether a stop adds no literal to the clause. Dropping it would
// spend some of the reason's margin for nothing.
func (s *shrinker) free(p *piece, i int) bool {
	stop := p.stops[i]
	return s.f.Fixed(s.f.On(stop, p.Vehicle)) && !p.Links[i].Tight &&
		(i == 0 || !s.isOpen(p, i)) &&
		(i+1 == len(p.stops) && !p.TightEnd || i+1 < len(p.stops) && !p.Links[i+1].Tight && !s.isOpen(p, i+1))
}

// cutLinks splits a piece wherever the order of its two parts does not matter.
func (s *shrinker) cutLinks() {
	for _, p := range s.pieces { // the pieces added meanwhile need no cutting
		for i := 1; i < len(p.stops); i++ {
			if s.isOpen(p, i) && s.cut(p, i) {
				i = 0
			}
		}
	}
}

func (s *shrinker) cut(p *piece, at int) bool {
	s.head.take(p, 0, at)
	s.tail.take(p, at, len(p.stops))
	s.head.WindowsOnly = true
	s.head.cost, s.tail.cost = s.priceOf(&s.head), s.priceOf(&s.tail)
	if min(s.total(p)+s.head.cost, infinity)+s.tail.cost < s.need {
		return false
	}
	head := s.newPiece(p.Vehicle)
	*head, s.head = s.head, *head
	*p, s.tail = s.tail, *p
	return true
}
