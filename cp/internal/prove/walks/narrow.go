package walks

import (
	"math/bits"
)

// narrow follows the walks forwards after a sweep of the whole table, and rules
// out every slot and leg that no walk under the limit uses. A plan that costs
// less is such a walk, so it keeps all of its own, whatever the prices become.
//
// It leaves in the network only the legs of walks under core, which are those that
// matter while the prices change little.
func (t *Table) narrow(limit, core int64) {
	limit, core = limit-t.fixed, core-t.fixed
	t.reached = t.filled(t.reached)
	for stop, leg := range t.legs[t.home][:t.home] {
		t.reached[t.firstState[stop]*t.row+int(leg.Time)] = leg.Cost
	}
	used := make([]bool, t.home*t.row)
	for _, live := range t.live {
		clear(live)
	}
	steps := 0
	for i := range t.network {
		if steps += t.follow(&t.network[i], used, limit, core); steps > batch {
			if !t.spend(steps) {
				return
			}
			steps = 0
		}
	}
	for at, kept := range used {
		if !kept {
			t.penalties[at/t.row][at%t.row] = Far
		}
	}
	t.spend(steps + 2*len(used))
}

// follow carries the cheapest ways into a cell on to the stops after it, and returns its work.
func (t *Table) follow(c *cell, used []bool, limit, core int64) (steps int) {
	stop, slot := int(c.stop), int(c.block)*t.stride
	at, fee := int(c.state)*t.row+slot, t.fee(*c)
	hops, legs, inCore := t.hops[int(c.state)*(t.home+1):], t.legs[stop], uint64(0)
	for lane := range t.stride {
		reached := t.reached[at+lane]
		t.reached[at+lane+1] = min(t.reached[at+lane+1], reached)
		cost := reached + fee + t.penalties[stop][slot+lane]
		if cost+t.leaving[at+lane] >= limit {
			continue
		}
		used[stop*t.row+slot+lane] = true
		steps += 3 * bits.OnesCount64(c.next)
		for next := c.next; next != 0; next &= next - 1 {
			to := bits.TrailingZeros64(next)
			there, sum := int(hops[to])+slot+lane, cost+legs[to].Cost
			if through := sum + t.arriving[there]; through < limit {
				t.reached[there] = min(t.reached[there], sum)
				t.live[stop][c.block] |= 1 << to
				if through < core {
					inCore |= 1 << to
				}
			}
		}
	}
	c.next = inCore
	return steps + 20
}
