package check_test

import (
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

type (
	day    = instances.Day
	window = []instances.Window
	loads  = []instances.Load
)

func at(time instances.Time) *instances.Time { return &time }

func lunch(d *day) { d.Vehicles[0].Breaks = []instances.Break{{ID: "lunch", Length: 5}} }

// Each row breaks one rule of the street, and must be told so once and no more.
var violations = []struct {
	why, plan  string
	change     func(*day)
	rule, stop string
	amount     float64
}{
	{"a vehicle that is not there", usual + "; bus job:fix", nil, "vehicle", "", 0},
	{"two routes for one vehicle", usual + "; van job:fix", nil, "vehicle", "", 0},
	{"more routes than vehicles", usual + "; car; - job:fix", nil, "vehicle", "", 0},
	{"a stop that is not there", usual + " job:paint", nil, "unknown", "paint", 0},
	{"a kind that is not there", usual + " visit:fix", nil, "unknown", "fix", 0},
	{"an item that is not there", usual + ":sofa", nil, "unknown", "store", 0},
	{"a job done twice", usual + " job:fix; car job:fix", nil, "duplicate", "fix", 0},
	{"an item collected twice", usual + "; car pickup:bed", nil, "duplicate", "bed", 0},
	{"a need served twice", "van pickup:bed pickup:cot delivery:ann:bed delivery:ann:cot", nil, "duplicate", "ann", 0},
	{"a required need left out", "van pickup:bed pickup:cot depot:store:bed:cot", nil, "required", "ann", 0},
	{"a required item left out", "van pickup:bed delivery:ann", nil, "required", "cot", 0},
	{"an item that is not aboard", usual + " delivery:bob:rug", nil, "order", "bob", 0},
	{"a delivery with nothing aboard", usual + " delivery:bob", nil, "order", "bob", 0},
	{"an item brought home", "van pickup:bed pickup:cot delivery:ann:bed", nil, "leftover", "cot", 0},
	{"the wrong item", "van pickup:bed pickup:cot delivery:ann:bed delivery:bob:cot", nil, "match", "bob", 0},
	{"two items for one need", "van pickup:bed pickup:cot delivery:ann:bed:cot", nil, "items", "ann", 0},
	{"a job with an item", usual + " job:fix:rug", nil, "items", "fix", 0},
	{"an empty depot stop", usual + "; car depot:store", nil, "depot", "store", 0},
	{"stock taken for nobody", usual + "; car pickup:rug depot:store:rug", nil, "depot", "store", 0},
	{"a break left out", usual, lunch, "break", "lunch", 0},
	{"a depot stop split by a break", "van pickup:bed pickup:cot depot:store:bed break:lunch depot:store:cot",
		func(d *day) { lunch(d); d.Needs[0].Optional = true }, "depot", "store", 0},
	{"too much aboard", usual, func(d *day) { d.Vehicles[0].Capacity = loads{8} }, "capacity", "cot", 2},
	{"too much at the start", usual + "; car job:fix", func(d *day) { d.Jobs[0].Unload = loads{13} }, "capacity", "", 3},
	{"too much aboard in a break", "van pickup:bed break:lunch pickup:cot delivery:ann:bed depot:store:cot",
		func(d *day) { lunch(d); d.Vehicles[0].Breaks[0].MaxLoad = loads{0} }, "capacity", "lunch", 6},
	{"too much in store", usual, func(d *day) { d.Depots[0].Storage = loads{3} }, "storage", "store", 1},
	{"half a group", usual, func(d *day) { d.Needs[0].Group, d.Needs[1].Group = "family", "family" }, "group", "bob", 0},
	{"a missing skill", usual, func(d *day) { d.Items[1].Visit.Skills = []string{"lift"} }, "skill", "cot", 0},
	{"a missing road", usual, func(d *day) { d.Travel[0].Times[1][2] = instances.NoRoad }, "road", "cot", 0},
	{"a detour", usual + "; car pickup:ride job:fix delivery:ride", func(d *day) { d.Trips[0].Direct = true }, "direct", "fix", 0},
	{"a long ride", usual + "; car pickup:ride delivery:ride", func(d *day) { d.Trips[0].LongestRide = at(17) }, "ride", "ride", 3},
	{"a pinned visit left out", usual, func(d *day) { d.Jobs[0].Visit.Pin = &instances.Pin{} }, "pin", "fix", 0},
	{"a pin to another vehicle", usual, func(d *day) { d.Needs[0].Visit.Pin = &instances.Pin{Vehicle: "car"} }, "pin", "ann", 0},
	{"a pin to another time", usual, func(d *day) { d.Needs[0].Visit.Pin = &instances.Pin{Start: at(26)} }, "pin", "ann", 4},
	{"a pinned match not made", usual, func(d *day) { d.Matches[1].Pinned = true }, "pin", "ann", 0},
	{"too late", usual, func(d *day) { d.Needs[0].Visit.Windows = window{{Close: 28}} }, "window", "ann", 2},
	{"too early", usual + "; car job:fix@25", func(d *day) { d.Jobs[0].Visit.Windows = window{{Open: 30, Close: 40}} }, "window", "fix", 5},
	{"between two windows", usual + "; car job:fix@25",
		func(d *day) { d.Jobs[0].Visit.Windows = window{{Close: 20}, {Open: 27, Close: 40}} }, "window", "fix", 2},
	{"work that ends outside", usual,
		func(d *day) { d.Needs[0].Visit.Windows, d.Needs[0].Visit.FinishInside = window{{Close: 31}}, true }, "window", "ann", 4},
	{"a leg driven too fast", "van pickup:bed@10 pickup:cot@17 delivery:ann:bed depot:store:cot", nil, "leg", "cot", 3},
	{"a set-up left out", "van pickup:bed@10 pickup:cot@20 delivery:ann:bed depot:store:cot",
		func(d *day) { d.Items[0].Visit.Setup = 4 }, "leg", "cot", 4},
	{"leaving before the shift", usual + "; car job:fix@25", func(d *day) { d.Vehicles[1].Opens = 9 }, "shift", "fix", 4},
	{"back after the shift", usual, func(d *day) { d.Vehicles[0].Closes = 60 }, "shift", "", 5},
	{"too long on duty", usual, func(d *day) { d.Vehicles[0].Limits.Duty = at(62) }, "duty", "", 3},
	{"too much driving", usual, func(d *day) { d.Vehicles[0].Limits.Driving = at(59) }, "driving", "", 1},
	{"too far", usual, func(d *day) { d.Vehicles[0].Limits.Distance = new(instances.Distance(4)) }, "distance", "", 2},
	{"too many stops", usual, func(d *day) { d.Vehicles[0].Limits.Stops = new(3) }, "stops", "", 1},
	{"a stop in the past", usual + "; car job:fix@25", func(d *day) { d.Now = at(12) }, "now", "fix", 7},
	{"a done stop left out", usual,
		func(d *day) { d.Vehicles[1].Done = planOf("car job:fix@20").Routes[0].Stops }, "done", "fix", 0},
	{"a done stop moved", usual + "; car job:fix@25",
		func(d *day) { d.Vehicles[1].Done = planOf("car job:fix@20").Routes[0].Stops }, "done", "fix", 5},
	{"a start beyond counting", usual + "; car job:fix@9000000000000000000", nil, "start", "fix", 0},
}

func TestEachViolationIsNamedWithItsStopAndAmount(t *testing.T) {
	if report := check.Plan(streetDay(t, nil), planOf(usual)); !report.Valid() {
		t.Fatalf("the usual plan is refused: %v", report.Violations)
	}
	for _, test := range violations {
		got := check.Plan(streetDay(t, test.change), planOf(test.plan)).Violations
		if len(got) != 1 || got[0].Rule != test.rule || got[0].Stop != test.stop || got[0].Amount != test.amount {
			t.Errorf("%s: got %+v, want rule %q at %q by %v", test.why, got, test.rule, test.stop, test.amount)
		}
	}
}
