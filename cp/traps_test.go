package cp_test

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
	"github.com/provan/provan/instances/generate"
)

// Each test here is a kind of fault that users of other routing solvers have met.

// town has a base and two places, all ten minutes apart.
const town = `"places": [{"id": "base"}, {"id": "A"}, {"id": "B"}], "travel": {"times": [[0,10,10], [10,0,10], [10,10,0]]}`

func parse(keys string) (*instances.Day, error) {
	return files.ParseDay(context.Background(), "trap.json", []byte(`{"version": 1, `+keys+`}`), files.Options{})
}

func dayOf(t *testing.T, keys string) *instances.Day {
	t.Helper()
	day, err := parse(keys)
	if err != nil {
		t.Fatal(err)
	}
	return day
}

// proved solves a day with and without the heuristic, which must agree.
func proved(t *testing.T, day *instances.Day) *cp.Result {
	t.Helper()
	var results [2]*cp.Result
	for i, heuristic := range []cp.Heuristic{cp.Search, cp.NoHeuristic} {
		var err error
		if results[i], err = cp.Solve(t.Context(), day, cp.Options{Workers: 1, Heuristic: heuristic}); err != nil {
			t.Fatal(err)
		}
		if results[i].Status != cp.Optimal || *results[i].Cost != *results[0].Cost {
			t.Fatalf("with the heuristic %q: %+v, clash %+v", heuristic, results[i], results[i].Clash)
		}
	}
	return results[0]
}

// wantRoute compares the first route with one written as "id@clock id@clock".
func wantRoute(t *testing.T, day *instances.Day, result *cp.Result, want string) {
	t.Helper()
	var stops []string
	for _, stop := range result.Plan.Routes[0].Stops {
		stops = append(stops, stop.ID+"@"+day.Units.Clock(*stop.Start))
	}
	if got := strings.Join(stops, " "); got != want {
		t.Errorf("the route is %s, want %s", got, want)
	}
}

// wantUnserved compares those left out with a list written as "id:cause id:cause".
func wantUnserved(t *testing.T, result *cp.Result, want string) {
	t.Helper()
	var got []string
	for _, unserved := range result.Unserved {
		got = append(got, unserved.ID+":"+unserved.Cause)
	}
	if strings.Join(got, " ") != want {
		t.Errorf("unserved: %+v, want %s", result.Unserved, want)
	}
}

