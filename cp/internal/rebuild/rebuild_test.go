package rebuild

import (
	"reflect"
	"testing"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/racetest"
	"github.com/provan/provan/cp/internal/tiny"
	"github.com/provan/provan/instances/generate"
)

// atOnce is the search as it runs when no other is made for the day.
func atOnce(p *problem.Problem, s *race.Settings) []race.Method {
	methods := Methods(p, s)
	for i := range methods {
		methods[i].After = 0
	}
	return methods
}

func TestFindsTheOptimaOfTinyDays(t *testing.T) {
	racetest.FindsOptima(t, atOnce, tiny.Families(), 15, 96)
}

func TestPlansEveryDesignTheSameWayTwice(t *testing.T) {
	for _, design := range generate.Designs() {
		day, err := generate.Day(design, generate.Options{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		p := racetest.Compile(t, day)
		first, _ := racetest.Run(t, p, atOnce, infinity, 60*race.Millisecond).Best()
		second, _ := racetest.Run(t, p, atOnce, infinity, 60*race.Millisecond).Best()
		if first == nil || !reflect.DeepEqual(first, second) {
			t.Errorf("%s: the plans are %v and %v", day.Name, first, second)
		}
	}
}
