package examples_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
)

func TestEveryExampleOpensWithoutAWarning(t *testing.T) {
	for _, name := range examples.Names() {
		data, err := examples.File(name)
		if err != nil {
			t.Fatal(err)
		}
		warn := func(warning instances.Problem) { t.Error(warning) }
		if _, err := files.ParseDay(t.Context(), name, data, files.Options{Warn: warn}); err != nil {
			t.Error(err)
		}
	}
}

// The JSON day spells out the matrix that the text reader works out.
func TestBothAppendixFilesHaveTheSameLegs(t *testing.T) {
	var legs [2]map[string]float64
	for i, name := range []string{"thesis-appendix.json", "thesis-appendix.txt"} {
		day, err := examples.Day(name)
		if err != nil {
			t.Fatal(err)
		}
		legs[i] = map[string]float64{}
		for from, row := range day.Travel[0].Times {
			for to, leg := range row {
				legs[i][day.Places[from].Name+" to "+day.Places[to].Name] = day.Units.Time(leg)
			}
		}
	}
	if !reflect.DeepEqual(legs[0], legs[1]) {
		t.Errorf("the JSON day has %v, and the text %v", legs[0], legs[1])
	}
}

func TestAnUnknownNameListsTheKnownOnes(t *testing.T) {
	if _, err := examples.Day("three-vans"); err == nil || !strings.Contains(err.Error(), "two-vans.json") {
		t.Errorf("got %v", err)
	}
}

func ExampleDay() {
	day, err := examples.Day("thesis-appendix")
	if err != nil {
		panic(err)
	}
	fmt.Println(len(day.Items), "items for", len(day.Needs), "needs")
	// Output: 5 items for 3 needs
}
