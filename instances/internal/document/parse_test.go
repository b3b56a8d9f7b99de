package document

import (
	"reflect"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/sample"
)

const everyKey = "../../files/testdata/json.day.json"

func mustParse(t *testing.T, text []byte) *instances.Day {
	t.Helper()
	day, err := ParseDay(t.Context(), "day", text, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return day
}

const least = `{"version": 1, "vehicles": [{}], "depots": [{"place": {"x": 0, "y": 0}}],
"items": [{"id": "i", "kind": "KİLİM", "stock": true, "load": 0.25}],
"needs": [{"id": "n", "kind": "kilim ", "optional": true, "place": {"x": 3, "y": 4}, "windows": {"to": "9:30"}}]}`

func TestDefaults(t *testing.T) {
	day := mustParse(t, []byte(least))
	for name, pair := range map[string][2]any{
		"vehicle":    {day.Vehicles, []instances.Vehicle{{ID: "van", Closes: instances.Never}}},
		"stock":      {[]any{day.Items[0].Optional, day.Items[0].Visit.Place}, []any{true, day.Depots[0].Visit.Place}},
		"kinds":      {day.Matches, []instances.Match{{}}},
		"exact load": {day.Units.Amount(day.Items[0].Load[0]), 0.25},
		"weight":     {day.Units.Points(day.Needs[0].Weight), 1.0},
		"window":     {day.Units.Time(day.Needs[0].Visit.Windows[0].Close), 570.0},
		"travel":     {day.Units.Time(day.Travel[0].Times[0][1]), 5.0},
		"objective":  {day.Objective, []instances.Sum{{Missed: 1, Divisor: 1}, {Utility: 1, Penalty: 1, Tour: 1, Running: 1, Divisor: 1}}},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestIdsThatLookAlikeAreAlike(t *testing.T) {
	day := mustParse(t, sample.Edit(t, least, `"id": "i"`, `"id": 7.0`, `"id": "n"`, `"id": "S\u0327en"`))
	if day.Items[0].ID != "7" || day.Needs[0].ID != "\u015een" {
		t.Errorf("got %+q and %+q", day.Items[0].ID, day.Needs[0].ID)
	}
}

func TestEachProblemHasItsLineAndPath(t *testing.T) {
	for _, test := range [][3]string{
		{`"version": 1,`, ``, `day, version: write "version": 1`},
		{`"version": 1,`, `"version": 2, "new": 1,`, "line 3, version: this file is of version 2"},
		{`"name": "every key",`, `"name": "a", "name": "b",`, "line 4, name: this key is given twice"},
		{`"name": "every key",`, `"name": "a"`, "line 5: this is not valid JSON"},
		{`"time": "minutes"`, `"time": "days"`, `line 6, units.time: "days" is not a unit`},
		{`"tour": "1/2"`, `"tour": "1/0"`, `line 8, objective[1].tour: "1/0" divides by zero`},
		{`"now": "08:20"`, `"now": "07:20"`, "line 19, now: 07:20 is before the day's clock starts at 08:00"},
		{`"now": "08:20"`, `"now": "8.20"`, `line 19, now: "8.20" is text`},
		{`"travel": "driving"`, `"travel": "drivng"`, `line 21, vehicles[0].travel: there is no set of travel times "drivng"; did you mean "driving"?`},
		{`"capacity": [10, 2]`, `"capacity": 10`, "line 22, vehicles[0].capacity: 2 figures are needed"},
		{`"to": "11:00"`, `"to": "08:30"`, "line 23, vehicles[0].breaks[0].windows[0].to: this ends at 08:30, before"},
		{`"items": ["sofa"], "start": "08:10"`, `"items": ["sofa"]`, "line 26, vehicles[0].done[0].start: a done stop needs its start"},
		{`"items": ["sofa"]`, `"items": ["cot"]`, "line 21, vehicles[0]: vehicle \"van\": its done pickup"},
		{`"count": 2`, `"count": 1.5`, "line 27, vehicles[1].count: 1.5 is not a count"},
		{`"count": 2`, `"count": 2, "start": "north"`, "line 27, vehicles[1].start: this is given as a place and also as anywhere"},
		{`"service": 20`, `"service": -20`, "line 31, items[0].service: -20 is negative"},
		{`"service": 20`, `"service": [20]`, "line 31, items[0].service: this is a list; write a number"},
		{`"service": 20`, `"service": 1e30`, "line 31, items[0].service: 1e30 is too large"},
		{`"facts": {"age": 3}`, `"facts": {}`, "line 32, items[0].facts.age: the policy asks for this item's age"},
		{`"id": "lamp"`, `"id": "sofa"`, `line 33, items[1].id: an earlier item has the id "sofa" too`},
		{`"gets": "sofa"`, `"gets": "cot"`, `line 37, needs[0].gets: item "cot" does not match`},
		{`"windows": [{"from": "08:00"`, `"time_window": [{"from": "08:00"`, `line 38, needs[0].time_window: this key is unknown; did you mean "windows"?`},
		{`"vehicle": "van"`, `"vehicle": "bike"`, `line 39, needs[0].pin.vehicle: there is no vehicle "bike"`},
		{`"matches": [`, `"matches": [null, `, "line 42, matches[0]: this is null"},
		{`"pickup": {"place": "south"}`, `"pickup": {}`, "line 45, trips[0].pickup.place: no place is given"},
		{`{"lat": 41.05, "lon": 28.98}}`, `{"lat": 41.06, "lon": 28.98}}`, "line 47, jobs[0].place: the travel times have no row"},
		{`"lat": 40.99, "lon": 28.9`, `"lat": 28.9, "lon": 40.99`, "line 51, places[2]: latitude 28.9, longitude 40.99 is"},
		{`"lat": 40.99, "lon": 28.9`, `"lat": 0, "lon": 0`, "line 51, places[2]: latitude 0, longitude 0"},
		{`[10, 0, 15]`, `[10, 0]`, "line 55, travel[0].times[1]: there are 2 figures for 3 places"},
		{`[10, 0, 15]`, `[10, 1, 15]`, "line 55, travel[0].times[1][1]: this is from a place to itself"},
		{`[10, 0, 15]`, `[10, 0, -1]`, "line 55, travel[0].times[1][2]: -1 is negative"},
		{`[4, 0, 9]`, `[4, 0, null]`, "line 56, travel[0].distances[1][2]: this leg has a road"},
		{`"speed": 12`, `"speed": 0`, "line 58, travel[1].speed: 0 is not a speed"},
		{"]\n}", "]", "the file ends too soon"},
		{"]\n}", "]}}", "more text follows"},
	} {
		_, err := ParseDay(t.Context(), "day", sample.Edit(t, read(t, everyKey), test[0], test[1]), Options{})
		sample.ExpectProblems(t, err, test[2])
	}
}

func TestAllProblemsAreListedAtOnce(t *testing.T) {
	text := sample.Edit(t, least, `"vehicles": [{}]`, `"vehicles": [{"capacty": 1}]`, "0.25", `"big"`, `"id": "n", `, "", `"to"`, `"from": 600, "to"`)
	_, err := ParseDay(t.Context(), "day", text, Options{})
	sample.ExpectProblems(t, err, "line 1, vehicles[0].capacty", "line 2, items[0].load", "line 3, needs[0].windows.to", "line 3, needs[0].id")
}

func TestWarnings(t *testing.T) {
	for _, test := range [][3]string{
		{`"kilim "`, `"kilims"`, `needs[0].kind: no item is of the kind "kilims"; did you mean "kilim"?`},
		{"0.25", `1, "work_by_type": {"lift": {}}`, `items[0].work_by_type.lift: no vehicle is of the type "lift"`},
		{"0.25", "0.123456789", "items[0].load: 0.123456789 has more decimals"},
		{"0.25", "0.30000000000000004", ""}, // nobody meant that tail
	} {
		var warnings instances.Problems
		_, err := ParseDay(t.Context(), "day", sample.Edit(t, least, test[0], test[1]), Options{Warn: func(p instances.Problem) { warnings = append(warnings, p) }})
		if said := warnings.Error(); err != nil || !strings.Contains(said, test[2]) || (said == "") != (test[2] == "") {
			t.Errorf("%s: got %q, %v", test[1], said, err)
		}
	}
}

func TestNumbersAreReadAndPrintedExactly(t *testing.T) {
	for text, want := range map[string]string{
		"12.50": "12.5", "-0.05": "-0.05", "1e3": "1000", "25E-3": "0.025", "2/6": "1/3", "3/8": "0.375", "+.5": "0.5",
		"0.1234567890123456789": "0.123456789012345679", "999999999999999999": "999999999999999999",
		"": "", "-": "", "1,5": "", "0x10": "", "NaN": "", "1e18": "", "1/0": "",
	} {
		if number, err := ParseNumber(text); number.String() != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %v, %v; want %q", text, number, err, want)
		}
	}
}

func TestPlans(t *testing.T) {
	day := mustParse(t, []byte(read(t, everyKey)))
	const ride = `{"day": "every key", "extra": [{}], "routes": [{"stops": [{"kind": "delivery", "id": "clinic", "start": "09:00"}]}]}`
	want := []instances.Stop{{Kind: instances.DeliveryStop, ID: "clinic", Items: []string{"ride"}, Start: new(instances.Time(60 * day.Units.Ticks))}}
	if plan, err := ParsePlan("plan", []byte(`{"day": "another", "routes": []}`+"\n"+ride), day); err != nil || !reflect.DeepEqual(plan.Routes[0].Stops, want) {
		t.Errorf("got %v, %v", plan, err)
	}
	for _, test := range [][3]string{
		{`"routes"`, `"rutes"`, `routes: this is not a plan`},
		{`"stops"`, `"stop"`, `routes[0].stops: this route has no list`},
		{`"delivery"`, `"deliver"`, `routes[0].stops[0].kind: "deliver" is not a kind of stop; did you mean "delivery"?`},
		{`"id": "clinic", `, ``, `routes[0].stops[0].id: this stop has no id`},
		{`"09:00"`, `1e17`, `routes[0].stops[0].start: 100000000000000000 is far outside`},
		{`"extra"`, `"version": 2, "extra"`, `install a newer provan`},
		{ride, ride + ride, `of the 2 results in this file, 2 are for the day`},
	} {
		_, err := ParsePlan("plan", sample.Edit(t, ride, test[0], test[1]), day)
		sample.ExpectProblems(t, err, test[2])
	}
}

func TestShortKindsAreDoubtedOnlyForAPlural(t *testing.T) {
	for kind, want := range map[string]int{"cots": 1, "coat": 0} {
		day := `{"version": 1, "vehicles": [{}], "depots": [{"place": {"x": 0, "y": 0}}],
			"items": [{"id": "D", "kind": "cot", "stock": true}], "needs": [{"id": "C", "kind": "` + kind + `", "place": "depot"}]}`
		warnings := 0
		if _, err := ParseDay(t.Context(), "day", []byte(day), Options{Warn: func(instances.Problem) { warnings++ }}); err != nil || warnings != want {
			t.Errorf("%s: %d warnings, %v", kind, warnings, err)
		}
	}
}
