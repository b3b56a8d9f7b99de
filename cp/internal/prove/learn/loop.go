// Package learn is the clause loop, the prover for every kind of day.
//
// Its formula knows nothing of time. Each model is timed exactly; if it cannot
// beat the target, a few of its stops are to blame, and a clause forbids them in
// that order. The target only falls, so every clause stays true, and when the
// formula has no model left, no plan costs less than the target.
// docs/proving.md has the whole argument.
package learn

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/encode"
)

const (
	infinity = problem.Infinity
	none     = problem.None
)

// A loop looks for a plan that costs less than its target.
type loop struct {
	p        *problem.Problem
	f        *encode.Formula
	settings *race.Settings
	pace     encode.Pace
	target   int64
	// offer prices a plan from a model, and may keep it.
	offer func(problem.Routes) int64

	// nodes holds the problem's node for each of the formula's stops.
	nodes []int
	// orders holds each vehicle's stops in the last model, and routes the same as a plan.
	orders [][]int
	routes problem.Routes
	// pairs holds the chains of one or two stops that are not yet forbidden, dearest last.
	pairs []pair

	shrinker
	tally
	clause []encode.Lit
	// reasons is kept only if the formula records its clauses.
	reasons   []proof.Reason
	recording bool
}

// An outcome is why a loop has returned.
type outcome int

const (
	stopped outcome = iota // by its pace
	found                  // a plan below the target
	refuted                // there is no such plan
	full                   // the formula has outgrown its memory
)

func (l *loop) open(options encode.Options) {
	l.f, l.recording = encode.New(l.p.Day, options), options.Record
	l.orders, l.routes = make([][]int, len(l.p.Vehicles)), make(problem.Routes, len(l.p.Vehicles))
}

// start builds the formula, and returns false if the pace stops it.
func (l *loop) start(options encode.Options) bool {
	l.open(options)
	l.shrinker = shrinker{f: l.f, pricer: route.NewPricer(l.p)}
	for v := range l.p.Vehicles {
		var shortcuts *route.Shortcuts
		if class := l.p.Vehicles[v].Class; class < v {
			shortcuts = l.shortcuts[class]
		} else if shortcuts = route.NewShortcuts(l.p, v, l.count); shortcuts == nil {
			return false
		}
		l.shortcuts = append(l.shortcuts, shortcuts)
	}
	return l.price() && l.admitStops()
}

// count reports simple steps of work.
func (l *loop) count(steps int) bool { return l.pace.Proceed(2 * int64(steps)) }

// admitStops takes in the stops that are new to the formula.
func (l *loop) admitStops() bool {
	known := len(l.nodes)
	l.numberStops()
	if l.settings.On(fixedPairs) {
		if !l.pricePairs(known) {
			return false
		}
		l.forbidPairs()
	}
	return l.f.Order(l.pace)
}

// lower tightens the target. What was learnt before stays true.
func (l *loop) lower(target int64) {
	l.target = min(l.target, target)
	l.forbidPairs()
}

// run goes through models until one gives a plan below the target.
func (l *loop) run(assumptions ...encode.Lit) outcome {
	for l.f.Bytes() <= l.settings.Memory {
		switch l.f.Solve(l.pace, assumptions...) {
		case encode.Stopped:
			return stopped
		case encode.Refuted:
			return refuted
		case encode.Satisfied:
		}
		l.readOrders()
		switch {
		case l.blame(false):
		case l.offer(l.realise()) < l.target:
			return found
		case l.f.LimitLoad():
		case l.f.OpenSlot():
			if !l.admitStops() {
				return stopped
			}
		case !l.blame(true):
			// The model is now a whole plan, and tight chains price it exactly.
			panic("a model is neither a better plan nor to blame")
		}
		if !l.pace.Proceed(l.takeWork()) {
			return stopped
		}
	}
	return full
}
