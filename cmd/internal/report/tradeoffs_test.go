package report

import (
	"bytes"
	"testing"

	"github.com/provan/provan/cp"
)

// choices is a front of three plans for the sample day.
func choices(t *testing.T) *cp.Front {
	t.Helper()
	full, front := izmir(t), &cp.Front{}
	for _, p := range []planned{
		full,
		plan(t, full.day, "S1 D1 C1=D1 D2 D3 centre<D3 C3=D2 D4 D5 C7=D4 C8=S1 centre<D5"),
		plan(t, full.day, "D1 C1=D1 D2 D3 centre<D2 C5=D3 D4 D5 centre<D4,D5"),
	} {
		units, totals := p.day.Units, p.result.Report.Totals
		front.Plans = append(front.Plans, cp.Tradeoff{
			Utility: units.Points(totals.Utility), Penalty: units.Points(totals.Penalty), Tour: units.Time(totals.Tour),
			Weights: [3]int64{3, 2, 1}, Day: p.day, Result: p.result,
		})
	}
	return front
}

func renderFront(t *testing.T, front *cp.Front) string {
	t.Helper()
	var page bytes.Buffer
	if err := WriteTradeoffs(&page, izmir(t).day, front); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestTradeoffsPage(t *testing.T) {
	wantAll(t, words(t, renderFront(t, choices(t))),
		"There may be others", "↑ Utility (more is better) Tour time, minutes →", "1 423.8 17 335 min 3",
		"Plan 1 leaves out C2 Hasan Koç, C4 Emre Güneş, C6 Ömer Yıldız.", "11:47 Hatice Kılıç (17 min late)", "weighed 3,2,1")
	wantAll(t, words(t, renderFront(t, &cp.Front{Plans: choices(t).Plans[:1], Unproved: 2})), "2 weightings", "423.8")
	wantAll(t, words(t, renderFront(t, &cp.Front{})), "No plan was proved")
	wantAll(t, words(t, renderFront(t, &cp.Front{Impossible: &cp.Result{Status: cp.Infeasible}})), "This day cannot be done")
}

func TestScattersPutPlansAtTheirValues(t *testing.T) {
	charts := scatters([]series{{"up", []float64{10, 30}}, {"same", []float64{5, 5}}, {"across", []float64{0, 200}}}, []string{"", ""})
	if len(charts) != 1 || charts[0].Up != "up" || charts[0].Across != "across" {
		t.Fatalf("want one chart, of the measures that vary, got %+v", charts)
	}
	labelled := func(ticks []tick, at float64) string {
		for _, line := range ticks {
			if line.At-at < 1e-6 && at-line.At < 1e-6 {
				return line.Label
			}
		}
		return "off the grid"
	}
	for i, want := range [][2]string{{"0", "10"}, {"200", "30"}} {
		m := charts[0].Marks[i]
		if got := [2]string{labelled(charts[0].Columns, m.X), labelled(charts[0].Rows, m.Y)}; got != want {
			t.Errorf("plan %s is at %v, want %v", m.Text, got, want)
		}
	}
}
