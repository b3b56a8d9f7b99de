// Package greedy holds the two heuristics that the 2014 thesis proposes in its
// fifth chapter. Both fix the best matching first, and then drive to one stop
// after another without looking ahead.
//
// The thesis does not say when leftovers are unloaded. Here the depot is a stop
// like any other while a leftover is aboard, and ranks after every window.
package greedy

import (
	"cmp"
	"errors"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/cp/internal/van"
)

var (
	// ErrUnsuited says that the day has rules that the heuristics know nothing of.
	ErrUnsuited = errors.New("it is made for a plain donation day, with one van, one depot, one kind of load and one window a stop")
	// ErrNoPlan says that the heuristic's plan breaks a rule. The day may still have one.
	ErrNoPlan = errors.New("it found no plan that keeps every rule")
)

// NearestNeighbour always drives to the nearest stop that can be made.
func NearestNeighbour(p *problem.Problem) (problem.Routes, error) {
	return plan(p, (*tour).nearer)
}

// NearestWindow always drives to the stop whose window opens first, among those
// that can be made. A tie goes to the nearer.
func NearestWindow(p *problem.Problem) (problem.Routes, error) {
	return plan(p, func(t *tour, one, other int) int {
		return cmp.Or(cmp.Compare(t.opens(one), t.opens(other)), t.nearer(one, other))
	})
}

// A tour is a route as it is built.
type tour struct {
	*van.Day
	mates, order []int
	made         []bool
	at           int
	// spare is the part of the load that is left over, and leftovers says that there is any.
	load, spare int64
	leftovers   bool
}

func plan(p *problem.Problem, compare func(t *tour, one, other int) int) (problem.Routes, error) {
	if !van.Fits(p) {
		return nil, ErrUnsuited
	}
	matched := matching.Solve(p, func(int) bool { return true })
	if !matched.Feasible {
		return nil, ErrNoPlan
	}
	day := van.New(p)
	t := &tour{Day: day, mates: day.Mates(matched.Mate), made: make([]bool, len(day.Stops)), at: day.AtHome}
	for {
		next := problem.None
		for stop := range day.AtHome {
			if t.canMake(stop) && (next == problem.None || compare(t, stop, next) < 0) {
				next = stop
			}
		}
		if next == problem.None {
			break
		}
		t.visit(next)
	}
	routes := day.Routes(t.order, t.mates)
	if route.NewPricer(p).Plan(routes) == problem.Infinity {
		return nil, ErrNoPlan
	}
	return routes, nil
}

func (t *tour) nearer(one, other int) int {
	return cmp.Compare(t.Legs[t.at][one].Time, t.Legs[t.at][other].Time)
}

func (t *tour) opens(at int) int64 {
	if at == t.AtDepot {
		return problem.Infinity
	}
	return t.Stops[at].Open
}

func (t *tour) canMake(at int) bool {
	if at == t.AtDepot {
		return t.leftovers
	}
	switch stop, mate := &t.Stops[at], t.mates[at]; {
	case t.made[at], mate == problem.None && !stop.Required:
		return false
	case stop.Kind == problem.Delivery:
		return t.made[mate]
	default:
		return t.load+stop.Load <= t.Capacity
	}
}

func (t *tour) visit(at int) {
	t.at, t.order = at, append(t.order, at)
	if at == t.AtDepot {
		t.load, t.spare, t.leftovers = t.load-t.spare, 0, false
		return
	}
	stop, mate := &t.Stops[at], t.mates[at]
	t.made[at], t.load = true, t.load+stop.Load
	if mate == problem.None {
		t.spare, t.leftovers = t.spare+stop.Load, true
	} else if stop.Kind == problem.Delivery {
		t.load -= t.Stops[mate].Load
	}
}
