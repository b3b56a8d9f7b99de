package walks

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/van"
)

// A calendar divides the day for prices. They change from one period to the next,
// which is soon enough that a need seldom shares a period with its item's pickup.
// They change by the same amount throughout a spell, which leaves few to choose.
type calendar struct {
	// A period is span blocks, and share is the part of a spell that it makes.
	periods, spells, span int
	share                 float64
	// periodOf is indexed by slot, and spellOf by period.
	periodOf, spellOf []int
}

func (t *Table) dividePeriods() {
	const mostPeriods, mostSpells = 80, 20
	t.span = max((t.blocks-1)/mostPeriods+1, 2)
	t.periods = (t.blocks-1)/t.span + 1
	length := (t.periods-1)/min(mostSpells, t.home) + 1
	t.spells, t.share = (t.periods-1)/length+1, 1/float64(length)
	for slot := range t.row {
		t.periodOf = append(t.periodOf, min(slot/t.stride/t.span, t.periods-1))
	}
	for period := range t.periods {
		t.spellOf = append(t.spellOf, period/length)
	}
}

// A point is a choice of prices. It holds the prizes, the rents, each spell's falls
// in worth, each spell's falls in lead, and each spell's price of a full van's room.
type point []float64

func (t *Table) rentAt(item int) int         { return t.home + item }
func (t *Table) fallAt(item, period int) int { return (2+t.spellOf[period])*t.home + item }
func (t *Table) leadAt(stop, period int) int { return t.fallAt(stop, period) + t.spells*t.home }
func (t *Table) roomAt(period int) int       { return (2+2*t.spells)*t.home + t.spellOf[period] }

// startPrices makes each prize about what the stop adds to a tight route, and lets
// the last stop to open keep walks from going home before it does.
func (t *Table) startPrices(matchPrices []int64) {
	size := t.periods * t.home
	t.prizes, t.rents, t.refunds = make([]int64, t.home), make([]int64, t.home), make([]int64, t.periods)
	t.worths, t.leads, t.fees, t.leaders = make([]int64, size), make([]int64, size), make([]int64, size), make([]uint64, t.periods)
	t.point = make(point, t.roomAt(t.periods-1)+1)
	last, opens := 0, int64(0)
	for at, stop := range t.day.Stops {
		t.point[at] = t.tightCost(at)
		switch price := float64(matchPrices[stop.Node] * Scale); stop.Kind {
		case problem.Pickup:
			t.point[t.rentAt(at)] = price
		case problem.Delivery:
			t.point[at] += price
		}
		if stop.Required && stop.Open > opens {
			last, opens = at, stop.Open
		}
	}
	perPeriod := float64(min(t.day.Rate, t.stops[last].Early)*Scale) * float64(t.grain) * float64(t.span*t.stride)
	for period := range t.periodOf[t.Slot(opens)] {
		t.point[t.leadAt(last, period)] += perPeriod
	}
}

// tightCost returns the mean of the cheapest legs between a stop and the others.
func (t *Table) tightCost(at int) float64 {
	if len(t.day.Stops) == 1 {
		return 0
	}
	cost := func(leg van.Leg) int64 { return leg.Cost + leg.Time*t.grain*t.day.Rate*Scale }
	in, out := Far, Far
	for other := range t.day.Stops {
		if other != at {
			in, out = min(in, cost(t.legs[other][at])), min(out, cost(t.legs[at][other]))
		}
	}
	return float64(in+out) / 2
}
