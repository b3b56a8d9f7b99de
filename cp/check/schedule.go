package check

import (
	"slices"

	"github.com/provan/provan/instances"
)

// A schedule is the question of when to start each stop of a route, put as
// events with least gaps between them. The events are the leaving, each stop's
// start, and the return, in that order.
type schedule struct {
	events []event
	// legs lead forwards, and are sorted by the event that they lead to. Limits,
	// on rides and duty, lead backwards and have negative lengths.
	legs, limits []gap
	tariff       tariff
}

type event struct {
	soonest, latest instances.Time
	windows         []instances.Window
	// slope is the bill for each tick later, apart from the windows.
	slope bill
	// given says that the plan sets the time.
	given bool
}

// A gap demands that time[to] ≥ time[from] + length.
type gap struct {
	from, to int
	length   instances.Time
}

// starts returns the start of each stop: the plan's own, or else the cheapest.
func (r *route) starts() []instances.Time {
	if !slices.ContainsFunc(r.calls, func(c call) bool { return c.start == nil }) {
		starts := make([]instances.Time, len(r.calls))
		for i, call := range r.calls {
			starts[i] = *call.start
		}
		return starts
	}
	s := r.schedule()
	earliest := s.earliest()
	if earliest == nil {
		earliest = s.giveWay()
	}
	return s.cheapest(earliest)[1 : len(r.calls)+1]
}

func (r *route) schedule() *schedule {
	end := len(r.calls) + 1
	s := &schedule{events: make([]event, end+1), legs: make([]gap, 0, end+len(r.vehicle.Breaks)), tariff: r.tariff()}
	s.events[0] = event{soonest: r.vehicle.Opens, latest: instances.Never, slope: bill{duty: -1}}
	s.events[end] = event{soonest: -instances.Never, latest: r.vehicle.Closes, slope: bill{finish: 1, duty: 1}}
	for i, call := range r.calls {
		s.events[i+1] = event{soonest: -instances.Never, latest: instances.Never, windows: call.windows}
		if pinned := call.pinnedStart(); pinned != nil {
			s.events[i+1].soonest, s.events[i+1].latest = *pinned, *pinned
		}
	}
	r.eachStopAfterNow(func(stop int, soonest instances.Time) {
		s.events[stop+1].soonest = max(s.events[stop+1].soonest, soonest)
	})
	for i, call := range r.calls {
		if call.start != nil {
			s.events[i+1] = event{soonest: *call.start, latest: *call.start, given: true}
		}
	}
	r.addLegs(s)
	for _, ride := range slices.Backward(r.rides) {
		pickup, delivery := ride.pickup+1, ride.delivery+1
		s.events[pickup].slope.riding--
		s.events[delivery].slope.riding++
		if ride.LongestRide != nil {
			s.limits = append(s.limits, gap{delivery, pickup, -*ride.LongestRide - r.calls[ride.pickup].length})
		}
	}
	if duty := r.vehicle.Limits.Duty; duty != nil {
		s.limits = append(s.limits, gap{end, 0, -*duty})
	}
	return s
}

// addLegs has each event wait for the end of the one before it, and each visit
// for the drive as well. The drive fits into the time that the breaks leave,
// wherever along the leg they fall.
func (r *route) addLegs(s *schedule) {
	visit := 0                      // the last event that is not a break
	var length, busy instances.Time // of the last event, and of all from that visit on
	for to := 1; to < len(s.events); to++ {
		next, isBreak := call{leg: r.home}, false
		if to <= len(r.calls) {
			next = r.calls[to-1]
			isBreak = next.visit == nil
		}
		if isBreak || visit != to-1 {
			s.legs = append(s.legs, gap{to - 1, to, length})
		}
		if !isBreak {
			s.legs = append(s.legs, gap{visit, to, add(busy, next.leg.time)})
			visit, busy = to, 0
		}
		length, busy = next.length, add(busy, next.length)
	}
}

// next returns the first time that the event allows, from the given one on.
func (e *event) next(from instances.Time) (instances.Time, bool) {
	time, ok := nextAllowed(e.windows, max(from, e.soonest))
	return time, ok && time <= e.latest
}

// earliest returns the timing in which every event is as early as any valid
// timing has it, or nil if there is no valid timing. It moves an event only as
// far as a rule forces it to go.
func (s *schedule) earliest() []instances.Time {
	times := make([]instances.Time, len(s.events))
	if !s.limitsFit(times) {
		return nil
	}
	for i := range s.events {
		var ok bool
		if times[i], ok = s.events[i].next(-instances.Never); !ok {
			return nil
		}
	}
	for {
		if _, ok := s.widen(s.legs, times); !ok {
			return nil
		}
		moved, ok := s.widen(s.limits, times)
		if !ok {
			return nil
		}
		if !moved {
			return times
		}
	}
}

// limitsFit reports whether a route that never waits keeps the limits. If it
// does, no cycle of gaps can push an event later for ever. It overwrites times.
func (s *schedule) limitsFit(times []instances.Time) bool {
	if len(s.limits) == 0 {
		return true
	}
	for _, leg := range s.legs {
		times[leg.to] = max(times[leg.to], add(times[leg.from], leg.length))
	}
	return !slices.ContainsFunc(s.limits, func(limit gap) bool { return limit.slack(times) < 0 })
}

func (g gap) slack(times []instances.Time) instances.Time {
	return times[g.to] - add(times[g.from], g.length)
}

// widen moves events later until each gap in turn is kept.
func (s *schedule) widen(gaps []gap, times []instances.Time) (moved, ok bool) {
	for _, gap := range gaps {
		if gap.slack(times) < 0 {
			if times[gap.to], ok = s.events[gap.to].next(add(times[gap.from], gap.length)); !ok {
				return true, false
			}
			moved = true
		}
	}
	return moved, true
}

// giveWay loosens a schedule that has no valid timing until it has one, and
// returns the earliest. A stop that cannot be reached in time is made as soon as
// possible, and a limit is kept if the ones before it leave room.
func (s *schedule) giveWay() []instances.Time {
	times := make([]instances.Time, len(s.events))
	legs := s.legs
	for i := range s.events {
		event, into := &s.events[i], 0
		reached := event.soonest
		for ; into < len(legs) && legs[into].to == i; into++ {
			if event.given {
				legs[into].length = min(legs[into].length, event.soonest-times[legs[into].from])
			}
			reached = max(reached, add(times[legs[into].from], legs[into].length))
		}
		legs = legs[into:]
		var ok bool
		if times[i], ok = event.next(reached); !ok {
			times[i], event.soonest, event.latest, event.windows = reached, reached, reached, nil
		}
	}
	limits := s.limits
	s.limits = nil
	return s.keepLimits(limits, times)
}

// keepLimits adds as many of the limits as still leave a valid timing, and
// returns the earliest. It is given the earliest without them.
func (s *schedule) keepLimits(limits []gap, earliest []instances.Time) []instances.Time {
	if len(limits) == 0 {
		return earliest
	}
	kept := s.limits
	s.limits = append(s.limits, limits...)
	if times := s.earliest(); times != nil {
		return times
	}
	s.limits = kept
	if half := len(limits) / 2; half > 0 {
		return s.keepLimits(limits[half:], s.keepLimits(limits[:half], earliest))
	}
	return earliest
}
