package document

import (
	"slices"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/sample"
)

// The table is the 2012 paper's, with each pair judged once. The drive takes 5 minutes.
const judged = `{"version": 1, "vehicles": [{}], "depots": [{"place": {"x": 0, "y": 0}}],
"policy": {"preset": "2012", "judgements": [
  [1, "1/7", "1/5", "1/9", 3], [null, 1, 7, 3, 9], [null, null, 1, "1/5", 5], [null, null, null, 1, 7], [null, null, null, null, 1]]},
"items": [{"id": "i", "stock": true, "facts": {"age": 12}}],
"needs": [{"id": "n", "place": {"x": 3, "y": 4}, "facts": {"income": 500, "household": 1, "age": 75, "services": 7}}]}`

func TestJudgementsSetTheWeightsAndWarnOfTheirInconsistency(t *testing.T) {
	var warnings instances.Problems
	day, err := ParseDay(t.Context(), "day", []byte(judged), Options{Warn: func(p instances.Problem) { warnings = append(warnings, p) }})
	if err != nil {
		t.Fatal(err)
	}
	sample.ExpectProblems(t, warnings, "policy.judgements: the judgements contradict each other: their consistency ratio is 0.13")
	var parts []float64
	for _, part := range day.Breakdown(day.Matches[0]) {
		parts = append(parts, day.Units.Points(part.Utility))
	}
	if want := []float64{4 * .0574, 4 * .4895, 2 * .1252, .2947, 2 * .0332}; !slices.Equal(parts, want) {
		t.Errorf("got %v, want %v", parts, want)
	}
}

func TestProblemsOfAPolicy(t *testing.T) {
	for _, test := range [][4]string{
		{judged, `"2012"`, `"2013"`, "policy.preset: there is no preset"},
		{judged, `[null, 1, 7`, `[3, 1, 7`, "policy.judgements[1][0]: the same pair is judged"},
		{judged, `"1/9", 3]`, `"1/9", null]`, "policy.judgements[0][4]: these two criteria are not compared"},
		{judged, `"1/9", 3]`, `"1/9", 0]`, "policy.judgements[0][4]: 0 is not a judgement"},
		{judged, `"1/9", 3]`, `"1/9"]`, "policy.judgements: the table must have a row and a column"},
		{judged, `"judgements"`, `"weights": {"income": 1}, "judgements"`, "policy.weights: the judgements already"},
		{judged, `"age": 75, `, ``, "needs[0].facts.age: the policy asks"},
		{read(t, everyKey), `"name": "ours"`, `"preset": "thesis"`, "policy: a policy is a preset or a list"},
		{read(t, everyKey), `"weight": 0.5, `, ``, "policy.criteria[0].weight: this criterion has no weight"},
		{read(t, everyKey), `{"item age": 0.25}`, `{"item age": 1, "incme": 1}`, `did you mean "income"?`},
		{read(t, everyKey), `{"under": 400, "score": 10}`, `{"under": 400, "score": 10}, {"under": 300, "score": 1}`, "bands[1]: the band before this one"},
		{read(t, everyKey), `{"under": 400, "score": 10}`, `{"score": 10}`, "bands[0]: a band has a score and one limit"},
	} {
		_, err := ParseDay(t.Context(), "day", sample.Edit(t, test[0], test[1], test[2]), Options{})
		sample.ExpectProblems(t, err, test[3])
	}
}
