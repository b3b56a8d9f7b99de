package check

import (
	"slices"

	"github.com/provan/provan/instances"
)

// patience is how many choices of windows are tried for a timing that is nicer
// but no cheaper. Then a sweep is tried and, if that fails, the search for a cheaper
// one goes on with no limit.
const patience = 200

// A chooser finds the cheapest timing by branch and bound on which window each
// stop keeps. The hull of a stop's windows never costs more than they do, so the
// cheapest timing under the hulls bounds every choice that is still open.
type chooser struct {
	*schedule
	best  []instances.Time
	bill  bill
	tries int
	// hasty ends the search once patience has run out.
	hasty bool
}

// cheapest returns the best timing, given the earliest.
func (s *schedule) cheapest(earliest []instances.Time) []instances.Time {
	if !slices.ContainsFunc(s.events, func(e event) bool { return len(e.windows) > 1 }) {
		s.settle(earliest)
		return earliest
	}
	c := chooser{schedule: s, hasty: true}
	if c.explore(slices.Clone(earliest)); c.tries <= patience {
		return c.best
	}
	if times := s.sweep(); times != nil {
		return times
	}
	c.hasty = false
	c.explore(earliest)
	return c.best
}

func (c *chooser) explore(times []instances.Time) {
	c.tries++
	c.settle(times)
	bound, open := c.bound(times)
	if !c.promising(bound) {
		return
	}
	if open == none {
		c.best, c.bill = times, bound
		return
	}
	event := &c.events[open]
	windows := event.windows
	nearest := slices.SortedStableFunc(slices.Values(windows), func(a, b instances.Window) int {
		return missOf(a, times[open]).compare(missOf(b, times[open]))
	})
	for i := range nearest {
		event.windows = nearest[i : i+1]
		if earliest := c.earliest(); earliest != nil && c.promising(bound) {
			c.explore(earliest)
		}
	}
	event.windows = windows
}

func (c *chooser) promising(bound bill) bool {
	switch {
	case c.hasty && c.tries > patience:
		return false
	case c.best == nil:
		return true
	case c.tries > patience:
		return c.tariff.costSign(bound.minus(c.bill)) < 0
	}
	return c.tariff.less(bound, c.bill)
}

// bound returns the bill of a timing under the hulls, and the first event whose
// own windows do not bear it out, or none.
func (c *chooser) bound(times []instances.Time) (total bill, open int) {
	open = none
	for i, event := range c.events {
		missed := missOf(hull(event.windows), times[i])
		total = total.plus(missed.bill()).plus(event.slope.over(times[i] - c.events[0].soonest))
		if open == none && len(event.windows) > 1 &&
			missOf(event.windows[bestWindow(event.windows, times[i])], times[i]).compare(missed) != 0 {
			open = i
		}
	}
	return total, open
}
