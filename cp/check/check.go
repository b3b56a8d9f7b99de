package check

import (
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
)

// Plan judges a plan against its day, which must pass [instances.Day.Validate].
// The plan may hold anything at all, and is not changed. Nil is the empty plan.
//
// Stops with no start get the timing that costs least. Of timings that cost the
// same it prefers, in this order, the least time early and late, the earliest
// return, the shortest rides, the latest leaving and the earliest starts. A
// route that no timing can mend is timed to keep what rules it can.
func Plan(day *instances.Day, plan *instances.Plan) *Report {
	c := newChecker(day)
	if plan == nil {
		plan = &instances.Plan{}
	}
	used := make([]bool, len(day.Vehicles))
	for i, vehicle := range c.assignVehicles(plan.Routes) {
		if stops := plan.Routes[i].Stops; vehicle != none && len(stops) > 0 {
			used[vehicle] = true
			c.checkRoute(vehicle, stops)
		}
	}
	c.checkUnusedVehicles(used)
	c.checkDemands()
	c.price()
	return c.report
}

// Plan returns the plan that the report is about, with every vehicle, item and
// start spelt out. It lacks any stop whose id the day does not know.
func (r *Report) Plan(day *instances.Day) *instances.Plan {
	plan := &instances.Plan{}
	for _, route := range r.Routes {
		stops := make([]instances.Stop, len(route.Stops))
		for i, stop := range route.Stops {
			stops[i] = instances.Stop{Kind: stop.Kind, ID: stop.ID, Start: &stop.Start}
			for _, item := range stop.Items {
				stops[i].Items = append(stops[i].Items, day.Items[item].ID)
			}
		}
		plan.Routes = append(plan.Routes, instances.Route{Vehicle: day.Vehicles[route.Vehicle].ID, Stops: stops})
	}
	return plan
}

// none stands for a position in a list where there is no such thing.
const none = -1

// A checker holds what the routes of a plan have done so far.
type checker struct {
	day    *instances.Day
	report *Report
	ids    directory

	items   []itemState
	needs   []needState
	jobDone []bool
	stored  [][]instances.Load // by depot
}

type itemState struct {
	collected bool
	// carrier is the route that has the item aboard, or nil.
	carrier *route
	// pickup is the position of its pickup on the route that collected it.
	pickup int
}

type needState struct {
	served bool
	item   int // the one that it got, or none
	// matches and trip say what it may get.
	matches []instances.Match
	trip    *instances.Trip
}

func newChecker(day *instances.Day) *checker {
	c := &checker{
		day:     day,
		report:  &Report{},
		ids:     newDirectory(day),
		items:   make([]itemState, len(day.Items)),
		needs:   make([]needState, len(day.Needs)),
		jobDone: make([]bool, len(day.Jobs)),
		stored:  make([][]instances.Load, len(day.Depots)),
	}
	for i := range c.needs {
		c.needs[i].item = none
	}
	for _, match := range day.Matches {
		c.needs[match.Need].matches = append(c.needs[match.Need].matches, match)
	}
	for i, trip := range day.Trips {
		c.needs[trip.Need].trip = &day.Trips[i]
	}
	return c
}

// fault records a violation, with a message made as by [fmt.Sprintf].
func (c *checker) fault(v Violation, format string, args ...any) {
	v.Message = fmt.Sprintf(format, args...)
	c.report.Violations = append(c.report.Violations, v)
}

// assignVehicles returns the position of each route's vehicle, or none.
func (c *checker) assignVehicles(routes []instances.Route) []int {
	vehicles := slices.Repeat([]int{none}, len(routes))
	taken := make([]bool, len(c.day.Vehicles))
	for i, route := range routes {
		if route.Vehicle == "" {
			continue
		}
		at := Violation{Rule: "vehicle", Vehicle: route.Vehicle}
		vehicles[i] = c.ids.vehicles.find(route.Vehicle)
		switch {
		case vehicles[i] == none:
			c.fault(at, "route %d is for vehicle %q, and the day has no such vehicle", i+1, route.Vehicle)
			continue
		case taken[vehicles[i]]:
			c.fault(at, "route %d is a second route for %s, and a vehicle drives only one", i+1, route.Vehicle)
		}
		taken[vehicles[i]] = true
	}
	free := 0
	for i, route := range routes {
		if route.Vehicle != "" {
			continue
		}
		for free < len(taken) && taken[free] {
			free++
		}
		if free < len(taken) {
			vehicles[i], taken[free] = free, true
		} else if len(route.Stops) > 0 {
			c.fault(Violation{Rule: "vehicle"}, "no vehicle is left for route %d: the day has %d", i+1, len(taken))
		}
	}
	return vehicles
}

func (c *checker) checkUnusedVehicles(used []bool) {
	for i := range c.day.Vehicles {
		if vehicle := &c.day.Vehicles[i]; !used[i] && len(vehicle.Done) > 0 {
			first := vehicle.Done[0]
			c.fault(Violation{Rule: "done", Vehicle: vehicle.ID, Stop: first.ID},
				"%s has no route, but has already made %s", vehicle.ID, describe(first.Kind, first.ID))
		}
	}
}
