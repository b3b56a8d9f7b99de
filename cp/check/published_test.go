package check_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances/files"
)

// The field's own solutions test the readers and the checker together, against
// figures that neither had a hand in.
func TestPublishedSolutionsAreAcceptedAtTheirPublishedCost(t *testing.T) {
	for _, set := range []struct {
		folder string
		days   int
		// plans is a pattern in which NAME stands for a day's name.
		plans string
		// tolerance is half of the last digit that is published, and a little more.
		tolerance float64
	}{
		{"lilim", 65, "NAME.sol", 0.000055},
		{"sartori", 25, "NAME.*.txt", 0},
	} {
		t.Run(set.folder, func(t *testing.T) {
			folder := filepath.Join("../../../shared/days", set.folder)
			records := publishedRecords(t, folder)
			if len(records) != set.days {
				t.Errorf("there are %d records, want %d", len(records), set.days)
			}
			for name, want := range records {
				plans, _ := filepath.Glob(filepath.Join(folder, "solutions", strings.Replace(set.plans, "NAME", name, 1)))
				if len(plans) != 1 {
					t.Fatalf("%s has the solutions %q, want one", name, plans)
				}
				vehicles, cost := checkPublished(t, filepath.Join(folder, name+".txt"), plans[0])
				if vehicles != want[0] || math.Abs(cost-want[1]) > set.tolerance {
					t.Errorf("%s: %v vehicles at %v, and the record is %v", name, vehicles, cost, want)
				}
			}
		})
	}
}

// publishedRecords returns the vehicles and the cost of each day, by its name.
func publishedRecords(t *testing.T, folder string) map[string][2]float64 {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(folder, "best.csv"))
	if err != nil {
		t.Skipf("the benchmark sets are other people's work, and are not here: %v", err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	records := map[string][2]float64{}
	for _, row := range rows[1:] {
		var record [2]float64
		for i := range record {
			if record[i], err = strconv.ParseFloat(row[i+1], 64); err != nil {
				t.Fatal(err)
			}
		}
		records[row[0]] = record
	}
	return records
}

func checkPublished(t *testing.T, dayPath, planPath string) (vehicles, cost float64) {
	t.Helper()
	day, err := files.ReadDay(t.Context(), dayPath, files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := files.ReadPlan(planPath, day, files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	report := check.Plan(day, plan)
	for _, violation := range report.Violations {
		t.Errorf("%s: %s", day.Name, violation.Message)
	}
	return day.Points(day.Objective[0], report.Costs[0]), day.Points(day.Objective[1], report.Costs[1])
}
