package encode

import (
	"slices"

	"github.com/provan/provan/instances"
)

func (f *Formula) listStops() {
	add := func(kind instances.StopKind, count, vehicle int) {
		for index := range count {
			f.Stops = append(f.Stops, Stop{kind, index, vehicle, None})
		}
	}
	add(instances.PickupStop, len(f.day.Items), None)
	add(instances.DeliveryStop, len(f.day.Needs), None)
	add(instances.JobStop, len(f.day.Jobs), None)
	for v, vehicle := range f.day.Vehicles {
		add(instances.BreakStop, len(vehicle.Breaks), v)
		for position, done := range vehicle.Done {
			stop := Stop{done.Kind, f.indexOf(done.Kind, done.ID, v), v, position}
			at := slices.IndexFunc(f.Stops, func(other Stop) bool {
				return other.Kind == stop.Kind && other.Index == stop.Index && other.Kind != instances.DepotStop &&
					(other.Kind != instances.BreakStop || other.Vehicle == v)
			})
			if at == None {
				f.Stops = append(f.Stops, stop)
			} else {
				f.Stops[at] = stop
			}
		}
	}
}

func (f *Formula) indexOf(kind instances.StopKind, id string, v int) int {
	switch kind {
	case instances.PickupStop:
		return slices.IndexFunc(f.day.Items, func(item instances.Item) bool { return item.ID == id })
	case instances.DeliveryStop:
		return slices.IndexFunc(f.day.Needs, func(need instances.Need) bool { return need.ID == id })
	case instances.JobStop:
		return slices.IndexFunc(f.day.Jobs, func(job instances.Job) bool { return job.ID == id })
	case instances.DepotStop:
		return slices.IndexFunc(f.day.Depots, func(depot instances.Depot) bool { return depot.ID == id })
	default:
		return slices.IndexFunc(f.day.Vehicles[v].Breaks, func(pause instances.Break) bool { return pause.ID == id })
	}
}

// required says which of the items, needs and jobs are in every plan.
func (f *Formula) required(waive bool) []bool {
	required := make([]bool, f.visits())
	for i, item := range f.day.Items {
		required[i] = !item.Optional
	}
	for i, need := range f.day.Needs {
		required[f.need(i)] = !need.Optional
	}
	for i, job := range f.day.Jobs {
		required[f.job(i)] = !job.Optional
	}
	for _, match := range f.day.Matches {
		if match.Pinned {
			required[match.Item], required[f.need(match.Need)] = true, true
		}
	}
	for s, stop := range f.Stops[:f.visits()] {
		required[s] = !waive && (required[s] || f.visit(stop).Pin != nil) || stop.Done != None
	}
	for _, trip := range f.day.Trips {
		either := required[trip.Item] || required[f.need(trip.Need)]
		required[trip.Item], required[f.need(trip.Need)] = either, either
	}
	return required
}

// placeStops puts each stop that is made on one vehicle. A vehicle is active if
// it has an item, a need or a job, and then takes all its breaks.
func (f *Formula) placeStops(required []bool) {
	for s, stop := range f.Stops[:f.visits()] {
		used := True
		if !required[s] {
			used = f.NewLit()
		}
		f.place(stop, used)
	}
	for v := range f.day.Vehicles {
		var stops []Lit
		for s := range f.visits() {
			stops = append(stops, f.on[s][v])
		}
		f.active = append(f.active, f.anyOf(stops))
	}
	for _, stop := range f.Stops[f.visits():] {
		if stop.Done != None {
			f.Add(f.active[stop.Vehicle])
		}
		f.place(stop, f.active[stop.Vehicle])
	}
}

// place gives the next stop its literals.
func (f *Formula) place(stop Stop, used Lit) {
	on, able := slices.Repeat([]Lit{False}, len(f.day.Vehicles)), []int{}
	for v := range on {
		if f.allows(stop, v) {
			able = append(able, v)
		}
	}
	if len(able) == 1 {
		on[able[0]] = used
	} else {
		var lits []Lit
		for _, v := range able {
			on[v] = f.NewLit()
			lits = append(lits, on[v])
		}
		f.oneIf(used, lits)
	}
	earlier := make([]Lit, len(f.used))
	for i := range earlier {
		earlier[i] = f.NewLit()
	}
	f.used, f.on, f.earlier = append(f.used, used), append(f.on, on), append(f.earlier, earlier)
}

func (f *Formula) allows(stop Stop, v int) bool {
	visit, vehicle := f.visit(stop), &f.day.Vehicles[v]
	switch {
	case stop.Vehicle != None && stop.Vehicle != v:
		return false
	case visit == nil:
		return true
	case visit.Pin != nil && visit.Pin.Vehicle != "" && visit.Pin.Vehicle != vehicle.ID:
		return false
	}
	return !slices.ContainsFunc(visit.Skills, func(skill string) bool { return !slices.Contains(vehicle.Skills, skill) })
}

// anyOf returns a literal that is true just when one of the given ones is.
func (f *Formula) anyOf(lits []Lit) Lit {
	lits = slices.DeleteFunc(slices.Clone(lits), func(lit Lit) bool { return lit == False })
	switch {
	case slices.Contains(lits, True):
		return True
	case len(lits) == 0:
		return False
	case len(lits) == 1:
		return lits[0]
	}
	result := f.NewLit()
	f.anyIs(result, lits)
	return result
}

// both returns a literal that is true just when the two are.
func (f *Formula) both(a, b Lit) Lit { return -f.anyOf([]Lit{-a, -b}) }
