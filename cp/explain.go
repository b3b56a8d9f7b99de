package cp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/cp/internal/prove/obstacle"
	"github.com/provan/provan/instances"
)

// An Answer says in a word whether a need or a job can be served.
type Answer string

// The answers.
const (
	Served     Answer = "served"     // the best plan found serves it already
	Possible   Answer = "possible"   // another plan serves it
	Impossible Answer = "impossible" // it is proved that no plan does
	Undecided  Answer = "undecided"  // time ran out with neither a plan nor a proof
)

// An Explanation answers the question "why not this one?".
type Explanation struct {
	// Kind and ID name the need or the job.
	Kind   instances.StopKind
	ID     string
	Answer Answer
	// Proved says that the answer rests on completed proofs. Otherwise it compares
	// the best plans that were found in the time.
	Proved bool
	// Text says all that is here, in a few sentences.
	Text string

	// Best is the day's own result. With is that of the day on which the need or
	// job is required, and is nil if Best serves it or shows that there is no plan.
	Best, With *Result
	// Extra is the cost of With less that of Best, if the answer is Possible. It can
	// be negative where With is worse in an earlier rank of the objective.
	Extra float64
	// Losers are the ids of the needs and jobs that Best serves and With does not,
	// and Gainers those of the others that With serves and Best does not.
	Losers, Gainers []string
}

// Explain says what it would cost to serve a need or a job and who would lose
// out, or proves that it cannot be served. The id may be written as
// "delivery:ID" or "job:ID", which tells apart a need and a job that share one.
//
// It solves the day as it is, and then with that stop required. Options.Progress
// hears of both searches.
func Explain(ctx context.Context, day *instances.Day, id string, options Options) (*Explanation, error) {
	if err := validate(day); err != nil {
		return nil, err
	}
	e, insisting, err := insistOn(day, id)
	if err != nil {
		return nil, err
	}
	first, cancel := partOfTime(ctx, 2)
	defer cancel()
	if e.Best, err = Solve(first, day, options); err != nil {
		return nil, err
	}
	if e.Best.Status != Infeasible && !e.servedBy(e.Best) {
		if err := e.solveWith(ctx, day, insisting, options); err != nil {
			return nil, err
		}
	}
	e.conclude(day)
	return e, nil
}

// solveWith solves the day that insists on the stop. If that beats a first search
// that was cut short, the day's own search goes on from there, and may still end
// with a plan that leaves the stop out.
func (e *Explanation) solveWith(ctx context.Context, day, insisting *instances.Day, options Options) (err error) {
	options.Start = nil
	if e.With, err = Solve(ctx, insisting, options); err != nil || e.With.Plan == nil {
		return err
	}
	if e.Best.Plan == nil || slices.Compare(e.With.Report.Costs, e.Best.Report.Costs) < 0 {
		options.Start = e.With.Plan
		if e.Best, err = Solve(ctx, day, options); err == nil && e.servedBy(e.Best) {
			e.With = nil
		}
	}
	return err
}

// insistOn finds the need or job, and returns a copy of the day that requires it.
func insistOn(day *instances.Day, id string) (*Explanation, *instances.Day, error) {
	day = day.Clone()
	var found []*Explanation
	consider := func(kind instances.StopKind, own string, optional *bool) {
		if id == own || id == string(kind)+":"+own {
			found, *optional = append(found, &Explanation{Kind: kind, ID: own}), false
		}
	}
	var optional []string
	for i := range day.Needs {
		if consider(instances.DeliveryStop, day.Needs[i].ID, &day.Needs[i].Optional); day.Needs[i].Optional {
			optional = append(optional, day.Needs[i].ID)
		}
	}
	for i := range day.Jobs {
		if consider(instances.JobStop, day.Jobs[i].ID, &day.Jobs[i].Optional); day.Jobs[i].Optional {
			optional = append(optional, day.Jobs[i].ID)
		}
	}
	message := fmt.Sprintf("the day has no need, trip or job with the id %q", id)
	switch {
	case len(found) == 1:
		return found[0], day, nil
	case len(found) > 1:
		message = fmt.Sprintf("both a need and a job have the id %q; write delivery:%s or job:%s", id, id, id)
	case len(optional) > 0:
		message += "; those that may go unserved are " + obstacle.List(optional)
	}
	return nil, nil, instances.Problems{{Message: message}}
}

