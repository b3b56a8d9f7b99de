package timing

import "github.com/provan/provan/cp/internal/problem"

// prepare gives each event one window to stand for its own, and turns the idle
// prices into slopes.
func (s *Schedule) prepare() {
	count := len(s.Events)
	s.windows, s.decided, s.slopes = resize(s.windows, count), resize(s.decided, count), resize(s.slopes, count)
	for i := range s.Events {
		event := &s.Events[i]
		s.windows[i], s.decided[i], s.slopes[i] = event.hull(), len(event.Windows) <= 1, 0
		if i > 0 {
			s.slopes[i-1] -= event.Idle
			s.slopes[i] += event.Idle
		}
	}
	for _, span := range s.Spans {
		s.slopes[span.From] -= span.Idle
		s.slopes[span.To] += span.Idle
	}
}

// hull returns a window that is nowhere dearer than any of the event's: it
// spans them all, at the lowest of their prices.
func (e *Event) hull() problem.Window {
	if len(e.Windows) == 0 {
		return problem.Window{Close: infinity}
	}
	hull := e.Windows[0]
	for _, window := range e.Windows[1:] {
		hull.Open, hull.Close = min(hull.Open, window.Open), max(hull.Close, window.Close)
		hull.Early, hull.Late = min(hull.Early, window.Early), min(hull.Late, window.Late)
	}
	return e.shifted(hull)
}

// branch times the events against their stand-in windows, which gives a lower
// bound. If some event's own windows cost more at that time, it tries each.
func (s *Schedule) branch() {
	if s.branches--; s.branches <= 0 || !s.convex() {
		return
	}
	bound, undecided := s.idleCost(), -1
	for i := range s.Events {
		price := penalty(s.windows[i], s.times[i])
		bound += price
		if undecided < 0 && !s.decided[i] && s.Events[i].penalty(s.times[i]) > price {
			undecided = i
		}
	}
	if undecided < 0 {
		s.best = min(s.best, bound)
		return
	}
	event, hull := &s.Events[undecided], s.windows[undecided]
	for _, window := range event.Windows {
		if bound < s.best {
			s.windows[undecided], s.decided[undecided] = event.shifted(window), true
			s.branch()
		}
	}
	s.windows[undecided], s.decided[undecided] = hull, false
}

// convex finds the best times for the stand-in windows, if there are any.
func (s *Schedule) convex() bool {
	if !s.chain() {
		return false
	}
	if !s.stretch() {
		return true // the best times without the spans happen to keep them
	}
	if !s.earliest(true) {
		return false
	}
	s.improveByFlow()
	return true
}
