package walks

import (
	"math/bits"

	"github.com/provan/provan/cp/internal/problem"
)

// The rest of a route costs at least the walk home, less its Worth, plus its
// Burden, plus each open stop's Due or Surcharge, less each Rent still owed.

// Root returns the scaled bound on the whole day.
func (t *Table) Root() int64 { return t.root }

// Slot returns the slot that holds a time.
func (t *Table) Slot(time int64) int {
	if t.grain > 1 {
		time /= t.grain
	}
	return int(min(time, int64(t.slots)))
}

// Next returns the stops that may follow one that is begun in the slot.
func (t *Table) Next(stop, slot int) uint64 { return t.live[stop][slot/t.stride] }

// AfterDepot returns the stops that may follow a call at the depot in the slot.
func (t *Table) AfterDepot(slot int) uint64 { return t.Next(t.day.AtDepot, slot-int(t.shift)) }

// Costs returns, by slot, the least cost of a walk home from reaching a stop,
// and from having begun it, that keeps clear of the stops made before.
func (t *Table) Costs(stop int, made uint64) (arriving, leaving []int64) {
	begins := t.state(stop, made) * t.row
	return t.arriving[begins:][:t.row], t.leaving[begins:][:t.row]
}

// Period returns the period of a slot. Worth and Burden are the same throughout one.
func (t *Table) Period(slot int) int { return t.periodOf[slot] }

// Due returns the least that a stop still to be made adds to the cost of a walk:
// its prize, or the price of leaving it out.
func (t *Table) Due(stop int) int64 {
	if s := &t.day.Stops[stop]; !s.Required {
		return min(t.prizes[stop], s.Skip*Scale)
	}
	return t.prizes[stop]
}

// Rent returns what an item that is aboard or still to be collected takes off the
// cost of a walk if no need gets it, and how much more if one does.
func (t *Table) Rent(item int) (base, more int64) {
	stop := &t.stops[item]
	if !mustGo(stop) {
		return 0, t.rents[item]
	}
	if stop.Storable {
		more = Far
		for period := range t.periods {
			more = min(more, max(t.rents[item]+t.worths[period*t.home+item], 0))
		}
	}
	return t.rents[item] - more, more
}

// Burden returns what leftovers aboard in a slot add to the cost of a walk, which
// is paid for unloading them.
func (t *Table) Burden(items uint64, slot int) (burden int64) {
	worths := t.worths[t.periodOf[slot]*t.home:]
	for ; items != 0; items &= items - 1 {
		item := bits.TrailingZeros64(items)
		burden -= min(t.rents[item]+worths[item], 0)
	}
	return burden
}

// Worth returns the most by which a walk from a slot overcharges a route that has
// made some stops and has some items aboard for needs: those have earned their
// leads and worths already, and the van's room is still to be refunded.
func (t *Table) Worth(made, items uint64, slot int) int64 {
	period := t.periodOf[slot]
	worth, worths := t.refunds[period], t.worths[period*t.home:]
	for ; items != 0; items &= items - 1 {
		worth += worths[bits.TrailingZeros64(items)]
	}
	for made &= t.leaders[period]; made != 0; made &= made - 1 {
		worth += t.leads[period*t.home+bits.TrailingZeros64(made)]
	}
	return worth
}

// Surcharge returns what a need adds to the cost of a walk if it takes the given
// option: its prize, and the least by which the option is dearer than the walk's choice.
func (t *Table) Surcharge(need int, option problem.Option) int64 {
	least := Far
	for block, next := range t.live[need] {
		if at := block / t.span * t.home; next != 0 {
			least = min(least, option.Cost*Scale+t.rents[option.Node]+t.worths[at+option.Node]-t.fees[at+need]-t.leads[at+need])
		}
	}
	return least
}
