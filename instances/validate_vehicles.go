package instances

import "slices"

func (v *validation) checkVehicles() {
	d := v.day
	v.vehicles = make(map[string]int, len(d.Vehicles))
	for i := range d.Vehicles {
		vehicle := &d.Vehicles[i]
		v.enter("vehicle", vehicle.ID, i, v.vehicles)
		v.checkIndex("its set of travel times", vehicle.Travel, len(d.Travel))
		if vehicle.Start != Nowhere {
			v.checkIndex("the place of its start", vehicle.Start, len(d.Places))
		}
		if vehicle.End != Nowhere {
			v.checkIndex("the place of its end", vehicle.End, len(d.Places))
		}
		v.checkSpan("its shift", vehicle.Opens, vehicle.Closes)
		v.checkLoad("its capacity", vehicle.Capacity)
		v.checkLimits(vehicle.Limits)
		v.checkBreaks(vehicle.Breaks)
		r := vehicle.Rates
		for _, rate := range []Cost{r.Fixed, r.Distance, r.Driving, r.Work, r.Waiting} {
			checkRange(v, "one of its rates", rate, MaxCost)
		}
	}
}

func (v *validation) checkLimits(limits Limits) {
	checkOptional(v, "its limit on duty", limits.Duty)
	checkOptional(v, "its limit on driving", limits.Driving)
	checkOptional(v, "its limit on distance", limits.Distance)
	if limits.Stops != nil {
		checkRange(v, "its limit on stops", int64(*limits.Stops), MaxSteps)
	}
}

func (v *validation) checkBreaks(breaks []Break) {
	if v.atMost("breaks", len(breaks), maxBreaks); len(breaks) > maxBreaks {
		return
	}
	for i, pause := range breaks {
		if pause.ID == "" {
			v.fail("its break %d has no id; give it one", i+1)
		} else if findBreak(breaks, pause.ID) < i {
			v.fail("two of its breaks have the id %q; give each its own", pause.ID)
		}
		checkRange(v, "the length of a break", pause.Length, MaxSteps)
		v.checkWindows(pause.Windows)
		v.checkLoad("the load allowed during a break", pause.MaxLoad)
	}
}

func findBreak(breaks []Break, id string) int {
	return slices.IndexFunc(breaks, func(pause Break) bool { return pause.ID == id })
}

// A history is what the done stops have come to so far.
type history struct {
	// made holds the pickups, deliveries and jobs of all vehicles.
	made map[[2]string]bool
	// allowed holds each pair of an item and a need that may go together.
	allowed map[[2]int]bool
	// aboard holds the ids of the items on the vehicle being checked, and rested
	// counts its breaks.
	aboard map[string]bool
	rested int
}

// checkDone makes sure that the done stops tell a story that can be followed:
// each exists, is made once, and hands over only what is aboard. Whether they
// keep their windows and limits is a matter of the plan.
func (v *validation) checkDone() {
	d := v.day
	if !slices.ContainsFunc(d.Vehicles, func(vehicle Vehicle) bool { return len(vehicle.Done) > 0 }) {
		return
	}
	past := &history{made: map[[2]string]bool{}, allowed: map[[2]int]bool{}}
	for _, pair := range d.Pairs() {
		past.allowed[[2]int{pair.Item, pair.Need}] = true
	}
	for i := range d.Vehicles {
		vehicle := &d.Vehicles[i]
		v.at("vehicle", vehicle.ID, i)
		past.aboard, past.rested = map[string]bool{}, 0
		for _, stop := range vehicle.Done {
			if stop.Start == nil {
				v.fail("its done %s %q has no start; say when it began", stop.Kind, stop.ID)
			}
			checkOptional(v, "the start of a done stop", stop.Start)
			if fault := v.follow(past, vehicle, stop); fault != "" {
				v.fail("its done %s %q %s", stop.Kind, stop.ID, fault)
			}
		}
	}
}

// follow adds a done stop to the history, or says what is wrong with it.
func (v *validation) follow(past *history, vehicle *Vehicle, stop Stop) (fault string) {
	var ids map[string]int
	switch stop.Kind {
	case PickupStop:
		ids = v.items
	case DeliveryStop:
		ids = v.needs
	case JobStop:
		ids = v.jobs
	case DepotStop:
		ids = v.depots
	case BreakStop:
		if findBreak(vehicle.Breaks, stop.ID) != past.rested || len(stop.Items) > 0 {
			return "must be the next of the vehicle's breaks, and move no item"
		}
		past.rested++
		return ""
	default:
		return "is of no known kind; write pickup, delivery, depot, job or break"
	}
	if _, known := ids[stop.ID]; !known {
		return "is not in the day; put it back, or remove the stop"
	}
	key := [2]string{string(stop.Kind), stop.ID}
	if past.made[key] {
		return "is done twice; keep one"
	}
	past.made[key] = stop.Kind != DepotStop
	return v.moveItems(past, stop)
}

func (v *validation) moveItems(past *history, stop Stop) (fault string) {
	switch {
	case stop.Kind == PickupStop && !slices.Equal(stop.Items, []string{stop.ID}):
		return "must list its own item and no other"
	case stop.Kind == PickupStop:
		past.aboard[stop.ID] = true
		return ""
	case stop.Kind == JobStop && len(stop.Items) > 0:
		return "lists items, and a job moves none"
	case stop.Kind == DeliveryStop && len(stop.Items) != 1:
		return "must list the one item that was handed over"
	case stop.Kind == DepotStop && len(stop.Items) == 0:
		return "must list the items that were left there"
	}
	for _, id := range stop.Items {
		switch {
		case !past.aboard[id]:
			return "unloads " + id + ", which is not aboard; list its pickup first"
		case stop.Kind == DeliveryStop && !past.allowed[[2]int{v.items[id], v.needs[stop.ID]}]:
			return "hands over " + id + ", which does not match that need"
		case stop.Kind == DepotStop && v.day.Items[v.items[id]].Optional:
			return "unloads " + id + ", which is optional and so can go only to a need"
		}
		delete(past.aboard, id)
	}
	return ""
}
