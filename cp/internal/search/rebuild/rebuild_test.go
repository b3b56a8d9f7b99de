package rebuild

import (
	"reflect"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/search/anneal"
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
	racetest.FindsOptima(t, atOnce, tiny.Families(), 10, 96)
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

// A draft keeps its own tables, so its score must agree with the pricer after any trial.
func TestDraftsScoreWhatThePricerSays(t *testing.T) {
	for _, family := range tiny.Families() {
		for seed := range uint64(3) {
			p := racetest.Compile(t, family.Sized(seed, 16))
			racetest.Within(t, p, func(lane *race.Lane) {
				s := newSearch(lane)
				cooling, current := anneal.New(s.random, 100), s.start()
				for range 40 {
					current = s.try(current, cooling)
					want := s.pricer.Plan(s.routes())
					if current != s.score() || (current.faults > 0) != (want == infinity) || current.faults == 0 && current.cost != want {
						t.Errorf("%s: %v scores %v, but the pricer says %d", p.Day.Name, s.routes(), current, want)
						return
					}
				}
			})
		}
	}
}
