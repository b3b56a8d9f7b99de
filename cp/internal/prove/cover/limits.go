package cover

import (
	"slices"

	"github.com/provan/provan/cp/internal/prove/labelling"
)

// limits say which plans one part of the search covers.
type limits struct {
	// fleets holds the number of vehicles used of each class, and then in all.
	fleets []span
	// must holds the requests that are served, and banned those that each class does not serve.
	must   set
	banned []set
	// closed and forced are as in a query.
	closed, forced []labelling.Link
	// together and apart hold pairs of requests. The search for routes cannot keep
	// to them, so they are only for routes that have been listed.
	together, apart []set
}

type span struct{ least, most int }

func (m *model) wholeDay() *limits {
	l, total := &limits{must: m.required, banned: make([]set, len(m.classes))}, 0
	for _, vehicles := range m.classes {
		l.fleets, total = append(l.fleets, span{0, min(len(vehicles), len(m.requests))}), total+len(vehicles)
	}
	l.fleets = append(l.fleets, span{0, min(total, len(m.requests))})
	return l
}

// clone clips the lists, so that an append to the copy leaves them alone.
func (l *limits) clone() *limits {
	return &limits{
		fleets: slices.Clone(l.fleets), must: l.must, banned: slices.Clone(l.banned),
		closed: slices.Clip(l.closed), forced: slices.Clip(l.forced), together: slices.Clip(l.together), apart: slices.Clip(l.apart),
	}
}

func (l *limits) admits(c *column) bool {
	if c.Serves.Meets(l.banned[c.class]) || l.fleets[c.class].most == 0 {
		return false
	}
	for _, pair := range l.together {
		if pair.And(c.Serves).Count() == 1 {
			return false
		}
	}
	for _, pair := range l.apart {
		if pair.And(c.Serves) == pair {
			return false
		}
	}
	for _, link := range l.closed {
		if _, drives := c.meets(link); drives {
			return false
		}
	}
	for _, link := range l.forced {
		if touches, drives := c.meets(link); touches && !drives {
			return false
		}
	}
	return true
}

// meets reports whether a route visits either end of a link, and whether it drives it.
func (c *column) meets(link labelling.Link) (touches, drives bool) {
	for i, n := range c.Nodes {
		if int(n) == link.From || int(n) == link.To {
			return true, int(n) == link.From && i+1 < len(c.Nodes) && int(c.Nodes[i+1]) == link.To
		}
	}
	return false, false
}

// filter returns a new list of the columns to keep.
func filter(columns []*column, keep func(*column) bool) []*column {
	var kept []*column
	for _, c := range columns {
		if keep(c) {
			kept = append(kept, c)
		}
	}
	return kept
}
