// Package race runs several methods on one problem, and lets them share the
// best plan and the best bound.
//
// Each method is a plain loop that reports its work to its [Lane]. The lanes
// take turns on the workers. With one worker the turns depend on the reported
// work alone, never on the clock, which makes a run repeatable.
package race

import (
	"context"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// Work is an estimate of effort, counted so that one unit takes about a
// nanosecond. It must come from counts and never from the clock.
type Work int64

// Amounts of work.
const (
	Microsecond Work = 1000
	Millisecond      = 1000 * Microsecond
	Second           = 1000 * Millisecond
)

// A Method looks for plans, for bounds or for both.
type Method struct {
	// Name is what the output calls the method.
	Name string
	// Share is its claim on the workers, relative to the others'.
	Share float64
	// After is the work that the others do before it begins, unless they all end sooner.
	After Work
	// Run returns when it has nothing more to give, or when Spend says to stop.
	Run func(*Lane)
}

// A Speedup is a rule, a bound or a method that can be switched off. No result
// depends on it, only the time taken.
type Speedup struct {
	Name, About string
}

// Settings are the user's choices.
type Settings struct {
	Workers int
	Seed    uint64
	// Memory is one share of the budget, in bytes. The clause loop takes a share
	// and a quarter, and a partner may take one and three quarters.
	Memory int64
	// Without names the speed-ups that are off.
	Without []string
}

// On reports whether a speed-up is in use.
func (s *Settings) On(speedup Speedup) bool { return !slices.Contains(s.Without, speedup.Name) }

// A Lane is a running method's view of the race. Only that method's own
// goroutine may call Spend or SetShare.
type Lane struct {
	*Board
	Settings
	Problem *problem.Problem
	// Context ends when the race does. A method needs it only to interrupt a call
	// that cannot report its work.
	Context context.Context

	method  Method
	stop    <-chan struct{}
	yield   func(struct{}) bool
	resume  func() (struct{}, bool)
	abandon func()
	// left is the work that remains of this turn, and used all work so far.
	left, used Work
	// standing is the work done, divided by the shares that it was done at.
	standing float64
	running  bool
}

// Spend reports work done, and waits if it is another method's turn. It returns
// false when the race is over. It is cheap, and should be called at least every
// millisecond, during set-up too.
func (l *Lane) Spend(work Work) bool {
	l.left -= work
	if l.left <= 0 && !l.yield(struct{}{}) {
		return false
	}
	select {
	case <-l.stop:
		return false
	default:
		return !l.Closed()
	}
}

// SetShare changes the method's claim on the workers from now on. A method that
// has stopped making headway should lower it.
func (l *Lane) SetShare(share float64) { l.method.Share = share }

// Prove records that this method has shown that no plan costs less than bound.
func (l *Lane) Prove(bound int64) { l.Raise(bound, l.method.Name) }