func (e *Explanation) servedBy(result *Result) bool {
	return result.Plan != nil && !slices.ContainsFunc(result.Unserved, e.is)
}

func (e *Explanation) is(u Unserved) bool { return u.Kind == e.Kind && u.ID == e.ID }

func (e *Explanation) conclude(day *instances.Day) {
	switch {
	case e.Best.Status == Infeasible:
		e.Answer, e.Proved = Impossible, true
		e.Text = fmt.Sprintf("The day has no plan at all. %s", e.Best.Clash.Reason)
	case e.With == nil:
		e.Answer, e.Proved = Served, e.Best.Status == Optimal
		e.Text = fmt.Sprintf("The best plan found serves %s%s.", e.ID, e.service(day, e.Best))
	case e.With.Status == Infeasible:
		e.Answer, e.Proved = Impossible, true
		e.Text = fmt.Sprintf("It is proved that no plan serves %s. %s", e.ID, e.whyImpossible())
	case e.With.Plan == nil:
		e.Answer = Undecided
		e.Text = fmt.Sprintf("No plan that serves %s was found in the time, and none was ruled out.", e.ID)
	default:
		e.Answer, e.Proved = Possible, e.Best.Status == Optimal && e.With.Status == Optimal
		e.Extra = day.Points(day.Objective[len(day.Objective)-1], last(e.With.Report.Costs)-last(e.Best.Report.Costs))
		e.Losers, e.Gainers = e.onlyUnservedIn(e.With, e.Best), e.onlyUnservedIn(e.Best, e.With)
		e.Text = e.compare(day)
	}
}

func last[T any](list []T) T { return list[len(list)-1] }

// whyImpossible prefers the stop's own obstacle, since the clash calls it required.
func (e *Explanation) whyImpossible() string {
	if at := slices.IndexFunc(e.Best.Unserved, e.is); at >= 0 && e.Best.Unserved[at].Certain {
		return e.Best.Unserved[at].Reason
	}
	return "If it had to be served: " + lowerFirst(e.With.Clash.Reason)
}

// onlyUnservedIn leaves out the stop that is being explained.
func (e *Explanation) onlyUnservedIn(result, other *Result) (ids []string) {
	unserved := map[[2]string]bool{{string(e.Kind), e.ID}: true}
	for _, u := range other.Unserved {
		unserved[[2]string{string(u.Kind), u.ID}] = true
	}
	for _, u := range result.Unserved {
		if !unserved[[2]string{string(u.Kind), u.ID}] {
			ids = append(ids, u.ID)
		}
	}
	return ids
}

// service says when and with what a result serves the stop.
func (e *Explanation) service(day *instances.Day, result *Result) string {
	for _, route := range result.Plan.Routes {
		for _, stop := range route.Stops {
			if stop.Kind != e.Kind || stop.ID != e.ID {
				continue
			}
			if len(stop.Items) == 0 || stop.Items[0] == e.ID {
				return " at " + day.Units.Clock(*stop.Start)
			}
			return fmt.Sprintf(" with %s at %s", stop.Items[0], day.Units.Clock(*stop.Start))
		}
	}
	return ""
}

func (e *Explanation) compare(day *instances.Day) string {
	sentences := []string{
		fmt.Sprintf("A plan can serve %s%s.", e.ID, e.service(day, e.With)),
		fmt.Sprintf("That would %s.", difference(day, e.Best.Report, e.With.Report)),
		"Nobody who is served now would go without.",
	}
	if len(e.Losers) > 0 {
		sentences[2] = fmt.Sprintf("In that plan, %s would go without.", obstacle.List(e.Losers))
	}
	if len(e.Gainers) > 0 {
		sentences = append(sentences, fmt.Sprintf("It would also serve %s.", obstacle.List(e.Gainers)))
	}
	if e.Proved {
		return strings.Join(append(sentences, "It is proved that there is no better way to do it."), " ")
	}
	return strings.Join(append(sentences, "This compares the best plans found in the time, and is not proved."), " ")
}
