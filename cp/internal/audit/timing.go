package audit

import (
	"context"
	"slices"

	"github.com/provan/provan/instances"
)

// hard is the price of a limit that cannot be broken.
const hard = impossible

// A limit says that one moment is at most so many ticks after another. Each tick
// beyond that has a price.
type limit struct {
	from, to    int
	most, price int64
}

// A timing asks for the least price at which moments can be given times.
type timing struct {
	moments int
	limits  []limit
	// choices holds, for each stop with several windows, the limits of each window.
	choices [][][]limit
}

func (t *timing) atMost(from, to int, ticks, price int64) {
	if price > 0 {
		t.limits = append(t.limits, limit{from, to, ticks, price})
	}
}

func (t *timing) atLeast(from, to int, ticks, price int64) { t.atMost(to, from, -ticks, price) }

func (t *timing) exactly(moment int, time instances.Time) {
	t.atLeast(zero, moment, int64(time), hard)
	t.atMost(zero, moment, int64(time), hard)
}

// keepWindows has a moment keep one of its windows, each closing lead ticks sooner.
func (t *timing) keepWindows(moment int, windows []instances.Window, lead, weight int64) {
	var choice [][]limit
	for _, window := range windows {
		early, late, one := hard, hard, timing{}
		if window.SoftOpen {
			early = weight * int64(window.EarlyPrice)
		}
		if window.SoftClose {
			late = weight * int64(window.LatePrice)
		}
		one.atLeast(zero, moment, int64(window.Open), early)
		if window.Close < instances.Never {
			one.atMost(zero, moment, int64(window.Close)-lead, late)
		}
		choice = append(choice, one.limits)
	}
	if len(choice) == 1 {
		t.limits = append(t.limits, choice[0]...)
	} else if len(choice) > 1 {
		t.choices = append(t.choices, choice)
	}
}

// cheapest returns the least price over all choices of windows, or enough if that
// is less. Leaving out the choices still to be made can only lower a price, which
// is what it does once the context has ended.
func (t timing) cheapest(ctx context.Context, enough int64) int64 {
	if price := t.price(); price >= enough || len(t.choices) == 0 || ctx.Err() != nil {
		return min(price, enough)
	}
	for _, window := range t.choices[0] {
		enough = timing{t.moments, slices.Concat(t.limits, window), t.choices[1:]}.cheapest(ctx, enough)
	}
	return enough
}

// price returns the least price of the limits, or impossible.
//
// The moments around a cycle of limits come back to where they began. So if the
// limits add up to -k ticks, they are broken by k ticks between them, and if each
// sets aside a share s of its price, the cycle costs at least s·k. Shares of
// different cycles add up. This finds the best of them, as a circulation of least
// cost; by duality no timing costs less, and one costs just that.
func (t timing) price() int64 {
	var arcs []limit // arcs 2i and 2i+1 give out and take back a share of limit i
	for _, l := range t.limits {
		if l.price == hard {
			arcs = append(arcs, l)
		}
	}
	if negativeCycle(t.moments, arcs) != nil {
		return impossible
	}
	arcs = arcs[:0]
	for _, l := range t.limits {
		arcs = append(arcs, l, limit{l.to, l.from, -l.most, 0})
	}
	total := int64(0)
	for cycle := negativeCycle(t.moments, arcs); cycle != nil; cycle = negativeCycle(t.moments, arcs) {
		share, ticks := hard, int64(0)
		for _, a := range cycle {
			share, ticks = min(share, arcs[a].price), ticks-arcs[a].most
		}
		for _, a := range cycle {
			arcs[a].price -= share
			arcs[a^1].price += share
		}
		total += share * ticks
	}
	return total
}

// negativeCycle returns the arcs of a cycle whose limits add up to less than zero,
// among those with some price left, or nil. It is the Bellman-Ford method.
func negativeCycle(moments int, arcs []limit) []int {
	latest, via, moved := make([]int64, moments), make([]int, moments), 0
	for range moments {
		moved = -1
		for a, arc := range arcs {
			if arc.price > 0 && latest[arc.from]+arc.most < latest[arc.to] {
				latest[arc.to], via[arc.to], moved = latest[arc.from]+arc.most, a, arc.to
			}
		}
		if moved < 0 {
			return nil
		}
	}
	for range moments {
		moved = arcs[via[moved]].from
	}
	cycle := []int{via[moved]}
	for at := arcs[via[moved]].from; at != moved; at = arcs[via[at]].from {
		cycle = append(cycle, via[at])
	}
	return cycle
}
