package vansearch

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// change makes one random move, and reports whether the draft can be priced.
func (s *search) change(d *draft) bool {
	count := len(d.order)
	from := s.below(count)
	to := s.near(from, count)
	low, high := min(from, to), max(from, to)
	switch move := s.below(20); {
	case move < 4 || from == to:
		return s.rematch(d, d.order[from]) && s.mend(d)
	case move < 5:
		d.unloads[d.order[from]] = !d.unloads[d.order[from]]
		d.unloads[d.order[to]] = false
		return true
	case move < 9:
		d.move(from, to)
	case move < 11:
		d.order[from], d.order[to] = d.order[to], d.order[from]
	case move < 13:
		slices.Reverse(d.order[low : high+1])
	case move < 14:
		s.trade(d, from)
	default:
		s.exchange(d.order[low : high+1])
	}
	return s.mend(d)
}

// below returns a random number under the limit.
func (s *search) below(limit int) int { return int(s.random.Uint64() >> 32 * uint64(limit) >> 32) }

// near returns a random position, most often close to the given one, since
// windows make most far moves hopeless.
func (s *search) near(position, count int) int {
	const reach = 7
	if s.below(3) == 0 {
		return s.below(count)
	}
	low, high := max(position-reach, 0), min(position+reach+1, count)
	return low + s.below(high-low)
}

// exchange swaps the two parts of a stretch, and may turn one of them round.
func (s *search) exchange(stretch []int) {
	cut := 1 + s.below(len(stretch)-1)
	if s.below(2) == 0 {
		cut = min(cut, 2+s.below(2))
	}
	if s.below(2) == 0 {
		cut = len(stretch) - cut
	}
	turned := s.below(4)
	if turned != 0 {
		slices.Reverse(stretch[:cut])
	}
	if turned != 1 {
		slices.Reverse(stretch[cut:])
	}
	slices.Reverse(stretch)
}

// trade swaps a stop with another of its cluster and kind, in the order and,
// where allowed, in the matching.
func (s *search) trade(d *draft, position int) {
	one := d.order[position]
	options := s.day.Stops[one].Options
	if len(options) == 0 {
		return
	}
	rivals := s.day.Stops[options[s.below(len(options))].Node].Options
	other := rivals[s.below(len(rivals))].Node
	at := d.position(other)
	d.order[position], d.order[at] = other, one
	if mate := d.mates[other]; mate != none && s.matches[one][mate] < problem.Infinity {
		s.join(d, one, mate)
	}
}

// rematch gives a stop another mate, or leaves it out or brings it back.
func (s *search) rematch(d *draft, at int) bool {
	stop, mate := &s.day.Stops[at], d.mates[at]
	if len(stop.Options) > 0 {
		if other := stop.Options[s.below(len(stop.Options))].Node; other != mate {
			if mate == none && !stop.Required {
				d.move(d.position(at), s.below(len(d.order)))
			}
			return s.join(d, at, other)
		}
	}
	switch {
	case mate != none && s.maySpare(at) && s.maySpare(mate):
		d.mates[at], d.mates[mate] = none, none
	case mate == none && stop.Kind == problem.Job:
		d.mates[at] = at
	default:
		return false
	}
	return true
}

// maySpare reports whether a stop can be without a mate.
func (s *search) maySpare(at int) bool {
	return at == none || !s.day.Stops[at].Required || s.day.Stops[at].Kind == problem.Pickup
}

// join matches two stops, and their former mates with each other if that is
// allowed. It does nothing if that would leave a required need unmet.
func (s *search) join(d *draft, one, other int) bool {
	first, second := d.mates[one], d.mates[other]
	switch {
	case first != none && second != none && s.matches[first][second] < problem.Infinity:
		d.mates[first], d.mates[second] = second, first
	case s.maySpare(first) && s.maySpare(second):
		for _, former := range [...]int{first, second} {
			if former != none {
				d.mates[former] = none
			}
		}
	default:
		return false
	}
	d.mates[one], d.mates[other] = other, one
	return true
}

// mend gives each need that comes before its item the best item that is aboard
// by then, and reports whether it could.
func (s *search) mend(d *draft) bool {
	clear(s.passed)
	for _, at := range d.order {
		s.passed[at] = true
		if mate := d.mates[at]; mate == none || s.passed[mate] || s.day.Stops[at].Kind != problem.Delivery {
			continue
		}
		best, least := none, problem.Infinity
		for _, option := range s.day.Stops[at].Options {
			cost, holder := option.Cost, d.mates[option.Node]
			if !s.passed[option.Node] || holder != none && s.passed[holder] {
				continue
			}
			if holder != none {
				cost += s.matches[holder][d.mates[at]] - s.matches[holder][option.Node]
			}
			if cost < least {
				best, least = option.Node, cost
			}
		}
		if best == none || !s.join(d, at, best) {
			return false
		}
	}
	return true
}
