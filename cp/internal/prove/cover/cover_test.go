package cover

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/labelling"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// variants are the speed-ups to do without. Most small days are over before
// they need a cut, a branch or gini, unless the other ways are shut.
var variants = [][]race.Speedup{
	{},
	{singleTour, routeListing},
	{singleTour, routeListing, tripleCuts, diving, lighterLoads, quickRoutes, trialBranches},
	{singleTour, exactCover},
	{singleTour, exactCover, diving, tripleCuts, routeEnds, steadyPrices},
	{singleTour, tripleCuts, diving},
}

func prove(t *testing.T, p *problem.Problem, start problem.Routes, without []race.Speedup) *race.Board {
	t.Helper()
	settings, board := race.Settings{Workers: 1, Memory: 1 << 30}, race.NewBoard(p, nil)
	for _, speedup := range without {
		settings.Without = append(settings.Without, speedup.Name)
	}
	board.Offer(start)
	if err := race.Run(t.Context(), p, board, settings, Methods(p, &settings)...); err != nil {
		t.Fatalf("%s without %v: %v", p.Day.Name, settings.Without, err)
	}
	return board
}

// checkProof demands the optimum of each variant, run alone. Half of them start from
// a plan that was made for another aim, since a plan to beat changes the search.
func checkProof(t *testing.T, p *problem.Problem, optimum int64) {
	t.Helper()
	other := p.Day.Clone()
	other.Objective = []instances.Sum{{Missed: 1, Divisor: 1}}
	poor, _ := prove(t, racetest.Compile(t, other), nil, nil).Best()
	for i, variant := range variants {
		start := poor
		if (i+len(p.Vehicles))%2 == 0 {
			start = nil
		}
		if board := prove(t, p, start, variant); board.Lower() != optimum || board.Upper() != optimum {
			t.Errorf("%s, variant %d: between %d and %d, but the optimum is %d", p.Day.Name, i, board.Lower(), board.Upper(), optimum)
		}
	}
}

func accepted(p *problem.Problem) bool { return len(Methods(p, &race.Settings{Memory: 1 << 30})) > 0 }

func seeds(full uint64) uint64 {
	if testing.Short() {
		return full / 8
	}
	return full
}

func TestAgreesWithExhaustiveSearch(t *testing.T) {
	tried := uint64(0)
	for _, family := range tiny.Families() {
		for seed := range seeds(40) {
			if p := racetest.Compile(t, family.Day(seed)); accepted(p) {
				checkProof(t, p, racetest.Optimum(p))
				tried++
			}
		}
	}
	if tried < 5*seeds(40) {
		t.Errorf("only %d days were accepted", tried)
	}
}

// bySubsets finds the optimum from a full list of routes, by giving each vehicle in
// turn every subset of the requests. It uses no price, bound, cut or branch.
func bySubsets(t *testing.T, p *problem.Problem) int64 {
	t.Helper()
	m, costs := newModel(p), map[set]int64{{}: 0}
	query := &labelling.Query{Prices: &labelling.Prices{Scale: 1, Requests: make([]int64, len(m.requests))}, Below: infinity, Labels: 1 << 22}
	for v := range p.Vehicles {
		routes, finished := labelling.NewRouter(p, []int{v}, func(int) bool { return true }).List(0, query, set{}, false)
		if !finished {
			t.Fatalf("%s has too many routes", p.Day.Name)
		}
		next := map[set]int64{}
		for before, cost := range costs {
			for _, route := range append(routes, &labelling.Route{}) {
				after := before.Or(route.Serves)
				if known, found := next[after]; !before.Meets(route.Serves) && (!found || cost+route.Cost < known) {
					next[after] = cost + route.Cost
				}
			}
		}
		costs = next
	}
	best := infinity
	for served, cost := range costs {
		splits := func(group set) bool { return group.Meets(served) && !group.Less(served).Empty() }
		if m.required.Less(served).Empty() && !slices.ContainsFunc(m.groups, splits) {
			best = min(best, cost+m.skipped(served))
		}
	}
	return best
}

