package labelling

import "github.com/provan/provan/cp/internal/problem"

// A network holds the stops and legs of one class of vehicle. Stops have the
// numbers of their nodes, and one more, the base, is the start as the tail of an
// arc and the end as its head.
type network struct {
	vehicle *problem.Vehicle
	// backward marks a mirror, which has no vehicle.
	backward bool
	requests []Request
	stops    []stop
	base     int
	// arcs and quickest are indexed [from*len(stops)+to]. The quickest is the least
	// time from leaving one stop to starting another, by any others.
	arcs     []arc
	quickest []int64
	// usable holds the requests that the class may be able to serve, and direct
	// the direct trips.
	usable, direct Set
	// alongside holds, for each trip, the requests that may begin while it is aboard.
	alongside []Set

	// shortcuts holds, for each trip, the most that a route can cost more without its
	// delivery, or Infinity if it might not be valid.
	shortcuts []int64

	// duty is the longest duty, or Infinity if it is neither limited nor priced.
	duty int64
	// timesRides says that some trip has a longest ride.
	timesRides bool
	// tourRate and waitRate price the return and the duty when a route ends.
	tourRate, waitRate int64
	// gauges are the totals that a label keeps within limits.
	gauges []gauge
}

type stop struct {
	// request is none for the base.
	request int
	// boards and alights mark a trip's first and last stop in the direction searched.
	boards, alights bool
	// counts marks the one stop of a request that the cuts count.
	counts bool
	place  int
	// windows limit the start. With finishInside they close earlier by the work.
	windows      []problem.Window
	finishInside bool
	// earliest and latest limit the start on any valid route.
	earliest, latest int64
	// service is the least work, and setup the most that may be added to it.
	service, setup int64
	ride           int64
	// deadlines lists, by rising time, when it is too late to leave for each request.
	deadlines []deadline
}

// A deadline says that a vehicle that leaves after the time can serve none of the lost requests.
type deadline struct {
	time int64
	lost Set
}

// An arc is a leg with the work at its head. Its drive is Infinity if no route has it.
type arc struct {
	drive, work, distance, cost int64
}

func (n *network) arc(from, to int) *arc   { return &n.arcs[from*len(n.stops)+to] }
func (n *network) time(from, to int) int64 { return n.quickest[from*len(n.stops)+to] }

// newNetwork returns nil if it is stopped.
func newNetwork(p *problem.Problem, requests []Request, v int, proceed func(work int) bool) *network {
	vehicle := &p.Vehicles[v]
	n := &network{
		vehicle: vehicle, requests: requests, base: p.Depot(0), stops: make([]stop, p.Depot(0)+1),
		duty: infinity, timesRides: p.Rules.Has(problem.LongestRides), tourRate: vehicle.TourRate, waitRate: vehicle.WaitRate,
	}
	closes := min(vehicle.Closes, p.Horizon)
	if shift := closes - vehicle.Opens; vehicle.MaxDuty < shift || vehicle.WaitRate > 0 {
		n.duty = min(vehicle.MaxDuty, shift)
	}
	n.stops[n.base] = stop{request: none, earliest: vehicle.Opens, latest: closes}
	for r := range requests {
		n.addRequest(p, r)
	}
	n.addArcs(p)
	n.addGauges(p)
	if !n.findShortcuts(p, proceed) {
		return nil
	}
	for range 2 { // narrower windows close arcs, which slows the quickest ways in turn
		if !n.findQuickest(proceed) {
			return nil
		}
		n.narrowWindows()
		n.closeArcs()
	}
	n.tabulate()
	return n
}

func (n *network) addRequest(p *problem.Problem, r int) {
	request, shift := n.requests[r], &n.stops[n.base]
	for _, at := range []int{request.First, request.Last} {
		node := &p.Nodes[at]
		opens, closes := infinity, -infinity
		for _, window := range node.Windows {
			opens, closes = min(opens, window.Open), max(closes, window.Close)
		}
		if node.FinishInside {
			closes -= n.vehicle.Service[at]
		}
		n.stops[at] = stop{
			request: r, boards: at != request.Last, alights: at != request.First, counts: at == request.First,
			place: node.Place, windows: node.Windows, finishInside: node.FinishInside,
			earliest: max(opens, node.Earliest, shift.earliest), latest: min(closes, node.Latest, shift.latest),
			service: n.vehicle.Service[at], setup: n.vehicle.Setup[at], ride: min(node.LongestRide, shift.latest-shift.earliest),
		}
	}
	_, matched := p.MatchCost(request.First, request.Last)
	if n.vehicle.Allowed[request.First] && n.vehicle.Allowed[request.Last] && (matched || request.First == request.Last) {
		n.usable = n.usable.With(r)
	}
	if p.Nodes[request.First].Direct {
		n.direct = n.direct.With(r)
	}
}

// addArcs prices waiting as the whole duty, at the end, less the time that each arc keeps busy.
func (n *network) addArcs(p *problem.Problem) {
	v := n.vehicle
	n.arcs = make([]arc, len(n.stops)*len(n.stops))
	for from := range n.stops {
		for to := range n.stops {
			a, head, origin, destination := n.arc(from, to), &n.stops[to], n.stops[from].place, n.stops[to].place
			if from == n.base {
				origin, a.cost = v.Start, v.Fixed
			}
			if to == n.base {
				destination = v.End
			}
			leg, passable := v.Roads.Leg(origin, destination)
			a.drive, a.distance, a.work = leg.Time, leg.Distance, head.service
			if origin != destination {
				a.work += head.setup
			}
			a.cost += leg.Cost + v.WorkRate*a.work - v.WaitRate*(a.drive+a.work)
			if head.alights {
				match, _ := p.MatchCost(n.requests[head.request].First, to)
				a.cost += match
			}
			if !passable || !n.mayFollow(from, to) {
				a.drive = infinity
			}
		}
	}
}

// mayFollow reports whether one stop may come straight after another. A trip's
// pickup comes before its delivery, and a route has at least one stop.
func (n *network) mayFollow(from, to int) bool {
	tail, head := &n.stops[from], &n.stops[to]
	switch {
	case from == to, from != n.base && !n.usable.Has(tail.request), to != n.base && !n.usable.Has(head.request):
		return false
	case from == n.base:
		return !head.alights
	case to == n.base:
		return !tail.boards
	}
	return tail.request != head.request || tail.boards
}
