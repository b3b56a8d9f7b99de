// Package route prices routes and plans exactly, and bounds the cost of every
// route that holds a given chain of stops.
package route

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/timing"
)

const (
	infinity = problem.Infinity
	none     = problem.None
)

// A Pricer prices routes under every rule of the model. It reuses its memory,
// so it does not allocate once warm, and it serves one goroutine.
type Pricer struct {
	p        *problem.Problem
	schedule timing.Schedule
	links    []Link
	load     []int64
	// at holds each node's event in the current schedule, and aboard marks the
	// items in the vehicle. Both are all zero between calls.
	at     []int
	aboard []bool
	// work holds the most work that each pickup in the schedule may take.
	work []int64
	// made counts each node's steps in a plan, and stored holds each depot's load.
	made   []int
	stored []int64
}

// NewPricer returns a pricer for a problem.
func NewPricer(p *problem.Problem) *Pricer {
	count := len(p.Nodes)
	return &Pricer{
		p: p, load: make([]int64, p.Dimensions),
		at: make([]int, count), aboard: make([]bool, count), work: make([]int64, count),
		made: make([]int, count), stored: make([]int64, len(p.Day.Depots)*p.Dimensions),
	}
}

// Plan returns the cost of a plan, or Infinity if it breaks a rule.
func (r *Pricer) Plan(routes problem.Routes) int64 {
	if len(routes) != len(r.p.Vehicles) || !r.tally(routes) {
		return infinity
	}
	total := int64(0)
	for n := range r.p.Nodes {
		node := &r.p.Nodes[n]
		switch {
		case node.Kind == problem.Depot:
		case r.made[n] > 1, r.made[n] == 0 && node.Required:
			return infinity
		case node.Group != none && r.made[n] != r.made[r.p.Groups[node.Group][0]]:
			return infinity
		case r.made[n] == 0:
			total += node.Skip
		}
	}
	for v, steps := range routes {
		cost := r.Route(v, steps)
		if cost == infinity {
			return infinity
		}
		total += cost
	}
	return total
}

// tally counts the steps at each node, and reports whether storage holds.
func (r *Pricer) tally(routes problem.Routes) bool {
	clear(r.made)
	clear(r.stored)
	for _, steps := range routes {
		for _, step := range steps {
			r.made[step.Node]++
			if node := &r.p.Nodes[step.Node]; node.Kind == problem.Depot {
				stored := r.stored[node.Index*r.p.Dimensions:][:r.p.Dimensions]
				if add(stored, r.p.Nodes[step.Item].Load, 1); exceeds(stored, node.Room) {
					return false
				}
			}
		}
	}
	return true
}

// Route returns the cost of one vehicle's route at its cheapest timing, with its
// matches, or Infinity if it breaks a rule. No node but a depot may be in it
// twice. Groups, storage and what is left out are matters for [Pricer.Plan].
func (r *Pricer) Route(v int, steps []problem.Step) int64 {
	vehicle := &r.p.Vehicles[v]
	if len(steps) < len(vehicle.Done) || !slices.Equal(steps[:len(vehicle.Done)], vehicle.Done) {
		return infinity
	}
	if len(steps) == 0 {
		return 0
	}
	if !r.holdsBreaks(vehicle, steps) {
		return infinity
	}
	matches := r.carry(vehicle, steps)
	if matches == infinity {
		return infinity
	}
	r.links = r.links[:0]
	for i, step := range steps {
		if i == 0 || step.Node != steps[i-1].Node {
			r.links = append(r.links, Link{Node: step.Node, Tight: true})
		}
	}
	cost := r.Chain(&Chain{Vehicle: v, Links: r.links, TightEnd: true}, nil)
	if cost == infinity {
		return infinity
	}
	return vehicle.Fixed + matches + cost
}

// holdsBreaks reports whether the steps are all the vehicle's to make, and hold
// its breaks in order and at least one visit.
func (r *Pricer) holdsBreaks(vehicle *problem.Vehicle, steps []problem.Step) bool {
	taken := 0
	for i, step := range steps {
		node := &r.p.Nodes[step.Node]
		if !vehicle.Allowed[step.Node] || node.Done && i >= len(vehicle.Done) {
			return false
		}
		if node.Kind == problem.Break {
			if node.Index != taken {
				return false
			}
			taken++
		}
	}
	return taken == len(vehicle.Breaks) && taken < len(steps)
}
