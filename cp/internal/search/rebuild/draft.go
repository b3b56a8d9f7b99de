package rebuild

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
)

// A draft is a plan in the making. It may lack required stops, and hold routes
// that break a rule, since taking a stop out can make the rest late.
type draft struct {
	p      *problem.Problem
	pricer *route.Pricer
	tours  []tour
	// vehicleOf holds the vehicle that has each node, and target the node at which
	// each item is handed over. Both may be none.
	vehicleOf, target []int
	// stored holds each depot's load.
	stored []int64
	// changed lists the vehicles that undo must restore.
	changed []int
	links   []route.Link
	// work is the effort that has not been reported yet.
	work int
}

// A tour is one vehicle's part of a draft. Its steps always hold the vehicle's
// done stops and its breaks.
type tour struct {
	steps, saved []problem.Step
	changed      bool
	// used says that there is a step besides breaks.
	used bool
	// running is the cost without loads and matches, and cost the whole of it.
	// Either may be infinity, and cost is known only if priced.
	running, cost int64
	priced        bool
	profile
}

// A score ranks drafts. One with no faults is a plan.
type score struct {
	faults int
	cost   int64
}

func (s score) below(other score) bool {
	return s.faults < other.faults || s.faults == other.faults && s.cost < other.cost
}

func newDraft(p *problem.Problem, pricer *route.Pricer) draft {
	d := draft{
		p: p, pricer: pricer, tours: make([]tour, len(p.Vehicles)), stored: make([]int64, len(p.Day.Depots)*p.Dimensions),
		vehicleOf: slices.Repeat([]int{none}, len(p.Nodes)), target: slices.Repeat([]int{none}, len(p.Nodes)),
	}
	d.adopt(make(problem.Routes, len(p.Vehicles)))
	return d
}

// adopt replaces the draft by a plan.
func (d *draft) adopt(routes problem.Routes) {
	for v, steps := range routes {
		if len(steps) == 0 {
			steps = d.bare(v)
		}
		d.save(v)
		d.tours[v].saved = append(d.tours[v].saved[:0], steps...)
	}
	d.undo()
}

// bare returns the steps that a vehicle has whatever the plan.
func (d *draft) bare(v int) []problem.Step {
	steps := slices.Clone(d.p.Vehicles[v].Done)
	for _, n := range d.p.Vehicles[v].Breaks {
		if !d.p.Nodes[n].Done {
			steps = append(steps, problem.Step{Node: n, Item: none})
		}
	}
	return steps
}

// set gives a vehicle other steps, until the next undo.
func (d *draft) set(v int, steps []problem.Step) {
	d.save(v)
	d.index(v, -1)
	d.fill(v, steps)
}

func (d *draft) save(v int) {
	if t := &d.tours[v]; !t.changed {
		t.changed, t.saved, d.changed = true, append(t.saved[:0], t.steps...), append(d.changed, v)
	}
}

func (d *draft) fill(v int, steps []problem.Step) {
	t := &d.tours[v]
	t.steps, t.priced, t.running = append(t.steps[:0], steps...), false, 0
	t.used = len(steps) > len(d.p.Vehicles[v].Breaks) || len(d.p.Vehicles[v].Done) > 0
	if t.used {
		t.running = d.running(v, steps)
	}
	d.index(v, 1)
	t.measure(d.p, &d.p.Vehicles[v], steps, d.target)
	d.work += 100 + 70*len(steps)
}

// index enters a vehicle's steps in the draft's tables, or with the sign -1 strikes them out.
func (d *draft) index(v int, sign int64) {
	for _, step := range d.tours[v].steps {
		node, vehicle, target := &d.p.Nodes[step.Node], v, step.Node
		if sign < 0 {
			vehicle, target = none, none
		}
		d.vehicleOf[step.Node] = vehicle
		if step.Item != none && node.Kind != problem.Pickup {
			d.target[step.Item] = target
		}
		if node.Kind == problem.Depot {
			for dimension, amount := range d.p.Nodes[step.Item].Load {
				d.stored[node.Index*d.p.Dimensions+dimension] += sign * amount
			}
		}
	}
}

func (d *draft) commit() {
	for _, v := range d.changed {
		d.tours[v].changed = false
	}
	d.changed = d.changed[:0]
}

// undo goes back to the last commit.
func (d *draft) undo() {
	for _, v := range d.changed {
		d.index(v, -1)
	}
	for _, v := range d.changed {
		d.fill(v, d.tours[v].saved)
	}
	d.commit()
}

// running prices steps without their loads and matches, so that it also serves a
// route with an item aboard that has nowhere to go yet.
func (d *draft) running(v int, steps []problem.Step) int64 {
	d.links = d.links[:0]
	for i, step := range steps {
		if i == 0 || step.Node != steps[i-1].Node {
			d.links = append(d.links, route.Link{Node: step.Node, Tight: true})
		}
	}
	d.work += 100 + 70*len(steps)
	cost := d.pricer.Chain(&route.Chain{Vehicle: v, Links: d.links, TightEnd: true}, nil)
	return min(infinity, cost+d.p.Vehicles[v].Fixed)
}

// open reports whether a pickup, a delivery or a job is still to be settled. An
// item that is aboard already is open until it has a target.
func (d *draft) open(n int) bool {
	if d.p.Nodes[n].Kind == problem.Pickup {
		return d.target[n] == none
	}
	return d.vehicleOf[n] == none
}

// begun reports whether a delivery has a group, and some of that is served.
func (d *draft) begun(n int) bool {
	group := d.p.Nodes[n].Group
	return group != none && slices.ContainsFunc(d.p.Groups[group], func(member int) bool { return !d.open(member) })
}

func (d *draft) score() (total score) {
	for n := range d.p.Depot(0) {
		if !d.open(n) {
			continue
		}
		if total.cost += d.p.Nodes[n].Skip; d.p.Nodes[n].Required || d.begun(n) {
			total.faults++
		}
	}
	for v := range d.tours {
		t := &d.tours[v]
		if !t.used {
			continue
		}
		if !t.priced {
			t.cost, t.priced = d.pricer.Route(v, t.steps), true
			d.work += 100 * len(t.steps)
		}
		if t.cost == infinity {
			total.faults++
		} else {
			total.cost += t.cost
		}
	}
	d.work += 5 * (len(d.p.Nodes) + len(d.tours))
	return total
}

// routes returns the draft as a plan that shares its memory.
func (d *draft) routes() problem.Routes {
	routes := make(problem.Routes, len(d.tours))
	for v := range d.tours {
		if d.tours[v].used {
			routes[v] = d.tours[v].steps
		}
	}
	return routes
}
