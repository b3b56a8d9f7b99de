package walks

import "math/rand/v2"

// A blur holds the walks that are near the cheapest, each with a weight that
// falls with its cost: by a factor e for each heat. The logarithm of their total
// weight stands in for the cheapest walk's cost while prices are sought, because
// it changes smoothly with them. It serves only to choose prices.
type blur struct {
	heat float64
	// knots are states in slots. The first is home, and the last is the start.
	// Each one's ways lead to knots before it.
	knots []knot
	ways  []way
	// after is the weight of the walks from each knot, and before that of those to it.
	after, before []float64
	random        rand.PCG
}

// A knot's ways end where it says, and begin where those of the one before end.
type knot struct {
	// fee is the position of the stop's fee, which every way but the wait pays.
	fee, endOfWays int32
	wait           way
}

// A way's weight comes from what it adds to the cheapest walk, which keeps all
// weights in range whatever the costs.
type way struct {
	to     int32
	weight float32
}

// weigh returns the total weight of the walks when that of each fee is multiplied
// by a factor. It writes how often the average walk pays each fee.
func (b *blur) weigh(factors, calls []float64) float64 {
	after, before, first := b.after, b.before, int32(0)
	after[0] = 1
	for i := 1; i < len(b.knots); i++ {
		k, sum := &b.knots[i], 0.0
		for _, way := range b.ways[first:k.endOfWays] {
			sum += float64(way.weight) * after[way.to]
		}
		after[i], first = sum*factors[k.fee]+float64(k.wait.weight)*after[k.wait.to], k.endOfWays
	}
	clear(before)
	clear(calls)
	total := after[len(after)-1]
	before[len(before)-1] = 1 / total
	for i := len(b.knots) - 1; i > 0; i-- {
		k, here := &b.knots[i], before[i]
		waits := here * float64(k.wait.weight)
		before[k.wait.to] += waits
		calls[k.fee] += here*after[i] - waits*after[k.wait.to]
		here *= factors[k.fee]
		for _, way := range b.ways[b.knots[i-1].endOfWays:k.endOfWays] {
			before[way.to] += here * float64(way.weight)
		}
	}
	return total
}

// draw lists the fees that a random walk pays, by the weights of the last weigh.
func (b *blur) draw(factors []float64, fees []int) []int {
	for at := int32(len(b.knots) - 1); at > 0; {
		k := &b.knots[at]
		left := float64(b.random.Uint64()>>11)/(1<<53)*b.after[at] - float64(k.wait.weight)*b.after[k.wait.to]
		ways := b.ways[b.knots[at-1].endOfWays:k.endOfWays]
		if at = k.wait.to; left < 0 {
			continue
		}
		if int(k.fee) < len(factors)-1 {
			fees = append(fees, int(k.fee))
		}
		for _, way := range ways {
			if at, left = way.to, left-factors[k.fee]*float64(way.weight)*b.after[way.to]; left < 0 {
				break
			}
		}
	}
	return fees
}
