package timing

import "github.com/provan/provan/cp/internal/problem"

// earliest sets every time as early as the hard limits allow, and reports
// whether they can be met. The limits are those of the events' own windows, or
// of the ones that stand for them.
//
// Each time is only ever put off to a moment that every valid timing respects.
// A forward pass settles all but the spans' upper limits, so among valid times
// a pass per span settles those too, unless a time jumps to a later window.
// More passes than that mean that the limits contradict each other.
func (s *Schedule) earliest(standIns bool) bool {
	for i := range s.Events {
		s.times[i] = s.Events[i].Earliest
	}
	jumps := 0
	for i := range s.Events {
		if len(s.Spans) > 0 && len(s.Events[i].Windows) > 1 {
			jumps += len(s.Events[i].Windows)
		}
	}
	for range (len(s.Spans) + 1) * (jumps + 1) {
		if !s.sweep(standIns) {
			return false
		}
		if !s.stretch() {
			return true
		}
	}
	return false
}

// sweep puts off each event for its gap and its windows.
func (s *Schedule) sweep(standIns bool) bool {
	for i := range s.Events {
		event, time := &s.Events[i], s.times[i]
		if i > 0 {
			time = max(time, s.times[i-1]+event.Gap)
		}
		if standIns {
			time = firstAllowed(s.windows[i], time)
		} else if len(event.Windows) > 0 {
			first := infinity
			for _, window := range event.Windows {
				first = min(first, firstAllowed(event.shifted(window), time))
			}
			time = first
		}
		if s.times[i] = time; time > event.Latest {
			return false
		}
	}
	return true
}

// stretch puts off one end of each span that is broken, and reports whether any was.
func (s *Schedule) stretch() (moved bool) {
	for _, span := range s.Spans {
		switch length := s.times[span.To] - s.times[span.From]; {
		case length < span.Least:
			s.times[span.To], moved = s.times[span.From]+span.Least, true
		case length > span.Most:
			s.times[span.From], moved = s.times[span.To]-span.Most, true
		}
	}
	return moved
}

// firstAllowed returns the first moment from time on that the window's hard ends allow.
func firstAllowed(window problem.Window, time int64) int64 {
	if window.Early == infinity {
		time = max(time, window.Open)
	}
	if window.Late == infinity && time > window.Close {
		return infinity
	}
	return time
}
