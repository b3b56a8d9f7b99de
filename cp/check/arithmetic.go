package check

import (
	"cmp"
	"math/bits"

	"github.com/provan/provan/instances"
)

const (
	// farthest bounds the starts that a plan may give, either side of zero.
	farthest = instances.Never / 2
	// tooLarge is where sums and products stop growing. Two such values can still
	// be added or subtracted in 64 bits.
	tooLarge = 1<<62 - 1
)

// add returns a + b, held within ±tooLarge.
func add[T ~int64](a, b T) T { return max(-tooLarge, min(a+b, tooLarge)) }

// times returns price × count, held within ±tooLarge.
func times[T ~int64](price instances.Cost, count T) instances.Cost {
	p := multiply(int64(price), int64(count))
	if p.high != int64(p.low)>>63 {
		return tooLarge * instances.Cost(p.sign())
	}
	return max(-tooLarge, min(instances.Cost(p.low), tooLarge))
}

func apart(a, b instances.Time) instances.Time { return max(a-b, b-a) }

// A wide is a signed whole number of 128 bits.
type wide struct {
	high int64
	low  uint64
}

func multiply(a, b int64) wide {
	high, low := bits.Mul64(uint64(a), uint64(b))
	// Read as unsigned, a negative factor is 2^64 too large.
	return wide{int64(high) - a>>63&b - b>>63&a, low}
}

func (w wide) plus(other wide) wide {
	low, carry := bits.Add64(w.low, other.low, 0)
	return wide{w.high + other.high + int64(carry), low}
}

func (w wide) sign() int {
	if w.high == 0 && w.low != 0 {
		return 1
	}
	return cmp.Compare(w.high, 0)
}
