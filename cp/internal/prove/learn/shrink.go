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

// replace puts tail in the place of a piece, if the reason then still holds.
func (s *shrinker) replace(p *piece) {
	if s.tail.cost = s.priceOf(&s.tail); s.total(p)+s.tail.cost >= s.need {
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
			s.replace(p)
		}
	}
}

// dropStops drops what stops it can, the least missed first.
func (s *shrinker) dropStops() {
	s.suspects = s.suspects[:0]
	for _, p := range s.pieces {
		for i, stop := range p.stops {
			s.without(p, i)
			s.suspects = append(s.suspects, suspect{p, stop, p.cost - s.priceOf(&s.tail)})
		}
	}
	slices.SortStableFunc(s.suspects, func(a, b suspect) int { return cmp.Compare(a.missed, b.missed) })
	for _, suspect := range s.suspects {
		if p, i := suspect.piece, slices.Index(suspect.piece.stops, suspect.stop); suspect.missed <= 0 || !s.free(p, i) {
			s.without(p, i)
			s.replace(p)
		}
	}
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
		(i == 0 || s.f.Fixed(s.f.Before(p.stops[i-1], stop))) &&
		(i+1 == len(p.stops) && !p.TightEnd || i+1 < len(p.stops) && !p.Links[i+1].Tight && s.f.Fixed(s.f.Before(stop, p.stops[i+1])))
}

// cutLinks splits a piece wherever the order of its two parts does not matter.
func (s *shrinker) cutLinks() {
	for _, p := range s.pieces { // the pieces added meanwhile need no cutting
		for i := 1; i < len(p.stops); i++ {
			if !s.f.Fixed(s.f.Before(p.stops[i-1], p.stops[i])) && s.cut(p, i) {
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
