// Package itinerary writes results as plain text for a person to read.
package itinerary

import (
	"fmt"
	"io"
	"strings"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// Write gives a result in full: the routes, who is left out, the cost in its
// parts, and what was proved.
func Write(w io.Writer, day *instances.Day, result *cp.Result) error {
	p := newPage(w)
	p.heading(day)
	p.result(day, result)
	return p.flush()
}

// WriteCheck gives the verdict on a plan. best, unless nil, is the result of a
// search that started from that plan, and beaten says that it found a better one.
func WriteCheck(w io.Writer, day *instances.Day, report *check.Report, best *cp.Result, beaten bool) error {
	p := newPage(w)
	p.heading(day)
	p.routes(day, report)
	p.leftOut(day, report)
	p.cost(day, report)
	p.gap()
	cost := phrase.Number(phrase.Cost(day, report))
	if !report.Valid() {
		p.line("Not valid: the plan breaks %s.", phrase.Count(len(report.Violations), "rule"))
		for _, violation := range report.Violations {
			p.line("  %s: %s", violation.Rule, violation.Message)
		}
		return p.flush()
	}
	p.line("Valid: the plan keeps every rule, and costs %s.", cost)
	if beaten {
		p.line("Not optimal: here is a better plan, which %s.", advantage(day, best.Report, report))
		p.result(day, best)
	} else if best != nil {
		p.verdict(best)
	}
	return p.flush()
}

// advantage names the first rank in which a plan beats another, since the better
// plan may well cost more.
func advantage(day *instances.Day, better, worse *check.Report) string {
	own, other := phrase.Ranks(day, better), phrase.Ranks(day, worse)
	for rank := range len(own) - 1 {
		if better.Costs[rank] != worse.Costs[rank] {
			return fmt.Sprintf("lowers priority %d from %s to %s", rank+1, phrase.Number(other[rank]), phrase.Number(own[rank]))
		}
	}
	return "costs " + phrase.Number(phrase.Cost(day, better))
}

func (p *page) heading(day *instances.Day) {
	p.line("%s: %s", day.Name, phrase.Size(day))
	if sources := phrase.TravelSources(day); len(sources) > 0 {
		p.line("Travel times: %s", phrase.Sentence(strings.Join(sources, "; ")))
	}
}

func (p *page) result(day *instances.Day, result *cp.Result) {
	if result.Report != nil {
		p.routes(day, result.Report)
		p.unserved(day, result.Unserved)
		p.cost(day, result.Report)
	}
	p.gap()
	p.verdict(result)
}

func (p *page) verdict(result *cp.Result) {
	p.line("%s", phrase.Verdict(result))
	p.clash(result.Clash)
	for _, note := range result.Notes {
		p.line("%s", phrase.Sentence(note))
	}
}

func (p *page) clash(clash *cp.Clash) {
	if clash == nil {
		return
	}
	p.line("%s", phrase.Sentence(clash.Reason))
	for _, demand := range clash.Demands {
		p.line("  - %s", demand.Text)
	}
	if clash.Minimal && len(clash.Demands) > 1 {
		p.line("Drop any one of these, and the others can be met together.")
	}
}

func (p *page) unserved(day *instances.Day, unserved []cp.Unserved) {
	if len(unserved) == 0 {
		return
	}
	contact := phrase.Contacts(day)
	p.gap()
	p.line("Not served:")
	for _, left := range unserved {
		p.line("  %s: %s", phrase.Named(left.ID, contact(left.Kind, left.ID).Name), left.Reason)
	}
}

// leftOut names those whom a checked plan does not serve. A row lost from a plan
// may break no rule, and would otherwise go unseen.
func (p *page) leftOut(day *instances.Day, report *check.Report) {
	var names []string
	for _, i := range report.UnservedNeeds {
		names = append(names, phrase.Named(day.Needs[i].ID, day.Needs[i].Visit.Contact.Name))
	}
	for _, i := range report.UnservedJobs {
		names = append(names, phrase.Named(day.Jobs[i].ID, day.Jobs[i].Visit.Contact.Name))
	}
	if len(names) > 0 {
		p.gap()
		p.line("Not served: %s.", phrase.List(names, "and"))
	}
}

// cost shows how each rank of the objective adds up.
func (p *page) cost(day *instances.Day, report *check.Report) {
	ranks := phrase.Ranks(day, report)
	p.gap()
	if len(ranks) > 1 {
		p.line("Plans are compared by priority first, and by cost only if they tie. Lower is better.")
	}
	for rank, sum := range day.Objective {
		p.line("%s: %s", phrase.RankName(day, rank), phrase.Number(ranks[rank]))
		var rows [][]string
		for _, term := range phrase.Terms(day, sum, report.Totals) {
			rows = append(rows, []string{term.Name, phrase.Number(term.Amount), "x " + phrase.Number(term.Weight), "= " + phrase.Number(term.Value())})
		}
		p.table(nil, rows)
	}
}
