package rebuild

import (
	"cmp"
	"math"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// mostRemoved limits the requests that a ruin takes, unless it takes a whole route.
const mostRemoved = 12

// ruin takes some stops out, in one of several ways.
func (s *search) ruin() {
	nodes := s.p.Depot(0)
	if nodes == 0 {
		return
	}
	seed, count := s.random.IntN(nodes), 1+s.random.IntN(min(mostRemoved, nodes))
	switch way := s.random.IntN(20); {
	case way < 4:
		for range count {
			s.remove(s.random.IntN(nodes))
		}
	case way < 7:
		s.removeRivals(seed, count)
	case way < 8 && s.vehicleOf[seed] != none:
		s.removeString(seed, 4*mostRemoved)
	case way < 14:
		for _, n := range s.nearest(seed, count) {
			s.remove(n)
		}
	default:
		for _, n := range s.nearest(seed, 1+count/2) {
			s.removeString(n, 1+s.random.IntN(count))
		}
	}
}

// removeRivals wanders along allowed matches, so that items can change hands.
func (s *search) removeRivals(n, count int) {
	for range count {
		s.remove(n)
		if options := s.p.Nodes[n].Options; len(options) > 0 {
			n = options[s.random.IntN(len(options))].Node
		}
	}
}

// nearest returns the nodes on routes that are closest to a seed, in place and in time.
func (s *search) nearest(seed, count int) []int {
	from, pace := &s.p.Nodes[seed], s.random.Float64()*s.random.Float64()
	s.related = s.related[:0]
	for n := range s.p.Depot(0) {
		if v := s.vehicleOf[n]; v != none {
			node := &s.p.Nodes[n]
			leg, _ := s.p.Vehicles[v].Roads.Leg(from.Place, node.Place)
			s.keys[n] = float64(leg.Time) + pace*math.Abs(float64(node.Windows[0].Open-from.Windows[0].Open)) + s.random.Float64()
			s.related = append(s.related, n)
		}
	}
	slices.SortFunc(s.related, func(a, b int) int { return cmp.Compare(s.keys[a], s.keys[b]) })
	s.work += 100 * len(s.related)
	return s.related[:min(count, len(s.related))]
}

// removeString takes out steps in a row around a node, unless its route has lost some already.
func (s *search) removeString(n, length int) {
	v := s.vehicleOf[n]
	if v == none || s.tours[v].changed {
		return
	}
	steps := s.tours[v].steps
	length = min(length, len(steps))
	at := slices.IndexFunc(steps, func(step problem.Step) bool { return step.Node == n })
	first := min(max(0, at-s.random.IntN(length)), len(steps)-length)
	s.removeSteps(v, steps[first:first+length])
}

// remove takes out a job, or both ends of the match that a node is part of.
func (s *search) remove(n int) {
	if v := s.vehicleOf[n]; v != none {
		steps := s.tours[v].steps
		at := slices.IndexFunc(steps, func(step problem.Step) bool { return step.Node == n })
		s.removeSteps(v, steps[at:at+1])
	}
}

// removeSteps takes out the given steps with their other ends, and queues them.
// Breaks and done stops stay.
func (s *search) removeSteps(v int, doomed []problem.Step) {
	s.steps = s.steps[:0]
	for _, step := range s.tours[v].steps {
		node := &s.p.Nodes[step.Node]
		hit := slices.ContainsFunc(doomed, func(other problem.Step) bool {
			return other == step || step.Item != none && other.Item == step.Item
		})
		if !hit || node.Done || node.Kind == problem.Break {
			s.steps = append(s.steps, step)
			continue
		}
		if node.Kind == problem.Pickup {
			continue
		}
		if node.Kind != problem.Depot {
			s.queue = append(s.queue, step.Node)
		}
		if step.Item != none && s.leads(step.Item) {
			s.queue = append(s.queue, step.Item)
		}
	}
	s.set(v, s.steps)
}
