package tiny

import (
	"slices"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// underWay sets the clock, and has the vehicles do the first stops of a random
// plan. Now and then the day is late already, or its past broke a rule.
func underWay(d *draft) {
	report := check.Plan(d.Day, d.randomPlan())
	for try := 0; try < 20 && !report.Valid(); try++ {
		if other := check.Plan(d.Day, d.randomPlan()); len(other.Violations) < len(report.Violations) {
			report = other
		}
	}
	now := d.time(0, longestLeg/2)
	for i, route := range report.Plan(d.Day).Routes {
		done := route.Stops[:d.between(0, min(3, len(route.Stops)))]
		d.Vehicles[report.Routes[i].Vehicle].Done = done
		if len(done) > 0 {
			now = max(now, *done[len(done)-1].Start+d.time(0, 3))
		}
	}
	if d.chance(90) {
		d.Now = &now
	}
}

// randomPlan hands over only what is aboard, and heeds few other rules.
func (d *draft) randomPlan() *instances.Plan {
	errands := d.randomErrands()
	routes := make([]instances.Route, len(d.Vehicles))
	for _, errand := range errands {
		route, at := &routes[d.random.IntN(len(routes))], 0
		for _, stop := range errand {
			at = d.between(at, len(route.Stops))
			route.Stops = slices.Insert(route.Stops, at, stop)
			at++
		}
	}
	for v := range routes {
		at := 0
		for _, pause := range d.Vehicles[v].Breaks {
			if len(routes[v].Stops) > 0 {
				at = d.between(at, len(routes[v].Stops))
				routes[v].Stops = slices.Insert(routes[v].Stops, at, instances.Stop{Kind: instances.BreakStop, ID: pause.ID})
				at++
			}
		}
	}
	return &instances.Plan{Routes: routes}
}

// randomErrands returns lists of stops, each for one vehicle to make in order.
func (d *draft) randomErrands() (errands [][]instances.Stop) {
	carry := func(item int, kind instances.StopKind, to string) {
		id := d.Items[item].ID
		errands = append(errands, []instances.Stop{{Kind: instances.PickupStop, ID: id}, {Kind: kind, ID: to, Items: []string{id}}})
	}
	given, served, pairs := make([]bool, len(d.Items)), make([]bool, len(d.Needs)), d.Pairs()
	for _, i := range d.random.Perm(len(pairs)) {
		if pair := pairs[i]; !given[pair.Item] && !served[pair.Need] && (!d.Needs[pair.Need].Optional || d.chance(70)) {
			given[pair.Item], served[pair.Need] = true, true
			carry(pair.Item, instances.DeliveryStop, d.Needs[pair.Need].ID)
		}
	}
	for i := range d.Items {
		if !given[i] && !d.Items[i].Optional && len(d.Depots) > 0 {
			carry(i, instances.DepotStop, pick(d, d.Depots...).ID)
		}
	}
	for _, job := range d.Jobs {
		if !job.Optional || d.chance(70) {
			errands = append(errands, []instances.Stop{{Kind: instances.JobStop, ID: job.ID}})
		}
	}
	return errands
}
