package cp

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/front"
	"github.com/provan/provan/instances"
)

// mostTradeoffs is the most plans that [Tradeoffs] can be asked for.
const mostTradeoffs = 100

// A Front is a set of plans, none of which can be bettered in utility,
// punctuality or tour time without a loss in another of the three.
type Front struct {
	// Plans are all proved, and come in falling order of utility.
	Plans []Tradeoff
	// Complete says that one of them is best under every weighting in which each
	// weight is at least a 1002nd of the three together.
	Complete bool
	// Unproved counts the weightings that were given up for lack of time or memory.
	Unproved int
	// Impossible is the result that shows the day to have no plan, or else nil.
	Impossible *Result
	Elapsed    time.Duration
}

// A Tradeoff is one plan of a [Front].
type Tradeoff struct {
	// Utility is that of the matches. If the day's objective counts what is missed,
	// it includes the weights of the optional needs and jobs that are served.
	Utility float64
	// Penalty is the price of all time early and late, and Tour is in the day's unit of time.
	Penalty, Tour float64
	// Weights are those of utility, penalty and tour under which the plan is proved best.
	Weights [3]int64
	// Day is the day with that weighting as its whole objective, and Result its solution.
	Day    *instances.Day
	Result *Result
}

// Tradeoffs finds up to count plans that balance utility, punctuality and tour
// time in different ways, each by solving the day under a weighting of the three.
// The day's other costs play no part. A plan that is best under no weighting is
// not found, even if no other plan beats it in all three.
//
// Options.Progress hears of each of those searches in turn.
func Tradeoffs(ctx context.Context, day *instances.Day, count int, options Options) (*Front, error) {
	if count < 1 || count > mostTradeoffs {
		return nil, instances.Problems{{Where: "points", Message: fmt.Sprintf("%d plans cannot be listed; ask for 1 to %d", count, mostTradeoffs)}}
	}
	if err := validate(day); err != nil {
		return nil, err
	}
	s := &survey{day: day, options: options}
	s.countsMissed = slices.ContainsFunc(day.Objective, func(sum instances.Sum) bool { return sum.Missed > 0 })
	began := time.Now()
	for len(s.Plans) < count && s.Impossible == nil && ctx.Err() == nil {
		weights, more := s.known.Next()
		if !more {
			s.Complete = s.Unproved == 0 && s.known.Exact()
			break
		}
		if err := s.try(ctx, weights); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(s.Plans, func(a, b Tradeoff) int {
		return cmp.Or(cmp.Compare(b.Utility, a.Utility), cmp.Compare(a.Penalty, b.Penalty))
	})
	s.Elapsed = time.Since(began)
	return &s.Front, nil
}

// A survey is one call of Tradeoffs.
type survey struct {
	Front
	day          *instances.Day
	options      Options
	countsMissed bool
	// known holds the measures of Plans, in the same order.
	known front.Front
}

func (s *survey) try(ctx context.Context, weights front.Weights) error {
	day, options := s.day.Clone(), s.options
	// The divisor keeps the cost readable: the least weight counts as 1.
	day.Objective = []instances.Sum{{Utility: weights[0], Penalty: weights[1], Tour: weights[2], Divisor: slices.Min(weights[:])}}
	if s.countsMissed {
		day.Objective[0].Missed = weights[0]
	}
	if len(s.Plans) > 0 {
		if day.Validate() != nil { // the weights are too large for this day's figures
			s.Unproved++
			return nil
		}
		// One hard weighting must not use up the time of all the others.
		var cancel func()
		ctx, cancel = partOfTime(ctx, 3)
		defer cancel()
		options.Start = s.Plans[s.known.Best(weights)].Result.Plan
	}
	result, err := Solve(ctx, day, options)
	switch {
	case err != nil:
		return err
	case result.Status == Infeasible:
		s.Impossible = result
	case result.Status != Optimal:
		s.Unproved++
	default:
		s.keep(Tradeoff{Weights: weights, Day: day, Result: result})
	}
	return nil
}

func (s *survey) keep(plan Tradeoff) {
	units, totals := s.day.Units, plan.Result.Report.Totals
	if s.countsMissed {
		totals.Utility += check.Plan(s.day, nil).Totals.Missed - totals.Missed
	}
	if s.known.Add(front.Point{-int64(totals.Utility), int64(totals.Penalty), int64(totals.Tour) * (units.Cost / units.Ticks)}) {
		plan.Utility, plan.Penalty, plan.Tour = units.Points(totals.Utility), units.Points(totals.Penalty), units.Time(totals.Tour)
		s.Plans = append(s.Plans, plan)
	}
}

// partOfTime returns a context with one of so many equal parts of the time that is left.
func partOfTime(ctx context.Context, parts time.Duration) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return context.WithTimeout(ctx, time.Until(deadline)/parts)
	}
	return context.WithCancel(ctx)
}
