package problem

import (
	"slices"

	"github.com/provan/provan/instances"
)

// A Step is one action on a route.
//
// Item is the item that is loaded or unloaded: Node itself at a pickup, and None
// at a job or a break. A depot takes one item a step, and steps in a row at the
// same depot node make one stop.
type Step struct {
	Node, Item int
}

// Routes holds the steps of each vehicle, by its position. It is a whole plan
// but for the times.
type Routes [][]Step

// Clone returns a copy that shares no memory with r.
func (r Routes) Clone() Routes {
	clone := make(Routes, len(r))
	for v, steps := range r {
		clone[v] = slices.Clone(steps)
	}
	return clone
}

var stopKinds = [...]instances.StopKind{
	Pickup: instances.PickupStop, Delivery: instances.DeliveryStop, Job: instances.JobStop,
	Depot: instances.DepotStop, Break: instances.BreakStop,
}

// StopKind returns the word that a plan has for the kind.
func (k Kind) StopKind() instances.StopKind { return stopKinds[k] }

// ID returns the id that the day gives to a node. Only a break needs its vehicle.
func (p *Problem) ID(node, vehicle int) string {
	switch n := &p.Nodes[node]; n.Kind {
	case Pickup:
		return p.Day.Items[n.Index].ID
	case Delivery:
		return p.Day.Needs[n.Index].ID
	case Job:
		return p.Day.Jobs[n.Index].ID
	case Depot:
		return p.Day.Depots[n.Index].ID
	default:
		return p.Day.Vehicles[vehicle].Breaks[n.Index].ID
	}
}

// Plan writes routes as a plan. Only the stops that are done have starts.
func (p *Problem) Plan(routes Routes) *instances.Plan {
	plan := new(instances.Plan)
	for v, steps := range routes {
		if len(steps) == 0 {
			continue
		}
		var stops []instances.Stop
		for i, step := range steps {
			if node := &p.Nodes[step.Node]; i == 0 || steps[i-1].Node != step.Node {
				stops = append(stops, instances.Stop{Kind: node.Kind.StopKind(), ID: p.ID(step.Node, v)})
				if node.Done {
					stops[len(stops)-1].Start = new(instances.Time(node.Earliest))
				}
			}
			if step.Item != None {
				last := &stops[len(stops)-1]
				last.Items = append(last.Items, p.Day.Items[step.Item].ID)
			}
		}
		plan.Routes = append(plan.Routes, instances.Route{Vehicle: p.Day.Vehicles[v].ID, Stops: stops})
	}
	return plan
}

// Steps appends to a vehicle's steps those of one more stop, given by its kind,
// its position in the day's list of that kind, and its items.
func (p *Problem) Steps(steps []Step, vehicle int, kind instances.StopKind, index int, items []int) []Step {
	if done := p.Vehicles[vehicle].Done; len(steps) < len(done) {
		node := done[len(steps)].Node
		for len(steps) < len(done) && done[len(steps)].Node == node {
			steps = append(steps, done[len(steps)])
		}
		return steps
	}
	node := p.NodeOf(vehicle, kind, index)
	if len(items) == 0 {
		return append(steps, Step{node, None})
	}
	for _, item := range items {
		steps = append(steps, Step{node, item})
	}
	return steps
}

// NodeOf returns the node at a position in the day's list of a kind of stop. Only
// a break needs its vehicle.
func (p *Problem) NodeOf(vehicle int, kind instances.StopKind, index int) int {
	switch kind {
	case instances.PickupStop:
		return index
	case instances.DeliveryStop:
		return p.Need(index)
	case instances.JobStop:
		return p.Job(index)
	case instances.DepotStop:
		return p.Depot(index)
	default:
		return p.Vehicles[vehicle].Breaks[index]
	}
}
