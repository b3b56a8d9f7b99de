// Package labelling searches the routes of one class of vehicle for those that
// are cheap once each request served has earned a price.
//
// A label is the beginning of a route. Labels grow a stop at a time, and one is
// dropped when another, at the same stop and with the same trips aboard, can be
// completed in every way that it can and at no more cost. Since the two would go on
// by the very same legs, that does not need the triangle inequality.
//
// All arithmetic is in integers.
package labelling

import "github.com/provan/provan/cp/internal/problem"

const (
	infinity = problem.Infinity
	none     = problem.None
)

// Known holds the rules that routes are searched under, exactly.
const Known = problem.Fleet | problem.UnlikeVehicles | problem.Jobs | problem.JobLoads | problem.OptionalStops |
	problem.SeveralLoads | problem.SeveralWindows | problem.FinishInside | problem.Setups | problem.LongestRides |
	problem.DirectTrips | problem.DutyLimit | problem.DrivingLimit | problem.DistanceLimit | problem.StopsLimit |
	problem.LegCosts | problem.WorkCosts | problem.WaitingCosts | problem.TourCosts | problem.PinnedTimes

// A Request is a trip or a job, given by its nodes. A job's two are the same.
type Request struct{ First, Last int }

// Requests lists those of a day whose rules are [Known].
func Requests(p *problem.Problem) []Request {
	var requests []Request
	for n := range p.Nodes {
		switch node := &p.Nodes[n]; node.Kind {
		case problem.Pickup:
			requests = append(requests, Request{n, node.Partner})
		case problem.Job:
			requests = append(requests, Request{n, n})
		}
	}
	return requests
}

// A Route is a valid route, with its true cost.
type Route struct {
	Nodes  []int16
	Serves Set
	Cost   int64
}

// Largest is the most that a price, or a route's cost times the scale, may be in
// size. No label's sum can then overflow.
const Largest = 1 << 50

// Prices turn a route's cost into its reduced cost: Scale times the cost, less the
// price of each request that it serves, plus what the cuts charge it.
type Prices struct {
	Scale    int64
	Requests []int64
	// Each of the Cuts is three requests. A route that serves two or more of them
	// pays the charge at the same position, which is not negative.
	Cuts    []Set
	Charges []int64
}

// Reduced returns a route's reduced cost.
func (p *Prices) Reduced(route *Route) int64 {
	reduced := p.Scale*route.Cost - route.Serves.total(p.Requests)
	for c, cut := range p.Cuts {
		if cut.And(route.Serves).Count() > 1 {
			reduced += p.Charges[c]
		}
	}
	return reduced
}

// A Link is a leg from one node straight to another.
type Link struct{ From, To int }

// A Query says which routes are wanted.
type Query struct {
	*Prices
	// Below is what their reduced costs must be less than.
	Below int64
	// Banned holds requests that they must not serve.
	Banned Set
	// They drive none of the Closed links, and visit either end of a Forced link
	// only by driving it.
	Closed, Forced []Link
	// Labels is the most labels that a search may make.
	Labels int
}
