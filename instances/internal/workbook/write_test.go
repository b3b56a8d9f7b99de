package workbook_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/workbook"
)

func roundTrip(t *testing.T, day *instances.Day, name string) (*instances.Day, error) {
	path := filepath.Join(t.TempDir(), name)
	if err := files.WriteDay(path, day); err != nil {
		return nil, err
	}
	return files.ReadDay(t.Context(), path, files.Options{})
}

// rules returns a day's JSON with its places in an order that does not depend on
// where they were listed.
func rules(t *testing.T, day *instances.Day, err error) string {
	if err != nil {
		t.Fatal(err)
	}
	doc := document.FromDay(day)
	order := make([]int, len(doc.Places))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return strings.Compare(doc.Places[a].ID, doc.Places[b].ID) })
	doc.Places = permuted(doc.Places, order)
	for _, travel := range doc.Travel {
		for _, matrix := range []document.Matrix{travel.Times, travel.Distances, travel.Costs} {
			for i, row := range permuted(matrix, order) {
				matrix[i] = permuted(row, order)
			}
		}
	}
	day, err = document.Build(t.Context(), doc, document.Options{})
	return asJSON(t, day, err)
}

func permuted[T any](list []T, order []int) (moved []T) {
	for i := range list {
		moved = append(moved, list[order[i]])
	}
	return moved
}

// rarities has what neither the examples nor the tiny days of package cp do.
const rarities = `{"version": 1, "name": "rarities", "units": {"time": "15 minutes", "distance": "mi", "clock_at_zero": "08:00"}, "now": "08:30",
 "dimensions": ["kg", "seats (adult)"], "travel": [{"name": "van", "speed": 25}, {"name": "bike", "speed": 12.5}],
 "policy": {"criteria": [{"name": "bulk", "weight": 0.5, "scales": {"fact": "item.load", "bands": [{"under": 3, "score": 1}], "otherwise": 2}},
  {"name": "wait", "weight": 1, "scales": {"fact": "need.weeks waiting", "otherwise": -1}}]},
 "vehicles": [{"id": "=a", "type": "Cargo, big", "skills": ["lift, tail", "b"], "start": {"lat": -33.9, "lon": 18.4}, "end_anywhere": true,
   "done": [{"kind": "pickup", "id": "x, y", "start": "08:15"}]},
  {"id": "b", "travel": "bike", "start_anywhere": true, "shift": {"to": 400.001}, "capacity": [1.125, 0], "rates": {"distance": 0.3}}],
 "depots": [{"place": {"lat": -33.91, "lon": 18.41}}],
 "items": [{"id": "x, y", "kind": "k", "stock": true, "optional": false, "facts": {"load": 2, "colour": 7}, "work_by_type": {"Cargo, big": {"service": "1/3"}}}],
 "needs": [{"id": "007", "kind": "k", "place": "depot", "facts": {"weeks waiting": 3}, "pin": {}, "note": "one\ntwo",
  "windows": [{"late_price": 1}, {"from": "25:00:30", "to": 900.0001}, {"from": "10:00", "early_price": 0.125, "late_price": 0}]}]}`

func TestEveryExampleSurvivesBothForms(t *testing.T) {
	texts := map[string][]byte{"rarities": []byte(rarities)}
	for _, name := range examples.Names() {
		texts[name], _ = examples.File(name)
	}
	for name, text := range texts {
		t.Run(name, func(t *testing.T) {
			day, err := files.ParseDay(t.Context(), name, text, files.Options{})
			want := rules(t, day, err)
			for _, form := range []string{"day.xlsx", "folder"} {
				again, err := roundTrip(t, day, form)
				if got := rules(t, again, err); got != want {
					t.Errorf("through %s:\n%s\nwant\n%s", form, got, want)
				}
			}
		})
	}
}

// A matrix or a list of matches would have to grow with each row that is added.
func TestTheSampleIsAFormThatRowsCanBeAddedTo(t *testing.T) {
	day, err := examples.Day("izmir")
	if err != nil {
		t.Fatal(err)
	}
	pages, err := workbook.Pages(day, true)
	var names []string
	for _, page := range pages {
		names = append(names, page.Name)
	}
	if got := strings.Join(names, " "); err != nil || got != "Day Items Needs Vehicles Depots Policy Objective Trips Jobs Breaks Judgements" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestNamesThatASheetWouldChangeAreNotWritten(t *testing.T) {
	for want, spoil := range map[string]func(*instances.Day){
		`cannot hold the item " D1"`: func(day *instances.Day) { day.Items[0].ID = " D1" },
		`does not tell the skill "a" from "A"`: func(day *instances.Day) {
			day.Items[0].Visit.Skills, day.Vehicles[0].Skills = []string{"A"}, []string{"a"}
		},
	} {
		day, _, _ := clean.read(t)
		spoil(day)
		if _, err := roundTrip(t, day, "day.xlsx"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func TestAFolderWithASheetOfAnotherDayIsLeftAlone(t *testing.T) {
	day, _, _ := clean.read(t)
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "Trips.csv"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	err := files.WriteDay(dir, day)
	if entries, _ := os.ReadDir(dir); err == nil || !strings.Contains(err.Error(), "Trips.csv") || len(entries) != 1 {
		t.Errorf("got %v and %v", err, entries)
	}
}
