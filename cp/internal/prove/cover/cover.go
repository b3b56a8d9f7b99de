// Package cover proves days of trips and jobs by set partitioning: a plan is a set
// of routes that serves each request once, or pays to leave it out.
//
// A linear programme over the routes found so far suggests a price for each request.
// The prices are rounded to integers, and a search of all routes at those prices
// gives a bound that holds whatever they are. So floating point only ever guides.
// Once the gap is small the routes that could be in a better plan are listed, and
// gini refutes their exact cover. Cuts and branching narrow the gap until then.
package cover

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/labelling"
	"github.com/provan/provan/cp/internal/race"
)

const infinity = problem.Infinity

var (
	setPartitioning = race.Speedup{Name: "set-partitioning", About: "prove days of trips and jobs by choosing among whole routes"}
	singleTour      = race.Speedup{Name: "single-tour", About: "solve one vehicle's trips and jobs by a dynamic programme"}
	quickRoutes     = race.Speedup{Name: "quick-routes", About: "look for useful routes by a beam search before the full one"}
	lighterLoads    = race.Speedup{Name: "lighter-loads", About: "drop the beginning of a route if one with fewer trips aboard does as well"}
	steadyPrices    = race.Speedup{Name: "steady-prices", About: "damp the swings of the requests' prices"}
	tripleCuts      = race.Speedup{Name: "triple-cuts", About: "allow only one route to serve two of any three requests"}
	routeListing    = race.Speedup{Name: "route-listing", About: "list every route that could be in a better plan, and drop the rest"}
	routeEnds       = race.Speedup{Name: "route-ends", About: "list only the beginnings of routes that can end cheaply"}
	exactCover      = race.Speedup{Name: "exact-cover", About: "let gini refute a short list of routes without further branching"}
	diving          = race.Speedup{Name: "diving", About: "look for plans by fixing the most promising routes one by one"}
	trialBranches   = race.Speedup{Name: "trial-branches", About: "try several ways to split the plans before choosing one"}
)

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{setPartitioning, singleTour, quickRoutes, lighterLoads, steadyPrices, tripleCuts, routeListing, routeEnds, exactCover, diving, trialBranches}

// Methods returns the method, unless the day has other rules or is too large.
func Methods(p *problem.Problem, settings *race.Settings) []race.Method {
	if !settings.On(setPartitioning) || !p.Rules.Within(labelling.Known|problem.Groups) {
		return nil
	}
	requests, classes := len(labelling.Requests(p)), int64(len(classesOf(p)))
	if requests > labelling.SetSize || classes > mostClasses || classes*labelling.NetworkBytes(p) > settings.Memory/4 {
		return nil
	}
	// The heuristics get a start, since a good plan makes for good first prices.
	after := race.Millisecond + race.Work(requests*requests*requests)*race.Microsecond/2
	return []race.Method{{Name: "set partitioning", Share: firstShare, After: after, Run: run}}
}

const (
	// mostClasses keeps the linear programme small.
	mostClasses = 200
	firstShare  = 3
)

// A prover is one run of the method.
type prover struct {
	*race.Lane
	*model
	router *labelling.Router
	master *master

	// spent is the work so far, diveWork the part that went on dives, and review the work at
	// which to think again about the share.
	spent, diveWork, review race.Work
	// stopped says that the race is over, and bounded that every open node has a bound.
	stopped, bounded bool
	// borrowed is the cost of the last plan whose routes were taken from the board.
	borrowed int64
	// fullLabels is the size of the last full search for routes, or zero.
	fullLabels int
	lister     lister
	// coverSize is the longest list of routes to give to gini.
	coverSize int
	// open holds the parts of the search still to do, and abandoned the least bound
	// of those that proved too hard.
	open      []*node
	abandoned int64
}

func run(lane *race.Lane) {
	p := &prover{Lane: lane, model: newModel(lane.Problem), borrowed: infinity, abandoned: infinity, coverSize: firstCoverSize}
	var leaders []int
	for _, class := range p.classes {
		leaders = append(leaders, class[0])
	}
	if p.router = labelling.NewRouter(p.Problem, leaders, p.proceed); p.router == nil || !p.measure(p.router) {
		return
	}
	p.router.Lighter = p.On(lighterLoads)
	if len(p.Problem.Vehicles) == 1 && p.On(singleTour) && p.solveTour() {
		return
	}
	p.master = newMaster(p.model, p.proceed)
	p.search()
}

func (p *prover) proceed(work int) bool {
	if p.spent += race.Work(work); p.spent > p.review {
		p.review = p.spent + 100*race.Millisecond
		p.SetShare(p.share())
	}
	p.stopped = p.stopped || !p.Spend(race.Work(work))
	return !p.stopped
}

// share returns the method's claim on the workers. It is high at first, as this is the
// likeliest prover of the days that it takes, and falls sooner if no bound has come.
func (p *prover) share() float64 {
	const least = 0.2
	patience := 2 * race.Second
	switch {
	case p.abandoned < p.cutoff():
		return least
	case p.bounded:
		patience = 15 * race.Second
	}
	return max(least, firstShare*min(1, float64(patience)/float64(p.spent)))
}

// cutoff returns the cost that a plan must be below to be of interest.
func (p *prover) cutoff() int64 { return min(p.Upper(), p.ceiling+p.step) }

// mostLabels returns how many labels fit in the memory allowed.
func (p *prover) mostLabels() int { return int(min(p.Memory/2/labelling.LabelBytes, 20_000_000)) }

// offer puts the plan of the given routes on the board, if there are vehicles for them.
func (p *prover) offer(columns []*column) {
	routes, used := make(problem.Routes, len(p.Problem.Vehicles)), make([]int, len(p.classes))
	for _, c := range columns {
		if used[c.class] == len(p.classes[c.class]) {
			return
		}
		routes[p.classes[c.class][used[c.class]]] = p.steps(c.Route)
		used[c.class]++
	}
	p.Offer(routes)
}