func TestTrapsOfRouting(t *testing.T) {
	for _, test := range []struct{ name, day, route, unserved string }{
		{"a detour is quicker than the direct road", `"vehicles": [{"start": "base"}],
			"jobs": [{"id": "a", "place": "A", "optional": true, "weight": 0}, {"id": "b", "place": "B", "windows": {"to": 30}}],
			"places": [{"id": "base"}, {"id": "A"}, {"id": "B"}], "travel": {"times": [[0,10,200], [10,0,10], [10,10,0]]}`,
			"a@00:10 b@00:20", ""},
		{"stops at one address", town + `, "vehicles": [{"start": "base"}], "jobs": [
			{"id": "upstairs", "place": "A", "windows": {"from": "10:00", "to": "11:00"}},
			{"id": "downstairs", "place": "A", "windows": {"from": "09:00", "to": "09:59"}}]`,
			"downstairs@09:59 upstairs@10:00", ""},
		{"a window of one instant", town + `, "jobs": [{"id": "a", "place": "A", "windows": {"from": "10:00", "to": "10:00"}}],
			"vehicles": [{"start": "base", "breaks": {"id": "tea", "length": 15, "windows": {"from": "15:00", "to": "15:00"}}}]`,
			"a@10:00 tea@15:00", ""},
		{"a break placed greedily", town + `, "jobs": [{"id": "sofa", "place": "A", "service": 20, "windows": {"from": "11:30", "to": "12:00"}}],
			"vehicles": [{"start": "base", "shift": {"from": "11:45"}, "breaks": {"id": "lunch", "length": 30, "windows": {"from": "12:00", "to": "13:00"}}}]`,
			"sofa@11:55 lunch@12:15", ""},
		{"waiting with a passenger aboard", town + `, "vehicles": [{"start": "base"}], "trips": [{"id": "ride",
			"pickup": {"id": "home", "place": "A"}, "delivery": {"id": "clinic", "place": "B", "windows": {"from": "10:00", "to": "10:00"}}}]`,
			"home@09:50 clinic@10:00", ""},
		{"duty counts driving only", `"vehicles": [{"start": "base", "limits": {"duty": 240}}], "jobs": [
			{"id": "a", "place": "A", "service": 60, "optional": true, "weight": 4, "windows": {"to": 30}},
			{"id": "b", "place": "A", "service": 60, "optional": true, "weight": 3, "windows": {"to": 90}},
			{"id": "c", "place": "A", "service": 60, "optional": true, "weight": 2},
			{"id": "d", "place": "A", "service": 60, "optional": true, "weight": 1}],
			"places": [{"id": "base"}, {"id": "A"}], "travel": {"times": [[0,30], [30,0]]}`,
			"a@00:30 b@01:30 c@02:30", "d:no-room"},
		{"no road", `"vehicles": [{"start": "base"}], "jobs": [
			{"id": "a", "place": "A", "optional": true, "windows": {"from": 10, "to": 10}},
			{"id": "b", "place": "A", "optional": true, "windows": {"from": 20, "to": 20}},
			{"id": "c", "place": "island", "optional": true},
			{"id": "d", "place": "A", "optional": true, "windows": {"from": 30, "to": 30}},
			{"id": "e", "place": "A", "optional": true, "windows": {"from": 40, "to": 40}}],
			"places": [{"id": "base"}, {"id": "A"}, {"id": "island"}], "travel": {"times": [[0,10,null], [10,0,null], [null,null,0]]}`,
			"a@00:10 b@00:20 d@00:30 e@00:40", "c:unreachable"},
		{"unserved, with no reason", town + `, "objective": {"missed": 1, "tour": 1}, "vehicles": [{"start": "base", "capacity": 5}], "jobs": [
			{"id": "piano", "place": "A", "load": 9, "optional": true, "weight": 100},
			{"id": "first", "place": "A", "optional": true, "weight": 100, "windows": {"to": 10}},
			{"id": "second", "place": "B", "optional": true, "weight": 90, "windows": {"to": 10}},
			{"id": "trifle", "place": "B", "optional": true, "weight": 1}]`,
			"first@00:10", "piano:too-big second:no-room trifle:not-worth-it"},
		{"half an order", town + `, "vehicles": [{"start": "base"}], "depots": [{"place": "base"}],
			"items": [{"id": "frame", "kind": "frame", "stock": true}], "jobs": [{"id": "call", "place": "B"}], "needs": [
			{"id": "bed", "kind": "frame", "place": "A", "optional": true, "group": "family"},
			{"id": "bedding", "kind": "mattress", "place": "A", "optional": true, "group": "family"}]`,
			"call@00:10", "bed:group bedding:no-item"},
	} {
		t.Run(test.name, func(t *testing.T) {
			day := dayOf(t, test.day)
			result := proved(t, day)
			wantRoute(t, day, result, test.route)
			wantUnserved(t, result, test.unserved)
		})
	}
}

func TestTrapsOfInput(t *testing.T) {
	for _, test := range []struct {
		name, day string
		words     []string
	}{
		{"a misspelt key", town + `, "vehicles": [{"start": "base"}], "jobs": [{"id": "a", "place": "A", "window": {"to": 30}}]`,
			[]string{"jobs[0]", "window", `"windows"`}},
		{"a wrong position", `"vehicles": [{"start": {"lat": 53.80, "lon": -1.55}}], "jobs": [
			{"id": "a", "place": {"lat": 53.81, "lon": -1.56}}, {"id": "b", "place": {"lat": 53.79, "lon": -1.53}},
			{"id": "c", "place": {"lat": 53.82, "lon": -1.51}}, {"id": "d", "place": {"lat": 53.78, "lon": -1.58}},
			{"id": "swapped", "place": {"lat": -1.54, "lon": 53.81}}, {"id": "blank", "place": {"lat": 0, "lon": 0}}]`,
			[]string{"jobs[4]", "jobs[5]"}},
	} {
		_, err := parse(test.day)
		for _, word := range test.words {
			if err == nil || !strings.Contains(err.Error(), word) {
				t.Errorf("%s: the error is %v, want one with %s", test.name, err, word)
			}
		}
	}
}

func TestTrapOfHugeClockValues(t *testing.T) {
	var costs []float64
	var sizes []string
	for _, zero := range []int{0, 1_800_000_000} {
		day := dayOf(t, town+fmt.Sprintf(`, "units": {"time": "seconds"}, "vehicles": [{"start": "base", "shift": {"from": %d, "to": %d}}], "jobs": [
			{"id": "a", "place": "A", "windows": {"from": %d, "to": %d}}, {"id": "b", "place": "B", "windows": {"to": %d, "late_price": 2}}]`,
			zero+32400, zero+32460, zero+32425, zero+32430, zero+32405))
		var formula bytes.Buffer
		if err := cp.WriteDIMACS(t.Context(), &formula, day, 100); err != nil {
			t.Fatal(err)
		}
		_, header, _ := strings.Cut(formula.String(), "p cnf ")
		header, _, _ = strings.Cut(header, "\n")
		costs, sizes = append(costs, *proved(t, day).Cost), append(sizes, header)
	}
	if want := []float64{45, 45}; !slices.Equal(costs, want) || sizes[0] != sizes[1] || sizes[0] == "" {
		t.Errorf("the costs are %v, want %v; the formulas have the sizes %q", costs, want, sizes)
	}
}

