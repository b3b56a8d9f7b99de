package fleet

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/instances"
)

// noRoad is the time of a leg that cannot be driven, and never is later than any
// deadline. A few of them can be added without overflow.
const (
	noRoad = infinity / 2
	never  = infinity / 4
)

// mostNeighbours limits the list of stops near each stop.
const mostNeighbours = 100

// A model is a problem laid out for speed.
type model struct {
	p        *problem.Problem
	requests []request
	// requestOf holds each node's request.
	requestOf []int
	// classes lists the vehicles that are alike, and tables holds each vehicle's legs.
	classes [][]int
	tables  []*table
	// scale multiplies every cost. Where driving is free it is so large that a
	// leg can cost its time and only break ties, in favour of compact routes.
	scale int64
	// neighbours lists, once asked, the nodes nearest to each.
	neighbours [][]int
	// boarded is scratch memory, for the position of each request's pickup.
	boarded []int
	// work is the effort that has not been reported yet.
	work int
}

// A request is a trip, or a job, which has a drop and the pickup none.
type request struct {
	pickup, drop int
	required     bool
	// skip is the cost of leaving it out.
	skip int64
}

func newModel(p *problem.Problem) *model {
	nodes := p.Depot(0)
	m := &model{p: p, scale: scaleOf(p), requestOf: make([]int, nodes), neighbours: make([][]int, nodes)}
	for n := p.Need(0); n < nodes; n++ {
		node := &p.Nodes[n]
		if m.requestOf[n] = len(m.requests); node.Partner != none {
			m.requestOf[node.Partner] = len(m.requests)
		}
		m.requests = append(m.requests, request{pickup: node.Partner, drop: n, required: node.Required, skip: node.Skip * m.scale})
	}
	m.boarded = make([]int, len(m.requests))
	tables, classOf := map[problem.Roads]*table{}, map[int]int{}
	for v := range p.Vehicles {
		vehicle := &p.Vehicles[v]
		if tables[vehicle.Roads] == nil {
			tables[vehicle.Roads] = newTable(&vehicle.Roads, len(p.Day.Places), m.scale > 1)
		}
		if vehicle.Class == v {
			classOf[v], m.classes = len(m.classes), append(m.classes, nil)
		}
		m.tables = append(m.tables, tables[vehicle.Roads])
		m.classes[classOf[vehicle.Class]] = append(m.classes[classOf[vehicle.Class]], v)
	}
	return m
}

// scaleOf returns more than all vehicles can drive, if driving is free and no cost would overflow.
func scaleOf(p *problem.Problem) int64 {
	dearest := 1.0
	for n := range p.Nodes {
		dearest += float64(p.Nodes[n].Skip)
	}
	for v := range p.Vehicles {
		dearest += float64(p.Vehicles[v].Fixed) + float64(p.Vehicles[v].WorkRate)*float64(p.Horizon)
	}
	if p.Rules.Has(problem.LegCosts) || dearest*float64(p.Horizon+1)*float64(len(p.Vehicles)) > float64(never) {
		return 1
	}
	return (p.Horizon + 1) * int64(len(p.Vehicles))
}

// stopAt returns a node as a vehicle would serve it.
func (m *model) stopAt(vehicle *problem.Vehicle, n int) stop {
	node := &m.p.Nodes[n]
	s := stop{node: int32(n), place: placeOf(node.Place), service: vehicle.Service[n]}
	s.open, s.close = m.window(vehicle, n)
	if node.LongestRide < infinity {
		// The two ends of a ride cannot be far apart in time, so each narrows the other's window.
		opens, closes := m.window(vehicle, node.Partner)
		if node.Kind == problem.Pickup {
			s.open = max(s.open, opens-node.LongestRide-s.service)
		} else {
			s.close = min(s.close, closes+node.LongestRide+vehicle.Service[node.Partner])
		}
	}
	s.change = m.change(n, 0)
	return s
}

func (m *model) window(vehicle *problem.Vehicle, n int) (opens, closes int64) {
	node := &m.p.Nodes[n]
	opens, closes = node.Windows[0].Open, node.Windows[0].Close
	if node.FinishInside {
		closes -= vehicle.Service[n]
	}
	return max(opens, node.Earliest), min(closes, node.Latest, m.p.Horizon)
}

// change returns what a node adds to the load, in one dimension.
func (m *model) change(n, dimension int) int64 {
	switch node := &m.p.Nodes[n]; {
	case dimension >= m.p.Dimensions:
		return 0
	case node.Kind == problem.Delivery:
		return -m.p.Nodes[node.Partner].Load[dimension]
	default:
		return node.Load[dimension] - node.Unload[dimension]
	}
}

// near lists a node and then those nearest to it.
func (m *model) near(n int) []int {
	if m.neighbours[n] == nil {
		row, nodes := m.tables[0].from(placeOf(m.p.Nodes[n].Place)), make([]int, len(m.requestOf))
		times := make([]int64, len(nodes))
		for other := range nodes {
			nodes[other], times[other] = other, row[placeOf(m.p.Nodes[other].Place)].time
		}
		times[n] = -1
		slices.SortFunc(nodes, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
		m.neighbours[n] = slices.Clone(nodes[:min(len(nodes), mostNeighbours)])
		m.work += 80 * len(nodes)
	}
	return m.neighbours[n]
}

// placeOf numbers the places from 1, which leaves 0 for nowhere.
func placeOf(place int) int32 { return int32(place - instances.Nowhere) }
