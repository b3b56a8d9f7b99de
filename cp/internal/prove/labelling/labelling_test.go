package labelling

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/instances"
)

// everyRoute tries every order of every set of requests on the first vehicle, and
// leaves the rules and the cost to the pricer.
func everyRoute(p *problem.Problem) []*Route {
	requests, pricer := Requests(p), route.NewPricer(p)
	var routes []*Route
	var grow func(steps []problem.Step, begun, aboard Set)
	grow = func(steps []problem.Step, begun, aboard Set) {
		if cost := pricer.Route(0, steps); len(steps) > 0 && cost < infinity {
			found := &Route{Serves: begun, Cost: cost}
			for _, step := range steps {
				found.Nodes = append(found.Nodes, int16(step.Node))
			}
			routes = append(routes, found)
		}
		for r, request := range requests {
			switch {
			case aboard.Has(r):
				grow(append(steps, problem.Step{Node: request.Last, Item: request.First}), begun, aboard.Less(Only(r)))
			case begun.Has(r):
			case request.First == request.Last:
				grow(append(steps, problem.Step{Node: request.First, Item: none}), begun.With(r), aboard)
			default:
				grow(append(steps, problem.Step{Node: request.First, Item: request.First}), begun.With(r), aboard.With(r))
			}
		}
	}
	grow(nil, Set{}, Set{})
	return routes
}

// drawQuery draws prices on the scale of the routes' costs, and a limit that some routes meet.
func drawQuery(random *rand.Rand, requests []Request, routes []*Route) *Query {
	sample := routes[random.IntN(len(routes))]
	size := 3*max(sample.Cost, -sample.Cost) + 5
	q := &Query{Prices: &Prices{Scale: 3}, Labels: 1 << 20}
	for range requests {
		q.Requests = append(q.Requests, random.Int64N(size)-size/5)
	}
	for len(requests) > 2 && random.IntN(3) > 0 {
		three := random.Perm(len(requests))
		q.Cuts, q.Charges = append(q.Cuts, Only(three[0]).With(three[1]).With(three[2])), append(q.Charges, random.Int64N(size))
	}
	q.Below = q.Reduced(sample) + random.Int64N(2)
	switch nodes, limit := routes[random.IntN(len(routes))].Nodes, random.IntN(6); {
	case len(nodes) < 2:
	case limit == 0:
		q.Closed = []Link{{int(nodes[0]), int(nodes[1])}}
	case limit == 1:
		q.Forced = []Link{{int(nodes[len(nodes)-2]), int(nodes[len(nodes)-1])}}
	case limit == 2:
		q.Banned = Only(random.IntN(len(requests)))
	}
	return q
}

func (q *Query) wants(r *Route) bool {
	drives := func(link Link) bool {
		at := slices.Index(r.Nodes, int16(link.From))
		return at >= 0 && slices.Index(r.Nodes, int16(link.To)) == at+1
	}
	evades := func(link Link) bool {
		return !drives(link) && (slices.Contains(r.Nodes, int16(link.From)) || slices.Contains(r.Nodes, int16(link.To)))
	}
	return q.Reduced(r) < q.Below && !r.Serves.Meets(q.Banned) && !slices.ContainsFunc(q.Closed, drives) && !slices.ContainsFunc(q.Forced, evades)
}

func cheapestBySet(routes []*Route) map[Set]int64 {
	costs := map[Set]int64{}
	for _, r := range routes {
		if cost, known := costs[r.Serves]; !known || r.Cost < cost {
			costs[r.Serves] = r.Cost
		}
	}
	return costs
}

