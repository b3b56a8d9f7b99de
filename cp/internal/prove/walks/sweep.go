package walks

import (
	"math/bits"
	"slices"

	"github.com/provan/provan/cp/internal/pages"
)

// A network is the part of the table that a sweep works on, in order of time.
type network []cell

// A cell is a state in one block, and the stops that may follow it there. A cell
// with none is a place to wait.
type cell struct {
	next        uint64
	state       int32
	block, stop int16
}

// widen sets the network to all that has not been ruled out, in every state.
func (t *Table) widen() {
	t.network = t.network[:0]
	last := slices.Repeat([]int{-1}, t.home)
	for stop, live := range t.live {
		for block, next := range live {
			if next != 0 {
				last[stop] = block
			}
		}
	}
	for block := range t.blocks {
		for stop, live := range t.live {
			if block > last[stop] {
				continue
			}
			for state := t.firstState[stop]; state < t.firstState[stop+1]; state++ {
				t.network = append(t.network, cell{live[block] &^ t.barred[state], int32(state), int16(block), int16(stop)})
			}
		}
	}
	t.blank()
}

// blank forgets every cost but that of having ended.
func (t *Table) blank() {
	t.arriving, t.leaving = t.filled(t.arriving), t.filled(t.leaving)
	clear(t.arriving[t.states()*t.row:])
}

func (t *Table) filled(costs []int64) []int64 {
	size := (t.states() + 1) * t.row
	if cap(costs) < size {
		costs = pages.Make[int64](size, size*3/2)
	}
	costs = costs[:size]
	costs[0] = Far
	for done := 1; done < size && t.spend(min(done, 1<<14)/3); {
		done += copy(costs[done:], costs[:min(done, 1<<14)])
	}
	return costs
}

// sweep works out the cheapest walks through the network, from the end of the day
// back, and returns the bound that they give.
func (t *Table) sweep() int64 {
	steps := 0
	for i := len(t.network) - 1; i >= 0; i-- {
		c := t.network[i]
		slot := int(c.block) * t.stride
		at := int(c.state)*t.row + slot
		arriving := t.arriving[at:][:t.stride+1]
		least := arriving[t.stride]
		if c.next == 0 {
			for lane := range t.stride {
				arriving[lane] = least
			}
			steps += 5
			continue
		}
		var onward [lanes]int64
		t.cheapestNext(c, slot, &onward)
		fee, penalties, leaving := t.fee(c), t.penalties[c.stop][slot:][:t.stride], t.leaving[at:][:t.stride]
		for lane := t.stride - 1; lane >= 0; lane-- {
			least = min(least, onward[lane]+penalties[lane]+fee)
			arriving[lane], leaving[lane] = least, onward[lane]
		}
		if steps += 15 + 4*bits.OnesCount64(c.next); steps > batch {
			if !t.spend(steps) {
				return -Far
			}
			steps = 0
		}
	}
	t.spend(steps)
	_, cost := t.firstCall()
	return cost + t.fixed
}

func (t *Table) fee(c cell) int64 { return t.fees[int(c.block)/t.span*t.home+int(c.stop)] }

// cheapestNext is where the time goes, so it keeps its lanes in registers.
func (t *Table) cheapestNext(c cell, slot int, onward *[lanes]int64) {
	hops, legs, arriving := t.hops[int(c.state)*(t.home+1):], t.legs[c.stop], t.arriving[slot:]
	for half := 0; half < t.stride; half += 4 {
		a, b, d, e := Far, Far, Far, Far
		for next := c.next; next != 0; next &= next - 1 {
			stop := bits.TrailingZeros64(next)
			costs, leg := (*[4]int64)(arriving[int(hops[stop])+half:]), legs[stop].Cost
			a, b, d, e = min(a, costs[0]+leg), min(b, costs[1]+leg), min(d, costs[2]+leg), min(e, costs[3]+leg)
		}
		*(*[4]int64)(onward[half:]) = [4]int64{a, b, d, e}
	}
}

// firstCall returns the position in the table where the cheapest walk begins, and its cost.
func (t *Table) firstCall() (at int, cost int64) {
	cost = Far
	for stop, leg := range t.legs[t.home][:t.home] {
		if here := t.firstState[stop]*t.row + int(leg.Time); leg.Cost+t.arriving[here] < cost {
			at, cost = here, leg.Cost+t.arriving[here]
		}
	}
	return at, cost
}
