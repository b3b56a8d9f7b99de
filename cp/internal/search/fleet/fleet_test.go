package fleet

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	pricing "github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/generate"
)

func TestFindsTheOptimaOfTinyDays(t *testing.T) {
	racetest.FindsOptima(t, Methods, tiny.Named("trips", "trips-metric", "rides", "jobs", "tour", "mixed-fleet", "senior"), 40, 96)
}

// restrict adds the rules that the families seldom have without others that the search declines.
func restrict(day *instances.Day, random *rand.Rand) {
	widen := func(load *[]instances.Load, most int) {
		if len(*load) > 0 {
			*load = append(slices.Clone(*load), instances.Load(random.IntN(most)))
		}
	}
	day.Dimensions = append(day.Dimensions, "further")
	for i := range day.Items {
		widen(&day.Items[i].Load, 4)
	}
	for i := range day.Jobs {
		widen(&day.Jobs[i].Load, 4)
		widen(&day.Jobs[i].Unload, 4)
	}
	for v := range day.Vehicles {
		vehicle := &day.Vehicles[v]
		widen(&vehicle.Capacity, 12)
		vehicle.Rates.Work = 2
		vehicle.Limits.Stops, vehicle.Limits.Driving = new(3+random.IntN(6)), new(instances.Time(5+random.IntN(30)))
		if day.Travel[vehicle.Travel].Distances != nil {
			vehicle.Limits.Distance = new(instances.Distance(5 + random.IntN(30)))
		}
	}
}

// eachSearch sets up a search on days of every family that it accepts.
func eachSearch(t *testing.T, test func(*search, *pricing.Pricer)) {
	t.Helper()
	var rules problem.Rules
	for _, family := range tiny.Families() {
		for seed := range uint64(60) {
			day := family.Sized(seed, 4+int(seed%12))
			if seed%3 == 0 {
				restrict(day, rand.New(rand.NewPCG(seed, 2)))
			}
			p := racetest.Compile(t, day)
			if !Handles(p, &race.Settings{Memory: 1 << 30}) || t.Failed() {
				continue
			}
			rules |= p.Rules
			racetest.Within(t, p, func(lane *race.Lane) { test(newSearch(lane, rand.New(rand.NewPCG(seed, 1))), pricing.NewPricer(p)) })
		}
	}
	if rules != known {
		t.Errorf("no day had the rules %b", known&^rules)
	}
}

// The search keeps the rules and counts the cost on its own, so it must agree with the pricer.
func TestDraftsCostWhatThePricerSays(t *testing.T) {
	eachSearch(t, func(s *search, pricer *pricing.Pricer) {
		s.begin()
		for trial := range 60 {
			s.ruin(s.random.IntN(len(s.requestOf)))
			s.queueAbsent(oldChances)
			s.varyFleet()
			s.recreate(func() bool { return true })
			if s.cheapenFleet(); trial%3 == 0 {
				s.undo()
			}
			s.commit()
			want := pricer.Plan(s.plan())
			if (s.missing > 0) != (want == infinity) || s.missing == 0 && s.cost/s.scale != want {
				t.Errorf("%s: %v costs %d with %d missing, but the pricer says %d", s.p.Day.Name, s.plan(), s.cost/s.scale, s.missing, want)
				return
			}
		}
	})
}

// Refusing a valid route would not show above.
func TestRoutesAreValidWhenThePricerSaysSo(t *testing.T) {
	eachSearch(t, func(s *search, pricer *pricing.Pricer) {
		for range 100 {
			v := s.random.IntN(len(s.routes))
			var visits []stop
			var steps []problem.Step
			for _, q := range s.random.Perm(len(s.requests))[:1+s.random.IntN(min(4, len(s.requests)))] {
				request, at := s.requests[q], s.random.IntN(len(steps)+1)
				steps = slices.Insert(steps, at, problem.Step{Node: request.drop, Item: request.pickup})
				if request.pickup != none {
					steps = slices.Insert(steps, s.random.IntN(at+1), problem.Step{Node: request.pickup, Item: request.pickup})
				}
			}
			for _, step := range steps {
				visits = append(visits, stop{node: int32(step.Node)})
			}
			if got, want := s.build(&s.spare, v, visits, nil), pricer.Route(v, steps) < infinity; got != want {
				t.Errorf("%s: %v is valid: %t, want %t", s.p.Day.Name, steps, got, want)
				return
			}
		}
	})
}

func TestShrinkingEmptiesRoutes(t *testing.T) {
	day, err := generate.Day("mixed", generate.Options{Seed: 1, Requests: 40})
	if err != nil {
		t.Fatal(err)
	}
	day.Objective[0].Vehicles = 10000
	racetest.Within(t, racetest.Compile(t, day), func(lane *race.Lane) {
		s := newSearch(lane, rand.New(rand.NewPCG(1, 1)))
		s.begin()
		first := s.vehicles
		s.shrink(2000)
		if s.adoptBest(); s.vehicles >= first {
			t.Errorf("the best plan has %d vehicles, and the first had %d", s.vehicles, first)
		}
	})
}
