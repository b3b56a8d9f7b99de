package cp

import (
	"errors"
	"fmt"
	"time"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
)

var errInternal = errors.New("internal fault, so no result is given; please report it with this day")

// result reads the board once the race is over. A plan is given out only if the
// checker accepts it at the very cost that the solvers worked with.
func (s *search) result() (*Result, error) {
	result := &Result{Status: Unknown, Notes: s.board.Notes()}
	best, upper := s.board.Best()
	if s.board.Closed() {
		result.Status, result.Method = Infeasible, s.board.Prover()
	}
	if best == nil {
		result.Bound = s.bound(nil, s.board.Lower())
		return result, nil
	}
	report := check.Plan(s.problem.Day, s.problem.Plan(best))
	if !report.Valid() {
		return nil, fmt.Errorf("%w: the checker refuses the plan found: %s", errInternal, report.Violations[0].Message)
	}
	if checked := flatten(s.problem, report.Costs); checked != upper {
		return nil, fmt.Errorf("%w: the solver prices its plan at %d and the checker at %d", errInternal, upper, checked)
	}
	result.Status = Feasible
	if s.board.Closed() {
		result.Status = Optimal
	}
	result.Plan, result.Report = report.Plan(s.problem.Day), report
	result.Cost, result.Bound = s.cost(report.Costs), s.bound(report.Costs, min(s.board.Lower(), upper))
	return result, nil
}

// flatten merges the values of the objective's first ranks as the solvers do.
func flatten(p *problem.Problem, costs []instances.Cost) int64 {
	total := int64(0)
	for rank, cost := range costs {
		total += p.Factors[rank] * int64(cost)
	}
	return total
}

func (s *search) points(value int64) *float64 {
	day := s.problem.Day
	return new(day.Points(day.Objective[len(day.Objective)-1], instances.Cost(value)))
}

func (s *search) cost(costs []instances.Cost) *float64 {
	if costs == nil {
		return nil
	}
	return s.points(int64(costs[len(costs)-1]))
}

// bound turns a bound on the flattened objective into one on its last rank,
// given the ranks of the best plan, if any.
//
// A plan that is better in the earlier ranks costs less than any that is level in
// them could. So those ranks are proved once the bound reaches their part of the
// cost plus the least that the last rank can be.
func (s *search) bound(costs []instances.Cost, lower int64) *float64 {
	day := s.problem.Day
	switch {
	case lower == -problem.Infinity || lower >= problem.Infinity:
		return nil
	case len(day.Objective) == 1:
		return s.points(lower)
	case costs == nil:
		return nil
	}
	last := len(costs) - 1
	rest := lower - flatten(s.problem, costs[:last])
	if rest < -day.Objective[last].Utility*mostUtility(day) {
		return nil
	}
	return s.points(rest)
}

func mostUtility(day *instances.Day) int64 {
	most, total := make([]instances.Cost, len(day.Needs)), instances.Cost(0)
	for _, match := range day.Matches {
		most[match.Need] = max(most[match.Need], match.Utility)
	}
	for _, utility := range most {
		total += utility
	}
	return int64(total)
}

// watcher returns what the board is to call with each improvement, or nil.
//
// It takes the checker to split a cost into ranks. To keep that to a twentieth
// of the time, a ranked day's improvements are skipped while they come too fast.
func (s *search) watcher() func(race.Standing) {
	if s.options.Progress == nil {
		return nil
	}
	var costs []instances.Cost
	var rested time.Time
	priced := problem.Infinity
	return func(now race.Standing) {
		switch began := time.Now(); {
		case now.Upper == priced:
		case len(s.problem.Factors) == 1:
			costs = []instances.Cost{instances.Cost(now.Upper)}
		case began.Before(rested):
			return
		default:
			costs = check.Plan(s.problem.Day, s.problem.Plan(now.Best)).Costs
			rested = began.Add(20 * time.Since(began))
		}
		priced = now.Upper
		s.options.Progress(Progress{Elapsed: time.Since(s.began), Cost: s.cost(costs), Bound: s.bound(costs, min(now.Lower, now.Upper))})
	}
}
