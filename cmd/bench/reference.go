package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// A reference is a plan that is known to exist.
type reference struct {
	cost float64
	// tolerance allows for a cost that was rounded when it was published.
	tolerance float64
	// vehicles is 0 unless fewer vehicles rank before a lower cost.
	vehicles int
	proved   bool
}

// exact is the tolerance for a figure that was not rounded.
const exact = 1e-6

// A costColumn is a title under which tables give costs.
type costColumn struct {
	title, weights string
	proved         bool // unless a column "proved" says so row by row
}

const equalWeights = "1,1,1"

var costColumns = []costColumn{
	{"equal", equalWeights, true}, {"utility", "100,1,1", true}, {"penalty", "1,100,1", true}, {"tour", "1,1,100", true},
	{"optimal_cost", equalWeights, true}, {"cost", equalWeights, false}, {"distance", equalWeights, false},
}

// readReferences maps each name that the tables list to its reference, which is
// nil if they give no cost under these weights.
func readReferences(tables []string, weights string) (map[string]*reference, error) {
	known := map[string]*reference{}
	for _, path := range tables {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		for i := 1; i < len(rows) && rows[0][0] == "name"; i++ {
			cells := map[string]string{}
			for column, title := range rows[0] {
				cells[title] = rows[i][column]
			}
			if known[cells["name"]], err = newReference(cells, weights); err != nil {
				return nil, fmt.Errorf("%s, line %d: %w", path, i+1, err)
			}
		}
	}
	return known, nil
}

func newReference(cells map[string]string, weights string) (known *reference, err error) {
	for _, column := range costColumns {
		text := cells[column.title]
		if text == "" || column.weights != weights {
			continue
		}
		known = &reference{tolerance: exact, proved: column.proved || cells["proved"] == "true"}
		// Only sums of Euclidean distances are given to two decimals or more, and
		// their sources agree to a hundredth.
		if _, decimals, _ := strings.Cut(text, "."); len(decimals) >= 2 {
			known.tolerance += 0.01
		}
		if known.cost, err = strconv.ParseFloat(text, 64); err == nil && cells["vehicles"] != "" {
			known.vehicles, err = strconv.Atoi(cells["vehicles"])
		}
		break
	}
	return known, err
}

// sameFleet reports whether a plan's cost can be compared with the reference.
func (r *reference) sameFleet(a *answer) bool {
	return r.vehicles == 0 || r.vehicles == a.Totals.Vehicles
}

// compare returns -1, 0 or 1 as a plan is better than, equal to or worse than
// the reference.
func (r *reference) compare(a *answer) int {
	difference := *a.Cost - r.cost
	if !r.sameFleet(a) {
		difference = float64(a.Totals.Vehicles - r.vehicles)
	}
	switch {
	case difference < -r.tolerance:
		return -1
	case difference > r.tolerance:
		return 1
	}
	return 0
}

// contradiction says why an answer and the reference cannot both be true, or
// nothing if they can.
func (r *reference) contradiction(a *answer) string {
	switch {
	case a.Status == "infeasible":
		return "called infeasible, but a plan is known"
	case a.Cost != nil && a.Status == "optimal" && r.compare(a) > 0:
		return "called optimal, but a better plan is known"
	case a.Cost != nil && r.proved && r.compare(a) < 0:
		return "beats a proved optimum"
	case a.Bound == nil:
		return ""
	case a.Cost != nil && r.vehicles > 0 && a.Totals.Vehicles > r.vehicles:
		return "a bound says that the fleet is least, but a smaller one is known"
	case (r.vehicles == 0 || a.Cost != nil && r.sameFleet(a)) && *a.Bound > r.cost+r.tolerance:
		return "the bound is above a known plan's cost"
	}
	return ""
}
