package document

import (
	"math"
	"math/bits"

	"github.com/provan/provan/instances"
)

// A quantity is time, distance, load or cost, cut into equal steps.
type quantity struct {
	// count is the number of steps in one unit. It grows during the first pass.
	count int64
	// finest is the largest denominator of a figure that is kept exact. Beyond it
	// lie the tails that floating-point programs print, which are rounded off.
	finest  int64
	rounded bool
	// most is the largest figure that a day may hold, in steps.
	most int64
}

const (
	million = 1_000_000
	// mostSteps is where the count stops growing. Validation refuses it.
	mostSteps = 1e13
)

// steps are the resolutions that a document's figures call for.
type steps struct {
	times, distances, loads, costs quantity
	// Prices for each unit of time and of distance must come to whole steps of
	// cost for each tick and each step of distance.
	timePrices, distancePrices []Number
	settled                    bool
}

func newSteps() *steps {
	measure := quantity{count: 1, finest: 1e7, most: instances.MaxSteps}
	return &steps{times: measure, distances: measure, loads: measure, costs: quantity{count: 1, finest: 1e11, most: instances.MaxCost}}
}

// admit makes the steps small enough for a figure with the given denominator.
func (q *quantity) admit(den int64) {
	if q.count%den != 0 {
		q.count = min(times(q.count/gcd(q.count, den), den), mostSteps)
	}
}

// settle ends the first pass: prices can be allowed for only once the steps of
// what they are paid for are known.
func (s *steps) settle() {
	s.costs.admit(s.times.count)
	for _, price := range s.timePrices {
		s.costs.admit(price.over(s.times.count).den)
	}
	for _, price := range s.distancePrices {
		s.costs.admit(price.over(s.distances.count).den)
	}
	s.settled = true
}

// over divides a figure by a positive count.
func (n Number) over(count int64) Number {
	common := gcd(n.num, count)
	return Number{n.num / common, times(n.den, count/common)}
}

// times multiplies a figure by a positive count. A product too large to hold
// stops at a size that validation refuses.
func times(figure, count int64) int64 {
	const ceiling = 1 << 62
	high, low := bits.Mul64(uint64(max(figure, -figure)), uint64(count))
	if high != 0 || low > ceiling {
		low = ceiling
	}
	if figure < 0 {
		return -int64(low)
	}
	return int64(low)
}

// exact returns a figure as it will be used: as written, unless it is too fine.
func (b *builder) exact(q *quantity, at path, n Number) Number {
	if n.den <= q.finest {
		return n
	}
	rounded := toMillionths(n.Float())
	const noise = 1e-12 // as in 0.30000000000000004, which nobody meant
	if b.settled && !q.rounded && math.Abs(rounded.Float()-n.Float()) > noise*math.Abs(n.Float()) {
		b.warn(at, "%v has more decimals than can be kept; it and any like it are rounded to six", n)
		q.rounded = true
	}
	return rounded
}

func toMillionths(figure float64) Number {
	const largest = 1e18
	return Ratio(int64(math.Round(max(-largest, min(figure*million, largest)))), million)
}

// inSteps converts a figure of either sign. One that was left out is 0.
func (b *builder) inSteps(q *quantity, at path, n Number) int64 {
	if !n.Given() {
		return 0
	}
	n = b.exact(q, at, n)
	if !b.settled {
		q.admit(n.den)
		return 0
	}
	steps := times(n.num, max(q.count/n.den, 1))
	if max(steps, -steps) > q.most && q.count < mostSteps {
		b.fail(at, "%v is over the limit of %v; use a smaller figure, or fewer decimals in the day", n, q.most/q.count)
	}
	return steps
}

// size converts a figure that cannot be negative.
func (b *builder) size(q *quantity, at path, n Number) int64 {
	if n.num < 0 {
		b.fail(at, "%v is negative; write 0 or more", n)
	}
	return b.inSteps(q, at, n)
}

func (b *builder) duration(at path, n Number) instances.Time {
	return instances.Time(b.size(&b.times, at, n))
}

func (b *builder) optionalDuration(at path, n Number) *instances.Time {
	if !n.Given() {
		return nil
	}
	return new(b.duration(at, n))
}

func (b *builder) cost(at path, n Number) instances.Cost {
	return instances.Cost(b.size(&b.costs, at, n))
}

// price converts a cost for each unit of a quantity into one for each of its steps.
func (b *builder) price(at path, n Number, per *quantity) instances.Cost {
	if !n.Given() {
		return 0
	}
	n = b.exact(&b.costs, at, n)
	switch {
	case n.num < 0:
		return b.cost(at, n)
	case b.settled:
		each := n.over(per.count)
		return instances.Cost(times(each.num, max(b.costs.count/each.den, 1)))
	case per == &b.times:
		b.timePrices = append(b.timePrices, n)
	default:
		b.distancePrices = append(b.distancePrices, n)
	}
	return 0
}

func (b *builder) load(at path, figures []Number) []instances.Load {
	if len(figures) == 0 {
		return nil
	}
	if want := len(b.day.Dimensions); len(figures) != want {
		b.fail(at, "%d figures are needed here, one for each of %q, and there are %d", want, b.day.Dimensions, len(figures))
	}
	load := make([]instances.Load, len(figures))
	for i, figure := range figures {
		where := at
		if len(figures) > 1 {
			where = at.index(i)
		}
		load[i] = instances.Load(b.size(&b.loads, where, figure))
	}
	return load
}
