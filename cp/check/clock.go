package check

import "github.com/provan/provan/instances"

// followClock goes through the route at the given starts. It fills in every
// other time, and holds every rule on time, whoever chose the starts.
func (r *route) followClock(starts []instances.Time) {
	r.Leave = max(r.vehicle.Opens, r.latestLeave(starts))
	free, ahead := r.Leave, r.legFrom(0)
	for i := range r.Stops {
		stop, call := &r.Stops[i], &r.calls[i]
		stop.Start, stop.Depart = starts[i], add(starts[i], call.length)
		driven := ahead
		if call.visit == nil {
			// Driving as far as possible before a break leaves the least for after it.
			driven = ahead.part(stop.Start - free)
			ahead = leg{ahead.time - driven.time, ahead.distance - driven.distance}
		} else {
			ahead = r.legFrom(i + 1)
		}
		stop.Driving, stop.Distance, stop.Arrive = driven.time, driven.distance, add(free, driven.time)
		r.checkArrival(i)
		r.checkWindows(i)
		r.checkPinnedStart(i)
		free = stop.Depart
	}
	r.Return = add(free, ahead.time)
	if over := r.Return - r.vehicle.Closes; over > 0 && r.vehicle.Closes != instances.Never {
		r.faultOfVehicle("shift", "", r.day.Units.Time(over), "returns at %s, %s after its shift closes at %s",
			r.clock(r.Return), r.span(over), r.clock(r.vehicle.Closes))
	}
	r.checkNow()
	r.checkRides()
}

// latestLeave is the last moment of leaving that keeps the starts up to the first visit.
func (r *route) latestLeave(starts []instances.Time) instances.Time {
	rest := instances.Time(0)
	for i, call := range r.calls {
		if call.visit != nil {
			return min(starts[0], starts[i]-add(rest, call.leg.time))
		}
		rest = add(rest, call.length)
	}
	return starts[0]
}

// legFrom returns the leg to the first visit at or after a position, or else the leg home.
func (r *route) legFrom(position int) leg {
	for i := position; i < len(r.calls); i++ {
		if r.calls[i].visit != nil {
			return r.calls[i].leg
		}
	}
	return r.home
}

// part returns as much of the leg as can be driven in the given time.
func (l leg) part(time instances.Time) leg {
	switch {
	case time >= l.time:
		return l
	case time <= 0:
		return leg{}
	}
	return leg{time, instances.Distance(float64(l.distance) * float64(time) / float64(l.time))}
}

func (r *route) checkArrival(at int) {
	stop := &r.Stops[at]
	short := stop.Arrive - stop.Start
	if short <= 0 {
		return
	}
	rule, why := "leg", ""
	if at == 0 {
		rule, why = "shift", " once its shift opens"
	}
	r.faultAt(at, rule, r.day.Units.Time(short), "starts at %s, %s before the vehicle can be there%s",
		r.clock(stop.Start), r.span(short), why)
}

func (r *route) checkWindows(at int) {
	stop, call := &r.Stops[at], &r.calls[at]
	stop.Window = bestWindow(call.windows, stop.Start)
	if stop.Window == none {
		return
	}
	window := call.windows[stop.Window]
	missed := missOf(window, stop.Start)
	stop.Early, stop.Late = missed.early, missed.late
	r.Totals.Penalty = add(r.Totals.Penalty, missed.price)
	if stop.Early > 0 && !window.SoftOpen {
		r.faultAt(at, "window", r.day.Units.Time(stop.Early), "starts at %s, %s before its window opens at %s",
			r.clock(stop.Start), r.span(stop.Early), r.clock(window.Open))
	}
	if stop.Late > 0 && !window.SoftClose {
		verb, moment := "starts", stop.Start
		if call.visit != nil && call.visit.FinishInside {
			verb, moment = "ends", stop.Depart
		}
		r.faultAt(at, "window", r.day.Units.Time(stop.Late), "%s at %s, %s after its window closes at %s",
			verb, r.clock(moment), r.span(stop.Late), r.clock(moment-stop.Late))
	}
}

func (r *route) checkPinnedStart(at int) {
	if pinned, start := r.calls[at].pinnedStart(), r.Stops[at].Start; pinned != nil && *pinned != start {
		r.faultAt(at, "pin", r.day.Units.Time(apart(start, *pinned)), "starts at %s, but is pinned to %s", r.clock(start), r.clock(*pinned))
	}
}

func (c *call) pinnedStart() *instances.Time {
	if c.visit == nil || c.visit.Pin == nil {
		return nil
	}
	return c.visit.Pin.Start
}

// eachStopAfterNow calls f with each stop that is not done, and the soonest
// that it can start, given the time now.
func (r *route) eachStopAfterNow(f func(stop int, soonest instances.Time)) {
	if r.day.Now == nil {
		return
	}
	underway := false
	for i, call := range r.calls {
		if call.done {
			continue
		}
		soonest := *r.day.Now
		if call.visit != nil && !underway {
			soonest, underway = soonest+call.leg.time, true
		}
		f(i, soonest)
	}
}

func (r *route) checkNow() {
	r.eachStopAfterNow(func(stop int, soonest instances.Time) {
		if start := r.Stops[stop].Start; start < soonest {
			r.faultAt(stop, "now", r.day.Units.Time(soonest-start), "starts at %s, but it is now %s and the soonest it can start is %s",
				r.clock(start), r.clock(*r.day.Now), r.clock(soonest))
		}
	})
}

func (r *route) checkRides() {
	for _, ride := range r.rides {
		length := r.Stops[ride.delivery].Start - r.Stops[ride.pickup].Depart
		if limit := ride.LongestRide; limit != nil && length > *limit {
			r.faultAt(ride.delivery, "ride", r.day.Units.Time(length-*limit), "ends a ride of %s, which is %s over the limit of %s",
				r.span(length), r.span(length-*limit), r.span(*limit))
		}
	}
}

func (r *route) checkLimits() {
	limits := r.vehicle.Limits
	r.checkTimeLimit("duty", "is on duty", r.Return-r.Leave, limits.Duty)
	r.checkTimeLimit("driving", "drives", r.Totals.Driving, limits.Driving)
	if limit, distance := limits.Distance, r.Totals.Distance; limit != nil && distance > *limit {
		r.faultOfVehicle("distance", "", r.day.Units.Length(distance-*limit), "drives a distance of %s, which is %s over the limit of %s",
			r.length(distance), r.length(distance-*limit), r.length(*limit))
	}
	visits := 0
	for _, call := range r.calls {
		if call.visit != nil {
			visits++
		}
	}
	if limit := limits.Stops; limit != nil && visits > *limit {
		r.faultOfVehicle("stops", "", float64(visits-*limit), "makes %d stops, which is %d over the limit of %d", visits, visits-*limit, *limit)
	}
}

func (r *route) checkTimeLimit(rule, verb string, length instances.Time, limit *instances.Time) {
	if limit != nil && length > *limit {
		r.faultOfVehicle(rule, "", r.day.Units.Time(length-*limit), "%s for %s, which is %s over the limit of %s",
			verb, r.span(length), r.span(length-*limit), r.span(*limit))
	}
}