func checkQuery(t *testing.T, name string, router *Router, q *Query, routes []*Route) {
	t.Helper()
	wanted := slices.DeleteFunc(slices.Clone(routes), func(r *Route) bool { return !q.wants(r) })
	lowest := q.Below
	for _, r := range wanted {
		lowest = min(lowest, q.Reduced(r))
	}
	least, found, ok := router.Least(0, q, 5)
	if !ok || least > lowest || len(wanted) == 0 && least != lowest || (len(found) > 0) != (len(wanted) > 0) {
		t.Errorf("%s: the least is %d with %d routes, but should be %d", name, least, len(found), lowest)
	}
	found = append(found, router.Some(0, q, 2, 5)...)
	for _, bounded := range []bool{false, true} {
		listed, ok := router.List(0, q, Set{}, bounded)
		if got, want := cheapestBySet(listed), cheapestBySet(wanted); !ok || !maps.Equal(got, want) {
			t.Errorf("%s: bounded %v lists %v, not %v", name, bounded, got, want)
		}
		found = append(found, listed...)
	}
	for _, r := range found {
		if !slices.ContainsFunc(wanted, func(w *Route) bool { return w.Cost == r.Cost && slices.Equal(w.Nodes, r.Nodes) }) {
			t.Errorf("%s: %+v is no wanted route", name, r)
		}
	}
}

func TestSearchesAgreeWithTryingEveryRoute(t *testing.T) {
	seeds := uint64(250)
	if testing.Short() {
		seeds = 25
	}
	var seen problem.Rules
	for _, family := range tiny.Families() {
		for seed := range seeds {
			p := racetest.Compile(t, family.Day(seed))
			if !p.Rules.Within(Known) {
				continue
			}
			routes := everyRoute(p)
			if len(routes) == 0 {
				continue
			}
			seen |= p.Rules
			router, random := NewRouter(p, []int{0}, func(int) bool { return true }), rand.New(rand.NewPCG(seed, 0))
			router.Lighter = seed%3 > 0
			if seed%2 == 0 {
				clear(router.classes[0].memory) // tiny days would otherwise never loop
			}
			for range 4 {
				checkQuery(t, p.Day.Name, router, drawQuery(random, Requests(p), routes), routes)
			}
		}
	}
	if seen != Known && !testing.Short() {
		t.Errorf("no day had the rules %b", Known&^seen)
	}
}

func TestASetUpIsNoPartOfARideEitherWay(t *testing.T) {
	p := racetest.Compile(t, tiny.SetUpOnTheClock())
	q := &Query{Prices: &Prices{Scale: 1, Requests: make([]int64, 2)}, Below: 1, Labels: 100}
	checkQuery(t, p.Day.Name, NewRouter(p, []int{0}, func(int) bool { return true }), q, everyRoute(p))
}

func TestSetsReachAcrossBothWords(t *testing.T) {
	numbers := []int{0, 63, 64, SetSize - 1}
	var s Set
	for i, number := range numbers {
		if s = s.With(number); s.And(below(number)).Count() != i {
			t.Errorf("%d numbers are below %d, not %d", s.And(below(number)).Count(), number, i)
		}
	}
	if got := slices.Collect(s.All); !slices.Equal(got, numbers) {
		t.Errorf("the set holds %v", got)
	}
}

// With long deliveries a detour is never quicker than the direct road, but may still be
// cheaper, which is when a lighter label must pay for the deliveries that it leaves out.
func TestLighterLabelsAllowForCheapDetours(t *testing.T) {
	for seed := range uint64(150) {
		day := tiny.Named("trips")[0].Sized(seed, 6)
		for i := range day.Needs {
			day.Needs[i].Visit.Service, day.Needs[i].Visit.Windows, day.Items[i].Visit.Windows = 1000, nil, nil
		}
		day.Vehicles[0].Closes = instances.Never
		p := racetest.Compile(t, day)
		routes := everyRoute(p)
		router, random := NewRouter(p, []int{0}, func(int) bool { return true }), rand.New(rand.NewPCG(seed, 0))
		router.Lighter = true
		for range min(len(routes), 10) {
			checkQuery(t, day.Name, router, drawQuery(random, Requests(p), routes), routes)
		}
	}
}
