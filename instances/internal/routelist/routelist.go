// Package routelist reads plans written as lists of ids, as the field's solution
// files are:
//
//	Route 1 : 81 78 104 76
//
// Other lines are passed over, except in a table of tours, where the line that
// starts with the day's name gives a cost, a count of faults and the one route.
package routelist

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/rows"
)

// maxListed leaves room for the depot at both ends of every route.
const maxListed = 2 * instances.MaxStops

var routeLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\s*route[\s#]*(\d+)\s*(:?)`)
})

// Holds reports whether text has a list of stops for the day.
func Holds(text string, day *instances.Day) bool {
	reader := rows.NewReader("", text)
	for row, ok := reader.Next(); ok; row, ok = reader.Next() {
		if isTour(row, day) || routeLine().MatchString(row.Text) {
			return true
		}
	}
	return false
}

func isTour(row rows.Row, day *instances.Day) bool {
	return len(row.Fields) > 3 && strings.TrimSuffix(row.Fields[0], ".txt") == day.Name && row.IsNumbers()
}

// Read returns the plan in text, which messages call name. The plan has no times.
func Read(name, text string, day *instances.Day) (*instances.Plan, error) {
	reader, stops, plan := rows.NewReader(name, text), newIndex(day), new(instances.Plan)
	for row, ok := reader.Next(); ok; row, ok = reader.Next() {
		switch head := routeLine().FindStringSubmatch(row.Text); {
		case isTour(row, day):
			plan.Routes = append(plan.Routes, instances.Route{Stops: stops.route(row, row.Fields[3:])})
		case head != nil && head[2] == "":
			row.Problem("a colon is missing. Write the line like \"Route %.9s : 5 3 7\".", head[1])
		case head != nil:
			if route := stops.route(row, idsIn(row.Text[len(head[0]):])); len(route) > 0 {
				plan.Routes = append(plan.Routes, instances.Route{Vehicle: head[1], Stops: route})
			}
		case len(plan.Routes) > 0 && row.IsNumbers() && stops.has(row.Fields[0]):
			row.Problem("these stops are on no route. Keep each route on one line, like \"Route 1 : 5 3 7\".")
		}
		if stops.listed > maxListed {
			row.Problem("the plan lists more than the limit of %d stops.", maxListed)
			break
		}
	}
	if err := reader.Err(); err != nil {
		return nil, err
	}
	assignVehicles(plan, day)
	return plan, nil
}

// idsIn splits a list at spaces and commas, and stops once it is too long.
func idsIn(list string) (ids []string) {
	for id := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		if ids = append(ids, id); len(ids) > maxListed {
			break
		}
	}
	return ids
}

// assignVehicles takes the routes' numbers for vehicles' ids if all of them are.
// Otherwise the routes get the vehicles in order.
func assignVehicles(plan *instances.Plan, day *instances.Day) {
	free := map[string]bool{}
	for _, vehicle := range day.Vehicles {
		free[vehicle.ID] = true
	}
	named := true
	for _, route := range plan.Routes {
		named = named && free[route.Vehicle]
		free[route.Vehicle] = false
	}
	for i := range plan.Routes {
		if !named {
			plan.Routes[i].Vehicle = ""
		}
	}
}

// An index finds the stops that an id can stand for.
type index struct {
	// stops has two for a trip whose ends share an id: the pickup, then the delivery.
	stops map[string][]instances.Stop
	// ends holds the names of the places where routes start and end.
	ends   map[string]bool
	listed int
}

func newIndex(day *instances.Day) *index {
	x := &index{stops: map[string][]instances.Stop{}, ends: map[string]bool{}}
	add := func(kind instances.StopKind, id string, items ...string) {
		x.stops[id] = append(x.stops[id], instances.Stop{Kind: kind, ID: id, Items: items})
	}
	for _, trip := range day.Trips {
		item := day.Items[trip.Item].ID
		add(instances.PickupStop, item, item)
		add(instances.DeliveryStop, day.Needs[trip.Need].ID, item)
	}
	for _, job := range day.Jobs {
		add(instances.JobStop, job.ID)
	}
	for _, vehicle := range day.Vehicles {
		for _, place := range []int{vehicle.Start, vehicle.End} {
			if place != instances.Nowhere {
				x.ends[day.Places[place].Name] = true
			}
		}
	}
	return x
}

func (x *index) has(id string) bool { return len(x.stops[id]) > 0 }

// route lets a list name the depot at either end.
func (x *index) route(row rows.Row, ids []string) (route []instances.Stop) {
	if x.listed += len(ids); x.listed > maxListed {
		return nil
	}
	seen := map[string]int{}
	for i, id := range ids {
		switch stops := x.stops[id]; {
		case len(stops) == 1 || len(stops) == 2 && slices.Equal(stops[0].Items, stops[1].Items):
			stop := stops[min(seen[id], len(stops)-1)]
			stop.Items = slices.Clone(stop.Items)
			route = append(route, stop)
			seen[id]++
		case len(stops) > 0:
			row.Problem("%.40q is the id of more than one stop. Give the plan as JSON, which says what kind each stop is.", id)
		case !x.ends[id] || i > 0 && i < len(ids)-1:
			row.Problem("%.40q is not one of this day's trips or jobs, which are all that a list can name. Is it the right day?", id)
		}
	}
	return route
}
