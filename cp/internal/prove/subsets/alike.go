package subsets

import (
	"math/bits"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/van"
)

// A likeness tells which items can take each other's place.
type likeness struct {
	day *van.Day
	// items holds every pickup, takers the needs that may have each, and costs
	// what each costs for each of them.
	items  uint64
	takers []uint64
	costs  [][64]int64
}

func newLikeness(day *van.Day) likeness {
	l := likeness{day: day, takers: make([]uint64, len(day.Stops)), costs: make([][64]int64, len(day.Stops))}
	for item, stop := range day.Stops {
		if stop.Kind != problem.Pickup {
			continue
		}
		l.items |= 1 << item
		for _, option := range stop.Options {
			l.takers[item], l.costs[item][option.Node] = l.takers[item]|1<<option.Node, option.Cost
		}
	}
	return l
}

// alike reports whether two items have one load and suit the same open needs, and
// the first costs the same amount more with each of them.
func (l *likeness) alike(one, other int, open uint64) (more int64, alike bool) {
	needs := l.takers[one] & open
	if needs != l.takers[other]&open || l.day.Stops[one].Load != l.day.Stops[other].Load {
		return 0, false
	}
	for rest := needs; rest != 0; rest &= rest - 1 {
		need := bits.TrailingZeros64(rest)
		difference := l.costs[one][need] - l.costs[other][need]
		if rest != needs && difference != more {
			return 0, false
		}
		more = difference
	}
	return more, true
}

// find returns the item itself if it is in the set, and otherwise one like it, which there must be.
func (l *likeness) find(item int, set, open uint64) int {
	if set>>item&1 == 1 {
		return item
	}
	return l.first(item, set, open)
}

func (l *likeness) first(item int, set, open uint64) int {
	for ; ; set &= set - 1 {
		other := bits.TrailingZeros64(set)
		if _, alike := l.alike(item, other, open); alike {
			return other
		}
	}
}

// standIns replaces each kept item by the first collected one that is like it, so
// that situations which differ in nothing else become one. Every kept item goes to
// an open need, so any rest of the day costs extra more with the real items.
func (l *likeness) standIns(made, open, kept uint64) (standIns uint64, extra int64) {
	for ; kept != 0; kept &= kept - 1 {
		item := bits.TrailingZeros64(kept)
		standIn := l.first(item, made&l.items&^standIns, open)
		more, _ := l.alike(item, standIn, open)
		standIns, extra = standIns|1<<standIn, extra+more
	}
	return standIns, extra
}

// twins are the items that are like a given one and are collected in just the same
// way. Any plan may shuffle them, and loses nothing if needs get the best. So an
// item is kept only after all that are better, and left over only after all that are worse.
type twins struct {
	better, worse uint64
}

func (l *likeness) findTwins() []twins {
	found := make([]twins, len(l.day.Stops))
	for one := range found {
		for other := range one {
			if l.items>>one&(l.items>>other)&1 == 0 || !l.sameVisit(one, other) {
				continue
			}
			if more, alike := l.alike(one, other, ^uint64(0)); alike {
				better, worse := other, one
				if more < 0 {
					better, worse = one, other
				}
				found[worse].better |= 1 << better
				found[better].worse |= 1 << worse
			}
		}
	}
	return found
}

func (l *likeness) sameVisit(one, other int) bool {
	a, b, legs := &l.day.Stops[one], &l.day.Stops[other], l.day.Legs
	if a.Window != b.Window || a.Required != b.Required || a.Storable != b.Storable || a.Skip != b.Skip || legs[one][other] != legs[other][one] {
		return false
	}
	for third := range legs {
		if third != one && third != other && (legs[one][third] != legs[other][third] || legs[third][one] != legs[third][other]) {
			return false
		}
	}
	return true
}
