package geojson

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

const smallDay = `{"version": 1, "name": "small",
	"vehicles": [{"id": "van", "shift": {"from": "09:00", "to": "17:00"}, "breaks": {"id": "tea", "length": 5}}],
	"depots": [{"id": "centre", "place": {"lat": 50, "lon": 1}}],
	"items": [{"id": "D1", "kind": "cot", "place": {"lat": 50.1, "lon": 1.1}}],
	"needs": [{"id": "C1", "kind": "cot", "name": "Ms Şahin", "place": {"lat": 50.2, "lon": 1.2}, "facts": {"income": 98765}},
		{"id": "C2", "kind": "cot", "optional": true, "place": {"lat": 50.3, "lon": 1.3}}]}`

func planned(t *testing.T) (*instances.Day, *cp.Result) {
	t.Helper()
	day, err := files.ParseDay(t.Context(), "small.json", []byte(smallDay), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	report := check.Plan(day, &instances.Plan{Routes: []instances.Route{{Stops: []instances.Stop{
		{Kind: instances.PickupStop, ID: "D1", Items: []string{"D1"}},
		{Kind: instances.BreakStop, ID: "tea"},
		{Kind: instances.DeliveryStop, ID: "C1", Items: []string{"D1"}},
	}}}})
	if !report.Valid() {
		t.Fatal(report.Violations)
	}
	return day, &cp.Result{Status: cp.Feasible, Report: report}
}

// features reads what was written with a reader that is not ours.
func features(t *testing.T, day *instances.Day, result *cp.Result) []*geojson.Feature {
	t.Helper()
	var written bytes.Buffer
	if err := Write(&written, day, result); err != nil {
		t.Fatal(err)
	}
	if text := written.String(); strings.Contains(text, "98765") || !strings.Contains(text, `"features":[`) {
		t.Errorf("want a list of features and no income in %s", text)
	}
	collection, err := geojson.UnmarshalFeatureCollection(written.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return collection.Features
}

func TestRouteStopsAndUnserved(t *testing.T) {
	day, result := planned(t)
	var got [][]any
	for _, f := range features(t, day, result) {
		got = append(got, []any{f.Properties["kind"], f.Properties["stop"], f.Properties["name"], f.Geometry})
	}
	want := [][]any{
		{"route", nil, "", orb.LineString{{1, 50}, {1.1, 50.1}, {1.2, 50.2}, {1, 50}}},
		{"pickup", 1.0, "", orb.Point{1.1, 50.1}},
		{"delivery", 3.0, "Ms Şahin", orb.Point{1.2, 50.2}},
		{"unserved", nil, "", orb.Point{1.3, 50.3}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestVisitsWithNoPositionAreKept(t *testing.T) {
	day, result := planned(t)
	day.Places[day.Items[0].Visit.Place].Position = nil
	day.Places[day.Needs[0].Visit.Place].Position = nil
	got := features(t, day, result)
	if len(got) != 4 || got[0].Geometry != nil || got[1].Geometry != nil || got[1].Properties["id"] != "D1" {
		t.Errorf("want the route and its stops without geometry, got %+v", got)
	}
}

func TestNoPlanIsAnEmptyCollection(t *testing.T) {
	day, _ := planned(t)
	if got := features(t, day, &cp.Result{Status: cp.Infeasible}); len(got) != 0 {
		t.Errorf("got %v", got)
	}
}

func TestAPlaneIsRefused(t *testing.T) {
	day, result := planned(t)
	for _, place := range day.Places {
		place.Position.OnEarth = false
	}
	var written bytes.Buffer
	if err := Write(&written, day, result); err == nil || written.Len() > 0 {
		t.Errorf("got error %v and %q", err, &written)
	}
}
