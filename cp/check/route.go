package check

import (
	"slices"

	"github.com/provan/provan/instances"
)

// A route is one vehicle's part of the check.
type route struct {
	*checker
	Route
	vehicle *instances.Vehicle
	// calls runs alongside Stops.
	calls []call
	rides []ride
	// home is the leg from the last visit to the vehicle's end.
	home leg
}

// A call is what the day and the plan say about one stop.
type call struct {
	visit *instances.Visit // nil for a break
	// items and start are as the plan gives them.
	items []string
	start *instances.Time
	done  bool
	// length is that of the work or the rest.
	length instances.Time
	// windows apply to the start, even where the work must finish inside.
	windows []instances.Window
	// leg leads to a visit from the previous one.
	leg leg
}

type leg struct {
	time     instances.Time
	distance instances.Distance
}

// A ride is a trip as a route makes it, between two positions in its stops.
type ride struct {
	*instances.Trip
	pickup, delivery int
}

func (c *checker) checkRoute(vehicle int, stops []instances.Stop) {
	r := &route{checker: c, vehicle: &c.day.Vehicles[vehicle], calls: make([]call, 0, len(stops))}
	r.Route = Route{Vehicle: vehicle, Stops: make([]Stop, 0, len(stops))}
	r.readStops(stops)
	r.matchDoneStops()
	if len(r.Stops) == 0 {
		return
	}
	r.checkBreaks()
	r.checkVisits()
	r.carry()
	r.checkDirectTrips()
	r.drive()
	r.followClock(r.starts())
	r.checkLimits()
	r.addUp()
	c.report.Routes = append(c.report.Routes, r.Route)
}

// faultAt records a violation by a stop. The message goes on from its name.
func (r *route) faultAt(stop int, rule string, amount float64, format string, args ...any) {
	kind, id := r.Stops[stop].Kind, r.Stops[stop].ID
	r.fault(Violation{Rule: rule, Vehicle: r.vehicle.ID, Stop: id, Amount: amount},
		"%s: %s "+format, append([]any{r.vehicle.ID, describe(kind, id)}, args...)...)
}

// faultOfVehicle records a violation by the route. The message goes on from the vehicle's id.
func (r *route) faultOfVehicle(rule, stop string, amount float64, format string, args ...any) {
	r.fault(Violation{Rule: rule, Vehicle: r.vehicle.ID, Stop: stop, Amount: amount},
		"%s "+format, append([]any{r.vehicle.ID}, args...)...)
}

// readStops looks up each stop in the day, and passes over those it cannot find.
func (r *route) readStops(stops []instances.Stop) {
	breaks := newIndex(len(r.vehicle.Breaks), func(i int) string { return r.vehicle.Breaks[i].ID })
	for _, stop := range stops {
		position := r.lookUp(stop, breaks)
		if position == none || r.joinDepotStop(stop) {
			continue
		}
		r.Stops = append(r.Stops, Stop{Kind: stop.Kind, ID: stop.ID, Index: position, Place: instances.Nowhere})
		r.calls = append(r.calls, call{visit: r.visit(stop.Kind, position), items: stop.Items, start: stop.Start})
		if last := len(r.Stops) - 1; stop.Start != nil && (*stop.Start > farthest || *stop.Start < -farthest) {
			r.faultAt(last, "start", 0, "has a start too far off to count with")
			r.calls[last].start = nil
		}
	}
}

func (r *route) lookUp(stop instances.Stop, breaks index) int {
	var list index
	var noun string
	switch stop.Kind {
	case instances.PickupStop:
		list, noun = r.ids.items, "item"
	case instances.DeliveryStop:
		list, noun = r.ids.needs, "need"
	case instances.JobStop:
		list, noun = r.ids.jobs, "job"
	case instances.DepotStop:
		list, noun = r.ids.depots, "depot"
	case instances.BreakStop:
		list, noun = breaks, "break for this vehicle"
	default:
		r.faultOfVehicle("unknown", stop.ID, 0,
			"has a stop %q of kind %q; the kinds are pickup, delivery, depot, job and break", stop.ID, stop.Kind)
		return none
	}
	position := list.find(stop.ID)
	if position == none {
		r.faultOfVehicle("unknown", stop.ID, 0, "has a %s stop %q, and the day has no such %s", stop.Kind, stop.ID, noun)
	}
	return position
}

func (r *route) visit(kind instances.StopKind, position int) *instances.Visit {
	switch kind {
	case instances.PickupStop:
		return &r.day.Items[position].Visit
	case instances.DeliveryStop:
		return &r.day.Needs[position].Visit
	case instances.JobStop:
		return &r.day.Jobs[position].Visit
	case instances.DepotStop:
		return &r.day.Depots[position].Visit
	}
	return nil
}

// joinDepotStop makes one stop of two in a row at a depot, and reports whether
// it did. Two that give different starts cannot be one.
func (r *route) joinDepotStop(stop instances.Stop) bool {
	last := len(r.Stops) - 1
	if stop.Kind != instances.DepotStop || last < len(r.vehicle.Done) ||
		r.Stops[last].Kind != stop.Kind || r.Stops[last].ID != stop.ID {
		return false
	}
	before := &r.calls[last]
	if stop.Start != nil && (before.start == nil || *before.start != *stop.Start) {
		return false
	}
	before.items = slices.Concat(before.items, stop.Items)
	return true
}

