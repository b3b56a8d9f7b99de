package cover

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/labelling"
	"github.com/provan/provan/cp/internal/prove/simplex"
)

type set = labelling.Set

// A model is a day seen as requests, and classes of vehicle whose routes serve them.
type model struct {
	nodes    []problem.Node
	requests []labelling.Request
	// requestOf is indexed by node.
	requestOf []int
	// skips holds the cost of leaving out each request.
	skips    []int64
	required set
	// groups holds, for each request, those that are served if and only if it is.
	groups []set
	// classes lists the vehicles of each class.
	classes [][]int
	// dearestVehicle is the highest fixed cost.
	dearestVehicle int64

	// No route passes extent in cost, either way, and no plan passes ceiling. Every
	// cost is a multiple of step.
	extent, ceiling, step int64
}

// A column is a route for a class of vehicle.
type column struct {
	*labelling.Route
	class int
	// variable is nil unless the route is in the linear programme.
	variable *simplex.Column
}

func classesOf(p *problem.Problem) [][]int {
	var classes [][]int
	number := make([]int, len(p.Vehicles))
	for v := range p.Vehicles {
		if p.Vehicles[v].Class == v {
			number[v], classes = len(classes), append(classes, nil)
		}
		class := number[p.Vehicles[v].Class]
		classes[class] = append(classes[class], v)
	}
	return classes
}

func newModel(p *problem.Problem) *model {
	m := &model{nodes: p.Nodes, requests: labelling.Requests(p), requestOf: make([]int, len(p.Nodes)), classes: classesOf(p)}
	for r, request := range m.requests {
		m.requestOf[request.First], m.requestOf[request.Last] = r, r
		m.skips, m.groups = append(m.skips, p.Nodes[request.Last].Skip), append(m.groups, labelling.Only(r))
	}
	for v := range p.Vehicles {
		m.dearestVehicle = max(m.dearestVehicle, p.Vehicles[v].Fixed)
	}
	for _, needs := range p.Groups {
		var group set
		for _, need := range needs {
			group = group.With(m.requestOf[need])
		}
		for r := range group.All {
			m.groups[r] = group
		}
	}
	for r, request := range m.requests {
		if p.Nodes[request.Last].Required {
			m.required = m.required.Or(m.groups[r])
		}
	}
	return m
}

// measure finds the range and the step of the costs, and reports whether they leave
// room for the prices. The sums are floats so as not to overflow, and exact in that range.
func (m *model) measure(router *labelling.Router) bool {
	extent, ceiling := 1.0, 0.0
	for _, skip := range m.skips {
		extent, ceiling, m.step = max(extent, float64(skip)), ceiling+float64(skip), gcd(m.step, skip)
	}
	for class, vehicles := range m.classes {
		route := router.Extent(class)
		extent, ceiling = max(extent, route), ceiling+route*float64(min(len(vehicles), len(m.requests)))
		for cost := range router.Costs(class) {
			m.step = gcd(m.step, cost)
		}
	}
	m.extent, m.ceiling, m.step = int64(extent), int64(ceiling), max(m.step, 1)
	return max(extent, ceiling) < labelling.Largest/2
}

func gcd(a, b int64) int64 {
	for a != 1 && b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

func (m *model) optional() int { return len(m.requests) - m.required.Count() }

// skipped returns the cost of leaving out all but the given requests.
func (m *model) skipped(served set) int64 {
	total := int64(0)
	for r, skip := range m.skips {
		if !served.Has(r) {
			total += skip
		}
	}
	return total
}

func (m *model) steps(route *labelling.Route) []problem.Step {
	steps := make([]problem.Step, len(route.Nodes))
	for i, n := range route.Nodes {
		steps[i] = problem.Step{Node: int(n), Item: m.requests[m.requestOf[n]].First}
		if m.nodes[n].Kind == problem.Job {
			steps[i].Item = problem.None
		}
	}
	return steps
}

func (m *model) route(steps []problem.Step, cost int64) *labelling.Route {
	route := &labelling.Route{Cost: cost}
	for _, step := range steps {
		route.Nodes, route.Serves = append(route.Nodes, int16(step.Node)), route.Serves.With(m.requestOf[step.Node])
	}
	return route
}
