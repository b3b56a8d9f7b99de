package report

import (
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
)

// words returns the text of a page's body, with single spaces between its pieces.
func words(t *testing.T, page string) string {
	t.Helper()
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for node := range root.Descendants() {
		if node.Type == html.TextNode && node.Parent.Data != "style" && node.Parent.Data != "script" {
			all = append(all, strings.Fields(node.Data)...)
		}
	}
	return strings.Join(all, " ")
}

func wantAll(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestReportTellsTheWholeDay(t *testing.T) {
	p := izmir(t)
	p.result.Unserved = []cp.Unserved{{Kind: instances.DeliveryStop, ID: "C2", Reason: "The only fridge goes to C1."}}
	wantAll(t, words(t, p.render(t, Write)),
		"This is the best plan there is", "5 of 8 needs met", "1 stop early or late",
		"Tour time 335 1 335 Early and late 17 1 17 Cost 393.383",
		"6 Hatice Kılıç 17 min late 11:47", "at most 3.5 of 5",
		"C1 Fatma Şahin 96.4 gets D1 (fridge) from Ayşe Yılmaz at 10:00", "income 12500 100 0.49 49", "age or household age 78 100 0.13 13",
		"also have gone to Hasan Koç (59.2, goes without)", "Taken to a depot: D5 (desk).",
		"C2 Hasan Koç (fridge) 0232 000 02 02 The only fridge goes to C1.",
		"C4 Emre Güneş (washing machine)", // listed although it was given no reason
		"Travel times: straight lines at 20 km/h",
	)
}

func TestOnlyAProofIsCalledOne(t *testing.T) {
	p := izmir(t)
	p.result.Status, p.result.Bound = cp.Feasible, new(300.0)
	text := words(t, p.render(t, Write))
	wantAll(t, text, "there may be a better one", "no plan costs less than 300")
	if strings.Contains(text, "best plan") || strings.Contains(text, "Proved") {
		t.Errorf("an unproved plan is called the best: %s", text)
	}
}

func TestResultsWithNothingToDrive(t *testing.T) {
	clashing := func(minimal bool) *cp.Result {
		return &cp.Result{Status: cp.Infeasible, Clash: &cp.Clash{Minimal: minimal, Reason: "They are too far apart.", Demands: []cp.Demand{
			{Kind: instances.PickupStop, ID: "D1", Text: "the fridge must be collected"}, {Kind: instances.DeliveryStop, ID: "C3", Text: "C3 must be served"},
		}}}
	}
	idle := izmir(t).day
	for i := range idle.Items {
		idle.Items[i].Optional = true
	}
	for want, result := range map[string]*cp.Result{
		"The search ended without a plan": {Status: cp.Unknown},
		"This day cannot be done":         {Status: cp.Infeasible},
		"too far apart. The fridge must be collected. 0232 000 01 01 C3 must be served. 0232 000 02 03 Drop any one": clashing(true),
		"some of these may play no part": clashing(false),
		"No vehicle goes out":            plan(t, idle).result,
	} {
		p := planned{idle, result}
		wantAll(t, words(t, p.render(t, Write)), want)
		wantAll(t, words(t, p.render(t, WriteDrivers)), "There is no route to drive.")
	}
}

func TestSheetTellsTheDriverWhatToDo(t *testing.T) {
	page := izmir(t).render(t, WriteDrivers)
	wantAll(t, words(t, page),
		"White van 09:17 to 14:35 · 12 stops · 41.4 km", "09:17 Set off Donation centre",
		"2 09:27 to 09:47 Collect D1 (fridge) for stop 3 Ayşe Yılmaz 1440. Sokak 12, Alsancak, Konak Third floor, with a lift. Keep it upright Drive 5 min, 1.6 km Window 09:00-10:30 0232 000 01 01 Navigate",
		"Deliver D3 (sofa) from stop 5", "Window 10:30-11:30 17 min late", "14:35 Finish",
	)
	wantAll(t, page, `href="tel:02320000101"`, "destination=38.436200%2C27.144800")
	wantAll(t, words(t, fleet(t, 1, 2).render(t, WriteDrivers)), "Take a break lunch", "4 stops", "Sender T1 53.7")
}

// Whatever the facts, scores and costs are, and whoever else asked for help, a
// driver gets the same bytes.
func TestSheetsDoNotDependOnWhatIsPrivate(t *testing.T) {
	p := izmir(t)
	office, drivers := p.render(t, Write), p.render(t, WriteDrivers)
	p.day.Note, p.day.Policy = "for the office", nil
	for i := range p.day.Needs {
		p.day.Needs[i].Facts = map[string]float64{"income": 1}
	}
	report := p.result.Report
	for _, i := range report.UnservedNeeds {
		p.day.Needs[i].Visit.Contact = instances.Contact{}
	}
	for i := range report.Routes[0].Stops {
		report.Routes[0].Stops[i].Utility++
	}
	report.Totals.Utility++
	report.Routes[0].Totals.Utility++
	report.Costs[0]++
	*p.result.Cost++
	if p.render(t, WriteDrivers) != drivers {
		t.Error("the drivers' file changed")
	}
	if p.render(t, Write) == office {
		t.Error("the coordinator's file did not change")
	}
}

func TestAChangedPlanSaysSoAndTicksWhatIsDone(t *testing.T) {
	p := izmir(t)
	p.day.Now, p.day.Vehicles[0].Done = &p.result.Report.Routes[0].Stops[2].Start, p.result.Plan.Routes[0].Stops[:2]
	page := p.render(t, WriteDrivers)
	wantAll(t, page, "re-planned at 10:00")
	if ticked := strings.Count(page, " checked>"); ticked != 2 {
		t.Errorf("%d stops are ticked, want 2", ticked)
	}
}

func TestADateIsSaidOnce(t *testing.T) {
	p := izmir(t)
	p.day.Units.ClockAtZero += 1_600_387_200
	wantAll(t, words(t, p.render(t, WriteDrivers)), "Izmir, 2020-09-18 (UTC) White van 09:17 to 14:35", "Window 09:00-10:30")
	if got := p.day.Units.Clock(p.result.Report.Routes[0].Leave); got != "2020-09-18 09:17" {
		t.Errorf("the caller's day now leaves at %s", got)
	}
}

func TestEveryExampleIsReportedInFull(t *testing.T) {
	for _, name := range examples.Names() {
		day, err := examples.Day(name)
		if err != nil {
			t.Fatal(err)
		}
		result, err := cp.Solve(t.Context(), day, cp.Options{Workers: 1})
		if err != nil || result.Plan == nil {
			t.Fatalf("%s: no plan: %v", name, err)
		}
		page, stops := planned{day, result}.render(t, Write), 0
		for _, r := range result.Plan.Routes {
			stops += len(r.Stops)
		}
		if boxes := strings.Count(page, `type="checkbox"`); boxes != stops {
			t.Errorf("%s: the sheets have %d of %d stops", name, boxes, stops)
		}
		for _, left := range result.Unserved {
			wantAll(t, words(t, page), left.Reason)
		}
		// The last is what html/template writes for a value that it will not let through.
		for _, fault := range []string{"NaN", "+Inf", "ZgotmplZ"} {
			if strings.Contains(page, fault) {
				t.Errorf("%s: the page holds %s", name, fault)
			}
		}
	}
}

func TestPhoneNumbers(t *testing.T) {
	for written, want := range map[string]string{
		"0232 000 01 01":                 "02320000101",
		"+44 (0)113 496-0000":            "+441134960000",
		"mobile: (0532) 000.01.01":       "05320000101",
		"0113 496 0000 ext 12":           "01134960000",
		"0113 496 0000 / 0113 496 0001":  "01134960000",
		"0113 496 0000 - 0113 496 0001":  "", // where the first ends is a guess
		"030/0000000":                    "", // so is the meaning of this stroke
		"after 9, ask at the front desk": "",
		"":                               "",
	} {
		if got := phoneOf(written); got != (phone{written, want}) {
			t.Errorf("phoneOf(%q) = %+v, want to dial %q", written, got, want)
		}
	}
}

func TestDirectionsNeverTakeAPlaneForTheEarth(t *testing.T) {
	plane := &instances.Position{X: 3, Y: 4}
	if got := directions(plane, ""); got != "" {
		t.Errorf("got %q", got)
	}
	if got := directions(plane, "1 Mill & Co"); !strings.HasSuffix(got, "destination=1+Mill+%26+Co") {
		t.Errorf("got %q", got)
	}
}

func TestTimelinePutsStopsAtTheirTimes(t *testing.T) {
	p := izmir(t)
	line := drawTimeline(p.day, routesOf(p.day, p.result.Report))
	if first, last := line.Axis.Ticks[0], line.Axis.Ticks[len(line.Axis.Ticks)-1]; first.Label != "09:00" || last.Label != "15:00" {
		t.Fatalf("the axis runs from %s to %s", first.Label, last.Label)
	}
	// In minutes after 09:00, for the late stop.
	want := []bar{{"window soft-close", 90, 60}, {"drive", 144, 23}, {"miss", 150, 17}, {"work", 167, 20}}
	if got := line.Lanes[0].Rows[5].Bars; !slices.EqualFunc(got, want, func(a, b bar) bool {
		return a.Class == b.Class && math.Abs(a.Left*3.6-b.Left) < 1e-6 && math.Abs(a.Width*3.6-b.Width) < 1e-6
	}) {
		t.Errorf("got bars %v", got)
	}
	// The load is 3.5 of 5 on leaving the sofa's donor at 11:24.
	wantAll(t, line.Lanes[0].Loads[0].Outline, " 40.00,30.0")
}
