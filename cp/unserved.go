package cp

import (
	"fmt"
	"slices"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/obstacle"
)

// Reasons are worked out after the search, when time may be up. These budgets,
// in steps, keep that to some tens of milliseconds on a day of any size.
const (
	screeningSteps = 10_000_000
	fittingSteps   = 400_000
)

// budget returns a function that allows so many steps of work in all.
func budget(left int) func(steps int) bool {
	return func(steps int) bool {
		left -= steps
		return left >= 0
	}
}

// giveReasons says why a result leaves out what it does.
func (s *search) giveReasons(result *Result) {
	if result.Report == nil || len(result.Report.UnservedNeeds)+len(result.Report.UnservedJobs) == 0 {
		return
	}
	p := s.problem
	best, _ := s.board.Best()
	r := reasoner{
		p: p, result: result,
		screen: obstacle.NewScreen(p, budget(screeningSteps)),
		fitter: obstacle.NewFitter(p, best, budget(fittingSteps)),
	}
	for _, need := range result.Report.UnservedNeeds {
		result.Unserved = append(result.Unserved, r.unserved(p.Need(need)))
	}
	for _, job := range result.Report.UnservedJobs {
		result.Unserved = append(result.Unserved, r.unserved(p.Job(job)))
	}
}

type reasoner struct {
	p      *problem.Problem
	result *Result
	screen *obstacle.Screen
	fitter *obstacle.Fitter
}

func (r *reasoner) unserved(n int) Unserved {
	found := r.screen.Of(n)
	certain := found != nil
	if !certain {
		found = r.choice(n)
	}
	return Unserved{
		Kind: r.p.Nodes[n].Kind.StopKind(), ID: r.p.ID(n, problem.None),
		Cause: found.Cause, Reason: sentence(found.Reason), Certain: certain,
	}
}

// choice says why this plan leaves out a stop that another plan might make.
func (r *reasoner) choice(n int) *obstacle.Obstacle {
	if taken := r.fitter.Taken(n); taken != nil {
		return taken
	}
	fitted, finished := r.fitter.Fit(n)
	others := "the search found no better plan that serves it"
	if r.result.Status == Optimal {
		others = "no plan that serves it is better"
	}
	switch {
	case fitted != nil:
		return r.price(check.Plan(r.p.Day, r.p.Plan(fitted)))
	case !finished:
		return &obstacle.Obstacle{Cause: "left-out", Reason: others}
	}
	subject := "it"
	if group := r.p.Nodes[n].Group; group != problem.None && len(r.p.Groups[group]) > 1 {
		subject = fmt.Sprintf("its whole group, %q,", r.p.Day.Needs[r.p.Nodes[n].Index].Group)
	}
	return &obstacle.Obstacle{Cause: "no-room", Reason: fmt.Sprintf("no place was found for %s among this plan's other stops, and %s", subject, others)}
}

func (r *reasoner) price(with *check.Report) *obstacle.Obstacle {
	change := difference(r.p.Day, r.result.Report, with)
	switch slices.Compare(with.Costs, r.result.Report.Costs) {
	case -1:
		return &obstacle.Obstacle{Cause: "left-out", Reason: "the search ended too soon: fitting it into this plan would " + change}
	case 0:
		return &obstacle.Obstacle{Cause: "not-worth-it", Reason: "it could be fitted into this plan, but the day's objective gains nothing by that"}
	}
	return &obstacle.Obstacle{Cause: "not-worth-it", Reason: "it is not worth the trip: fitting it into this plan would " + change}
}
