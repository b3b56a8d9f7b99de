package vansearch

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/van"
)

const none = problem.None

// A draft is a plan that may break some rules.
type draft struct {
	// order holds every stop. Those that are left out keep a position for their return.
	order []int
	// mates holds the other end of each stop's match. A job that is done is its own mate.
	mates []int
	// unloads marks the stops that the van comes to by way of the depot, if it has leftovers.
	unloads []bool
	// cost is the plan's, and faults measures the rules that it breaks.
	cost, faults int64
}

func (d *draft) set(to *draft) {
	d.order, d.mates, d.unloads = append(d.order[:0], to.order...), append(d.mates[:0], to.mates...), append(d.unloads[:0], to.unloads...)
	d.cost, d.faults = to.cost, to.faults
}

// move puts the stop at one position at another.
func (d *draft) move(from, to int) {
	stop := d.order[from]
	if from < to {
		copy(d.order[from:to], d.order[from+1:])
	} else {
		copy(d.order[to+1:], d.order[to:from])
	}
	d.order[to] = stop
}

func (d *draft) position(stop int) int { return slices.Index(d.order, stop) }

// A driver prices drafts.
type driver struct {
	day *van.Day
	// matches holds the cost of each item for each need, or Infinity.
	matches [][]int64
	// grave is the fault of a broken rule that has no size of its own.
	grave int64

	clock
	at int
	// calls lists the stops and depot calls of the last draft priced.
	calls []int
}

func newDriver(day *van.Day) driver {
	r := driver{day: day, grave: max(day.Closes/int64(2*len(day.Stops)), 1)}
	for _, stop := range day.Stops {
		costs := slices.Repeat([]int64{problem.Infinity}, len(day.Stops))
		for _, option := range stop.Options {
			costs[option.Node] = option.Cost
		}
		r.matches = append(r.matches, costs)
	}
	return r
}

// price sets the cost and faults of a draft whose items come before their needs.
// Besides where the draft says, the van unloads when it must and when that is no detour.
func (r *driver) price(d *draft) {
	day := r.day
	r.clock, r.at, r.calls = clock{kinks: r.kinks[:0]}, day.AtHome, r.calls[:0]
	var load, spare, stored int64
	leftovers := false
	for _, s := range d.order {
		stop, mate := &day.Stops[s], d.mates[s]
		if mate == none && !stop.Required {
			r.cost += stop.Skip
			continue
		}
		if leftovers && (d.unloads[s] || load+stop.Load > day.Capacity || r.passesDepot(s)) {
			r.visit(day.AtDepot, &day.Depot.Window)
			load, stored, spare, leftovers = load-spare, stored+spare, 0, false
		}
		r.visit(s, &stop.Window)
		switch {
		case mate == none && !stop.Storable:
			r.missed += r.grave
		case mate == none:
			spare, leftovers = spare+stop.Load, true
		case stop.Kind == problem.Delivery:
			load, r.cost = load-day.Stops[mate].Load, r.cost+r.matches[s][mate]
		}
		load += stop.Load
		r.missed += r.excess(load, day.Capacity)
	}
	if leftovers {
		r.visit(day.AtDepot, &day.Depot.Window)
	}
	if len(r.calls) > 0 {
		r.drive(day.AtHome)
		r.closeAt(day.Closes, problem.Infinity)
		r.closeAt(0, day.Rate)
	}
	d.cost, d.faults = r.cost, r.missed+r.excess(stored+spare, day.Storage)
}

func (r *driver) excess(load, limit int64) int64 {
	if load <= limit {
		return 0
	}
	return 1 + int64(float64(r.grave)*float64(load-limit)/float64(load))
}

func (r *driver) passesDepot(next int) bool {
	legs, onward := r.day.Legs[r.at], r.day.Legs[r.day.AtDepot][next]
	in := legs[r.day.AtDepot]
	return in.Time+onward.Time <= legs[next].Time && in.Cost+onward.Cost <= legs[next].Cost && r.day.Depot.Close == problem.Infinity
}

func (r *driver) visit(next int, window *problem.Window) {
	r.drive(next)
	r.keep(window)
	r.calls = append(r.calls, next)
}

func (r *driver) drive(next int) {
	if leg := r.day.Legs[r.at][next]; leg.Time == problem.Infinity {
		r.missed += r.grave
	} else {
		r.driven, r.cost = r.driven+leg.Time, r.cost+leg.Cost
	}
	r.at = next
}
