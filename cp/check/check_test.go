package check_test

import (
	"go/build"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
)

func TestImportsNothingOfTheSolvers(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	outside := slices.DeleteFunc(pkg.Imports, func(path string) bool { return !strings.Contains(path, ".") })
	if want := []string{"github.com/provan/provan/instances"}; !slices.Equal(outside, want) {
		t.Errorf("the checker imports %v, want only %v and the standard library", outside, want)
	}
}

// Each order is a best one for its day, and comes with no times.
func TestPublishedCosts(t *testing.T) {
	const (
		printed     = "- pickup:D3 pickup:D1 delivery:C1:D3 pickup:D2 pickup:D4 delivery:C3:D1 delivery:C2 pickup:D5 depot:depot:D4:D5"
		printedFast = "- pickup:D3 pickup:D4 pickup:D5 delivery:C1:D3 pickup:D1 pickup:D2 delivery:C2 depot:depot:D4:D5 delivery:C3"
		scored      = "- pickup:D1 delivery:C1 pickup:D2 pickup:D3 pickup:D4 delivery:C3:D3 delivery:C2 pickup:D5 depot:depot:D4:D5"
		scoredFast  = "- pickup:D3 pickup:D4 pickup:D5 delivery:C1:D4 pickup:D1 pickup:D2 delivery:C2 depot:depot:D5:D1 delivery:C3"
	)
	for _, test := range []struct {
		format, plan                 string
		utility, penalty, tour, want float64
	}{
		{"json", printed, 1, 1, 1, 361.3}, {"json", printed, 100, 1, 1, -12380},
		{"json", printed, 1, 100, 1, 361.3}, {"json", printedFast, 1, 1, 100, 15063.3},
		{"txt", scored, 1, 1, 1, 354.1}, {"txt", scored, 100, 1, 1, -13100},
		{"txt", scored, 1, 100, 1, 354.1}, {"txt", scoredFast, 1, 1, 100, 15057},
	} {
		day, err := examples.Day("thesis-appendix." + test.format)
		if err == nil {
			day, err = day.WithWeights(test.utility, test.penalty, test.tour)
		}
		if err != nil {
			t.Fatal(err)
		}
		report := check.Plan(day, planOf(test.plan))
		if got := day.Points(day.Objective[0], report.Costs[0]); got != test.want || !report.Valid() {
			t.Errorf("%+v: cost %v, violations %v", test, got, report.Violations)
		}
	}
}

// street has its places ten minutes apart along a line.
const street = `{"version": 1, "units": {"time": "none"}, "dimensions": "volume",
 "objective": {"utility": 1, "penalty": 1, "tour": 1, "running": 1, "missed": 1},
 "vehicles": [{"id": "van", "capacity": 10}, {"id": "car", "capacity": 10}],
 "depots": [{"id": "store", "place": "p0"}],
 "items": [{"id": "bed", "load": 6, "place": "p1"}, {"id": "cot", "load": 4, "place": "p2"}, {"id": "rug", "stock": true}],
 "needs": [{"id": "ann", "place": "p3", "service": 5}, {"id": "bob", "place": "p3", "optional": true, "weight": 7}],
 "matches": [{"item": "bed", "need": "ann", "utility": 3}, {"item": "cot", "need": "ann"}, {"item": "rug", "need": "bob"}],
 "trips": [{"id": "ride", "optional": true, "weight": 0, "pickup": {"place": "p1"}, "delivery": {"place": "p3"}}],
 "jobs": [{"id": "fix", "place": "p2", "optional": true, "weight": 0}],
 "places": [{"id": "p0"}, {"id": "p1"}, {"id": "p2"}, {"id": "p3"}],
 "travel": {"times": [[0,10,20,30], [10,0,10,20], [20,10,0,10], [30,20,10,0]],
        "distances": [[0,1,2,3], [1,0,1,2], [2,1,0,1], [3,2,1,0]]}}`

// usual is a valid plan of the street: its stops start at 10, 20, 30 and 65.
const usual = "van pickup:bed pickup:cot delivery:ann:bed depot:store:cot"

func streetDay(t *testing.T, change func(*instances.Day)) *instances.Day {
	t.Helper()
	day, err := files.ParseDay(t.Context(), "street.json", []byte(street), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if change != nil {
		change(day)
	}
	if err := day.Validate(); err != nil {
		t.Fatal(err)
	}
	return day
}

// planOf reads routes apart by semicolons: a vehicle, then stops as kind:id[:item...][@start].
func planOf(text string) *instances.Plan {
	plan := &instances.Plan{}
	for line := range strings.SplitSeq(text, ";") {
		words := strings.Fields(line)
		route := instances.Route{Vehicle: strings.Trim(words[0], "-")}
		for _, word := range words[1:] {
			word, start, timed := strings.Cut(word, "@")
			parts := strings.Split(word, ":")
			stop := instances.Stop{Kind: instances.StopKind(parts[0]), ID: parts[1], Items: parts[2:]}
			if moment, err := strconv.ParseInt(start, 10, 64); timed && err == nil {
				stop.Start = new(instances.Time(moment))
			}
			route.Stops = append(route.Stops, stop)
		}
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}

func TestEveryMeasureAddsUp(t *testing.T) {
	day := streetDay(t, func(d *instances.Day) {
		d.Vehicles[0].Rates = instances.Rates{Fixed: 1000, Distance: 100, Driving: 2, Work: 3, Waiting: 5}
		d.Items[0].Visit.Windows = []instances.Window{{Open: 14, Close: 14, SoftOpen: true, EarlyPrice: 2}}
		d.Needs[0].Visit.Windows = []instances.Window{{Close: 31, SoftClose: true, LatePrice: 3}}
	})
	report := check.Plan(day, planOf("van pickup:bed@12 pickup:cot@22 delivery:ann:bed@40 depot:store:cot@75"))
	want := check.Totals{
		Utility: 3, Early: 2, Late: 9, Penalty: 2*2 + 9*3, Tour: 75, Driving: 60, Work: 5, Waiting: 8, Distance: 6,
		Running: 1000 + 6*100 + 60*2 + 5*3 + 8*5, Vehicles: 1, Missed: 7, MissedStops: 4,
	}
	if !report.Valid() || report.Totals != want {
		t.Errorf("got %+v %v\nwant %+v", report.Totals, report.Violations, want)
	}
	if cost := want.Penalty + 75 + want.Running + want.Missed - want.Utility; report.Costs[0] != cost {
		t.Errorf("cost %d, want %d", report.Costs[0], cost)
	}
}
