package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

// WriteTradeoffs writes charts and a table of the plans of a front.
func WriteTradeoffs(w io.Writer, day *instances.Day, front *cp.Front) error {
	if front.Impossible != nil {
		return Write(w, day, front.Impossible)
	}
	page := tradeoffsPage{heading: headingOf(day), Verdict: phrase.FrontVerdict(front), Proved: len(front.Plans) > 0 && front.Unproved == 0}
	measures := []series{{Name: "Utility (more is better)"}, {Name: "Penalty for being early or late"}, {Name: "Tour time" + unitOfTime(day.Units)}}
	var tips []string
	for i, plan := range front.Plans {
		o := optionOf(i+1, plan)
		page.Options = append(page.Options, o)
		tips = append(tips, fmt.Sprintf("Plan %d: utility %s, penalty %s, tour %s", o.Number, phrase.Number(o.Utility), phrase.Number(o.Penalty), o.Tour))
		for m, value := range []float64{plan.Utility, plan.Penalty, plan.Tour} {
			measures[m].values = append(measures[m].values, value)
		}
	}
	if len(tips) > 0 {
		page.Charts = scatters(measures, tips)
	}
	return templates().ExecuteTemplate(w, "tradeoffs", page)
}

type tradeoffsPage struct {
	heading
	Verdict string
	Proved  bool
	Charts  []scatter
	Options []option
}

// An option is one plan of a front.
type option struct {
	Number           int
	Utility, Penalty float64
	Tour, Weights    string
	// Routes gives each vehicle's order of stops, and Without names who is not served.
	Routes, Without []string
}

func optionOf(number int, plan cp.Tradeoff) option {
	day, checked := plan.Day, plan.Result.Report
	o := option{
		Number: number, Utility: plan.Utility, Penalty: plan.Penalty, Tour: day.Units.Span(checked.Totals.Tour),
		Weights: fmt.Sprintf("%d,%d,%d", plan.Weights[0], plan.Weights[1], plan.Weights[2]),
	}
	for _, r := range routesOf(day, checked) {
		order := make([]string, len(r.stops))
		for i, s := range r.stops {
			order[i] = day.Units.Clock(s.Start) + "\u00a0" + s.who
			if mistimed := phrase.Punctuality(day.Units, s.Early, s.Late); mistimed != "" {
				order[i] += " (" + mistimed + ")"
			}
		}
		o.Routes = append(o.Routes, r.Name+": "+strings.Join(order, " → "))
	}
	for _, left := range unservedVisits(day, checked) {
		o.Without = append(o.Without, phrase.Named(left.id, left.who))
	}
	return o
}

func unitOfTime(units instances.Units) string {
	return map[int64]string{1: ", seconds", 60: ", minutes", 3600: ", hours"}[units.Seconds]
}