// crowdedDay draws nine requests for a few small vehicles, which makes for fractional solutions.
func crowdedDay(seed uint64) *instances.Day {
	const requests, places = 9, 12
	random := rand.New(rand.NewPCG(seed, 1))
	day := &instances.Day{
		Name: fmt.Sprint("crowded-", seed), Units: instances.Units{Ticks: 1, Cost: 1},
		Objective: []instances.Sum{{Running: 1, Missed: 1, Divisor: 1}}, Travel: make([]instances.Travel, 1),
	}
	if seed%9 == 3 { // costs too fine for floating point to tell apart
		day.Objective[0].Running, day.Objective[0].Missed = 1<<32, 1<<32+1
	}
	if seed%4 == 0 {
		day.Objective = slices.Insert(day.Objective, 0, instances.Sum{Vehicles: 1, Divisor: 1})
	}
	for range places {
		times := make([]instances.Time, places)
		for to := range times {
			times[to] = instances.Time(random.IntN(14))
		}
		day.Travel[0].Times = append(day.Travel[0].Times, times)
	}
	visit := func() instances.Visit {
		opens := instances.Time(random.IntN(70))
		return instances.Visit{Place: random.IntN(places), Work: instances.Work{Service: 3}, Windows: []instances.Window{{Open: opens, Close: opens + 25}}}
	}
	for r := range requests {
		optional, weight := seed%3 == 0 && r > 1, instances.Cost(random.IntN(40))
		if seed%2 == 0 {
			day.Jobs = append(day.Jobs, instances.Job{Visit: visit(), Optional: optional, Weight: weight})
			continue
		}
		day.Items, day.Trips = append(day.Items, instances.Item{Visit: visit(), Optional: true}), append(day.Trips, instances.Trip{Item: r, Need: r})
		day.Needs = append(day.Needs, instances.Need{Visit: visit(), Optional: optional, Weight: weight, Group: []string{"", "", "a", "b"}[random.IntN(4)]})
	}
	for v := range 3 + random.IntN(3) {
		class := v % (1 + int(seed%5)/2)
		day.Vehicles = append(day.Vehicles, instances.Vehicle{
			Start: class, Closes: 130, Limits: instances.Limits{Stops: new((2 + class + int(seed%7)/4) * (1 + int(seed%2)))},
			Rates: instances.Rates{Driving: 1, Fixed: instances.Cost(seed % 11 * uint64(1+class))},
		})
	}
	return day
}

func TestAgreesWithTryingEverySubset(t *testing.T) {
	for seed := range seeds(80) {
		p := racetest.Compile(t, crowdedDay(seed))
		checkProof(t, p, bySubsets(t, p))
	}
}

func TestBoundStaysTrueWhenMemoryRunsOut(t *testing.T) {
	open := 0
	for seed := range seeds(24) {
		p := racetest.Compile(t, crowdedDay(seed))
		board, settings := race.NewBoard(p, nil), race.Settings{Workers: 1, Memory: int64(2 * labelling.LabelBytes * (20 + 40*seed))}
		if err := race.Run(t.Context(), p, board, settings, race.Method{Share: 1, Run: run}); err != nil {
			t.Fatal(err)
		}
		if optimum := bySubsets(t, p); board.Lower() > optimum {
			t.Errorf("%s: the bound is %d, but the optimum is %d", p.Day.Name, board.Lower(), optimum)
		}
		if !board.Closed() {
			open++
		}
	}
	if open == 0 {
		t.Error("the memory never ran out")
	}
}

func TestProvesPublishedOptima(t *testing.T) {
	for name, published := range map[string]float64{"cordeau/a2-16": 294.25, "cordeau/b4-24": 371.41, "dumas/n40w100.003": 364} {
		path := "../../../../../shared/days/" + name + ".txt"
		if _, err := os.Stat(path); err != nil {
			t.Skip("the published days are not part of the repository:", err)
		}
		day, err := files.ReadDay(t.Context(), path, files.Options{})
		if err != nil {
			t.Fatal(err)
		}
		board := prove(t, racetest.Compile(t, day), nil, nil)
		if cost := day.Points(day.Objective[0], instances.Cost(board.Upper())); !board.Closed() || math.Abs(cost-published) > 0.005 {
			t.Errorf("%s: the cost is %g and proved is %v, but %g is published", name, cost, board.Closed(), published)
		}
	}
}
