// Package walks bounds what the rest of a van's day must cost.
//
// A walk is like a route, but it may miss stops and repeat them, carries no load
// and gives each need whichever item it likes. The cheapest walk from every stop
// and time is quick to find. Prices on the rules that walks ignore (a Lagrangian
// relaxation) and a short memory of the stops just made (ng-routes) bring its
// cost close to that of the cheapest route. Floats only choose the prices: any
// prices give a true bound, and the bound is worked out in whole numbers.
//
// The bounds hold for plans that are cheaper than the last upper cost given, on
// a day where a call at the depot is never a shortcut.
package walks

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/van"
)

const (
	// Scale multiplies every cost here, so that prices can be finer than costs.
	Scale = 64
	// Far is the cost of what cannot be done. Sums of real costs stay well under
	// half of it, and a few of it can be added without overflow.
	Far int64 = 1 << 59

	// mostSlots limits the length of the day, in slots of time.
	mostSlots = 4096
	// lanes is the number of slots that are worked out at once.
	lanes = 8
	// batch is the work after which a long loop reports.
	batch = 50_000
)

// Limit returns the least scaled bound that rules out beating a plan of the given cost.
func Limit(upper int64) int64 {
	if upper == problem.Infinity {
		return Far / 2
	}
	return (upper-1)*Scale + 1
}

// A Table holds the cost of the cheapest walk home from each state and slot.
type Table struct {
	day *van.Day
	// stops holds the day's stops, then the depot, whose hours are ignored, and then
	// the return home. The number after theirs stands for both ends of a walk.
	stops []van.Stop
	home  int
	// A slot is grain ticks. Rounding times down to slots loses no plan, since a leg
	// that is rounded down still fits between its rounded ends. A block is stride
	// slots. No leg between stops is shorter, so a block depends only on later ones.
	grain          int64
	stride, blocks int
	// slots is the length of the day, and row that of a state's costs, which run
	// on so that any leg may be added to any slot.
	slots, row int
	// legs are in slots and scaled costs.
	legs [][]van.Leg
	// shift is how many slots early each call at the depot is counted.
	shift int64

	// penalties holds the price of each stop's window in each slot, and live the
	// stops that may follow each stop in each block. Both lose what is ruled out.
	penalties [][]int64
	live      [][]uint64

	memory
	prices
	// point is what the prices are rounded from, after so many rounds of improvement.
	point  point
	rounds int
	blur   blur
	// cool is the number of heats in the gap.
	cool float64
	// wary says that the last round lowered the bound, so its blur left out too much.
	wary bool
	// arriving is the least cost from reaching a state's stop by a slot, and leaving
	// that from having begun it in the slot. Both are indexed [state*row+slot].
	arriving, leaving []int64
	// reached is scratch for narrow.
	reached []int64
	network network
	// root is the bound on the whole day.
	root int64

	proceed func(steps int) bool
	stopped bool
}

// New prepares a table, given the prices of the best matching. It returns nil
// if some leg between stops is shorter than a slot. The table reports its work to
// proceed, and is of no more use once that has returned false.
func New(day *van.Day, matchPrices []int64, proceed func(steps int) bool) *Table {
	t := &Table{day: day, home: day.AtHome + 1, grain: day.Closes/mostSlots + 1, stride: lanes, proceed: proceed}
	t.stops = append(slices.Clone(day.Stops),
		van.Stop{Kind: problem.Depot, Window: problem.Window{Close: problem.Infinity}},
		van.Stop{Kind: problem.Job, Window: problem.Window{Late: day.Rate}})
	t.slots = int(day.Closes/t.grain) + 1
	longest := t.addLegs()
	if t.stride == 0 {
		return nil
	}
	t.blocks, t.row = (t.slots+t.stride-1)/t.stride, t.slots+longest+2*lanes
	t.cool = 8 * float64(t.home)
	t.addWindows()
	t.remembered = make([][]int, t.home)
	t.numberStates()
	t.dividePeriods()
	t.startPrices(matchPrices)
	return t
}

// addLegs returns the longest.
func (t *Table) addLegs() (longest int) {
	t.shift = t.depotShift()
	for from := range t.home + 1 {
		legs := make([]van.Leg, t.home+1)
		for to := range legs {
			leg := t.leg(from, to)
			if legs[to] = (van.Leg{Time: min(leg.Time, int64(t.slots)), Cost: leg.Cost * Scale}); leg.Time < int64(t.slots) {
				longest = max(longest, int(leg.Time))
				if from < t.day.AtHome && to < t.day.AtHome {
					t.stride = min(t.stride, int(leg.Time))
				}
			}
		}
		t.legs = append(t.legs, legs)
	}
	return longest
}

// leg returns a leg in slots. No route begins at the depot or goes home from a pickup.
func (t *Table) leg(from, to int) van.Leg {
	depot, back, none := t.day.AtDepot, t.day.AtHome, van.Leg{Time: problem.Infinity}
	switch {
	case from == back && to == t.home:
		return van.Leg{}
	case from == back, to == t.home, from == t.home && to >= depot, to == back && t.stops[from].Kind == problem.Pickup:
		return none
	}
	leg := t.day.Legs[min(from, back)][to]
	if leg.Time == problem.Infinity {
		return none
	}
	if leg.Time /= t.grain; from == depot {
		leg.Time += t.shift
	} else if to == depot {
		leg.Time -= t.shift
	}
	return leg
}

// depotShift makes the legs out of the depot as long as those into it.
func (t *Table) depotShift() int64 {
	in, out := int64(t.slots), int64(t.slots)
	for at := range t.day.Stops {
		in, out = min(in, t.day.Legs[at][t.day.AtDepot].Time/t.grain), min(out, t.day.Legs[t.day.AtDepot][at].Time/t.grain)
	}
	return max(in-out, 0) / 2
}

// addWindows prices each slot at its cheapest tick. A penalty is convex, so that
// tick is at an end of the slot or of the window.
func (t *Table) addWindows() {
	for at := range t.home {
		stop, penalties := &t.stops[at], slices.Repeat([]int64{Far}, t.row)
		for slot := range t.slots {
			first, last := int64(slot)*t.grain, int64(slot+1)*t.grain-1
			least := min(stop.Penalty(min(max(stop.Open, first), last)), stop.Penalty(min(max(stop.Close, first), last)))
			if least < problem.Infinity {
				penalties[slot] = least * Scale
			}
		}
		live := make([]uint64, t.blocks)
		for block := range live {
			if slices.Min(penalties[block*t.stride:][:t.stride]) < Far {
				live[block] = t.inReach(at, block*t.stride)
			}
		}
		t.penalties, t.live = append(t.penalties, penalties), append(t.live, live)
	}
}

func (t *Table) inReach(from, slot int) (stops uint64) {
	for to, leg := range t.legs[from] {
		if to != from && slot+int(leg.Time) < t.slots {
			stops |= 1 << to
		}
	}
	return stops
}

func (t *Table) spend(steps int) bool {
	t.stopped = t.stopped || !t.proceed(steps)
	return !t.stopped
}
