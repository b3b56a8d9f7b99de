package itinerary

import (
	"fmt"
	"io"
	"strconv"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

// WriteExplanation answers "why not this one?", with the plan that would serve it.
func WriteExplanation(w io.Writer, day *instances.Day, found *cp.Explanation) error {
	p := newPage(w)
	p.heading(day)
	if found.Answer == cp.Possible {
		p.gap()
		p.line("A plan that serves %s:", found.ID)
		p.routes(day, found.With.Report)
	}
	p.gap()
	p.line("%s", found.Text)
	return p.flush()
}

// WriteFront lists the plans that trade utility, punctuality and tour time.
func WriteFront(w io.Writer, day *instances.Day, front *cp.Front) error {
	p := newPage(w)
	p.heading(day)
	p.gap()
	if front.Impossible != nil {
		p.verdict(front.Impossible)
		return p.flush()
	}
	rows := make([][]string, len(front.Plans))
	for i, plan := range front.Plans {
		totals := plan.Result.Report.Totals
		rows[i] = []string{
			strconv.Itoa(i + 1), phrase.Number(plan.Utility), phrase.Number(plan.Penalty), day.Units.Span(totals.Tour),
			strconv.Itoa(len(plan.Result.Unserved)), fmt.Sprintf("%d,%d,%d", plan.Weights[0], plan.Weights[1], plan.Weights[2]),
		}
	}
	p.table([]string{"Plan", "Utility", "Window penalty", "Tour time", "Unserved", "Best under weights"}, rows)
	if len(rows) > 0 {
		p.gap()
	}
	p.line("%s", phrase.FrontVerdict(front))
	return p.flush()
}

// WriteAudit gives the verdict on a certificate.
func WriteAudit(w io.Writer, day *instances.Day, verdict *cp.Verdict) error {
	p := newPage(w)
	p.heading(day)
	p.gap()
	switch {
	case !verdict.Holds:
		p.line("The certificate does not hold:")
		for _, fault := range verdict.Faults {
			p.line("  %s", phrase.Sentence(fault))
		}
		return p.flush()
	case verdict.Status == cp.Infeasible:
		p.line("The certificate holds: no plan keeps every rule of this day.")
	default:
		p.line("The certificate holds: its plan is valid, and none is better than it, at cost %s.", phrase.Number(*verdict.Cost))
	}
	p.line("The formula has %s: %d rebuilt from the day, and %d derived afresh from their reasons. %s has refuted it.",
		phrase.Count(verdict.Clauses, "clause"), verdict.Clauses-verdict.Derived, verdict.Derived, verdict.Solver)
	return p.flush()
}
