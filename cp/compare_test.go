package cp

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/learn"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

const (
	// hung is how long a tiny day may take before its search is taken to be stuck.
	hung = time.Minute
	// lone is the work that a method gets when it runs alone. Some never finish.
	lone = 20 * race.Millisecond
	// gridTurns is how many turns there are to one with the grid encoding, which is slow.
	gridTurns = 7
	// gridStops is the most stops of such a day. With one more, some take many seconds.
	gridStops = 4
	// keptDays is the folder of days that show up a fault which few others do.
	keptDays = "testdata/soak"
)

func TestSolveAgreesWithExhaustiveSearch(t *testing.T) {
	seeds := uint64(20)
	if testing.Short() {
		seeds = 2
	}
	for f, family := range tiny.Families() {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			for seed := range seeds {
				o := newOracle(t.Context(), family.Day(seed))
				err := errors.Join(o.solve(Options{Workers: 1}), o.solve(Options{Workers: 1, Heuristic: NoHeuristic}), o.turn(seed+seeds*uint64(f)))
				if err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func TestKeptDays(t *testing.T) {
	paths, _ := filepath.Glob(keptDays + "/*.json")
	if len(paths) == 0 {
		t.Fatal("the kept days are missing")
	}
	for _, path := range paths {
		day, err := files.ReadDay(t.Context(), path, files.Options{})
		if err != nil {
			t.Fatal(err)
		}
		o := newOracle(t.Context(), day)
		for turn := range uint64(len(Speedups()) + 1) {
			if err := o.turn(turn); err != nil {
				t.Error(err)
				break
			}
		}
	}
}

// An oracle knows the best plan of a day, and holds the solvers to it.
type oracle struct {
	ctx            context.Context
	day            *instances.Day
	best, runnerUp *exhaustive.Solution
}

func newOracle(ctx context.Context, day *instances.Day) *oracle {
	o := &oracle{ctx: ctx, day: day}
	o.best, o.runnerUp = exhaustive.BestTwo(day)
	return o
}

// turn solves the day with one speed-up off, or none, and then runs each prover
// alone. As the number rises, each speed-up meets each choice of the rest.
func (o *oracle) turn(number uint64) error {
	speedups := Speedups()
	options := Options{Seed: number}
	if off := number % uint64(len(speedups)+1); off > 0 {
		options.Without = []string{speedups[off-1].Name}
	}
	round := number/uint64(len(speedups)+1) + number%uint64(len(speedups)+1)
	options.Workers = 1 + int(round%3/2)
	if round%2 == 0 {
		options.Heuristic = NoHeuristic
	}
	if round%4 >= 2 && o.runnerUp != nil {
		options.Start = o.runnerUp.Plan
	}
	faults := []error{o.together(options)}
	if number%gridTurns == 0 {
		faults = append(faults, o.onGrid(options))
	}
	for _, family := range slices.Concat(partners, clauseLoop) {
		options.Without = nil
		if off := number / 4 % uint64(2*len(family.speedups)+1); off%2 == 1 {
			options.Without = []string{family.speedups[off/2].Name}
		}
		faults = append(faults, o.alone(family, options))
	}
	return errors.Join(faults...)
}

func (o *oracle) fault(options Options, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s (workers %d, seed %d, heuristic %q, encoding %q, without %v, from the runner-up %v): %w",
		o.day.Name, options.Workers, options.Seed, options.Heuristic, options.Encoding, options.Without, options.Start != nil, err)
}

// solve demands a proof of the right answer, and only true bounds on the way.
func (o *oracle) solve(options Options) error {
	ctx, cancel := context.WithTimeout(o.ctx, hung)
	defer cancel()
	var early error
	options.Progress = func(progress Progress) {
		if o.best != nil && progress.Bound != nil && *progress.Bound > o.optimum() {
			early = fmt.Errorf("the bound %v was reported, and the optimum is %v", *progress.Bound, o.optimum())
		}
	}
	result, err := Solve(ctx, o.day, options)
	if err == nil {
		err = errors.Join(early, o.judge(result))
	}
	return o.fault(options, err)
}

func (o *oracle) optimum() float64 {
	return o.day.Points(last(o.day.Objective), last(o.best.Costs))
}

func (o *oracle) judge(result *Result) error {
	switch {
	case o.best == nil && (result.Status != Infeasible || result.Clash == nil):
		return fmt.Errorf("the day has no plan, and the result is %s with the clash %v", result.Status, result.Clash)
	case o.best == nil:
		return nil
	case result.Status != Optimal:
		return fmt.Errorf("the result is %s (%s), and the optimum is %v", result.Status, result.Method, o.best.Costs)
	case !slices.Equal(result.Report.Costs, o.best.Costs):
		return fmt.Errorf("%s proved %v optimal, and the optimum is %v", result.Method, result.Report.Costs, o.best.Costs)
	case *result.Cost != o.optimum() || result.Bound == nil || *result.Bound != o.optimum():
		return fmt.Errorf("the cost is shown as %v and the bound as %v, and the optimum is %v", *result.Cost, result.Bound, o.optimum())
	}
	return nil
}

// together is like solve, unless the one prover that takes every day is off. Then
// the others get a fixed amount of work, and only their bound is judged.
func (o *oracle) together(options Options) error {
	s, err := newSearch(o.day, options)
	if err != nil {
		return o.fault(options, err)
	}
	if len(methodsOf(clauseLoop, s.problem, &s.settings)) > 0 {
		return o.solve(options)
	}
	return o.fault(options, o.run(s, methodsOf(slices.Concat(heuristics, partners), s.problem, &s.settings)...))
}

// onGrid solves the day with the grid encoding, if that knows its rules and it is small enough.
func (o *oracle) onGrid(options Options) error {
	p, err := compile(o.day)
	if err != nil || learn.GridKnows(p) != nil || p.Depot(0) > gridStops {
		return err
	}
	options.Encoding, options.Without = Grid, nil
	return o.solve(options)
}

// alone runs each method of a family with no other to hide its faults. It need
// not finish, but its bound must be true.
func (o *oracle) alone(family family, options Options) error {
	options.Workers = 1
	for i := 0; ; i++ {
		s, err := newSearch(o.day, options)
		if err != nil {
			return o.fault(options, err)
		}
		methods := family.methods(s.problem, &s.settings)
		if i >= len(methods) {
			return nil
		}
		if err := o.run(s, methods[i]); err != nil {
			return o.fault(options, fmt.Errorf("%s alone: %w", methods[i].Name, err))
		}
	}
}

func (o *oracle) run(s *search, methods ...race.Method) error {
	ctx, stop := context.WithTimeout(o.ctx, hung)
	defer stop()
	for i := range methods {
		methods[i].After = 0
	}
	timer := race.Method{Share: 1, After: lone, Run: func(*race.Lane) { stop() }}
	if err := race.Run(ctx, s.problem, s.board, s.settings, append(methods, timer)...); err != nil {
		return err
	}
	optimum := problem.Infinity
	if o.best != nil {
		optimum = flatten(s.problem, o.best.Costs)
	}
	if lower, upper := s.board.Lower(), s.board.Upper(); min(lower, upper) > optimum || upper < optimum {
		return fmt.Errorf("the bound is %d and the best plan costs %d, and the optimum is %d", lower, upper, optimum)
	}
	return nil
}
