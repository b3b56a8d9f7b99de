package anneal

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestRoundsGrowAndCool(t *testing.T) {
	const hot, cold = 100, 1
	cooling, last := New(rand.New(rand.NewPCG(1, 1)), 5000), 0
	for range 3 {
		var margins []float64
		for cooling.Step() {
			margins = append(margins, cooling.Margin(hot, cold))
		}
		if len(margins) <= last {
			t.Errorf("a round of %d steps follows one of %d", len(margins), last)
		}
		last = len(margins)
		var first, final float64
		for i := range 100 {
			first, final = first+margins[i]/100, final+margins[last-1-i]/100
		}
		if math.Abs(first/hot-1) > 0.4 || math.Abs(final/cold-1) > 0.4 {
			t.Errorf("the mean margin falls from %g to %g, want about %d to %d", first, final, hot, cold)
		}
	}
}
