package learn

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

func (l *loop) numberStops() {
	for _, stop := range l.f.Stops[len(l.nodes):] {
		l.nodes = append(l.nodes, nodeOf(l.p, stop))
	}
}

func (l *loop) readOrders() {
	for v := range l.orders {
		l.orders[v] = l.f.Route(v, l.orders[v])
	}
}

// nodeOf returns the problem's node for one of the formula's stops.
func nodeOf(p *problem.Problem, stop encode.Stop) int {
	if stop.Kind != instances.DepotStop || stop.Done == encode.None {
		return p.NodeOf(stop.Vehicle, stop.Kind, stop.Index)
	}
	steps := p.Vehicles[stop.Vehicle].Done
	at := 0
	for position := 0; position < stop.Done; position++ {
		for node := steps[at].Node; steps[at].Node == node; {
			at++
		}
	}
	return steps[at].Node
}

// realise turns the last model into routes, which may break any rule that the
// formula does not hold yet. An item that the model leaves at a depot stop with no
// slot stays aboard until the next stop there.
func (l *loop) realise() problem.Routes {
	for v, order := range l.orders {
		steps := l.routes[v][:0]
		steps = append(steps, l.p.Vehicles[v].Done...)
		for _, stop := range order[len(l.p.Day.Vehicles[v].Done):] {
			switch node := l.nodes[stop]; l.p.Nodes[node].Kind {
			case problem.Pickup:
				steps = append(steps, problem.Step{Node: node, Item: node})
			case problem.Delivery, problem.Depot:
				for item := range l.p.Day.Items {
					if l.f.End(item) == stop || l.f.NextSlot(item) == stop {
						steps = append(steps, problem.Step{Node: node, Item: item})
					}
				}
			default:
				steps = append(steps, problem.Step{Node: node, Item: none})
			}
		}
		l.routes[v] = steps
	}
	return l.routes
}
