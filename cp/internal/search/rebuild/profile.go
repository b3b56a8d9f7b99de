package rebuild

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// A profile describes the slots of a route: one before each step, and one after
// the last. It serves to guess, in constant time, what a further stop would cost.
type profile struct {
	slots []slot
	// load holds what is aboard in each slot, a dimension at a time.
	load []int64
}

// A slot lies between two visits. Breaks are left out of its times.
type slot struct {
	from, to int
	// The vehicle cannot be free before earliest, or reach the next visit after latest.
	earliest, latest int64
	// It keeps the soft windows too, roughly, if it is free at free and arrives by due.
	free, due int64
	// elapsed is the driving and service up to the slot.
	elapsed int64
	leg     problem.Leg
}

// A span sums up a node's windows.
type span struct {
	earliest, latest, open, close int64
	// price is that of a tick outside a soft window.
	price int64
}

func spanOf(node *problem.Node, service int64) span {
	s := span{earliest: infinity, open: infinity}
	for _, window := range node.Windows {
		if node.FinishInside {
			window.Close -= service
		}
		s.open, s.close = min(s.open, window.Open), max(s.close, window.Close)
		if window.Early < infinity {
			window.Open, s.price = 0, max(s.price, window.Early)
		}
		if window.Late < infinity {
			window.Close, s.price = infinity, max(s.price, window.Late)
		}
		s.earliest, s.latest = min(s.earliest, window.Open), max(s.latest, window.Close)
	}
	s.earliest, s.latest = max(s.earliest, node.Earliest), min(s.latest, node.Latest)
	s.open, s.close = max(s.open, s.earliest), min(s.close, s.latest)
	return s
}

func (f *profile) measure(p *problem.Problem, vehicle *problem.Vehicle, steps []problem.Step, target []int) {
	f.slots = slices.Grow(f.slots[:0], len(steps)+1)[:len(steps)+1]
	f.forwards(p, vehicle, steps)
	f.backwards(p, vehicle, steps)
	f.weigh(p, steps, target)
}

func (f *profile) forwards(p *problem.Problem, vehicle *problem.Vehicle, steps []problem.Step) {
	at := slot{from: vehicle.Start, earliest: vehicle.Opens, free: vehicle.Opens}
	f.slots[0] = at
	for i, step := range steps {
		if node := &p.Nodes[step.Node]; node.Kind != problem.Break && (i == 0 || steps[i-1].Node != step.Node) {
			leg, _ := vehicle.Roads.Leg(at.from, node.Place)
			service := vehicle.Service[step.Node]
			times := spanOf(node, service)
			at.earliest = max(at.earliest+leg.Time, times.earliest) + service
			at.free = max(min(max(at.free+leg.Time, times.open), times.close)+service, at.earliest)
			at.from, at.elapsed = node.Place, at.elapsed+leg.Time+service
		}
		f.slots[i+1] = at
	}
}

func (f *profile) backwards(p *problem.Problem, vehicle *problem.Vehicle, steps []problem.Step) {
	to, latest, due := vehicle.End, vehicle.Closes, vehicle.Closes
	for i := len(steps); i >= 0; i-- {
		at := &f.slots[i]
		at.to, at.latest, at.due = to, latest, due
		at.leg, _ = vehicle.Roads.Leg(at.from, to)
		if i == 0 || i < len(steps) && steps[i-1].Node == steps[i].Node {
			continue
		}
		if n := steps[i-1].Node; p.Nodes[n].Kind != problem.Break {
			times, gap := spanOf(&p.Nodes[n], vehicle.Service[n]), at.leg.Time+vehicle.Service[n]
			to, latest = at.from, min(latest-gap, times.latest)
			due = min(max(min(due-gap, times.close), times.open), latest)
		}
	}
}

// weigh follows the load. An item that is aboard with no target does not count:
// it is placed as if it were collected after the done stops.
func (f *profile) weigh(p *problem.Problem, steps []problem.Step, target []int) {
	size := len(f.slots) * p.Dimensions
	f.load = slices.Grow(f.load[:0], size)[:size]
	for dimension := range p.Dimensions {
		load := int64(0)
		for _, step := range steps {
			load += p.Nodes[step.Node].Unload[dimension]
		}
		f.load[dimension] = load
		for i, step := range steps {
			switch node := &p.Nodes[step.Node]; {
			case step.Item == none:
				load += node.Load[dimension] - node.Unload[dimension]
			case node.Kind != problem.Pickup:
				load -= p.Nodes[step.Item].Load[dimension]
			case target[step.Item] != none:
				load += node.Load[dimension]
			}
			f.load[(i+1)*p.Dimensions+dimension] = load
		}
	}
}

// holds reports whether a further load stays within a limit in a slot.
func (f *profile) holds(slot int, load, limit []int64) bool {
	for dimension, amount := range load {
		if f.load[slot*len(load)+dimension]+amount > limit[dimension] {
			return false
		}
	}
	return true
}
