package policy

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/provan/provan/instances"
)

func TestThe2012TableGivesThePublishedWeights(t *testing.T) {
	verdict := Weigh([][]float64{
		{1, 1. / 7, 1. / 5, 1. / 9, 3},
		{7, 1, 7, 3, 9},
		{5, 1. / 7, 1, 1. / 5, 5},
		{9, 1. / 3, 5, 1, 7},
		{1. / 3, 1. / 9, 1. / 5, 1. / 7, 1},
	})
	if !slices.Equal(verdict.Weights, []float64{.0574, .4895, .1252, .2947, .0332}) || math.Abs(verdict.Inconsistency-0.13) > 0.005 {
		t.Errorf("got %+v", verdict)
	}
}

func TestJudgementsThatAgreeGiveTheirRatios(t *testing.T) {
	// 0.17 stands for 1/6, and the cells that are 0 come from their mirror images.
	table := [][]float64{{0, 2, 6}, {0, 1, 0}, {0.17, 1. / 3, 1}}
	faults := Complete(table)
	if verdict := Weigh(table); len(faults) > 0 || !slices.Equal(verdict.Weights, []float64{.6, .3, .1}) || math.Abs(verdict.Inconsistency) > 1e-9 {
		t.Errorf("got %v, %+v", faults, verdict)
	}
}

func TestTheOddJudgementIsNamed(t *testing.T) {
	table := [][]float64{{1, 1, 1, 1}, {1, 1, 1, 9}, {1, 1, 1, 1}, {1, 1. / 9, 1, 1}}
	if verdict := Weigh(table); verdict.Oddest != [2]int{1, 3} || verdict.Inconsistency <= Tolerable {
		t.Errorf("got %+v", verdict)
	}
}

// Both papers' bands have gaps and overlaps, so each limit is tried from both sides.
func TestThePresetsAtTheEdgesOfTheirBands(t *testing.T) {
	criterionOf := map[string]int{"travel": 0, "income": 1, "age": 2, "household": 2, "services": 3, "item age": 4}
	for preset, scores := range map[string]map[string]map[float64]float64{
		"thesis": {
			"travel": {4: 100, 5: 40, 10: 40, 11: 10}, "income": {499: 100, 500: 40, 1000: 40, 1001: 10},
			"age": {49: 10, 50: 40, 70: 40, 71: 100}, "household": {2: 10, 3: 40, 5: 40, 6: 100},
			"services": {3: 100, 4: 40, 6: 40, 7: 10}, "item age": {4: 100, 5: 40, 10: 40, 11: 10},
		},
		"2012": {
			"travel": {14: 4, 15: 2, 30: 2, 31: 1}, "income": {500: 4, 501: 2, 1000: 2, 1001: 1},
			"age": {70: 1, 71: 2, 80: 2, 81: 4}, "household": {2: 2, 5: 2, 6: 4},
			"services": {3: 4, 4: 2, 6: 2, 7: 1}, "item age": {10: 4, 11: 2, 15: 2, 16: 1},
		},
	} {
		for _, fact := range slices.Sorted(maps.Keys(scores)) {
			for value, want := range scores[fact] {
				parts, _, err := Preset(preset).Score(pairWith(fact, value), 0, 0)
				if err != nil || parts[criterionOf[fact]].Score != want {
					t.Errorf("%s, %s of %v: got %+v, %v; want the score %v", preset, fact, value, parts, err, want)
				}
			}
		}
	}
}

// pairWith returns a day of one item and one client, who lives alone unless the fact says otherwise.
func pairWith(fact string, value float64) *instances.Day {
	facts := map[string]float64{"income": 0, "household": 1, "age": 0, "services": 0}
	facts[fact] = value
	return &instances.Day{
		Units:  instances.Units{Ticks: 1, Cost: 10000, Seconds: 60},
		Travel: []instances.Travel{{Times: [][]instances.Time{{0, instances.Time(facts["travel"])}, {0, 0}}}},
		Items:  []instances.Item{{Facts: map[string]float64{"age": facts["item age"]}}},
		Needs:  []instances.Need{{Visit: instances.Visit{Place: 1}, Facts: facts}},
	}
}
