package encode

import (
	"context"
	"slices"
	"time"

	"github.com/go-air/gini"
	"github.com/go-air/gini/z"
)

// A Lit is a variable or, if negative, its negation, numbered as in DIMACS.
type Lit int32

// The constant literals. Every formula holds the clause True.
const (
	True  Lit = 1
	False     = -True
)

// An Answer is the outcome of a search.
type Answer int

// The answers.
const (
	Refuted   Answer = -1
	Stopped   Answer = 0
	Satisfied Answer = 1
)

// A Solver is an incremental SAT solver. It is the only user of gini, and keeps
// to the calls after which gini can neither answer wrongly nor end the process.
type Solver struct {
	gini *gini.Gini
	// fixed holds, by variable, the sign that a unit clause has given it.
	fixed []int8
	model []bool
	core  []Lit
	// refuted says that the clauses alone have no model. gini forgets that, and
	// exits if it is asked again.
	refuted bool

	// record holds the clauses, each followed by 0, or is nil if none is kept.
	record []Lit
	// clauses and literals count what gini holds, and fresh the literals that have
	// not been reported as work. searched counts the slices of search.
	clauses, literals, fresh, searched int64
	scratch                            []z.Lit
}

// NewSolver returns an empty solver. If asked to, it keeps a record of its clauses.
func NewSolver(record bool) *Solver {
	s := &Solver{gini: gini.New(), fixed: []int8{0}}
	s.gini.Add(z.Dimacs2Lit(int(s.NewLit())))
	s.gini.Add(z.LitNull)
	s.fixed[True] = 1
	if record {
		s.record = []Lit{True, 0}
	}
	return s
}

// NewLit returns a new variable.
func (s *Solver) NewLit() Lit {
	s.gini.Lit()
	s.fixed = append(s.fixed, 0)
	return Lit(len(s.fixed) - 1)
}

// Fixed reports whether a unit clause has made the literal true.
func (s *Solver) Fixed(lit Lit) bool {
	if lit < 0 {
		return s.fixed[-lit] < 0
	}
	return s.fixed[lit] > 0
}

// Add adds a clause.
func (s *Solver) Add(clause ...Lit) {
	if s.record != nil && !slices.Contains(clause, True) {
		for _, lit := range clause {
			if lit != False {
				s.record = append(s.record, lit)
			}
		}
		s.record = append(s.record, 0)
	}
	if s.refuted || slices.ContainsFunc(clause, s.Fixed) {
		return
	}
	open, last := int64(0), False
	for _, lit := range clause {
		if !s.Fixed(-lit) {
			s.gini.Add(z.Dimacs2Lit(int(lit)))
			open, last = open+1, lit
		}
	}
	s.gini.Add(z.LitNull)
	s.clauses, s.literals, s.fresh = s.clauses+1, s.literals+open, s.fresh+open
	switch {
	case open == 0:
		s.refuted = true
	case open == 1 && last > 0:
		s.fixed[last] = 1
	case open == 1:
		s.fixed[-last] = -1
	}
}

// A Pace lets the caller share its core with a long call, and stop it.
type Pace struct {
	// Context's deadline cuts short a slice of search.
	Context context.Context
	// Proceed is told of the work done since its last call, in about nanoseconds
	// but worked out from counts. It returns false to stop.
	Proceed func(work int64) bool
	// Patience is the length of a slice of search on a formula too large to be
	// sliced by counts.
	Patience time.Duration
}

// gini looks at the clock only after each 20,000 assignments, so a deadline that
// has already passed gives a slice of just that length, the same in every run.
// Each slice starts again from the first decision, which only a formula of few
// variables can afford.
const mostVariablesToCount = 5000

// Rough costs, in nanoseconds and bytes.
const (
	workPerLiteral, workPerClause, workPerVariable, workPerSlice = 40, 8, 60, 3_000_000
	bytesPerLiteral, bytesPerClause, bytesPerVariable            = 12, 48, 200
	bytesPerSlice                                                = 2000
)

// Report tells the pace of the clauses added since the last report, and returns
// whether to go on.
func (s *Solver) Report(pace Pace) bool {
	work := s.fresh * workPerLiteral
	s.fresh = 0
	return pace.Proceed(work)
}

// Bytes estimates the memory that the solver holds.
func (s *Solver) Bytes() int64 {
	return s.literals*bytesPerLiteral + s.clauses*bytesPerClause + int64(len(s.fixed))*bytesPerVariable +
		s.searched*bytesPerSlice + int64(cap(s.record))*4
}

// Solve looks for a model in which the assumptions hold.
func (s *Solver) Solve(pace Pace, assumptions ...Lit) Answer {
	s.core = s.core[:0]
	s.scratch = s.scratch[:0]
	for _, lit := range assumptions {
		s.scratch = append(s.scratch, z.Dimacs2Lit(int(lit)))
	}
	for work := s.clauses*workPerClause + int64(len(s.fixed))*workPerVariable; !s.refuted; {
		if !s.Report(pace) || !pace.Proceed(work) {
			return Stopped
		}
		slice := s.slice(pace)
		s.gini.Assume(s.scratch...) // each slice uses them up
		switch Answer(s.gini.Try(slice)) {
		case Satisfied:
			s.keepModel()
			return Satisfied
		case Refuted:
			s.keepCore()
			return Refuted
		case Stopped:
			work = max(workPerSlice, int64(slice))
			s.searched += work / workPerSlice
		}
	}
	return Refuted
}

// slice is never 0, which would leave the assumptions queued for the next call.
func (s *Solver) slice(pace Pace) time.Duration {
	if len(s.fixed) <= mostVariablesToCount {
		return time.Nanosecond
	}
	slice := pace.Patience
	if deadline, limited := pace.Context.Deadline(); limited {
		slice = min(slice, time.Until(deadline))
	}
	return max(slice, time.Nanosecond)
}

// keepModel copies the model, which gini drops at the next clause.
func (s *Solver) keepModel() {
	s.model = append(s.model[:0], false)
	for variable := 1; variable < len(s.fixed); variable++ {
		s.model = append(s.model, s.gini.Value(z.Dimacs2Lit(variable)))
	}
}

// keepCore reads the core, then adds a tautology to clear the conflict that gini
// would otherwise carry into the next search.
func (s *Solver) keepCore() {
	for _, lit := range s.gini.Why(nil) {
		s.core = append(s.core, Lit(lit.Dimacs()))
	}
	if s.refuted = len(s.core) == 0; !s.refuted {
		s.gini.Add(z.Dimacs2Lit(int(True)))
		s.gini.Add(z.Dimacs2Lit(int(False)))
		s.gini.Add(z.LitNull)
	}
}

// Value returns the value of a literal in the last model. A variable that is
// newer than the model is false.
func (s *Solver) Value(lit Lit) bool {
	if lit < 0 {
		return !s.Value(-lit)
	}
	return int(lit) < len(s.model) && s.model[lit]
}

// Core returns the assumptions that the last refutation rests on. It need not
// be minimal, and holds until the next search.
func (s *Solver) Core() []Lit { return s.core }
