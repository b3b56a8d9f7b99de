package labelling

import "math/bits"

// SetSize is the most requests, and the most cuts, that a search can have.
const SetSize = 128

// A Set holds numbers below [SetSize].
type Set struct{ low, high uint64 }

var everything = Set{^uint64(0), ^uint64(0)}

// Only returns the set of one number.
func Only(number int) Set { return Set{1 << uint(number), 1 << uint(number-64)} }

// Has reports whether the set holds a number.
func (s Set) Has(number int) bool { return s.Meets(Only(number)) }

// With returns the set with one more number.
func (s Set) With(number int) Set { return s.Or(Only(number)) }

// Or returns the union.
func (s Set) Or(t Set) Set { return Set{s.low | t.low, s.high | t.high} }

// And returns the intersection.
func (s Set) And(t Set) Set { return Set{s.low & t.low, s.high & t.high} }

// Less returns the difference.
func (s Set) Less(t Set) Set { return Set{s.low &^ t.low, s.high &^ t.high} }

// Meets reports whether the sets share a number.
func (s Set) Meets(t Set) bool { return !s.And(t).Empty() }

// Empty reports whether the set holds nothing.
func (s Set) Empty() bool { return s.low|s.high == 0 }

// Count returns how many numbers the set holds.
func (s Set) Count() int { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }

// All lists the numbers in rising order.
func (s Set) All(yield func(int) bool) {
	for !s.Empty() {
		number := bits.TrailingZeros64(s.low)
		if s.low != 0 {
			s.low &= s.low - 1
		} else {
			number += bits.TrailingZeros64(s.high)
			s.high &= s.high - 1
		}
		if !yield(number) {
			return
		}
	}
}

// total adds up the values at the set's numbers.
func (s Set) total(values []int64) int64 {
	sum := int64(0)
	for number := range s.All {
		sum += values[number]
	}
	return sum
}

// below returns the set of the numbers less than the given one.
func below(number int) Set {
	if number < 64 {
		return Set{1<<uint(number) - 1, 0}
	}
	return Set{^uint64(0), 1<<uint(number-64) - 1}
}
