package check

import (
	"slices"

	"github.com/provan/provan/instances"
)

// carry follows what is aboard along the route, and who gets it.
func (r *route) carry() {
	dimensions := len(r.day.Dimensions)
	loads := make([]instances.Load, dimensions*(len(r.Stops)+1))
	r.Load = loads[:dimensions:dimensions]
	for _, stop := range r.Stops {
		if stop.Kind == instances.JobStop {
			put(r.Load, r.day.Jobs[stop.Index].Unload)
		}
	}
	for _, over := range r.excesses(r.Load, r.vehicle.Capacity) {
		r.faultOfVehicle("capacity", "", over.amount, "sets out with %s", over.words)
	}
	before := r.Load
	for i := range r.Stops {
		loads = loads[dimensions:]
		r.Stops[i].Load = loads[:dimensions:dimensions]
		copy(r.Stops[i].Load, before)
		r.handle(i)
		if !slices.Equal(before, r.Stops[i].Load) {
			for _, over := range r.excesses(r.Stops[i].Load, r.vehicle.Capacity) {
				r.faultAt(i, "capacity", over.amount, "leaves the vehicle with %s", over.words)
			}
		}
		before = r.Stops[i].Load
	}
	r.checkNothingLeftAboard()
}

func put(load, more []instances.Load) {
	for d, amount := range more {
		load[d] = add(load[d], amount)
	}
}

func take(load, less []instances.Load) {
	for d, amount := range less {
		load[d] = add(load[d], -amount)
	}
}

func (r *route) handle(stop int) {
	switch r.Stops[stop].Kind {
	case instances.PickupStop:
		r.collect(stop)
	case instances.DeliveryStop:
		r.deliver(stop)
	case instances.DepotStop:
		r.store(stop)
	case instances.JobStop:
		r.doJob(stop)
	case instances.BreakStop:
		r.rest(stop)
	}
}

func (r *route) collect(at int) {
	stop := &r.Stops[at]
	stop.Items = []int{stop.Index}
	if named := r.calls[at].items; len(named) > 1 || len(named) == 1 && named[0] != stop.ID {
		r.faultAt(at, "items", 0, "lists %s, but loads only its own item", list(named))
	}
	if r.items[stop.Index].collected {
		r.faultAt(at, "duplicate", 0, "is made twice")
		return
	}
	r.items[stop.Index] = itemState{collected: true, carrier: r, pickup: at}
	put(stop.Load, r.day.Items[stop.Index].Load)
}

func (r *route) deliver(at int) {
	stop := &r.Stops[at]
	need := &r.needs[stop.Index]
	again := need.served
	if again {
		r.faultAt(at, "duplicate", 0, "is made twice")
	}
	need.served = true
	named := r.calls[at].items
	if len(named) == 0 {
		named = r.onlyItemThatFits(at)
	} else if len(named) > 1 {
		r.faultAt(at, "items", 0, "hands over %s, but a need gets one item", list(named))
	}
	for _, id := range named {
		item, aboard := r.unload(at, id)
		if item == none {
			continue
		}
		utility, allowed := need.allows(item)
		if !allowed {
			r.faultAt(at, "match", 0, "hands over %s, which is not a match for it", id)
		} else if !again && need.item == none {
			need.item, stop.Utility = item, utility
			if need.trip != nil && aboard {
				r.rides = append(r.rides, ride{need.trip, r.items[item].pickup, at})
			}
		}
	}
}

// allows reports whether the need may get the item, and with what utility.
func (n *needState) allows(item int) (instances.Cost, bool) {
	for _, match := range n.matches {
		if match.Item == item {
			return match.Utility, true
		}
	}
	return 0, n.trip != nil && n.trip.Item == item
}

// onlyItemThatFits names the item of a delivery that lists none, if it can.
func (r *route) onlyItemThatFits(at int) []string {
	need := &r.needs[r.Stops[at].Index]
	if need.trip != nil {
		return []string{r.day.Items[need.trip.Item].ID}
	}
	var fitting []string
	for _, match := range need.matches {
		if r.items[match.Item].carrier == r {
			fitting = append(fitting, r.day.Items[match.Item].ID)
		}
	}
	switch len(fitting) {
	case 1:
		return fitting
	case 0:
		r.faultAt(at, "order", 0, "comes when no item that it could get is aboard")
	default:
		r.faultAt(at, "items", 0, "could hand over any of %s; say which", list(fitting))
	}
	return nil
}

// unload takes an item off at a stop. It returns the item's position, or none,
// and whether it was aboard.
func (r *route) unload(at int, id string) (item int, aboard bool) {
	stop := &r.Stops[at]
	if item = r.ids.items.find(id); item == none {
		r.faultAt(at, "unknown", 0, "lists %q, and the day has no such item", id)
		return none, false
	}
	stop.Items = append(stop.Items, item)
	if r.items[item].carrier != r {
		r.faultAt(at, "order", 0, "unloads %s, which is not aboard", id)
		return item, false
	}
	r.items[item].carrier = nil
	take(stop.Load, r.day.Items[item].Load)
	return item, true
}

func (r *route) store(at int) {
	depot := r.Stops[at].Index
	if len(r.calls[at].items) == 0 {
		r.faultAt(at, "depot", 0, "unloads nothing; list its items")
	}
	if r.stored[depot] == nil {
		r.stored[depot] = make([]instances.Load, len(r.day.Dimensions))
	}
	for _, id := range r.calls[at].items {
		if item, aboard := r.unload(at, id); aboard {
			put(r.stored[depot], r.day.Items[item].Load)
			if r.day.Items[item].Optional {
				r.faultAt(at, "depot", 0, "unloads %s, which is collected only if a need gets it", id)
			}
		}
	}
}

func (r *route) doJob(at int) {
	stop := &r.Stops[at]
	if r.jobDone[stop.Index] {
		r.faultAt(at, "duplicate", 0, "is done twice")
	}
	r.jobDone[stop.Index] = true
	take(stop.Load, r.day.Jobs[stop.Index].Unload)
	put(stop.Load, r.day.Jobs[stop.Index].Load)
	r.refuseItems(at)
}

func (r *route) rest(at int) {
	stop := &r.Stops[at]
	for _, over := range r.excesses(stop.Load, r.vehicle.Breaks[stop.Index].MaxLoad) {
		r.faultAt(at, "capacity", over.amount, "is taken with %s", over.words)
	}
	r.refuseItems(at)
}

func (r *route) refuseItems(at int) {
	if named := r.calls[at].items; len(named) > 0 {
		r.faultAt(at, "items", 0, "lists %s, but moves no item", list(named))
	}
}

func (r *route) checkNothingLeftAboard() {
	for _, stop := range r.Stops {
		if stop.Kind == instances.PickupStop && r.items[stop.Index].carrier == r {
			r.items[stop.Index].carrier = nil
			r.faultOfVehicle("leftover", stop.ID, 0, "ends its route with %s still aboard", stop.ID)
		}
	}
}
