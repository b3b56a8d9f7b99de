package cp_test

import (
	"bytes"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// The fixtures stand for files that people have saved. Every later version must
// open them and find the same cost, so add to them and never change one.
func TestEveryFixtureStillOpensAtItsCost(t *testing.T) {
	costs := map[string]float64{
		"json":     107,   // -2 x 12 utility + 10 late + 110 / 2 tour + 46 running + 2 x 10 vehicles
		"thesis":   357.7, // 490 tour - 132.3 utility
		"lilim":    5 + 5 + math.Sqrt(73) + 1 + 4,
		"cordeau":  0.5 + 5 + 4 + math.Hypot(2.7, 7.6) + 10,
		"sartori":  2 + 15 + 13,
		"dumas":    19 + 10 + 17,
		"vroom":    5407,  // 100 fixed + 5000 driving + 180 work + 50 distance, and 77 from a matrix
		"workbook": 108.2, // -2 x 19 utility + 10 late + 127 / 2 tour + 62.7 running + 10 for the vehicle
		"csv":      361.3, // as the thesis publishes
	}
	days, _ := filepath.Glob("../instances/files/testdata/*.day*")
	if len(days) != len(costs) {
		t.Errorf("the fixtures are %q, and there are %d costs", days, len(costs))
	}
	for _, path := range days {
		stem, _, _ := strings.Cut(path, ".day")
		t.Run(filepath.Base(stem), func(t *testing.T) {
			day, err := files.ReadDay(t.Context(), path, files.Options{})
			if err != nil {
				t.Fatal(err)
			}
			plans, _ := filepath.Glob(stem + ".plan.*")
			if len(plans) == 0 {
				t.Fatal("the day has no plan beside it")
			}
			for _, plan := range plans {
				expectFixtureCost(t, day, plan, costs[filepath.Base(stem)])
				expectFixtureCost(t, throughJSON(t, day), plan, costs[filepath.Base(stem)])
			}
		})
	}
}

func throughJSON(t *testing.T, day *instances.Day) *instances.Day {
	t.Helper()
	var text bytes.Buffer
	if err := files.EncodeDay(&text, day); err != nil {
		t.Fatal(err)
	}
	converted, err := files.ParseDay(t.Context(), "converted.json", text.Bytes(), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return converted
}

func expectFixtureCost(t *testing.T, day *instances.Day, planPath string, want float64) {
	t.Helper()
	plan, err := files.ReadPlan(planPath, day, files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	report, last := check.Plan(day, plan), len(day.Objective)-1
	if cost := day.Points(day.Objective[last], report.Costs[last]); !report.Valid() || math.Abs(cost-want) > 1e-6 {
		t.Errorf("%s costs %v, want %v; it breaks %v", planPath, cost, want, report.Violations)
	}
}
