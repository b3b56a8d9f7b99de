package encode

import (
	"slices"

	"github.com/provan/provan/instances"
)

// An end is a stop at which an item may be handed over, if the literal says so.
type end struct {
	stop int
	lit  Lit
}

// An offer is an item that a need may get, if the literal says so.
type offer struct {
	item    int
	lit     Lit
	utility instances.Cost
}

// match gives each item that is collected one end, and each need that is served
// one item. A pinned match leaves its two ends no other choice.
func (f *Formula) match() {
	f.ends, f.offers = make([][]end, len(f.day.Items)), make([][]offer, len(f.day.Needs))
	pins := make([]int, f.visits())
	for _, match := range f.day.Matches {
		if match.Pinned {
			pins[match.Item]++
			pins[f.need(match.Need)]++
		}
	}
	for _, pair := range f.day.Pairs() {
		own, need := 0, f.need(pair.Need)
		if pair.Pinned {
			own = 1
		}
		if pins[pair.Item] == own && pins[need] == own {
			goes := f.NewLit()
			f.offers[pair.Need] = append(f.offers[pair.Need], offer{pair.Item, goes, pair.Utility})
			f.addEnd(pair.Item, end{need, goes})
		}
	}
	storable := func(item int) bool { return !f.day.Items[item].Optional && pins[item] == 0 }
	f.keepDoneMatches(storable)
	for item := range f.day.Items {
		f.chooseEnd(item, storable(item))
	}
	f.chooseItems()
}

// addEnd has the vehicle that collects an item hand it over, later.
func (f *Formula) addEnd(item int, to end) {
	f.ends[item] = append(f.ends[item], to)
	f.Add(-to.lit, f.Before(item, to.stop))
	for v := range f.day.Vehicles {
		f.Add(-to.lit, -f.on[item][v], f.on[to.stop][v])
		f.Add(-to.lit, f.on[item][v], -f.on[to.stop][v])
	}
}

// keepDoneMatches fixes what has been handed over already. If the day does not
// allow it, that gives the empty clause.
func (f *Formula) keepDoneMatches(storable func(item int) bool) {
	for s, stop := range f.Stops {
		if stop.Done == None || stop.Kind != instances.DeliveryStop && stop.Kind != instances.DepotStop {
			continue
		}
		for _, id := range f.day.Vehicles[stop.Vehicle].Done[stop.Done].Items {
			item := f.indexOf(instances.PickupStop, id, None)
			if stop.Kind == instances.DepotStop && storable(item) {
				f.addEnd(item, end{s, True})
			} else {
				f.Add(f.Goes(item, s))
			}
		}
	}
}

func (f *Formula) chooseEnd(item int, storable bool) {
	stored := slices.Repeat([]Lit{False}, len(f.day.Depots))
	var choices []Lit
	for _, to := range f.ends[item] {
		choices = append(choices, to.lit)
	}
	if storable {
		for depot := range stored {
			stored[depot] = f.NewLit()
		}
		choices = append(choices, stored...)
	}
	f.stored = append(f.stored, stored)
	f.oneIf(f.used[item], choices)
}

// chooseItems also serves the needs of a group together.
func (f *Formula) chooseItems() {
	groups := map[string]Lit{}
	for i, need := range f.day.Needs {
		var choices []Lit
		for _, offer := range f.offers[i] {
			choices = append(choices, offer.lit)
		}
		used := f.used[f.need(i)]
		f.oneIf(used, choices)
		if other, known := groups[need.Group]; known && need.Group != "" {
			f.anyIs(used, []Lit{other})
		}
		groups[need.Group] = used
	}
}

// Goes says that an item is handed over at a stop.
func (f *Formula) Goes(item, stop int) Lit {
	for _, to := range f.ends[item] {
		if to.stop == stop {
			return to.lit
		}
	}
	return False
}

// End returns the stop at which the last model hands over an item. That is None
// if the item is not collected, or is left at a depot stop that has no slot.
func (f *Formula) End(item int) int {
	for _, to := range f.ends[item] {
		if f.Value(to.lit) {
			return to.stop
		}
	}
	return None
}
