package files_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
)

// expectOnlyProblems requires bad input to be explained.
func expectOnlyProblems(t *testing.T, err error) {
	if problems, ok := errors.AsType[instances.Problems](err); err != nil && (!ok || len(problems) == 0) {
		t.Fatalf("got %#v", err)
	}
}

// FuzzDay covers every text format, and the choice between them. What is accepted
// must be written as JSON that is accepted too.
func FuzzDay(f *testing.F) {
	for _, fixture := range textFixtures() {
		f.Add(fixture.day)
	}
	f.Add(succeed(examples.File("two-vans")))
	f.Add([]byte(`{"vehicles": [{"id": 1, "end": [2, 48], "speed_factor": 0.7, "steps": [{"type": "job", "id": 1}]}], "jobs": [{"id": 1, "location": [2.1, 48]}]}`))
	f.Add([]byte(jsonDay("", `"policy": {"criteria": `+list(2, `{"name": #, "scales": {"fact": "travel", "otherwise": 1}}`)+`, "judgements": [[1, "1/3"], [null, 1]]}`)))
	f.Fuzz(expectDayOrProblems)
}

func expectDayOrProblems(t *testing.T, data []byte) {
	day, err := files.ParseDay(t.Context(), "day", data, files.Options{Warn: func(instances.Problem) {}})
	if expectOnlyProblems(t, err); err != nil {
		return
	}
	if _, err := files.ParseDay(t.Context(), "written", encoded(day), files.Options{}); err != nil {
		t.Errorf("%s\nis accepted, but not once it is written: %v", data, err)
	}
}

// FuzzValues swaps whole values of the fixtures for awkward ones. Changing bytes
// seldom leaves a file well formed, and so seldom gets this deep.
func FuzzValues(f *testing.F) {
	awkward := strings.Fields(`0 1 2 -1 0.5 0.0000001 1e-11 1e-300 90.5 5000 4294967295 1e9 1e13 1e16 999999999999999999 -9e17
		"1/3" "1/9999991" "9/999999999999999989" "999:59" "00:00:01" "" "north" "sofa" "none" "hours" null true [] {} [[]] [0] [0,0,0]`)
	value, figure := regexp.MustCompile(`\[[^][{}]*\]|"[^"]*":?`), regexp.MustCompile(`[\d.]+`)
	fixtures := textFixtures()
	for seed := range uint64(200) {
		f.Add(seed)
	}
	for _, onceFailed := range []uint64{1213, 1386, 1522, 2355, 2623, 2925, 3574, 5603} {
		f.Add(onceFailed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		data := fixtures[random.IntN(1+random.IntN(len(fixtures)))].day // JSON comes first, and has the most to go wrong
		for range 1 + random.IntN(3) {
			spans := [...]*regexp.Regexp{value, figure}[random.IntN(2)].FindAllIndex(data, -1)
			if len(spans) == 0 {
				continue
			}
			if span := spans[random.IntN(len(spans))]; data[span[1]-1] != ':' {
				data = slices.Concat(data[:span[0]], []byte(awkward[random.IntN(len(awkward))]), data[span[1]:])
			}
		}
		expectDayOrProblems(t, data)
	})
}

// FuzzPlan covers JSON plans, VROOM's output and route lists.
func FuzzPlan(f *testing.F) {
	var days []*instances.Day
	for i, fixture := range textFixtures() {
		days = append(days, fixtureDay(f, fixture.name))
		f.Add(uint8(i), fixture.plan)
	}
	f.Fuzz(func(t *testing.T, day uint8, data []byte) {
		plan, err := files.ParsePlan("plan", data, days[int(day)%len(days)], files.Options{})
		if expectOnlyProblems(t, err); (plan == nil) == (err == nil) {
			t.Errorf("got %v and %v", plan, err)
		}
	})
}
