package encode

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

var unhurried = Pace{Context: context.Background(), Proceed: func(int64) bool { return true }, Patience: time.Second}

func newLits(s *Solver, count int) []Lit {
	lits := make([]Lit, count)
	for i := range lits {
		lits[i] = s.NewLit()
	}
	return lits
}

// spell returns the literals with the signs that the bits give them.
func spell(lits []Lit, bits int) []Lit {
	signed := slices.Clone(lits)
	for i := range signed {
		if bits>>i&1 == 0 {
			signed[i] = -signed[i]
		}
	}
	return signed
}

func satisfiable(lits []Lit, clauses [][]Lit, assumptions []Lit) bool {
	for bits := range 1 << len(lits) {
		model := spell(lits, bits)
		holds := func(lit Lit) bool { return slices.Contains(model, lit) }
		if !slices.ContainsFunc(assumptions, func(lit Lit) bool { return !holds(lit) }) &&
			!slices.ContainsFunc(clauses, func(clause []Lit) bool { return !slices.ContainsFunc(clause, holds) }) {
			return true
		}
	}
	return false
}

// Going on after a refutation is what makes a bare gini exit.
func TestAnyCallsAgreeWithTruthTables(t *testing.T) {
	for seed := range uint64(1500) {
		random, s := rand.New(rand.NewPCG(seed, 1)), NewSolver(false)
		lits := newLits(s, 6)
		draw := func(count int) (drawn []Lit) {
			for range count {
				drawn = append(drawn, spell(lits, random.IntN(64))[random.IntN(6)])
			}
			return drawn
		}
		var clauses [][]Lit
		for range 14 {
			for range random.IntN(4) {
				clauses = append(clauses, draw(2+random.IntN(2)-random.IntN(12)/11))
				s.Add(clauses[len(clauses)-1]...)
			}
			assumptions := draw(random.IntN(4))
			answer := s.Solve(unhurried, assumptions...)
			if want := satisfiable(lits, clauses, assumptions); want != (answer == Satisfied) {
				t.Fatalf("seed %d: answer %d, satisfiable %v", seed, answer, want)
			}
			if answer == Refuted && satisfiable(lits, clauses, s.Core()) {
				t.Fatalf("seed %d: the core %v is satisfiable", seed, s.Core())
			}
		}
	}
}

func TestAssumptionsHoldAcrossSlicesAndStops(t *testing.T) {
	s, slices := NewSolver(false), 0
	guard, holes := s.NewLit(), make([][]Lit, 7)
	for range len(holes) + 1 {
		pigeon := newLits(s, len(holes))
		for h, lit := range pigeon {
			holes[h] = append(holes[h], lit)
		}
		s.Add(append(pigeon, -guard)...)
	}
	for _, hole := range holes {
		s.AtMostOne(hole)
	}
	impatient := unhurried
	impatient.Proceed = func(int64) bool { slices++; return slices < 4 }
	if got := s.Solve(impatient, guard); got != Stopped {
		t.Fatalf("a stopped search answered %d", got)
	}
	if got := s.Solve(unhurried, guard); got != Refuted {
		t.Fatalf("eight pigeons in seven holes: %d", got)
	}
	if got := s.Solve(unhurried, -guard); got != Satisfied {
		t.Fatalf("without the guard: %d", got)
	}
}

func TestAtMostOne(t *testing.T) {
	for count := range 11 {
		s := NewSolver(false)
		lits := newLits(s, count)
		s.AtMostOne(lits)
		for bits := range 1 << count {
			if want := bits&(bits-1) == 0; want != (s.Solve(unhurried, spell(lits, bits)...) == Satisfied) {
				t.Fatalf("%d literals, %b: want %v", count, bits, want)
			}
		}
	}
}

func TestSumNeverOvercountsAndKeepsToItsSlack(t *testing.T) {
	for seed := range uint64(60) {
		random, s := rand.New(rand.NewPCG(seed, 2)), NewSolver(false)
		lits := newLits(s, 6)
		var weights []int64
		var counters []Counter
		for _, lit := range lits {
			weights = append(weights, random.Int64N(30))
			counters = append(counters, s.Largest([]Term{{lit, weights[len(weights)-1]}, {lit, weights[len(weights)-1] / 2}}))
		}
		ceiling := 1 + random.Int64N(90)
		counter := s.Sum(counters, ceiling, []int{3, 8, 100}[seed%3])
		if seed%3 == 2 && counter.Slack != 0 {
			t.Fatalf("seed %d: slack %d with room for every sum", seed, counter.Slack)
		}
		for bits := range 64 {
			sum := int64(0)
			for i, weight := range weights {
				sum += weight * int64(bits>>i&1)
			}
			if s.Solve(unhurried, append(spell(lits, bits), -counter.AtLeast(sum+1))...) != Satisfied {
				t.Fatalf("seed %d: a sum of %d counts as more", seed, sum)
			}
			if s.Solve(unhurried, append(spell(lits, bits), -counter.AtLeast(min(sum, ceiling)-counter.Slack))...) != Refuted {
				t.Fatalf("seed %d: a sum of %d falls short by more than %d", seed, sum, counter.Slack)
			}
		}
	}
}

func TestDIMACSHoldsWhatWasAdded(t *testing.T) {
	s := NewSolver(true)
	a, b := s.NewLit(), s.NewLit()
	s.Add(a)
	s.Add(a, -b, False)
	s.Add(b, True)
	var text strings.Builder
	if err := s.WriteDIMACS(&text); err != nil || text.String() != "p cnf 3 3\n1 0\n2 0\n2 -3 0\n" {
		t.Fatalf("got %q, %v", text.String(), err)
	}
}
