package exhaustive

import (
	"slices"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// A route is one that keeps every rule on a single vehicle.
type route struct {
	share
	stops []instances.Stop
	// extra is what it adds to each rank of the cost of a plan.
	extra []instances.Cost
}

// A walk tries every next stop after every beginning of one vehicle's route.
type walk struct {
	day     *instances.Day
	vehicle *instances.Vehicle
	pairs   []instances.Match
	// idle is the cost of the plan with no routes.
	idle []instances.Cost
	// must holds those of the required visits that no other vehicle is there to make.
	required, must set
	found          []route
}

// A trail is the beginning of a route.
type trail struct {
	share
	stops  []instances.Stop
	aboard set
	breaks int
	// depot is that of the last visit, if the next may not be there too.
	depot *instances.Depot
	place int
	// free is a time before which the work at the last visit cannot be over.
	free instances.Time
}

// routesOf lists a vehicle's routes, the empty one first.
func routesOf(day *instances.Day, vehicle int, idle []instances.Cost) []route {
	w := &walk{day: day, vehicle: &day.Vehicles[vehicle], pairs: day.Pairs(), idle: idle, required: requiredVisits(day)}
	if len(day.Vehicles) == 1 {
		w.must = w.required
	}
	w.extend(trail{place: w.vehicle.Start, free: w.vehicle.Opens})
	return w.found
}

func (w *walk) extend(t trail) {
	if len(t.stops) == 0 || t.aboard == 0 && t.breaks == len(w.vehicle.Breaks) && w.must&^t.visits == 0 {
		w.finish(t)
	}
	w.tryPickups(t)
	w.tryDeliveries(t)
	w.tryJobs(t)
	w.tryDepots(t)
	if t.breaks < len(w.vehicle.Breaks) {
		t.breaks++
		w.step(t, instances.Stop{Kind: instances.BreakStop, ID: w.vehicle.Breaks[t.breaks-1].ID})
	}
}

// finish keeps a route unless the checker finds fault with its vehicle.
func (w *walk) finish(t trail) {
	report := check.Plan(w.day, &instances.Plan{Routes: []instances.Route{{Vehicle: w.vehicle.ID, Stops: t.stops}}})
	if !slices.ContainsFunc(report.Violations, func(v check.Violation) bool { return v.Vehicle == w.vehicle.ID }) {
		w.found = append(w.found, route{t.share, slices.Clone(t.stops), plus(report.Costs, w.idle, -1)})
	}
}

func (w *walk) tryPickups(t trail) {
	for i := range w.day.Items {
		if item, next := &w.day.Items[i], t; t.visits&itemBit(i) == 0 {
			next.visits |= itemBit(i)
			next.aboard |= itemBit(i)
			next.depot = nil
			w.visit(next, &item.Visit, instances.Stop{Kind: instances.PickupStop, ID: item.ID})
		}
	}
}

func (w *walk) tryDeliveries(t trail) {
	for _, pair := range w.pairs {
		need, bit, next := &w.day.Needs[pair.Need], needBit(w.day, pair.Need), t
		if t.visits&bit != 0 || t.aboard&itemBit(pair.Item) == 0 {
			continue
		}
		next.visits |= bit
		next.aboard &^= itemBit(pair.Item)
		next.depot = nil
		if pair.Pinned {
			next.pinned |= bit
		}
		w.visit(next, &need.Visit, instances.Stop{Kind: instances.DeliveryStop, ID: need.ID, Items: w.ids(itemBit(pair.Item))})
	}
}

func (w *walk) tryJobs(t trail) {
	for i := range w.day.Jobs {
		if job, next := &w.day.Jobs[i], t; t.visits&jobBit(w.day, i) == 0 {
			next.visits |= jobBit(w.day, i)
			next.depot = nil
			w.visit(next, &job.Visit, instances.Stop{Kind: instances.JobStop, ID: job.ID})
		}
	}
}

// tryDepots unloads each subset of the required items aboard at each depot.
func (w *walk) tryDepots(t trail) {
	for d := range w.day.Depots {
		depot := &w.day.Depots[d]
		if depot == t.depot {
			continue
		}
		spare := t.aboard & w.required
		for items := spare; items != 0; items = (items - 1) & spare {
			next := t
			next.aboard &^= items
			next.stored[d] |= items
			next.depot = depot
			if len(t.stops) < len(w.vehicle.Done) {
				next.depot = nil
			}
			w.visit(next, &depot.Visit, instances.Stop{Kind: instances.DepotStop, ID: depot.ID, Items: w.ids(items)})
		}
	}
}

func (w *walk) ids(items set) (ids []string) {
	for i := range w.day.Items {
		if items&itemBit(i) != 0 {
			ids = append(ids, w.day.Items[i].ID)
		}
	}
	return ids
}

// visit drives on to a stop, unless that plainly breaks a rule whatever comes
// after. It is sound to let a broken route through, since the checker has the
// last word, and so set-ups, breaks, limits and the loads of jobs are left to it.
func (w *walk) visit(t trail, visit *instances.Visit, stop instances.Stop) {
	var drive instances.Time
	if t.place != instances.Nowhere {
		drive = w.day.Travel[w.vehicle.Travel].Times[t.place][visit.Place]
	}
	start := soonestStart(visit.Windows, t.free+drive)
	if drive == instances.NoRoad || start == instances.Never || start > w.vehicle.Closes || w.overloaded(t.aboard) {
		return
	}
	t.place, t.free = visit.Place, start+visit.WorkFor(w.vehicle.Type).Service
	w.step(t, stop)
}

// step adds a stop, unless the vehicle has done something else in its place.
func (w *walk) step(t trail, stop instances.Stop) {
	if done, at := w.vehicle.Done, len(t.stops); at < len(done) && (done[at].Kind != stop.Kind || done[at].ID != stop.ID) {
		return
	}
	t.stops = append(t.stops, stop)
	w.extend(t)
}

// soonestStart returns the first start that a window allows, or Never.
func soonestStart(windows []instances.Window, arrival instances.Time) instances.Time {
	if len(windows) == 0 {
		return arrival
	}
	soonest := instances.Never
	for _, window := range windows {
		start := arrival
		if !window.SoftOpen {
			start = max(start, window.Open)
		}
		if window.SoftClose || start <= window.Close {
			soonest = min(soonest, start)
		}
	}
	return soonest
}

func (w *walk) overloaded(aboard set) bool {
	for d, room := range w.vehicle.Capacity {
		for i := range w.day.Items {
			if load := w.day.Items[i].Load; aboard&itemBit(i) != 0 && len(load) > 0 {
				room -= load[d]
			}
		}
		if room < 0 {
			return true
		}
	}
	return false
}
