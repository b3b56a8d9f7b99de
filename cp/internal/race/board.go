package race

import (
	"sync"
	"sync/atomic"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
)

// A Board holds the best plan and the best bound that any method has found.
// Its methods are safe for concurrent use.
//
// The bound speaks of the optimum: no plan costs less. A method that has ruled
// out every plan cheaper than Upper therefore raises it to that value of Upper,
// which is Infinity if there is no plan yet.
type Board struct {
	upper, lower atomic.Int64
	// changed, unless nil, is called with the lock held after each improvement.
	changed func(Standing)

	mu     sync.Mutex
	pricer *route.Pricer
	best   problem.Routes
	prover string
	notes  []string
}

// A Standing is what a board holds at one moment.
type Standing struct {
	Best         problem.Routes
	Upper, Lower int64
}

// NewBoard returns an empty board. It calls changed, unless that is nil, after
// each better plan or bound.
func NewBoard(p *problem.Problem, changed func(Standing)) *Board {
	b := &Board{pricer: route.NewPricer(p), changed: changed}
	b.upper.Store(problem.Infinity)
	b.lower.Store(-problem.Infinity)
	return b
}

// Upper returns the cost of the best plan, or Infinity if there is none.
func (b *Board) Upper() int64 { return b.upper.Load() }

// Lower returns the bound, or -Infinity if there is none.
func (b *Board) Lower() int64 { return b.lower.Load() }

// Closed reports whether the bound has reached the best plan's cost.
func (b *Board) Closed() bool { return b.Lower() >= b.Upper() }

// Best returns the best plan and its cost, or nil and Infinity. The plan must
// not be changed.
func (b *Board) Best() (problem.Routes, int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.best, b.Upper()
}

// Offer prices a plan from scratch, and keeps a copy if it is the best yet. It
// returns the cost, which is Infinity if the plan breaks a rule.
func (b *Board) Offer(routes problem.Routes) int64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	cost := b.pricer.Plan(routes)
	if cost < b.Upper() {
		b.best = routes.Clone()
		b.upper.Store(cost)
		b.announce()
	}
	return cost
}

// Raise records that the named method has shown that no plan costs less than bound.
func (b *Board) Raise(bound int64, method string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if bound > b.Lower() && !b.Closed() {
		b.lower.Store(bound)
		b.prover = method
		b.announce()
	}
}

func (b *Board) announce() {
	if b.changed != nil {
		b.changed(Standing{b.best, b.Upper(), b.Lower()})
	}
}

// Prover returns the method that gave the bound.
func (b *Board) Prover() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.prover
}

// Note records, for the user, something that limited the search.
func (b *Board) Note(text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.notes = append(b.notes, text)
}

// Notes returns what has been noted.
func (b *Board) Notes() []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.notes
}
