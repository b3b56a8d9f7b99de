package encode

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/bits"
	"slices"
)

// addCosts counts the ticks at each price in a merging network, and adds those
// counts and the losses exactly. The count with the most values is kept apart,
// since comparing it with the sum of the rest takes only a clause for each value.
func (g *Grid) addCosts() error {
	if g.room == Unlimited {
		return nil
	}
	counters := slices.Clone(g.f.ladders)
	for _, price := range slices.Sorted(maps.Keys(g.spent)) {
		lists, most := g.spent[price], int(min(g.room/price+1, g.budget+1))
		for len(lists) > 1 {
			size := len(lists[0]) + len(lists[1])
			if err := g.afford(2 * size * bits.Len(uint(size))); err != nil {
				return err
			}
			merged := g.f.mergeSorted(lists[0], lists[1])
			lists = append(lists[2:], merged[:min(size, most)])
		}
		if err := g.afford(len(lists[0])); err != nil {
			return err
		}
		counters = append(counters, g.f.scale(lists[0], price))
	}
	slices.SortStableFunc(counters, func(a, b Counter) int { return cmp.Compare(len(a.steps), len(b.steps)) })
	for _, counter := range counters {
		if err := g.afford((len(g.rest.steps) + 1) * (len(g.most.steps) + 1)); err != nil {
			return err
		}
		g.rest, g.most = g.f.Sum([]Counter{g.rest, g.most}, g.room, math.MaxInt), counter
	}
	return nil
}

func (g *Grid) afford(clauses int) error {
	if g.budget -= int64(clauses); g.budget < 0 {
		return fmt.Errorf("%w: its costs add up in too many ways", ErrTooLarge)
	}
	return nil
}

// Below allows only the plans that cost less than a target, which is no higher than
// the one that the grid was built for. If that was Unlimited, so must this be.
func (g *Grid) Below(target int64) {
	if target == Unlimited {
		return
	}
	room := target - g.f.base
	g.f.Add(-g.most.AtLeast(room))
	for _, step := range g.rest.steps {
		g.f.Add(-step.Lit, -g.most.AtLeast(room-step.Weight))
	}
}

// scale makes a counter of a sorted list, each of whose literals adds a price.
func (s *Solver) scale(sorted []Lit, price int64) Counter {
	steps := make([]Term, len(sorted))
	for i, lit := range s.unary(len(sorted)) {
		s.Add(-sorted[i], lit)
		steps[i] = Term{lit, price * int64(i+1)}
	}
	return Counter{steps: steps}
}

// mergeSorted is Batcher's odd-even merge of two lists that have their true
// literals first. Like a counter, it only forces outputs to be true.
func (s *Solver) mergeSorted(a, b []Lit) []Lit {
	switch {
	case len(a) == 0 || len(b) == 0:
		return slices.Concat(a, b)
	case len(a) == 1 && len(b) == 1:
		return s.compare(nil, a[0], b[0])
	}
	evens, odds := s.mergeSorted(everyOther(a, 0), everyOther(b, 0)), s.mergeSorted(everyOther(a, 1), everyOther(b, 1))
	merged, pairs := evens[:1:1], min(len(odds), len(evens)-1)
	for i := range pairs {
		merged = s.compare(merged, odds[i], evens[i+1])
	}
	return slices.Concat(merged, odds[pairs:], evens[pairs+1:])
}

// compare appends a literal for either of two being true, and one for both.
func (s *Solver) compare(sorted []Lit, a, b Lit) []Lit {
	either, both := s.NewLit(), s.NewLit()
	s.Add(-a, either)
	s.Add(-b, either)
	s.Add(-a, -b, both)
	return append(sorted, either, both)
}

func everyOther(lits []Lit, first int) []Lit {
	var picked []Lit
	for i := first; i < len(lits); i += 2 {
		picked = append(picked, lits[i])
	}
	return picked
}
