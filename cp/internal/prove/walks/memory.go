package walks

import (
	"cmp"
	"math/bits"
	"slices"
)

// memory keeps walks from going round in short circles. Each stop has a few
// others that it remembers: a walk may not go back to a stop as long as every
// stop since has remembered it. A route repeats nothing, so it is such a walk.
//
// A state is a stop, and which of those that it remembers are barred.
type memory struct {
	remembered [][]int
	// firstState holds each stop's first state. The end of a walk has one, which is the last.
	firstState []int
	// barred holds the stops that may not follow each state, and hops, at
	// [state*(home+1)+stop], the position in the table that the leg leads to from slot 0.
	barred []uint64
	hops   []int32
	// circles counts those that the cheapest walks have made lately.
	circles map[circle]int
}

// A circle leaves a stop and comes back to it by way of others.
type circle struct {
	stop  int
	byWay uint64
}

func (m *memory) state(stop int, made uint64) int {
	state := m.firstState[stop]
	for bit, other := range m.remembered[stop] {
		state += int(made>>(other&63)&1) << (bit & 63)
	}
	return state
}

func (m *memory) states() int { return len(m.barred) }

func (t *Table) numberStates() {
	t.firstState, t.barred, t.hops, t.circles = t.firstState[:0], t.barred[:0], t.hops[:0], map[circle]int{}
	for stop, others := range t.remembered {
		first := len(t.barred)
		t.firstState, t.barred = append(t.firstState, first), append(t.barred, 1<<stop)
		for _, other := range others {
			for _, barred := range t.barred[first:] {
				t.barred = append(t.barred, barred|1<<other)
			}
		}
	}
	homeState := len(t.barred)
	t.firstState = append(t.firstState, homeState)
	for stop := range t.home {
		for _, barred := range t.barred[t.firstState[stop]:t.firstState[stop+1]] {
			for next := range t.home {
				t.hops = append(t.hops, int32(t.state(next, barred)*t.row+int(t.legs[stop][next].Time)))
			}
			t.hops = append(t.hops, int32(homeState*t.row+int(t.legs[stop][t.home].Time)))
		}
	}
	t.spend(8 * len(t.hops))
}

func (t *Table) noteCircles(walk []int) {
	for i, stop := range walk {
		byWay := uint64(0)
		for _, later := range walk[i+1:] {
			if later == stop && stop != t.day.AtDepot {
				t.circles[circle{stop, byWay}]++
				break
			}
			byWay |= 1 << later
		}
	}
}

// remember forbids the circles that have been most common for the states that it
// takes, until there are about so many states.
func (t *Table) remember(mostStates int) {
	type remedy struct {
		circle
		merit float64
	}
	var remedies []remedy
	for c, count := range t.circles {
		_, more := t.forgetful(c)
		remedies = append(remedies, remedy{c, float64(count) / (float64(more) + float64(t.states())/64)})
	}
	slices.SortFunc(remedies, func(a, b remedy) int {
		return cmp.Or(cmp.Compare(b.merit, a.merit), cmp.Compare(a.stop, b.stop), cmp.Compare(a.byWay, b.byWay))
	})
	states := t.states()
	for _, r := range remedies {
		stops, more := t.forgetful(r.circle)
		if states+more > mostStates || r.merit < remedies[0].merit/16 {
			continue
		}
		for _, stop := range stops {
			t.remembered[stop] = append(t.remembered[stop], r.stop)
		}
		states += more
	}
	t.numberStates()
}

// forgetful returns the stops that let a circle be, and the states that it would take to forbid it.
func (t *Table) forgetful(c circle) (stops []int, states int) {
	for byWay := c.byWay; byWay != 0; byWay &= byWay - 1 {
		if stop := bits.TrailingZeros64(byWay); !slices.Contains(t.remembered[stop], c.stop) {
			stops, states = append(stops, stop), states+1<<len(t.remembered[stop])
		}
	}
	return stops, states
}
