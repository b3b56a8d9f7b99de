// Package van holds a day of one vehicle in the plain form that the methods for
// such days work on: one window a stop, one load, one depot and a table of legs.
package van

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// known lists the rules that a Day can state.
const known = problem.Matching | problem.Jobs | problem.OptionalStops | problem.Depots | problem.Storage |
	problem.SoftWindows | problem.FinishInside | problem.LegCosts | problem.WorkCosts | problem.TourCosts

// Fits reports whether New can state the problem.
func Fits(p *problem.Problem) bool {
	return len(p.Vehicles) == 1 && p.Depot(0) > 0 && p.Rules.Within(known)
}

// A Day is a problem of one vehicle. Its times count from the opening of the shift.
//
// A route costs its legs, its windows, its matches, the Skip of each stop left
// out, and Rate for each tick until its return.
type Day struct {
	// Stops holds the pickups, deliveries and jobs, cluster by cluster.
	Stops    []Stop
	Clusters []Cluster
	// Depot is where leftovers go. If the day has none, no leg leads to it.
	Depot Stop
	// Legs is indexed by stops, then AtDepot and AtHome.
	Legs [][]Leg
	// AtHome is the vehicle's start where a leg begins, and its end where one ends.
	AtDepot, AtHome int

	Capacity, Storage int64
	Closes, Rate      int64
}

// A Stop is a visit.
type Stop struct {
	problem.Window
	Node     int
	Kind     problem.Kind
	Required bool
	// Storable says that a pickup's item may go to the depot.
	Storable   bool
	Skip, Load int64
	// Options names stops, not nodes.
	Options []problem.Option
	Cluster int
}

// A Cluster is a run of stops that can be matched only among themselves, such as
// the items and needs of one kind.
type Cluster struct {
	First, Size int
}

// A Leg runs from the start of one visit to the arrival at the next, so it holds
// the work at the first. A leg from home holds the vehicle's fixed cost. Where
// there is no way, the Time is Infinity.
type Leg struct {
	Time, Cost int64
}

// New restates a problem that Fits.
func New(p *problem.Problem) *Day {
	vehicle, count := &p.Vehicles[0], p.Depot(0)
	d := &Day{
		AtDepot: count, AtHome: count + 1, Capacity: first(vehicle.Capacity, problem.Infinity), Storage: problem.Infinity,
		Closes: min(vehicle.Closes, p.Horizon) - vehicle.Opens, Rate: vehicle.TourRate, Depot: Stop{Node: problem.None},
	}
	d.addStops(p)
	if p.Rules.Has(problem.Depots) {
		d.Depot, d.Storage = newStop(p, count), first(p.Nodes[count].Room, problem.Infinity)
	}
	nodes := make([]int, 0, count+2)
	for i := range d.Stops {
		nodes = append(nodes, d.Stops[i].Node)
	}
	nodes = append(nodes, d.Depot.Node, home)
	legs := make([]Leg, 0, len(nodes)*len(nodes))
	for _, from := range nodes {
		for _, to := range nodes {
			legs = append(legs, newLeg(p, from, to))
		}
	}
	d.Legs = slices.Collect(slices.Chunk(legs, len(nodes)))
	return d
}

func first(loads []int64, ifNone int64) int64 {
	if len(loads) == 0 {
		return ifNone
	}
	return loads[0]
}

// addStops numbers the stops by a breadth-first search along their options.
func (d *Day) addStops(p *problem.Problem) {
	numbers := slices.Repeat([]int{problem.None}, d.AtDepot)
	d.Stops = make([]Stop, 0, d.AtDepot)
	number := func(node int) int {
		if numbers[node] == problem.None {
			numbers[node], d.Stops = len(d.Stops), append(d.Stops, newStop(p, node))
		}
		return numbers[node]
	}
	for node := range numbers {
		if numbers[node] != problem.None {
			continue
		}
		begins := number(node)
		for i := begins; i < len(d.Stops); i++ {
			options := slices.Clone(p.Nodes[d.Stops[i].Node].Options)
			for o := range options {
				options[o].Node = number(options[o].Node)
			}
			d.Stops[i].Options, d.Stops[i].Cluster = options, len(d.Clusters)
		}
		d.Clusters = append(d.Clusters, Cluster{First: begins, Size: len(d.Stops) - begins})
	}
}

