package check

import (
	"cmp"
	"slices"

	"github.com/provan/provan/instances"
)

// anyTime is the window of a stop that has none.
var anyTime = instances.Window{Open: -instances.Never, Close: instances.Never}

// A miss is how a start fares against a window.
type miss struct {
	early, late instances.Time
	// forbidden is the part of early and late that lies past a hard end.
	forbidden instances.Time
	price     instances.Cost
}

func missOf(window instances.Window, start instances.Time) miss {
	m := miss{early: max(0, window.Open-start)}
	if window.Close != instances.Never {
		m.late = max(0, start-window.Close)
	}
	if window.SoftOpen {
		m.price = times(window.EarlyPrice, m.early)
	} else {
		m.forbidden = m.early
	}
	if window.SoftClose {
		m.price = add(m.price, times(window.LatePrice, m.late))
	} else {
		m.forbidden += m.late
	}
	return m
}

func (m miss) compare(other miss) int {
	return cmp.Or(
		cmp.Compare(m.forbidden, other.forbidden),
		cmp.Compare(m.price, other.price),
		cmp.Compare(m.early+m.late, other.early+other.late),
	)
}

// bestWindow returns the position of the cheapest window that a start keeps, or
// else of the one that it comes nearest to keeping. Of no windows it returns none.
func bestWindow(windows []instances.Window, start instances.Time) int {
	best := min(0, len(windows)-1)
	for i := 1; i < len(windows); i++ {
		if missOf(windows[i], start).compare(missOf(windows[best], start)) < 0 {
			best = i
		}
	}
	return best
}

// nextAllowed returns the first start, from the given one on, that keeps one of the windows.
func nextAllowed(windows []instances.Window, from instances.Time) (start instances.Time, ok bool) {
	if len(windows) == 0 {
		return from, true
	}
	for _, window := range windows {
		first := from
		if !window.SoftOpen {
			first = max(from, window.Open)
		}
		if (window.SoftClose || first <= window.Close) && (!ok || first < start) {
			start, ok = first, true
		}
	}
	return start, ok
}

// hull returns one window that allows every start that any of the windows
// allows, at no higher price and with no more time early or late.
func hull(windows []instances.Window) instances.Window {
	if len(windows) == 0 {
		return anyTime
	}
	all := windows[0]
	for _, window := range windows[1:] {
		all.Open, all.Close = min(all.Open, window.Open), max(all.Close, window.Close)
		if window.SoftOpen && (!all.SoftOpen || window.EarlyPrice < all.EarlyPrice) {
			all.SoftOpen, all.EarlyPrice = true, window.EarlyPrice
		}
		if window.SoftClose && (!all.SoftClose || window.LatePrice < all.LatePrice) {
			all.SoftClose, all.LatePrice = true, window.LatePrice
		}
	}
	return all
}

// closeSooner returns the windows for the start of work that must finish inside.
func closeSooner(windows []instances.Window, work instances.Time) []instances.Window {
	windows = slices.Clone(windows)
	for i := range windows {
		if windows[i].Close != instances.Never {
			windows[i].Close -= work
		}
	}
	return windows
}