func TestTrapOfOnePlaceInManyRoles(t *testing.T) {
	result := proved(t, dayOf(t, town+`, "vehicles": [{}], "depots": [{"place": "base"}],
		"items": [{"id": "s1", "kind": "bed", "stock": true}, {"id": "s2", "kind": "cot", "stock": true},
			{"id": "s3", "kind": "rug", "stock": true}, {"id": "gift", "kind": "sofa", "place": "A"}],
		"needs": [{"id": "n1", "kind": "bed", "place": "A"}, {"id": "n2", "kind": "cot", "place": "A"}, {"id": "n3", "kind": "rug", "place": "B"}]`))
	if *result.Cost != 30 || len(result.Plan.Routes[0].Stops) != 8 {
		t.Errorf("the cost is %v for %+v, want 30 for one round of eight stops", *result.Cost, result.Plan)
	}
}

// With no time at all, the answer must come before any set-up has finished.
func TestTrapOfALimitThatSkipsSetUp(t *testing.T) {
	day, err := generate.Day("mixed", generate.Options{Seed: 1, Requests: 500})
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if result, err := cp.Solve(ctx, day, cp.Options{}); err != nil || result.Status != cp.Unknown {
		t.Errorf("with no time: %+v, %v", result, err)
	}
	ctx, stop = context.WithCancel(t.Context())
	defer stop()
	result, err := cp.Solve(ctx, day, cp.Options{Progress: func(progress cp.Progress) {
		if progress.Cost != nil {
			stop()
		}
	}})
	if err != nil || result.Status != cp.Feasible || !check.Plan(day, result.Plan).Valid() {
		t.Errorf("stopped at the first plan: %+v, %v", result, err)
	}
}

func TestTrapOfSolverAndCheckerDisagreeing(t *testing.T) {
	day, err := examples.Day("thesis-appendix")
	if err != nil {
		t.Fatal(err)
	}
	first := proved(t, day)
	var pins cp.Pins
	for _, stop := range first.Plan.Routes[0].Stops {
		if stop.Kind != instances.DepotStop {
			pins.Stops = append(pins.Stops, stop.ID)
		}
		if stop.Kind == instances.DeliveryStop {
			pins.Matches = append(pins.Matches, stop.ID)
		}
	}
	pinned, err := cp.Replan(day, first.Plan, 0, pins)
	if err != nil {
		t.Fatal(err)
	}
	checked, again := check.Plan(day, first.Plan), proved(t, pinned.Day)
	if *first.Cost != 361.3 || !checked.Valid() || !slices.Equal(checked.Costs, first.Report.Costs) || *again.Cost != *first.Cost {
		t.Errorf("solved at %v, checked at %v, and solved again at %v", *first.Cost, checked.Costs, *again.Cost)
	}
}

func TestTrapOfArrivalShownAsService(t *testing.T) {
	day := dayOf(t, town+`, "vehicles": [{"start": "base"}], "jobs": [
		{"id": "a", "place": "A", "windows": {"from": "08:20", "to": "08:20"}},
		{"id": "b", "place": "B", "service": 5, "windows": {"from": "09:00"}}]`)
	stop, clock := proved(t, day).Report.Routes[0].Stops[1], day.Units.Clock
	if got := clock(stop.Arrive) + " " + clock(stop.Start) + " " + clock(stop.Depart); got != "08:30 09:00 09:05" {
		t.Errorf("arrival, start and departure are %s", got)
	}
}

func TestTrapOfReplanningThatForgetsTheLoad(t *testing.T) {
	const morning = town + `, "vehicles": [{"start": "base", "capacity": 5}], "trips": [
		{"id": "wardrobe", "load": 5, "optional": true, "pickup": {"place": "A"}, "delivery": {"place": "B"}}`
	earlier := proved(t, dayOf(t, morning+`]`))
	resumed, err := cp.Replan(dayOf(t, morning+`,
		{"id": "prize", "load": 1, "optional": true, "weight": 1000, "pickup": {"place": "A", "windows": {"to": 15}}, "delivery": {"place": "B"}},
		{"id": "later", "load": 1, "optional": true, "weight": 1000, "pickup": {"place": "A"}, "delivery": {"place": "base"}}]`),
		earlier.Plan, 5, cp.Pins{})
	if err != nil {
		t.Fatal(err)
	}
	result := proved(t, resumed.Day)
	wantRoute(t, resumed.Day, result, "wardrobe@00:10 wardrobe@00:20 later@00:30 later@00:40")
	wantUnserved(t, result, "prize:no-room")
}
