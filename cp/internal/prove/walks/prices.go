package walks

import (
	"math"
	"math/bits"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/van"
)

// prices stand in for the rules that walks ignore.
//
//   - Each stop is made once: a walk earns the stop's prize at every call, and
//     pays it once.
//   - Each item is handed over once: a need or the depot pays the item's rent, and
//     the walk gets every rent back once.
//   - An item is collected before it is handed over: it has a worth that falls
//     through the day, which its pickup earns and its taker pays.
//   - The load fits: each item pays for the room that it takes at the end of each
//     period, and the walk is paid for a full van.
//   - A required stop comes before the return: it has a lead that falls through
//     the day, which it earns and the return pays.
//
// A route loses nothing by the first, and can only gain by the others, because no
// fall or price of room is negative, nor the rent of an item that may stay where
// it is. So the cheapest walk costs no more than any route.
type prices struct {
	calendar
	prizes, rents []int64
	// worths and leads are indexed [period*home+stop]. The room that an item would
	// take from that period on is already taken off its worth.
	worths, leads []int64
	// leaders holds the stops that have a lead in each period.
	leaders []uint64
	// refunds holds the price of a full van's room from each period on.
	refunds []int64
	// fees holds all that a call pays but its penalty, and is indexed like worths.
	fees []int64
	// fixed is what every walk pays.
	fixed int64
}

// whole rounds a price, and keeps it small enough that no walk's cost can overflow.
func whole(price float64) int64 {
	const most = 1 << 32
	if math.IsNaN(price) {
		return 0
	}
	return int64(math.Round(min(max(price, -most), most)))
}

// portion returns the part of the van that an item takes, in 1024ths rounded
// down, so that items that fit have portions that fit.
func (t *Table) portion(item int) int64 {
	load, capacity := t.stops[item].Load, t.day.Capacity
	if load >= capacity {
		return min(load, 1) * fullVan
	}
	high, low := bits.Mul64(uint64(load), fullVan)
	portion, _ := bits.Div64(high, low, uint64(capacity))
	return int64(portion)
}

const fullVan = 1024

// setPrices rounds the point to whole prices, and works out the fees.
func (t *Table) setPrices() {
	worths, room := make([]int64, t.home), int64(0)
	for period := t.periods - 1; period >= 0; period-- {
		price := max(whole(t.point[t.roomAt(period)]*t.share), 0)
		room += price
		t.refunds[period] = room
		for item := range worths {
			worths[item] += max(whole(t.point[t.fallAt(item, period)]*t.share), 0) - price*t.portion(item)/fullVan
		}
		copy(t.worths[period*t.home:], worths)
	}
	t.fixed = -room
	for at, stop := range t.day.Stops {
		if t.prizes[at], t.rents[at] = whole(t.point[at]), whole(t.point[t.rentAt(at)]); !mustGo(&stop) {
			t.rents[at] = max(t.rents[at], 0)
		}
		t.fixed += t.Due(at) - t.rents[at]
	}
	for at := range t.fees {
		t.fees[at] = t.callFee(at%t.home, t.worths[at-at%t.home:])
	}
	t.addLeads()
}

func (t *Table) addLeads() {
	clear(t.leaders)
	for at, stop := range t.day.Stops {
		lead := int64(0)
		for period := t.periods - 1; period >= 0 && stop.Required; period-- {
			if lead += max(whole(t.point[t.leadAt(at, period)]*t.share), 0); lead > 0 {
				t.leaders[period] |= 1 << at
			}
			t.leads[period*t.home+at] = lead
			t.fees[period*t.home+at] -= lead
			t.fees[period*t.home+t.day.AtHome] += lead
		}
	}
}

// mustGo reports whether a stop's item is given or left exactly once in every
// plan, so that its rent may be negative.
func mustGo(stop *van.Stop) bool { return stop.Kind == problem.Pickup && stop.Required }

func (t *Table) callFee(at int, worths []int64) int64 {
	fee := int64(0)
	switch stop := &t.stops[at]; stop.Kind {
	case problem.Pickup:
		fee = -worths[at]
	case problem.Depot:
		for item := range t.stops {
			if t.stops[item].Storable {
				fee += min(t.rents[item]+worths[item], 0)
			}
		}
	case problem.Delivery:
		fee = Far
		for _, option := range stop.Options {
			fee = min(fee, option.Cost*Scale+t.rents[option.Node]+worths[option.Node])
		}
	}
	return fee - t.prizes[at]
}
