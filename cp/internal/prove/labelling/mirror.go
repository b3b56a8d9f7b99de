package labelling

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// mirror returns the network run backwards, with every time negated, so that its
// labels are the ends of routes.
//
// It is a relaxation: every valid route, reversed, is valid in it and costs no more.
// A set-up counts as waiting after the service, a stop has one window that spans its
// own, and waiting is free. The load rules read the same both ways, once loading
// and unloading swap.
func (n *network) mirror() *network {
	m := &network{
		requests: make([]Request, len(n.requests)), stops: make([]stop, len(n.stops)), base: n.base,
		arcs: make([]arc, len(n.arcs)), quickest: make([]int64, len(n.quickest)),
		backward: true, usable: n.usable, duty: n.duty, timesRides: n.timesRides, gauges: n.mirrorGauges(),
	}
	for r, request := range n.requests {
		m.requests[r] = Request{request.Last, request.First}
	}
	always := []problem.Window{{Open: -infinity, Close: infinity}}
	for at, s := range n.stops {
		m.stops[at] = stop{
			request: s.request, boards: s.alights, alights: s.boards, counts: s.counts, windows: always,
			earliest: -s.latest - s.service, latest: -s.earliest - s.service, service: s.service,
		}
		if at != n.base {
			m.stops[at].ride = s.ride + n.stops[n.requests[s.request].First].setup
		}
		for to := range n.stops {
			a := n.arc(at, to)
			*m.arc(to, at) = arc{drive: a.drive, work: s.service, distance: a.distance}
			if m.quickest[to*len(n.stops)+at] = n.time(at, to); a.drive < infinity {
				m.arc(to, at).cost = n.leastCost(a)
			}
		}
	}
	m.tabulate()
	return m
}

// leastCost returns what an arc adds to a route's cost if the vehicle does not wait.
func (n *network) leastCost(a *arc) int64 { return a.cost + (n.tourRate+n.waitRate)*(a.drive+a.work) }

func (n *network) mirrorGauges() []gauge {
	gauges := slices.Clone(n.gauges)
	for i := range gauges {
		gauges[i].change = slices.Clone(gauges[i].change)
		for _, request := range n.requests {
			change := gauges[i].change
			change[request.First], change[request.Last] = change[request.Last], change[request.First]
			if gauges[i].kind == peak && request.First == request.Last {
				load := gauges[i-1].change
				load[request.First], change[request.First] = change[request.First], load[request.First]
			}
		}
	}
	return gauges
}
