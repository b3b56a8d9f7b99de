package learn

import (
	"time"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/encode"
)

// Name is what the output calls this method.
const Name = "clause loop"

var (
	wholeLoop      = race.Speedup{Name: "clause-loop", About: "the clause loop itself; without it, some days get no proof"}
	fixedPairs     = race.Speedup{Name: "fixed-pairs", About: "forbid orders of two stops that cannot beat the best plan, before any model shows them"}
	shortReasons   = race.Speedup{Name: "short-reasons", About: "shrink an order to the few stops that are to blame for its cost"}
	swappedReasons = race.Speedup{Name: "swapped-reasons", About: "learn each reason again with two neighbouring stops swapped, where that is a reason too"}
	pricedLoss     = race.Speedup{Name: "priced-loss", About: "measure utility as a loss against the best matching, by its dual prices"}
	lossCounter    = race.Speedup{Name: "loss-counter", About: "add up the losses in a totalizer"}
	risingBound    = race.Speedup{Name: "rising-bound", About: "refute targets below the best plan's cost, so that the bound rises before the proof is done"}
)

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{wholeLoop, fixedPairs, shortReasons, swappedReasons, pricedLoss, lossCounter, risingBound}

// Methods returns the loop that aims at the best plan's cost, and one that raises
// the bound meanwhile.
func Methods(p *problem.Problem, settings *race.Settings) []race.Method {
	if !settings.On(wholeLoop) || !Fits(p, settings) {
		return nil
	}
	// A first plan lets the loop fix most pairs before it states their transitivity.
	main := race.Method{Name: Name, Share: 1, After: 200 * race.Microsecond, Run: func(lane *race.Lane) { descend(lane, false) }}
	if p.Rules.Has(problem.LegCosts) && !p.Rules.Has(problem.Matching) && len(p.Nodes) > mostNodesByDistance {
		main.Share, main.After = 0.03, race.Work(len(p.Nodes))*5*race.Millisecond
		return []race.Method{main}
	}
	if !settings.On(risingBound) {
		return []race.Method{main}
	}
	return []race.Method{main, {Name: Name, Share: 0.25, After: 100 * race.Millisecond, Run: ascend}}
}

// A sum of distances has only long reasons, each of which rules out few orders. On
// such a day of more nodes than this, the loop leaves most of the time to others,
// unless there are items to match, where it may be the only prover.
const mostNodesByDistance = 16

// Fits reports whether a day's formula would take at most half of the memory.
func Fits(p *problem.Problem, settings *race.Settings) bool {
	vehicles := float64(len(p.Vehicles))
	stops := float64(len(p.Nodes))
	if p.Rules.Has(problem.Depots) {
		stops += vehicles * float64(len(p.Day.Depots))
	}
	const bytesPerClause = 100
	return stops*stops*(stops/3+2*vehicles)*bytesPerClause <= float64(settings.Memory)/2
}

// newLoop returns a loop that runs in a lane.
func newLoop(lane *race.Lane, target int64, proceed func(work int64) bool) *loop {
	// With one worker, a slice that the clock ends makes the run unrepeatable.
	patience := 50 * time.Millisecond
	if lane.Workers == 1 {
		patience = time.Second
	}
	return &loop{
		p: lane.Problem, settings: &lane.Settings, target: target, offer: lane.Offer,
		pace: encode.Pace{Context: lane.Context, Proceed: proceed, Patience: patience},
	}
}

// descend lowers the target to each better plan's cost until it is refuted. It
// returns the loop that did that, or nil.
func descend(lane *race.Lane, record bool) *loop {
	l := newLoop(lane, lane.Upper(), func(work int64) bool { return lane.Spend(race.Work(work)) })
	if !l.start(encode.Options{Record: record}) {
		return nil
	}
	l.pace.Proceed = func(work int64) bool { return lane.Spend(race.Work(work)) && lane.Upper() == l.target }
	for lane.Spend(0) {
		l.lower(lane.Upper())
		switch l.run() {
		case refuted:
			lane.Prove(l.target)
			return l
		case full:
			lane.Note("The clause loop reached the memory budget and was given up.")
			return nil
		case found, stopped:
		}
	}
	return nil
}

// ascend refutes rising targets, each in a new formula, because a clause learnt for
// one target need not hold for a higher one. The steps shrink as they get dearer.
// It gives way to any other method that is raising the bound.
func ascend(lane *race.Lane) {
	lane.Memory /= 4
	spent, last, parts := int64(0), int64(0), int64(4)
	proceed := func(work int64) bool { spent += work; return lane.Spend(race.Work(work)) }
	for lane.Upper() < infinity && lane.Spend(0) {
		floor := lane.Lower()
		l := newLoop(lane, infinity, proceed)
		if floor > -infinity {
			l.target = floor + max((lane.Upper()-floor)/parts, 1)
		}
		if !l.start(encode.Options{}) {
			return
		}
		if floor < l.f.Base() {
			lane.Prove(l.f.Base()) // neither losses nor routes cost less than nothing
			continue
		}
		l.pace.Proceed = func(work int64) bool { return proceed(work) && lane.Lower() == floor }
		if outcome := l.run(); outcome == refuted {
			lane.Prove(l.target)
		} else if outcome != found {
			return
		}
		if last > 0 && spent > 4*last {
			parts *= 2
		}
		spent, last = 0, spent
	}
}

// Certifier returns a method that runs the loop with a record, and passes that to
// done if it completes the proof.
func Certifier(done func(*proof.Proof, *encode.Solver)) race.Method {
	return race.Method{Name: Name, Share: 1, Run: func(lane *race.Lane) {
		if l := descend(lane, true); l != nil {
			done(&proof.Proof{Extensions: l.f.Log, Reasons: l.reasons}, l.f.Solver)
		}
	}}
}
