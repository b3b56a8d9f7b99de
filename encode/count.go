package encode

import (
	"cmp"
	"slices"
)

// mostPairwise is the longest list whose at-most-one is stated pair by pair.
const mostPairwise = 6

// AtMostOne allows at most one of the literals to be true. A long list gets a
// sequential counter.
func (s *Solver) AtMostOne(lits []Lit) {
	for len(lits) > mostPairwise {
		some := s.NewLit()
		s.AtMostOne([]Lit{lits[0], lits[1], lits[2], -some})
		lits = append([]Lit{some}, lits[3:]...)
	}
	for i, lit := range lits {
		for _, other := range lits[:i] {
			s.Add(-lit, -other)
		}
	}
}

// oneIf makes exactly one of the literals true if the condition is, and none otherwise.
func (s *Solver) oneIf(condition Lit, lits []Lit) {
	s.anyIs(condition, lits)
	s.AtMostOne(lits)
}

// anyIs makes a literal true just when one of the others is.
func (s *Solver) anyIs(result Lit, lits []Lit) {
	for _, lit := range lits {
		s.Add(-lit, result)
	}
	s.Add(append(slices.Clip(lits), -result)...)
}

// A Term is an amount that counts when its literal is true.
type Term struct {
	Lit    Lit
	Weight int64
}

// A Counter follows a sum from below.
//
// Its clauses only ever force one of its literals to be true, and only when the
// sum has reached that literal's weight. So a counter excludes nothing by itself,
// and forbidding AtLeast(x) excludes no model whose sum is less than x.
type Counter struct {
	// steps rise in weight, and each implies the one before.
	steps []Term
	// Slack is the most by which rounding can make the counter fall short.
	Slack int64
}

// AtLeast returns a literal that may be false whenever the sum is less than x. It
// is forced true when the sum is at least x + Slack, unless x is past the ceiling.
func (c Counter) AtLeast(x int64) Lit {
	if x <= 0 {
		return True
	}
	if at, _ := slices.BinarySearchFunc(c.steps, x, byWeight); at < len(c.steps) {
		return c.steps[at].Lit
	}
	return False
}

func byWeight(term Term, weight int64) int { return cmp.Compare(term.Weight, weight) }

// Largest returns an exact counter of the largest true term, which is their sum
// if at most one can be true. Terms of no weight are ignored.
func (s *Solver) Largest(terms []Term) Counter {
	terms = slices.DeleteFunc(slices.Clone(terms), func(term Term) bool { return term.Weight <= 0 || term.Lit == False })
	if len(terms) <= 1 {
		return Counter{steps: terms}
	}
	weights := make([]int64, len(terms))
	for i, term := range terms {
		weights[i] = term.Weight
	}
	slices.Sort(weights)
	counter := s.ladder(slices.Compact(weights))
	for _, term := range terms {
		s.Add(-term.Lit, counter.AtLeast(term.Weight))
	}
	return counter
}

func (s *Solver) ladder(weights []int64) Counter {
	steps := make([]Term, len(weights))
	for i, lit := range s.unary(len(weights)) {
		steps[i] = Term{lit, weights[i]}
	}
	return Counter{steps: steps}
}

// unary returns literals of which each implies the one before.
func (s *Solver) unary(count int) []Lit {
	lits := make([]Lit, count)
	for i := range lits {
		if lits[i] = s.NewLit(); i > 0 {
			s.Add(-lits[i], lits[i-1])
		}
	}
	return lits
}

// Sum adds up counters in a generalised totalizer. Sums past the ceiling count as
// the ceiling, which like each weight must be below 2^62. Where more than levels
// different sums can occur they are rounded down, so each counter added costs at
// most about levels² clauses.
func (s *Solver) Sum(counters []Counter, ceiling int64, levels int) Counter {
	counters = slices.DeleteFunc(slices.Clone(counters), func(c Counter) bool { return len(c.steps) == 0 })
	if len(counters) == 0 || ceiling <= 0 {
		return Counter{}
	}
	for len(counters) > 1 {
		counters = append(counters[2:], s.merge(counters[0], counters[1], ceiling, levels))
	}
	return counters[0]
}

func (s *Solver) merge(left, right Counter, ceiling int64, levels int) Counter {
	var sums []int64
	eachSum(left, right, ceiling, func(_, _ Lit, sum int64) { sums = append(sums, sum) })
	slices.Sort(sums)
	kept, slack := thin(slices.Compact(sums), levels)
	total := s.ladder(kept)
	total.Slack = left.Slack + right.Slack + slack
	eachSum(left, right, ceiling, func(a, b Lit, sum int64) {
		at, exact := slices.BinarySearch(kept, sum)
		if !exact {
			at--
		}
		if at >= 0 {
			s.Add(-a, -b, total.steps[at].Lit)
		}
	})
	return total
}

// eachSum calls f with each way of taking a step from either counter or both. It
// skips those that the ladders imply from a smaller one that reaches the ceiling.
func eachSum(left, right Counter, ceiling int64, f func(a, b Lit, sum int64)) {
	nothing := []Term{{True, 0}}
	rights := append(slices.Clip(nothing), right.steps...)
	for _, a := range append(nothing, left.steps...) {
		for _, b := range rights {
			sum := min(a.Weight+b.Weight, ceiling)
			if sum > 0 {
				f(a.Lit, b.Lit, sum)
			}
			if sum == ceiling {
				break
			}
		}
		if a.Weight >= ceiling {
			break
		}
	}
}

// thin keeps about levels of the rising sums, evenly spread and the last among
// them. It returns the most that rounding down to one of those, or to 0, loses.
func thin(sums []int64, levels int) (kept []int64, slack int64) {
	if len(sums) <= levels {
		return sums, 0
	}
	spacing, last := sums[len(sums)-1]/int64(max(levels, 1)), int64(0)
	for i, sum := range sums {
		if sum-last > spacing || i == len(sums)-1 {
			kept, last = append(kept, sum), sum
		}
		slack = max(slack, sum-last)
	}
	return kept, slack
}
