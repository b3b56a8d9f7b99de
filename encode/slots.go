package encode

import (
	"slices"

	"github.com/provan/provan/instances"
)

// A bay stands for one vehicle's stops at one depot, done ones aside.
//
// There may be one for each item, but few plans need that many, so they get slots
// only on demand, counting back from the last. An item that is left at a stop
// with no slot takes no time to unload, and no room once it has been collected.
type bay struct {
	vehicle, depot int
	// slot is the stop opened last, which is the earliest, or None.
	slot int
	// rest says, by item, that it is left at a stop with no slot, and more that
	// there is such a stop.
	rest []Lit
	more Lit
}

func (f *Formula) addBays() {
	for v := range f.day.Vehicles {
		for depot := range f.day.Depots {
			rest := make([]Lit, len(f.day.Items))
			for item := range rest {
				rest[item] = f.both(f.stored[item][depot], f.on[item][v])
			}
			if more := f.anyOf(rest); more != False {
				f.bays = append(f.bays, bay{v, depot, None, rest, more})
				f.openSlot(len(f.bays) - 1)
			}
		}
	}
}

// OpenSlot gives a slot to one more depot stop, if the last model has a stop
// without. It reports whether it did.
func (f *Formula) OpenSlot() bool {
	at := slices.IndexFunc(f.bays, func(bay bay) bool { return f.Value(bay.more) })
	if at != None {
		f.note(Extension{Kind: slotExtension, Bay: at})
		f.openSlot(at)
	}
	return at != None
}

// openSlot adds the latest of a bay's stops that had no slot. It unloads at least
// one item, and comes after the pickups of those that are left at earlier stops.
func (f *Formula) openSlot(at int) {
	bay, slot := &f.bays[at], len(f.Stops)
	f.Stops = append(f.Stops, Stop{instances.DepotStop, bay.depot, bay.vehicle, None})
	f.place(f.Stops[slot], bay.more)
	f.followDone(slot, bay.vehicle)
	if bay.slot != None {
		f.Add(-bay.more, f.Before(slot, bay.slot))
	}
	unloads := []Lit{-bay.more}
	for item, rest := range bay.rest {
		if rest == False {
			continue
		}
		here := end{slot, f.NewLit()}
		bay.rest[item] = f.NewLit()
		f.oneIf(rest, []Lit{here.lit, bay.rest[item]})
		f.Add(-rest, f.Before(item, slot))
		f.ends[item], unloads = append(f.ends[item], here), append(unloads, here.lit)
		for _, hold := range f.holds {
			f.carry(hold, item, here)
		}
	}
	f.Add(unloads...)
	bay.slot, bay.more = slot, f.anyOf(bay.rest)
	clear(f.gaps) // the old ones stay true, but new ones are stronger
}

// NextSlot returns the earliest slot after the stop with no slot at which the
// last model leaves an item, or None if it is not left at such a stop.
func (f *Formula) NextSlot(item int) int {
	for _, bay := range f.bays {
		if f.Value(bay.rest[item]) {
			return bay.slot
		}
	}
	return None
}
