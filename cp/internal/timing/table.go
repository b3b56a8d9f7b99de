package timing

import "slices"

const (
	// fewBranches is how many choices of windows are tried before a table is filled.
	fewBranches = 16
	// mostCells bounds the memory of a table.
	mostCells = 1 << 26
)

// A table holds the least cost of the events so far, for each of a list of
// deadlines for the last of them. Its times are measured as if every gap were zero.
type table struct {
	moments, least []int64
	// falls marks, by event and moment, where a later deadline lowers the cost.
	falls []bool
}

// chooseWindows finds the best times over all choices of windows. Branching is
// quickest on most schedules, but can take exponential time where a table does not.
func (s *Schedule) chooseWindows() {
	s.best, s.branches = infinity, fewBranches
	if s.branch(); s.branches > 0 {
		return
	}
	if s.tabulate() && !s.stretch() {
		s.best = s.cost() // the best times without the spans happen to keep them
		return
	}
	s.branches = infinity
	s.branch()
}

// tabulate finds the best times, ignoring the limits of the spans. It returns false
// if there are none, or if the table would be too large.
//
// Events with no slack between them can move together, at a cost that is linear
// until one meets the end of a window or a limit. So some best timing has every
// event at one of those moments.
func (s *Schedule) tabulate() bool {
	t, shift := &s.table, int64(0)
	t.listMoments(s.Events)
	width := len(t.moments)
	if width*len(s.Events) > mostCells {
		return false
	}
	t.least, t.falls = resize(t.least, width), resize(t.falls, width*len(s.Events))
	clear(t.least)
	for i := range s.Events {
		if i > 0 {
			shift += s.Events[i].Gap
		}
		t.add(&s.Events[i], shift, s.slopes[i], t.falls[i*width:][:width])
	}
	if t.least[width-1] == infinity {
		return false
	}
	for i, at := len(s.Events)-1, width-1; i >= 0; i-- {
		for !t.falls[i*width+at] {
			at--
		}
		s.times[i], shift = t.moments[at]+shift, shift-s.Events[i].Gap
	}
	return true
}

func (t *table) listMoments(events []Event) {
	t.moments = t.moments[:0]
	shift := -events[0].Gap
	for i := range events {
		event := &events[i]
		shift += event.Gap
		t.moments = append(t.moments, event.Earliest-shift, event.Latest-shift)
		for _, window := range event.Windows {
			t.moments = append(t.moments, window.Open-shift, min(window.Close-event.Lead, event.Latest)-shift)
		}
	}
	slices.Sort(t.moments)
	// The first event's own limit holds for all, and keeps the slopes' products small.
	first, _ := slices.BinarySearch(t.moments, events[0].Earliest)
	t.moments = slices.Compact(slices.Delete(t.moments, 0, first))
}

// add takes in the next event.
func (t *table) add(event *Event, shift, slope int64, falls []bool) {
	least := infinity
	for at, moment := range t.moments {
		cost, time := infinity, moment+shift
		if t.least[at] < infinity && event.Earliest <= time && time <= event.Latest {
			if price := event.penalty(time); price < infinity {
				cost = t.least[at] + price + slope*(moment-t.moments[0])
			}
		}
		falls[at], least = cost < least, min(least, cost)
		t.least[at] = least
	}
}