// matchDoneStops compares the head of the route with what has been done, and
// takes from there any start or items that the plan leaves out.
func (r *route) matchDoneStops() {
	for i, done := range r.vehicle.Done {
		if i >= len(r.Stops) || r.Stops[i].Kind != done.Kind || r.Stops[i].ID != done.ID {
			r.faultOfVehicle("done", done.ID, 0, "has already made %s, which must be stop %d of its route",
				describe(done.Kind, done.ID), i+1)
			return
		}
		call := &r.calls[i]
		call.done = true
		if call.start == nil {
			call.start = done.Start
		} else if done.Start != nil && *call.start != *done.Start {
			r.faultAt(i, "done", r.day.Units.Time(apart(*call.start, *done.Start)),
				"was made at %s, not at %s", r.clock(*done.Start), r.clock(*call.start))
		}
		if len(call.items) == 0 {
			call.items = done.Items
		} else if len(done.Items) > 0 && !sameIDs(call.items, done.Items) {
			r.faultAt(i, "done", 0, "was made with %s, not with %s", list(done.Items), list(call.items))
		}
	}
}

func sameIDs(a, b []string) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func (r *route) checkBreaks() {
	taken, latest, rests := make([]bool, len(r.vehicle.Breaks)), none, 0
	for i, stop := range r.Stops {
		if stop.Kind != instances.BreakStop {
			continue
		}
		if taken[stop.Index] {
			r.faultAt(i, "duplicate", 0, "is taken twice")
		} else if stop.Index < latest {
			r.faultAt(i, "break", 0, "must come before break %s", r.vehicle.Breaks[latest].ID)
		}
		taken[stop.Index], latest = true, max(latest, stop.Index)
		rests++
	}
	for i, pause := range r.vehicle.Breaks {
		if !taken[i] {
			r.faultOfVehicle("break", pause.ID, 0, "does not take break %s", pause.ID)
		}
	}
	if rests == len(r.Stops) {
		r.faultOfVehicle("break", "", 0, "has only breaks, which do not make a route; leave the route out")
	}
}

// checkVisits holds the rules on which vehicle may make a visit, and after what.
func (r *route) checkVisits() {
	previous := none
	for i, call := range r.calls {
		if call.visit == nil {
			continue
		}
		for _, skill := range call.visit.Skills {
			if !slices.Contains(r.vehicle.Skills, skill) {
				r.faultAt(i, "skill", 0, "takes the skill %q, which the vehicle lacks", skill)
			}
		}
		if pin := call.visit.Pin; pin != nil && pin.Vehicle != "" && pin.Vehicle != r.vehicle.ID {
			r.faultAt(i, "pin", 0, "is pinned to %s", pin.Vehicle)
		}
		if r.Stops[i].Kind == instances.DepotStop && previous != none &&
			r.calls[previous].visit == call.visit && !r.calls[previous].done {
			r.faultAt(i, "depot", 0, "follows another at the same depot; make one stop of the two")
		}
		previous = i
	}
}

func (r *route) checkDirectTrips() {
	for _, ride := range r.rides {
		if !ride.Direct {
			continue
		}
		here, there := r.calls[ride.pickup].visit.Place, r.calls[ride.delivery].visit.Place
		for i := ride.pickup + 1; i < ride.delivery; i++ {
			visit := r.calls[i].visit
			if visit == nil || visit.Place == here {
				continue
			}
			if visit.Place != there {
				r.faultAt(i, "direct", 0, "is a detour for %s, which must go straight to %s",
					r.Stops[ride.pickup].ID, r.Stops[ride.delivery].ID)
				break
			}
			here = there
		}
	}
}

// drive works out each stop's leg, length and windows.
func (r *route) drive() {
	place := r.vehicle.Start
	for i := range r.calls {
		call, stop := &r.calls[i], &r.Stops[i]
		if call.visit == nil {
			pause := &r.vehicle.Breaks[stop.Index]
			call.length, call.windows = pause.Length, pause.Windows
			continue
		}
		stop.Place = call.visit.Place
		work := call.visit.WorkFor(r.vehicle.Type)
		if stop.Place != place {
			stop.Setup = work.Setup
		}
		call.length, call.windows = stop.Setup+work.Service, call.visit.Windows
		if call.visit.FinishInside {
			call.windows = closeSooner(call.windows, call.length)
		}
		call.leg = r.driveLeg(place, stop.Place, stop.ID)
		r.Totals.Work = add(r.Totals.Work, call.length)
		place = stop.Place
	}
	r.home = r.driveLeg(place, r.vehicle.End, "")
}

// driveLeg adds a leg to the route's totals. One with no road counts as empty.
func (r *route) driveLeg(from, to int, stop string) leg {
	if from == instances.Nowhere || to == instances.Nowhere {
		return leg{}
	}
	travel := &r.day.Travel[r.vehicle.Travel]
	driven := leg{time: travel.Times[from][to]}
	if driven.time == instances.NoRoad {
		r.faultOfVehicle("road", stop, 0, "has no road from %s to %s", r.placeName(from), r.placeName(to))
		return leg{}
	}
	if travel.Distances != nil {
		driven.distance = travel.Distances[from][to]
	}
	if travel.Costs != nil {
		r.Totals.Running = add(r.Totals.Running, travel.Costs[from][to])
	}
	r.Totals.Driving = add(r.Totals.Driving, driven.time)
	r.Totals.Distance = add(r.Totals.Distance, driven.distance)
	return driven
}
