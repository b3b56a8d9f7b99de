package learn

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/encode"
)

// gridRules are the rules that [encode.Grid] states.
const gridRules = problem.Matching | problem.Jobs | problem.JobLoads | problem.OptionalStops | problem.Groups |
	problem.Depots | problem.SeveralDepots | problem.Storage | problem.SeveralLoads | problem.SoftWindows |
	problem.SeveralWindows | problem.FinishInside | problem.TourCosts | problem.PinnedTimes

// mostGridNodes keeps the order formula under a grid small.
const mostGridNodes = 60

// GridKnows returns an error if a day is not of a kind that the grid states.
func GridKnows(p *problem.Problem) error {
	switch {
	case len(p.Vehicles) != 1 || !p.Rules.Within(gridRules):
		return errors.New("the grid encoding takes one vehicle, and no breaks, set-ups, limits on rides or routes, " +
			"running costs or day under way; the learnt encoding takes any day")
	case len(p.Nodes) > mostGridNodes:
		return refusal(fmt.Errorf("%w: it has more than %d stops", encode.ErrTooLarge, mostGridNodes))
	}
	return nil
}

func refusal(cause error) error {
	return fmt.Errorf("the grid encoding is for tiny days, and for this one %w; the learnt encoding has no such limit", cause)
}

// startGrid builds the whole formula for the loop's target.
func (l *loop) startGrid(options encode.Options) (*encode.Grid, error) {
	const bytesPerClause = 100
	l.open(options)
	if !l.price() {
		return nil, errors.New("building the formula was stopped")
	}
	grid, err := encode.NewGrid(l.f, l.target, l.settings.Memory/bytesPerClause, l.pace)
	if errors.Is(err, encode.ErrTooLarge) {
		return nil, refusal(err)
	} else if err != nil {
		return nil, fmt.Errorf("building the formula: %w", err)
	}
	l.numberStops()
	return grid, nil
}

// GridMethod returns the loop over the grid encoding. It lets a heuristic go first,
// because the formula grows with the cost to be beaten. If the formula would not
// fit, it tells refuse.
func GridMethod(refuse func(error)) race.Method {
	return race.Method{Name: Name + " on the grid", Share: 8, After: 5 * race.Millisecond, Run: func(lane *race.Lane) {
		for lane.Spend(0) {
			l := newLoop(lane, lane.Upper(), func(work int64) bool { return lane.Spend(race.Work(work)) })
			grid, err := l.startGrid(encode.Options{})
			if errors.Is(err, encode.ErrTooLarge) {
				refuse(err)
			}
			if err != nil || !l.tighten(lane, grid) {
				return
			}
		}
	}}
}

// tighten lowers the target to each better plan's cost. It returns true once a new
// formula would be half the size.
func (l *loop) tighten(lane *race.Lane, grid *encode.Grid) bool {
	for built := l.room(0); l.room(0) > built/2 || built <= 0; grid.Below(l.target) {
		switch l.f.Solve(l.pace) {
		case encode.Stopped:
			return false
		case encode.Refuted:
			lane.Prove(l.target)
			return false
		case encode.Satisfied:
		}
		l.readOrders()
		if lane.Offer(l.realise()) >= l.target {
			panic("a model of the grid is not a better plan")
		}
		if l.target = lane.Upper(); built == infinity {
			break
		}
	}
	return true
}

// WriteGrid writes, as DIMACS, a formula that has a model just if some plan costs
// less than the target.
func WriteGrid(ctx context.Context, w io.Writer, p *problem.Problem, settings *race.Settings, target int64) error {
	if err := GridKnows(p); err != nil {
		return err
	}
	l := &loop{p: p, settings: settings, target: target, pace: encode.Pace{Proceed: func(int64) bool { return ctx.Err() == nil }}}
	if _, err := l.startGrid(encode.Options{Record: true}); err != nil {
		return err
	}
	return l.f.WriteDIMACS(w)
}
