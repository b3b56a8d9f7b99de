package walks

import (
	"math"
	"math/bits"
	"slices"
)

// fades holds the weight of a cost, in sixteenths of the heat.
var fades = func() (fades [1360]float32) {
	for i := range fades {
		fades[i] = float32(math.Exp(-float64(i) / 16))
	}
	return fades
}()

// A gathering fills the blur with the walks under a cost, after narrow has found
// them. As it goes it replaces each cost in reached by the number of its knot.
type gathering struct {
	*Table
	core int64
	// bundle is how many slots make one knot. Each way is then taken from its best
	// slot, and leads to the knot that is nearest to its end.
	bundle int
	steps  int
}

const noKnot = -1

func (t *Table) gather(core int64, heat float64, bundle int) {
	b, g := &t.blur, gathering{Table: t, core: core - t.fixed, bundle: min(bundle, t.stride)}
	b.heat, b.knots, b.ways = heat, append(b.knots[:0], knot{}), b.ways[:0]
	clear(t.reached[t.states()*t.row:])
	for _, c := range slices.Backward(t.network) {
		first := int(c.block) * t.stride
		for lane := (t.stride - 1) / g.bundle * g.bundle; lane >= 0; lane -= g.bundle {
			g.tie(c, first+lane, min(g.bundle, t.stride-lane))
		}
		if g.steps > batch {
			if !t.spend(g.steps) {
				return
			}
			g.steps = 0
		}
	}
	for stop, leg := range t.legs[t.home][:t.home] {
		there := t.firstState[stop]*t.row + int(leg.Time)
		if cost := leg.Cost + t.arriving[there]; cost < g.core {
			b.ways = append(b.ways, g.wayTo(there, g.bundle/2, cost+t.fixed-t.root))
		}
	}
	b.knots = append(b.knots, knot{fee: int32(len(t.fees)), endOfWays: int32(len(b.ways))})
	b.after, b.before = make([]float64, len(b.knots)), make([]float64, len(b.knots))
}

// tie makes one knot of some slots of a cell, if any walk under the core passes there.
func (g *gathering) tie(c cell, slot, size int) {
	at, b := int(c.state)*g.row+slot, &g.blur
	reached, arriving := g.reached[at:][:size], g.arriving[at:][:size+1]
	room, number := int64(0), int64(noKnot)
	for lane, cost := range reached {
		room = max(room, g.core-cost-arriving[lane])
	}
	if g.steps += 5 + 2*size; room > 0 {
		k := knot{fee: int32(g.periodOf[slot]*g.home + int(c.stop))}
		if extra := arriving[size] - arriving[0]; extra < room {
			k.wait = g.wayTo(at+size, 0, extra)
		}
		hops, legs, penalties := g.hops[int(c.state)*(g.home+1):], g.legs[c.stop], g.penalties[c.stop][slot:][:size]
		for next := c.next; next != 0; next &= next - 1 {
			to := bits.TrailingZeros64(next)
			there, best, least := int(hops[to])+slot, 0, Far
			for lane, cost := range g.arriving[there:][:size] {
				if cost += penalties[lane]; cost < least {
					best, least = lane, cost
				}
			}
			if extra := least + legs[to].Cost + g.fees[k.fee] - arriving[0]; extra < room {
				b.ways = append(b.ways, g.wayTo(there+best, g.bundle/2, extra))
			}
			g.steps += 8 + size
		}
		k.endOfWays, number = int32(len(b.ways)), int64(len(b.knots))
		b.knots = append(b.knots, k)
	}
	for lane := range reached {
		reached[lane] = number
	}
}

// wayTo returns a way to the knot a little ahead of a position, or else at it.
func (g *gathering) wayTo(there, ahead int, extra int64) way {
	if g.arriving[there+ahead] < Far/2 && g.reached[there+ahead] != noKnot {
		there += ahead
	}
	if g.reached[there] == noKnot {
		return way{}
	}
	return way{int32(g.reached[there]), fades[int(min(float64(extra)*16/g.blur.heat+0.5, float64(len(fades)-1)))]}
}
