// Package anneal decides which worse plans a local search accepts.
//
// A search is not told how long it has, because a run must repeat exactly. So
// the temperature falls in rounds, each longer than the last, and a run that is
// cut short has lately finished one.
package anneal

import (
	"math"
	"math/rand/v2"
)

// growth is how much longer each round is than the one before.
const growth = 1.4

// A Cooling is a temperature that falls in rounds.
type Cooling struct {
	random      *rand.Rand
	step, steps int
}

// New returns a cooling whose first round has so many steps.
func New(random *rand.Rand, steps int) *Cooling {
	return &Cooling{random: random, steps: steps}
}

// Steps returns the length of the round under way.
func (c *Cooling) Steps() int { return c.steps }

// Step moves on by one trial, and reports whether the round goes on. If not, the next has begun.
func (c *Cooling) Step() bool {
	if c.step++; c.step < c.steps {
		return true
	}
	c.step, c.steps = 0, int(math.Ceil(float64(c.steps)*growth))
	return false
}

// Margin draws the greatest rise in cost to accept in this trial, for a round
// that cools from hot to cold. Both must be positive.
func (c *Cooling) Margin(hot, cold float64) float64 {
	temperature := hot * math.Pow(cold/hot, float64(c.step)/float64(c.steps))
	return temperature * c.random.ExpFloat64()
}
