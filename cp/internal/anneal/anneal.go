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

const (
	// growth is how much longer each round is than the one before.
	growth = 1.5
	// The scale settles where this part of all rises lies below it. A low part
	// keeps it among the last rank's costs when the objective has several.
	smallRises = 0.25
	// drift is how far one rise moves the scale.
	drift = 0.02
)

// A Cooling is a falling temperature. It measures itself against the rises in
// cost that it is shown, so it suits a day in any units.
type Cooling struct {
	random *rand.Rand
	// hot and cold are a round's first and last temperature, as parts of scale.
	hot, cold, scale float64
	step, steps      float64
}

// New returns a cooling whose first round has so many steps. Its temperatures
// run from hot to cold, where 1 is the size of a small rise in cost.
func New(random *rand.Rand, steps int, hot, cold float64) *Cooling {
	return &Cooling{random: random, hot: hot, cold: cold, steps: float64(steps)}
}

// Step moves on by one trial, and reports whether that ended a round.
func (c *Cooling) Step() bool {
	if c.step++; c.step < c.steps {
		return false
	}
	c.step, c.steps = 0, c.steps*growth
	return true
}

// Accepts reports whether to move to a plan that costs so much more.
func (c *Cooling) Accepts(rise int64) bool {
	size := float64(rise)
	switch {
	case rise <= 0:
		return true
	case c.scale == 0, size < c.scale*drift*drift:
		c.scale = size // the rises so far were of an earlier rank
	case size < c.scale:
		c.scale *= 1 - drift*(1-smallRises)
	default:
		c.scale *= 1 + drift*smallRises
	}
	temperature := c.scale * c.hot * math.Pow(c.cold/c.hot, c.step/c.steps)
	return size < temperature*c.random.ExpFloat64()
}
