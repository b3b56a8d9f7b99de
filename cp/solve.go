package cp

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/learn"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
)

// Solve finds the best plan for a day and proves that none is better. If the
// context ends first, the result holds the best plan and bound so far; that is
// not an error, and neither is a day with no plan.
func Solve(ctx context.Context, day *instances.Day, options Options) (*Result, error) {
	s, err := newSearch(day, options)
	if err != nil {
		return nil, err
	}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	result, err := s.result()
	if err != nil {
		return nil, err
	}
	if result.Status == Infeasible {
		if result.Clash, err = s.findClash(ctx); err != nil {
			return nil, err
		}
	}
	s.giveReasons(result)
	if options.Certify && s.board.Closed() {
		if err := s.certify(ctx, result); err != nil {
			return nil, err
		}
	}
	result.Elapsed = time.Since(s.began)
	return result, nil
}

// A search is one call of Solve.
type search struct {
	began    time.Time
	options  Options
	settings race.Settings
	problem  *problem.Problem
	board    *race.Board
}

func newSearch(day *instances.Day, options Options) (*search, error) {
	s := &search{began: time.Now(), options: options}
	var err error
	if s.settings, err = options.settings(); err != nil {
		return nil, err
	}
	if s.problem, err = compile(day); err != nil {
		return nil, err
	}
	s.board = race.NewBoard(s.problem, s.watcher())
	if options.Start != nil {
		return s, s.startFrom(options.Start)
	}
	return s, nil
}

func compile(day *instances.Day) (*problem.Problem, error) {
	if err := validate(day); err != nil {
		return nil, err
	}
	return problem.Compile(day)
}

func (s *search) startFrom(plan *instances.Plan) error {
	report := check.Plan(s.problem.Day, plan)
	if !report.Valid() {
		return fmt.Errorf("the plan to start from breaks a rule: %s", report.Violations[0].Message)
	}
	routes := make(problem.Routes, len(s.problem.Vehicles))
	for _, route := range report.Routes {
		v := route.Vehicle
		for _, stop := range route.Stops {
			routes[v] = s.problem.Steps(routes[v], v, stop.Kind, stop.Index, stop.Items)
		}
	}
	if s.board.Offer(routes) == problem.Infinity {
		return fmt.Errorf("%w: the solver refuses a plan that the checker accepts", errInternal)
	}
	return nil
}

func (s *search) run(ctx context.Context) error {
	if rule, named := greedyRules[s.options.Heuristic]; named {
		return s.follow(rule)
	}
	var methods []race.Method
	if s.options.Heuristic != NoHeuristic {
		methods = methodsOf(heuristics, s.problem, &s.settings)
	}
	if s.options.Encoding == Grid {
		return s.runGrid(ctx, methods)
	}
	methods = append(methods, methodsOf(slices.Concat(partners, clauseLoop), s.problem, &s.settings)...)
	return race.Run(ctx, s.problem, s.board, s.settings, methods...)
}

// runGrid has the grid encoding do the proof alone, as a cross-check should.
func (s *search) runGrid(ctx context.Context, helpers []race.Method) error {
	if err := learn.GridKnows(s.problem); err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var refusal error
	grid := learn.GridMethod(func(err error) {
		refusal = err
		stop()
	})
	err := race.Run(ctx, s.problem, s.board, s.settings, append(helpers, grid)...)
	return cmp.Or(err, refusal)
}
