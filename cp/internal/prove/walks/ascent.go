package walks

import (
	"math"
	"math/bits"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/climb"
)

const (
	// The blur may grow by waysPerRound, and the table to mostStates.
	waysPerRound = 100_000
	mostStates   = 3000
	// roughRounds is how many rounds use a coarse blur, and climbSteps the length of a round.
	roughRounds = 3
	roughWays   = 20_000
	climbSteps  = 40
	// draws is how many random walks are searched for circles.
	draws = 200
)

// Settle works out the whole table at the current prices.
func (t *Table) Settle() {
	t.widen()
	t.setPrices()
	t.root = t.sweep()
}

// Improve takes a settled table one round further: it rules out what cannot beat
// the upper cost, finds better prices, and lets the memory grow towards the given
// size in bytes. The bound usually rises, but may fall.
func (t *Table) Improve(upper, memory int64) {
	limit := Limit(upper)
	if t.stopped || t.root >= limit {
		return
	}
	gap := limit - t.root
	if upper == problem.Infinity {
		gap = t.likelyGap()
	}
	heat := float64(gap) / t.cool
	core := min(t.root+1+gap/2, limit)
	if t.wary {
		core = min(t.root+1+gap, limit)
	}
	root, before := t.root, slices.Clone(t.point)
	t.narrow(limit, core)
	if bundle, fits := t.bundle(memory); fits && !t.stopped {
		t.gather(core, heat, bundle)
		t.reprice()
	}
	t.rounds++
	if most := min(t.states()*14/10+8, mostStates, int(memory/2/t.stateBytes())); most > t.states() && t.rounds > 1 {
		t.remember(most)
	}
	clear(t.circles)
	t.Settle()
	if t.wary = t.root < root-gap/8; t.root < root-gap {
		t.point = before
		t.Settle()
	}
}

// likelyGap stands in for the gap while there is no plan.
func (t *Table) likelyGap() int64 {
	gap := int64(Scale)
	for _, prize := range t.prizes {
		gap += max(prize, -prize) / 4
	}
	return gap
}

// stateBytes returns the memory that each state takes in the table and the network.
func (t *Table) stateBytes() int64 { return int64(3*8*t.row + 16*t.blocks) }

// bundle returns how many slots make a knot of the blur: a block of them while the
// prices are rough, and then as few as there is room for.
func (t *Table) bundle(memory int64) (slots int, fits bool) {
	ways := 0
	for _, c := range t.network {
		ways += bits.OnesCount64(c.next) * t.stride
	}
	slots = ways/int(min(waysPerRound*int64(t.rounds+1), memory/64+1)) + 1
	if t.rounds < roughRounds && !t.wary {
		slots = max(slots, min(ways/roughWays+1, t.stride))
	}
	return min(slots, t.stride), int64(ways/t.stride) <= memory/64
}

// adaptHeat takes the heats by which the smoothed bound lies under the true one,
// and steers that towards a third of the gap. Any hotter and the best prices for
// the two differ; any colder and the smoothed bound is too sharp to climb.
func (t *Table) adaptHeat(blurring float64) {
	if blurring < 700 {
		t.cool = math.Sqrt(t.cool * 3 * (max(blurring, 0) + 20))
	}
}

// reprice climbs the smoothed bound, and notes the circles that walks then make.
func (t *Table) reprice() {
	if t.stopped {
		return
	}
	s := newSmoothing(t)
	t.adaptHeat(math.Log(t.blur.weigh(s.factors, s.calls)))
	best := climb.Maximise(s.origin, s.floors(), climbSteps, func(at, slopes, bends []float64) (float64, bool) {
		value := s.measure(at, slopes, bends)
		return value, t.spend(10*len(t.blur.knots) + 2*len(t.blur.ways) + 30*len(t.fees) + 20*len(s.shares))
	})
	for i, price := range best {
		t.point[i] = price * t.blur.heat
	}
	var walk []int
	for range draws {
		walk = t.blur.draw(s.factors, walk[:0])
		for i := range walk {
			walk[i] %= t.home
		}
		t.noteCircles(walk)
	}
	t.spend(draws * 200 * t.home)
}
