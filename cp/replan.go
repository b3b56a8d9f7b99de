package cp

import (
	"fmt"
	"slices"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// Pins name the parts of an earlier plan that a new one must keep.
type Pins struct {
	// Stops are ids of items, needs and jobs that keep their vehicle and their time.
	Stops []string
	// Matches are ids of needs that keep their item.
	Matches []string
}

// A Resumption is a day taken up part of the way through.
type Resumption struct {
	// Day is for [Solve]. Its plans begin with the stops already made.
	Day *instances.Day
	// Start is the earlier plan if that is still valid, or nil. Pass it as
	// [Options.Start], and the plan changes only for the better.
	Start *instances.Plan
	// Notes tell of what was assumed or given up.
	Notes []string
}

// Replan takes an earlier plan to have been followed until now, and returns the
// day that is left to solve. The given day is today's as it now stands: it may
// have new rows, and may lack rows that the earlier plan had yet to come to.
//
// A stop is done if it started before now, or if its vehicle has set off for it.
// Items aboard stay aboard, though they may go to other needs. Bad input gives an
// error of type [instances.Problems].
func Replan(day *instances.Day, earlier *instances.Plan, now instances.Time, pins Pins) (*Resumption, error) {
	if err := validate(day); err != nil {
		return nil, err
	}
	if day.Now != nil && now < *day.Now {
		return nil, instances.Problems{{Where: "now", Message: fmt.Sprintf("%s is before the day's own time now; give %s or later",
			day.Units.Clock(now), day.Units.Clock(*day.Now))}}
	}
	r := &resumer{Resumption: Resumption{Day: day.Clone()}, report: check.Plan(day, earlier), now: now}
	r.Day.Now = &now
	r.findCancelled(earlier)
	plan := r.report.Plan(day)
	for i, route := range r.report.Routes {
		r.follow(route, plan.Routes[i].Stops)
	}
	r.pin(pins)
	for _, violation := range brokenPast(r.Day) {
		r.fail("the stops made by %s break a rule: %s; correct the plan or the day", day.Units.Clock(now), violation.Message)
	}
	if len(r.problems) > 0 {
		return nil, r.problems
	}
	if err := validate(r.Day); err != nil {
		return nil, err
	}
	if check.Plan(r.Day, plan).Valid() {
		r.Start = plan
	} else {
		r.allowReturns()
	}
	return &r.Resumption, nil
}

// A resumer is one call of Replan.
type resumer struct {
	Resumption
	// report is that of the earlier plan, on the day as it now stands.
	report   *check.Report
	now      instances.Time
	problems instances.Problems
}

func (r *resumer) fail(format string, args ...any) {
	r.problems = append(r.problems, instances.Problem{Where: "the earlier plan", Message: fmt.Sprintf(format, args...)})
}

func (r *resumer) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// findCancelled looks for stops and vehicles that the day no longer has. The
// checker passes over them, which is right only if they are still to come.
func (r *resumer) findCancelled(earlier *instances.Plan) {
	for _, violation := range r.report.Violations {
		if violation.Rule == "vehicle" {
			r.fail("%s; put the vehicle back, or take its route out", violation.Message)
		}
	}
	if earlier == nil {
		return
	}
	known := map[[2]string]bool{}
	for _, route := range r.report.Routes {
		for _, stop := range route.Stops {
			known[[2]string{string(stop.Kind), stop.ID}] = true
		}
	}
	for _, route := range earlier.Routes {
		for _, stop := range route.Stops {
			switch {
			case known[[2]string{string(stop.Kind), stop.ID}]:
			case stop.Start != nil && *stop.Start >= r.now:
				r.note("The %s %s is no longer in the day, and is dropped.", stop.Kind, stop.ID)
			default:
				r.fail("its %s %q is not in the day and may have been made; put its row back, or take the stop out", stop.Kind, stop.ID)
			}
		}
	}
}

// follow records what a vehicle has done.
func (r *resumer) follow(route check.Route, stops []instances.Stop) {
	vehicle := &r.Day.Vehicles[route.Vehicle]
	count := max(len(vehicle.Done), r.reached(route))
	if count == 0 {
		return
	}
	if count > len(stops) {
		r.fail("it lacks stops that %s has already made; give the latest plan", vehicle.ID)
		return
	}
	vehicle.Done = slices.Clip(stops[:count])
	for _, stop := range route.Stops[:count] {
		r.forgive(stop)
	}
	switch latest := route.Stops[count-1]; {
	case latest.Start >= r.now:
		r.note("Vehicle %s has set off for %s, so that stop stays at %s.", vehicle.ID, latest.ID, r.Day.Units.Clock(latest.Start))
	case count == len(stops) && latest.Depart < r.now && route.Return > latest.Depart:
		r.note("Vehicle %s has made all its stops. Any new ones are timed as if it had waited at %s.", vehicle.ID, latest.ID)
	}
}

// reached counts the stops that are past changing. A vehicle that has set off is
// no longer at its last stop, and the next is the only place that it is known to
// reach, so that visit is counted, with the breaks on the way.
func (r *resumer) reached(route check.Route) (count int) {
	driving := false
	for i, stop := range route.Stops {
		driving = driving || stop.Driving > 0 && stop.Arrive-stop.Driving < r.now
		visit := stop.Kind != instances.BreakStop
		if stop.Start < r.now || driving && visit {
			count = i + 1
		}
		driving = driving && !visit
	}
	return count
}

// forgive softens the windows of a done stop that missed them. That cannot be
// undone, and must not leave the rest of the day without a plan.
func (r *resumer) forgive(stop check.Stop) {
	visit := r.visit(stop)
	if visit == nil || stop.Window < 0 {
		return
	}
	window := &visit.Windows[stop.Window]
	if early, late := stop.Early > 0 && !window.SoftOpen, stop.Late > 0 && !window.SoftClose; early || late {
		window.SoftOpen, window.SoftClose = window.SoftOpen || early, window.SoftClose || late
		r.note("The %s %s was made outside its window, which is now taken as soft.", stop.Kind, stop.ID)
	}
}

// allowReturns lets a depot take back the stock that is aboard. Once the earlier
// plan no longer holds, its need may be gone, or out of reach, or of a group that
// cannot be served, and that must not leave the rest of the day without a plan.
func (r *resumer) allowReturns() {
	aboard := map[string]bool{}
	for _, vehicle := range r.Day.Vehicles {
		for _, stop := range vehicle.Done {
			for _, id := range stop.Items {
				aboard[id] = stop.Kind == instances.PickupStop
			}
		}
	}
	for _, trip := range r.Day.Trips {
		delete(aboard, r.Day.Items[trip.Item].ID)
	}
	for i := range r.Day.Items {
		if item := &r.Day.Items[i]; item.Optional && aboard[item.ID] {
			item.Optional = false
			r.note("Item %s is aboard, and may now go to a depot if no need gets it.", item.ID)
		}
	}
}

// visit returns that of a pickup, a delivery or a job, and otherwise nil.
func (r *resumer) visit(stop check.Stop) *instances.Visit {
	switch stop.Kind {
	case instances.PickupStop:
		return &r.Day.Items[stop.Index].Visit
	case instances.DeliveryStop:
		return &r.Day.Needs[stop.Index].Visit
	case instances.JobStop:
		return &r.Day.Jobs[stop.Index].Visit
	}
	return nil
}

func (r *resumer) pin(pins Pins) {
	stops, matches := map[string]bool{}, map[string]bool{}
	for _, route := range r.report.Routes {
		for _, stop := range route.Stops {
			if visit := r.visit(stop); visit != nil && slices.Contains(pins.Stops, stop.ID) {
				visit.Pin, stops[stop.ID] = &instances.Pin{Vehicle: r.Day.Vehicles[route.Vehicle].ID, Start: new(stop.Start)}, true
			}
			if stop.Kind == instances.DeliveryStop && slices.Contains(pins.Matches, stop.ID) {
				matches[stop.ID] = r.pinMatch(stop)
			}
		}
	}
	for _, id := range pins.Stops {
		if !stops[id] {
			r.fail("it has no pickup, delivery or job %q to pin; give the id of one of its stops", id)
		}
	}
	for _, id := range pins.Matches {
		if !matches[id] {
			r.fail("it has no match for %q to pin; give the id of a need that it serves, other than a trip", id)
		}
	}
}

func (r *resumer) pinMatch(stop check.Stop) (found bool) {
	for i, match := range r.Day.Matches {
		if match.Need == stop.Index && slices.Contains(stop.Items, match.Item) {
			r.Day.Matches[i].Pinned, found = true, true
		}
	}
	return found
}

// brokenPast returns the rules that the done stops break whatever comes after
// them: those that the checker lays at one of the stops themselves.
func brokenPast(day *instances.Day) []check.Violation {
	past := &instances.Plan{}
	for _, vehicle := range day.Vehicles {
		past.Routes = append(past.Routes, instances.Route{Vehicle: vehicle.ID, Stops: vehicle.Done})
	}
	return slices.DeleteFunc(check.Plan(day, past).Violations, func(v check.Violation) bool {
		return v.Vehicle == "" || v.Stop == "" || v.Rule == "leftover" || v.Rule == "break"
	})
}
