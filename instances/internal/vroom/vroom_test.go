package vroom

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/roads"
	"github.com/provan/provan/instances/internal/sample"
)

func fixture(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("../../files/testdata/vroom." + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustParse(t *testing.T, data []byte) (day *instances.Day, warnings instances.Problems) {
	t.Helper()
	day, err := ParseDay(t.Context(), "day", data, roads.Options{}, func(p instances.Problem) { warnings = append(warnings, p) })
	if err == nil {
		err = day.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return day, warnings
}

func TestWhatTheKeysMean(t *testing.T) {
	day, warnings := mustParse(t, []byte(fixture(t, "day")))
	van, bike, fridge, units := day.Vehicles[0], day.Vehicles[1], day.Jobs[0], day.Units
	for name, pair := range map[string][2]any{
		"warnings":         {len(warnings), 0},
		"ranks":            {day.Objective, []instances.Sum{{Missed: 1, Divisor: 1}, {MissedStops: 1, Divisor: 1}, {Running: 1, Divisor: 1}}},
		"optional":         {fridge.Optional && day.Needs[0].Optional, true},
		"job's priority":   {units.Points(fridge.Weight), 10.0},
		"counted twice":    {units.Points(day.Needs[0].Weight), 10.0},
		"sorted windows":   {fridge.Visit.Windows, []instances.Window{{Open: 29400, Close: 30000}, {Open: 36000, Close: 37000}}},
		"work":             {fridge.Visit.WorkFor(bike.Type), instances.Work{Setup: 60, Service: 300}},
		"work by type":     {fridge.Visit.WorkFor(van.Type), instances.Work{Setup: 40, Service: 120}},
		"old amount":       {day.Jobs[2].Unload, []instances.Load{9}},
		"skills":           {[][]string{van.Skills, fridge.Visit.Skills, day.Items[0].Visit.Skills}, [][]string{{"1"}, {"1"}, {"1"}}},
		"limits":           {van.Limits, instances.Limits{Stops: new(3), Driving: new(instances.Time(4000)), Distance: new(instances.Distance(50000))}},
		"shifts":           {[]instances.Time{van.Opens, van.Closes, bike.Opens, bike.Closes}, []instances.Time{28800, 43200, 0, instances.Never}},
		"open end":         {bike.End, instances.Nowhere},
		"load at a break":  {van.Breaks[0].MaxLoad, []instances.Load{3}},
		"priced by matrix": {bike.Rates, instances.Rates{}},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestKeysThatHaveNoEffectAreWarnedOf(t *testing.T) {
	_, warnings := mustParse(t, sample.Edit(t, fixture(t, "day"), `"type": "lift"`, `"type": "Lift"`, `"pickup": [1]`, `"pickup": [1], "amount": [1]`))
	sample.ExpectProblems(t, warnings, `jobs[0]: no vehicle is of the type "lift"`, "jobs[1].amount: this old key is not used")
}

func TestASpeedFactorScalesTheDriveAsVROOMDoes(t *testing.T) {
	for factor, want := range map[string]float64{"2": 300, "0.5": 1200, "1.5": 402, "0.9": 666} {
		day, _ := mustParse(t, sample.Edit(t, fixture(t, "day"), `"speed_factor": 1`, `"speed_factor": `+factor, "[0, 1200, 1800", "[0, null, 1800"))
		drive := day.Travel[0].Times[0][1]
		if day.Units.Time(drive) != want || day.Units.Points(day.Vehicles[0].Rates.Driving*instances.Cost(drive)) != 2*want {
			t.Errorf("at %s, 600 s became %v s at the rate %v", factor, day.Units.Time(drive), day.Vehicles[0].Rates.Driving)
		}
		if times := day.Travel[1].Times; day.Units.Time(times[1][0]) != 1200 || times[0][1] != instances.NoRoad {
			t.Errorf("at %s, the other vehicle's times became %v", factor, times)
		}
	}
}

const byPosition = `{"vehicles": [{"id": 1, "start": [2.35, 48.8], "speed_factor": 2}],
"jobs": [{"id": 1, "location": [2.35, 48.89]}, {"id": 2, "location": [2.350, 48.89]}, {"id": 3, "location": [2.36, 48.85]}]}`

func TestWithNoMatrixTimesComeFromThePositions(t *testing.T) {
	day, warnings := mustParse(t, []byte(byPosition))
	sample.ExpectProblems(t, warnings, "so its times are straight lines at 20 km/h")
	// 0.09 degrees north are 10,019 m, or 1,804 s at 20 km/h.
	if travel := day.Travel[0]; len(day.Places) != 3 || day.Units.Time(travel.Times[0][1]) != 902 || travel.Distances[0][1] != 10019 {
		t.Errorf("got %v and %v", day.Places, travel)
	}
	for edit, want := range map[string]string{
		`"location": [48.85, 2.36]`: "jobs[2].location: latitude 2.36, longitude 48.85 is",
		`"location_index": 2`:       `jobs[2].location_index: there are no "matrices"`,
		`"location": [2.36]`:        "jobs[2].location: a location is",
		`"service": 1`:              "jobs[2].location: this task is nowhere",
	} {
		_, err := ParseDay(t.Context(), "day", sample.Edit(t, byPosition, `"location": [2.36, 48.85]`, edit), roads.Options{}, nil)
		sample.ExpectProblems(t, err, want)
	}
}

func TestProblemsOfADay(t *testing.T) {
	for _, test := range [][3]string{
		{`"time_windows": [[36000`, `"time_window": [[36000`, `line 14, jobs[0].time_window: this key is unknown; did you mean "time_windows"?`},
		{`"jobs"`, `"options": {"g": true}, "jobs"`, "options: this key is unknown"},
		{`"per_km"`, `"per_mile"`, "vehicles[0].costs.per_mile: this key is unknown"},
		{`[36000, 37000]`, `[30000, 37000]`, "jobs[0].time_windows: two of these windows overlap or touch at 30000"},
		{`[36000, 37000]`, `[37000, 36000]`, "jobs[0].time_windows[0]: this ends at 36000, before"},
		{`[[30000, 32000]]`, `[]`, "breaks[0].time_windows: this list of windows is empty"},
		{`[28800, 43200]`, `[28800]`, "vehicles[0].time_window: a window is a start and an end"},
		{`43200`, `1700000000000`, "vehicles[0].time_window[1]: 1700000000000 does not fit"}, // milliseconds
		{`"setup": 60`, `"setup": 1.5`, "jobs[0].setup: 1.5 does not fit"},
		{`"priority": 10`, `"priority": 101`, "jobs[0].priority: 101 does not fit"},
		{`"pickup": [1]`, `"pickup": [-1]`, "jobs[1].pickup[0]: -1 does not fit"},
		{`"pickup": [1]`, `"pickup": [1, 0]`, "jobs[1].pickup: there are 2 amounts here and 1"},
		{`, "capacity": [1]`, ``, "vehicles[1].capacity: the first vehicle has a capacity"},
		{`"id": 2, "location_index": 3, "p`, `"id": 1, "location_index": 3, "p`, "jobs[1].id: an earlier job has the id 1"},
		{`551615`, `551616`, "jobs[2].id: \"18446744073709551616\" is not one of VROOM's ids"},
		{`"id": 2, "profile"`, `"profile"`, "vehicles[1].id: this has no id"},
		{`"start_index": 0, "capacity": [1]`, `"capacity": [1]`, "vehicles[1].start: this vehicle has neither"},
		{`"location_index": 1,`, ``, "jobs[0].location_index: the day has matrices"},
		{`"speed_factor": 1`, `"speed_factor": 0`, "vehicles[0].speed_factor: 0 is not a speed factor"},
		{`"capacity": [1]`, `"capacity": [1], "costs": {"per_hour": 1}`, `vehicles[1].costs: the "costs" matrix`},
		{`"capacity": [1]`, `"capacity": [1], "max_distance": 1`, `vehicles[1].max_distance: profile "bike" has "durations" and no`},
		{`"capacity": [1]`, `"capacity": [1], "steps": [{"type": "break", "id": 1}]`, "steps[0].id: there is no break of vehicle 2"},
		{`"capacity": [1]`, `"capacity": [1], "steps": [{"type": "stop"}]`, `steps[0].type: "stop" is not a type`},
		{`"pickup": {"id": 1, "location_index": 2, "service": 100},`, ``, "shipments[0]: a shipment has"},
		{`[600, 0, 300, 700]`, `[600, 0, 300]`, "matrices.car.durations[1]: there are 3 figures"},
		{`[600, 0, 300, 700]`, `[600, 5, 300, 700]`, "matrices.car.durations[1][1]: this is from a place to itself"},
		{`[600, 0, 300, 700]`, `[600, 0, 0.5, 700]`, "matrices.car.durations[1][2]: 0.5 does not fit"},
		{`[40, 0, 20, 45]`, `[40, 0, null, 45]`, "matrices.bike.costs[1][2]: this leg has a duration"},
		{`"matrices"`, `"matrix": [[0]], "matrices"`, "matrix: this old key is replaced"},
	} {
		_, err := ParseDay(t.Context(), "day", sample.Edit(t, fixture(t, "day"), test[0], test[1]), roads.Options{}, nil)
		sample.ExpectProblems(t, err, test[2])
	}
}

func TestRecognition(t *testing.T) {
	for text, want := range map[string][2]bool{
		byPosition:                                   {true, false},
		fixture(t, "day"):                            {true, false},
		fixture(t, "plan"):                           {false, true},
		`{"vehicles": [{"id": 1, "steps": []}]}`:     {true, true},
		`{"vehicles": [], "jobs": [], "version": 1}`: {false, false},
		`{"vehicles": [], "jobs": [{"place": "a forgotten version"`: {false, false},
		`{"routes": [{"stops": [], "note": "steps"}]}`:              {false, false},
	} {
		if got := [2]bool{IsDay([]byte(text)), IsPlan([]byte(text))}; got != want {
			t.Errorf("%.60s: got %v, want %v", text, got, want)
		}
	}
}

func TestTheStepsOfAnInputBindNothingAndMakeAPlan(t *testing.T) {
	data := sample.Edit(t, fixture(t, "day"), `"capacity": [1]`, `"capacity": [1], "steps": [{"type": "start", "service_after": 5},
		{"type": "pickup", "id": 1, "service_at": 1800}, {"type": "delivery", "id": 2, "service_before": 9000}]`)
	day, warnings := mustParse(t, data)
	sample.ExpectProblems(t, warnings, "vehicles[1].steps: as in VROOM, steps bind nothing")
	if plain, _ := mustParse(t, []byte(fixture(t, "day"))); !reflect.DeepEqual(day, plain) {
		t.Error("the steps changed the day")
	}
	want := instances.Route{Vehicle: "2", Stops: []instances.Stop{
		{Kind: instances.PickupStop, ID: "1", Items: []string{"1"}, Start: new(instances.Time(1800))},
		{Kind: instances.DeliveryStop, ID: "2", Items: []string{"1"}},
	}}
	if plan, err := ParsePlan("plan", data, day, nil); err != nil || !reflect.DeepEqual(plan.Routes[1], want) {
		t.Errorf("got %v, %v", plan, err)
	}
}

func TestWorkBeginsAfterTheWaitUnlessSecondsAreTooCoarse(t *testing.T) {
	text := []byte(`{"routes": [{"vehicle": 1, "steps": [{"type": "job", "job": 1, "arrival": 29000, "waiting_time": 400}]}]}`)
	for factor, want := range map[string]*instances.Time{"1": new(instances.Time(29400)), "1.5": nil} {
		day, _ := mustParse(t, sample.Edit(t, fixture(t, "day"), `"speed_factor": 1`, `"speed_factor": `+factor))
		warned := false
		plan, err := ParsePlan("plan", text, day, func(p instances.Problem) { warned = strings.Contains(p.Message, "too coarse") })
		if err != nil || !reflect.DeepEqual(plan.Routes[0].Stops[0].Start, want) || warned != (want == nil) {
			t.Errorf("at speed %s: got %v, %v, warned %v", factor, plan, err, warned)
		}
	}
}

func TestProblemsOfAPlan(t *testing.T) {
	day, _ := mustParse(t, []byte(fixture(t, "day")))
	for text, want := range map[string]string{
		`{"code": 2, "error": "Invalid jobs."}`:                                `code: this is not a plan, but VROOM's report of an error: "Invalid jobs."`,
		`{"code": 0}`:                                                          `routes: this is not a plan`,
		`{"routes": [{"vehicle": 1}]}`:                                         `routes[0].steps: this route has no list`,
		`{"routes": [{"steps": [{"type": "job"}]}]}`:                           `routes[0].steps[0].id: this step has no id`,
		`{"routes": [{"steps": [{"type": "job", "id": 1, "arrival": 1e17}]}]}`: `arrival: 100000000000000000 is far outside`,
	} {
		_, err := ParsePlan("plan", []byte(text), day, nil)
		sample.ExpectProblems(t, err, want)
	}
}