func newStop(p *problem.Problem, n int) Stop {
	node, vehicle := &p.Nodes[n], &p.Vehicles[0]
	window := node.Windows[0]
	window.Open -= vehicle.Opens
	if window.Close < problem.Infinity {
		window.Close -= vehicle.Opens
		if node.FinishInside {
			window.Close -= vehicle.Service[n]
		}
	}
	return Stop{
		Window: window, Node: n, Kind: node.Kind, Required: node.Required, Skip: node.Skip, Load: first(node.Load, 0),
		Storable: node.Storable && p.Rules.Has(problem.Depots),
	}
}

// home stands among nodes for the vehicle's start and end.
const home = -2

func newLeg(p *problem.Problem, from, to int) Leg {
	vehicle := &p.Vehicles[0]
	barred := func(node int) bool { return node == problem.None || node >= 0 && !vehicle.Allowed[node] }
	if from == to || barred(from) || barred(to) {
		return Leg{Time: problem.Infinity}
	}
	origin, destination, work := vehicle.Start, vehicle.End, Leg{Cost: vehicle.Fixed}
	if from != home {
		origin, work = p.Nodes[from].Place, Leg{vehicle.Service[from], vehicle.Service[from] * vehicle.WorkRate}
	}
	if to != home {
		destination = p.Nodes[to].Place
	}
	road, passable := vehicle.Roads.Leg(origin, destination)
	if !passable {
		return Leg{Time: problem.Infinity}
	}
	return Leg{work.Time + road.Time, work.Cost + road.Cost}
}

// ByDepot returns the leg between two stops by way of the depot, without any wait there.
func (d *Day) ByDepot(from, to int) Leg {
	in, out := d.Legs[from][d.AtDepot], d.Legs[d.AtDepot][to]
	return Leg{min(in.Time+out.Time, problem.Infinity), in.Cost + out.Cost}
}

// Penalty returns the price of starting the stop at a time, which is Infinity
// beyond a hard end of its window.
func (s *Stop) Penalty(time int64) int64 {
	total := int64(0)
	if time < s.Open {
		if s.Early == problem.Infinity {
			return problem.Infinity
		}
		total = s.Early * (s.Open - time)
	}
	if time > s.Close {
		if s.Late == problem.Infinity {
			return problem.Infinity
		}
		total += s.Late * (time - s.Close)
	}
	return total
}

// Mates restates a matching of nodes as one of stops. A job is its own mate.
func (d *Day) Mates(ofNodes []int) []int {
	mates := slices.Repeat([]int{problem.None}, len(d.Stops))
	for at, stop := range d.Stops {
		if stop.Kind == problem.Job {
			mates[at] = at
		}
		for _, option := range stop.Options {
			if d.Stops[option.Node].Node == ofNodes[stop.Node] {
				mates[at] = option.Node
			}
		}
	}
	return mates
}

// Routes spells out an order of stops and calls at AtDepot, given each stop's
// mate. A call at the depot unloads every item aboard that has no mate.
func (d *Day) Routes(order, mates []int) problem.Routes {
	var steps, leftovers []problem.Step
	for _, at := range order {
		if at == d.AtDepot {
			steps, leftovers = append(steps, leftovers...), leftovers[:0]
			continue
		}
		stop := &d.Stops[at]
		step := problem.Step{Node: stop.Node, Item: problem.None}
		switch stop.Kind {
		case problem.Pickup:
			step.Item = stop.Node
			if mates[at] == problem.None {
				leftovers = append(leftovers, problem.Step{Node: d.Depot.Node, Item: stop.Node})
			}
		case problem.Delivery:
			step.Item = d.Stops[mates[at]].Node
		}
		steps = append(steps, step)
	}
	return problem.Routes{steps}
}
