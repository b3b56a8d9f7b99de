package cp_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/instances"
)

// If nothing has changed, a best plan stays valid and best at every moment of its day.
func TestReplanningAnUnchangedDayChangesNothing(t *testing.T) {
	eachTinyDay(6, func(day *instances.Day) {
		best, untouched := exhaustive.Best(day), day.Clone()
		if best == nil || len(best.Report.Routes) == 0 || day.Now != nil {
			return
		}
		for now := range best.Report.Routes[0].Return + 2 {
			resumed, err := cp.Replan(day, best.Plan, now, cp.Pins{})
			if err != nil || resumed.Start == nil {
				t.Fatalf("%s at %d: the earlier plan is lost: %+v, %v", day.Name, now, resumed, err)
			}
			if now%8 != 3 {
				continue
			}
			result, err := cp.Solve(t.Context(), resumed.Day, cp.Options{Workers: 1})
			if err != nil || result.Status != cp.Optimal {
				t.Fatalf("%s at %d: %+v, %v", day.Name, now, result, err)
			}
			if report := check.Plan(day, result.Plan); !report.Valid() || !slices.Equal(report.Costs, best.Costs) {
				t.Errorf("%s at %d: the new plan has %v %v, want %v", day.Name, now, report.Costs, report.Violations, best.Costs)
			}
		}
		if !reflect.DeepEqual(day, untouched) {
			t.Errorf("%s was changed", day.Name)
		}
	})
}

const (
	round = town + `, "objective": {"utility": 1, "tour": 1}, "vehicles": [{}], "depots": [{"place": "base"}],
		"items": [{"id": "bed", "place": "A", "optional": true, "windows": {"to": 10}}], `
	ann     = `{"id": "ann", "place": "B", "service": 5, "optional": true}`
	bob     = `{"id": "bob", "place": "A", "optional": true}`
	withAnn = round + `"needs": [` + ann + `], "matches": [{"item": "bed", "need": "ann", "utility": 50}]`
	withBob = round + `"needs": [` + ann + `, ` + bob + `],
		"matches": [{"item": "bed", "need": "ann", "utility": 50}, {"item": "bed", "need": "bob", "utility": 90}]`
	// Ann wants the bed only together with a cot, whose donor has cancelled.
	halfAGroup = round + `"needs": [{"id": "ann", "place": "B", "optional": true, "group": "g"},
		{"id": "cot", "place": "B", "optional": true, "group": "g"}], "matches": [{"item": "bed", "need": "ann", "utility": 50}]`
	cancelled = round + `"matches": []`
)

func annsPlan(pickup instances.Time) *instances.Plan {
	return &instances.Plan{Routes: []instances.Route{{Stops: []instances.Stop{
		{Kind: instances.PickupStop, ID: "bed", Start: &pickup},
		{Kind: instances.DeliveryStop, ID: "ann", Items: []string{"bed"}, Start: new(pickup + 10)},
	}}}}
}

func TestReplan(t *testing.T) {
	for _, test := range []struct {
		why, day    string
		pickup, now instances.Time
		pins        cp.Pins
		route, note string
	}{
		{"an item aboard may go to a new need", withBob, 10, 10, cp.Pins{}, "bed@00:10 bob@00:10", "set off for bed"},
		{"a stop being driven to stays", withBob, 10, 11, cp.Pins{}, "bed@00:10 ann@00:20", "set off for ann"},
		{"a pinned match stays", withBob, 10, 10, cp.Pins{Matches: []string{"ann"}}, "bed@00:10 ann@00:20", ""},
		{"a pinned stop stays", withBob, 10, 10, cp.Pins{Stops: []string{"ann"}}, "bed@00:10 ann@00:20", ""},
		{"stock for a cancelled need goes back", cancelled, 10, 12, cp.Pins{}, "bed@00:10 depot@00:22", "may now go to a depot"},
		{"so does stock for a group that cannot be served", halfAGroup, 10, 10, cp.Pins{}, "bed@00:10 depot@00:20", "may now go to a depot"},
		{"a stop that ran late is history", withAnn, 14, 15, cp.Pins{}, "bed@00:14 ann@00:24", "outside its window"},
		{"a van on its way home is pointed out", withAnn, 10, 30, cp.Pins{}, "bed@00:10 ann@00:20", "has made all its stops"},
	} {
		t.Run(test.why, func(t *testing.T) {
			resumed, err := cp.Replan(dayOf(t, test.day), annsPlan(test.pickup), test.now, test.pins)
			if err != nil {
				t.Fatal(err)
			}
			wantRoute(t, resumed.Day, proved(t, resumed.Day), test.route)
			if !strings.Contains(strings.Join(resumed.Notes, " "), test.note) {
				t.Errorf("the notes are %q, want %q", resumed.Notes, test.note)
			}
		})
	}
}

func TestReplanRefusesWhatCannotHaveHappened(t *testing.T) {
	for _, test := range []struct {
		day         string
		pickup, now instances.Time
		pins        cp.Pins
		want        string
	}{
		{cancelled, 10, 25, cp.Pins{}, `delivery "ann" is not in the day`},
		{withAnn, 4, 5, cp.Pins{}, "before the vehicle can be there"},
		{withAnn + `, "now": 8`, 10, 5, cp.Pins{}, "before the day's own time now"},
		{withBob, 10, 5, cp.Pins{Stops: []string{"bob"}}, `no pickup, delivery or job "bob"`},
		{withBob, 10, 5, cp.Pins{Matches: []string{"bed"}}, `no match for "bed"`},
	} {
		if _, err := cp.Replan(dayOf(t, test.day), annsPlan(test.pickup), test.now, test.pins); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("the error is %v, want %q", err, test.want)
		}
	}
}

func TestAnItemAboardWithNowhereToGoIsHintedAt(t *testing.T) {
	full := strings.Replace(cancelled, `{"place": "base"}`, `{"place": "base", "storage": 0}`, 1)
	full = strings.Replace(full, `"id": "bed",`, `"id": "bed", "load": 1,`, 1)
	resumed, err := cp.Replan(dayOf(t, full), annsPlan(10), 12, cp.Pins{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := cp.Solve(t.Context(), resumed.Day, cp.Options{Workers: 1})
	if err != nil || result.Status != cp.Infeasible || !strings.Contains(result.Clash.Reason, "room at a depot") {
		t.Errorf("got %+v, %v", result, err)
	}
}
