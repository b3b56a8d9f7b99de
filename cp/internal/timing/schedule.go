// Package timing finds the cheapest times for events whose order is fixed.
//
// Three methods serve, the quickest that is exact. If nothing is gained by
// starting later, the earliest times are best. Otherwise one pass over the
// convex cost so far times a plain chain, and a least-cost flow times one that
// also has limits between distant events. A choice among windows is branched on,
// or tabulated if that takes long.
package timing

import "github.com/provan/provan/cp/internal/problem"

const infinity = problem.Infinity

// An Event is one moment of a schedule.
type Event struct {
	// Gap is the least time since the previous event, and each further tick costs Idle.
	Gap, Idle int64
	// Earliest and Latest are hard limits, and Latest is finite.
	Earliest, Latest int64
	// Windows may be empty. Each one closes Lead ticks sooner than it says.
	Windows []problem.Window
	Lead    int64
}

// A Span limits the time from one event to a later one. Each tick beyond Least
// costs Idle.
type Span struct {
	From, To          int
	Least, Most, Idle int64
}

// A Schedule is a timing question, with the memory to answer it. Once it has
// grown to the size of its questions it does not allocate.
type Schedule struct {
	Events []Event
	Spans  []Span

	// windows holds the one window that stands for each event's, as branching goes on.
	windows []problem.Window
	// decided marks the events whose entry in windows is one of their own.
	decided []bool
	// slopes holds the idle prices as a cost for each tick of each event's time.
	slopes []int64
	times  []int64
	best   int64
	kinks  []kink
	flow   network
	table  table
	// branches is how many more choices of windows may be tried.
	branches int64
}

// Reset empties the schedule.
func (s *Schedule) Reset() { s.Events, s.Spans = s.Events[:0], s.Spans[:0] }

// Cheapest returns the least cost of any timing, or Infinity if there is none.
func (s *Schedule) Cheapest() int64 {
	s.times = resize(s.times, len(s.Events))
	if s.soonerIsBetter() {
		if !s.earliest(false) {
			return infinity
		}
		return s.cost()
	}
	s.prepare()
	s.chooseWindows()
	return s.best
}

func resize[T any](slice []T, size int) []T {
	if cap(slice) < size {
		return make([]T, size, 2*size)
	}
	return slice[:size]
}

// soonerIsBetter reports whether no cost can fall when an event is put off.
func (s *Schedule) soonerIsBetter() bool {
	for i := range s.Events {
		event := &s.Events[i]
		if i > 0 && event.Idle > 0 && s.Events[i-1].Earliest != s.Events[i-1].Latest {
			return false
		}
		for _, window := range event.Windows {
			several := len(event.Windows) > 1
			if window.Early < infinity && (window.Early > 0 || several) || several && window.Late < infinity {
				return false
			}
		}
	}
	for _, span := range s.Spans {
		if span.Idle > 0 && s.Events[span.From].Earliest != s.Events[span.From].Latest {
			return false
		}
	}
	return true
}

// cost prices the current times, each event at its cheapest window.
func (s *Schedule) cost() int64 {
	total := s.idleCost()
	for i := range s.Events {
		if total += s.Events[i].penalty(s.times[i]); total >= infinity {
			return infinity
		}
	}
	return total
}

func (s *Schedule) idleCost() int64 {
	total := int64(0)
	for i := 1; i < len(s.Events); i++ {
		total += s.Events[i].Idle * (s.times[i] - s.times[i-1] - s.Events[i].Gap)
	}
	for _, span := range s.Spans {
		total += span.Idle * (s.times[span.To] - s.times[span.From] - span.Least)
	}
	return total
}

func (e *Event) penalty(time int64) int64 {
	if len(e.Windows) == 0 {
		return 0
	}
	least := infinity
	for _, window := range e.Windows {
		least = min(least, penalty(e.shifted(window), time))
	}
	return least
}

func (e *Event) shifted(window problem.Window) problem.Window {
	window.Close -= e.Lead
	return window
}

// penalty prices a time against a window. Both ends can be missed at once if
// the window is shorter than the work that must finish inside it.
func penalty(window problem.Window, time int64) int64 {
	total := int64(0)
	if time < window.Open {
		if window.Early == infinity {
			return infinity
		}
		total += window.Early * (window.Open - time)
	}
	if time > window.Close {
		if window.Late == infinity {
			return infinity
		}
		total += window.Late * (time - window.Close)
	}
	return total
}
