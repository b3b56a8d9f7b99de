package cp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
)

func TestADayWithNoPlanGetsItsCause(t *testing.T) {
	const van = town + `, "vehicles": [{"capacity": 5}], "depots": [{"place": "base"}], `
	for _, test := range []struct{ day, demands, reason string }{
		{van + `"needs": [{"id": "ann", "kind": "cot", "place": "A"}]`, "ann", `nobody gives an item of the kind "cot"`},
		{van + `"items": [{"id": "piano", "kind": "piano", "load": 9, "place": "A"}]`, "piano", "too big for any vehicle"},
		{van + `"items": [{"id": "bed", "kind": "bed", "place": "A"}], "needs": [{"id": "ann", "kind": "bed", "place": "A"}, {"id": "bob", "kind": "bed", "place": "B"}]`,
			"ann bob", "they can get only bed"},
		{van + `"jobs": [{"id": "a", "place": "A", "skills": "lift"}]`, "a", `takes the skill "lift"`},
		{van + `"jobs": [{"id": "a", "place": "A", "windows": {"to": 10}}, {"id": "b", "place": "B", "windows": {"to": 10}}, {"id": "c", "place": "A"}]`,
			"a b", "job a and job b"},
	} {
		result, err := cp.Solve(t.Context(), dayOf(t, test.day), cp.Options{})
		if err != nil || result.Clash == nil {
			t.Fatalf("got %+v, %v; want a clash", result, err)
		}
		var ids []string
		for _, demand := range result.Clash.Demands {
			ids = append(ids, demand.ID)
		}
		if slices.Sort(ids); strings.Join(ids, " ") != test.demands || !strings.Contains(result.Clash.Reason, test.reason) {
			t.Errorf("got %+v, want %s: %s", result.Clash, test.demands, test.reason)
		}
	}
}

func TestAClashCannotBeMetAndHasNoDemandToSpare(t *testing.T) {
	seeds, several := uint64(60), 0
	if testing.Short() {
		seeds = 10
	}
	// These families have no pins and no done stops, which cannot simply be made optional.
	for _, family := range tiny.Named("2012-rich", "one-van", "trips", "rides", "jobs", "direct", "windows", "breaks", "limits", "roads") {
		for seed := range seeds {
			day := family.Sized(seed, 4)
			if exhaustive.Best(day) != nil {
				continue
			}
			result, err := cp.Solve(t.Context(), day, cp.Options{Workers: 1})
			if err != nil || result.Clash == nil || !result.Clash.Minimal {
				t.Fatalf("%s: %+v, %v; want a minimal clash", day.Name, result, err)
			}
			demands := result.Clash.Demands
			if canMeet(day, demands) {
				t.Errorf("%s: a plan meets %v", day.Name, demands)
			}
			for i := range demands {
				if !canMeet(day, slices.Delete(slices.Clone(demands), i, i+1)) {
					t.Errorf("%s: %v clash without %s", day.Name, demands, demands[i].ID)
				}
			}
			several += min(1, len(demands)-1)
		}
	}
	if several == 0 {
		t.Error("no clash had more than one demand")
	}
}

// canMeet reports whether some plan makes the demanded stops, if no other is required.
func canMeet(day *instances.Day, demands []cp.Demand) bool {
	free := func(kind instances.StopKind, id string) bool {
		return !slices.ContainsFunc(demands, func(d cp.Demand) bool { return d.Kind == kind && d.ID == id })
	}
	day = day.Clone()
	for i, need := range day.Needs {
		day.Needs[i].Optional = free(instances.DeliveryStop, need.ID)
	}
	for i, job := range day.Jobs {
		day.Jobs[i].Optional = free(instances.JobStop, job.ID)
	}
	// An item that is let off may still go to a depot, so it is tried both ways.
	var try func(from int) bool
	try = func(from int) bool {
		for i := from; i < len(day.Items); i++ {
			if item := &day.Items[i]; !item.Optional && free(instances.PickupStop, item.ID) {
				item.Optional = true
				met := try(i + 1)
				if item.Optional = false; met {
					return true
				}
			}
		}
		return exhaustive.Best(day) != nil
	}
	return try(0)
}
