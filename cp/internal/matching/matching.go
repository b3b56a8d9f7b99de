// Package matching finds the cheapest way to give items to needs when routes
// are ignored, with prices that show it to be the cheapest.
package matching

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// A Result is a cheapest matching. Any item may stay unmatched for nothing, and
// a need that is not required may go unmet for its Skip.
//
// Every matching costs Cost plus these losses, none of which is negative and all
// of which are zero in the cheapest:
//
//	an item given to a need   option.Cost + Price[item] - Price[need]
//	an item given to no need  Price[item]
//	a need left unmet         Skip - Price[need]
type Result struct {
	// Feasible is false if the required needs cannot all be met. Only Short is
	// then set.
	Feasible bool
	Cost     int64
	// Mate and Price are indexed by node. A node with no mate has problem.None.
	Mate  []int
	Price []int64
	// Short lists required needs that have too few items between them.
	Short []int
}

// Solve finds a cheapest matching by shortest augmenting paths. It reports its
// progress in steps to proceed, and returns nil if that returns false.
func Solve(p *problem.Problem, proceed func(steps int) bool) *Result {
	count := len(p.Nodes)
	s := search{
		Result: &Result{Feasible: true, Mate: slices.Repeat([]int{problem.None}, count), Price: make([]int64, count)},
		nodes:  p.Nodes, distance: slices.Repeat([]int64{problem.Infinity}, count), from: make([]int, count),
	}
	for need := p.Need(0); need < p.Job(0); need++ {
		if !s.add(need) {
			slices.Sort(s.needs)
			return &Result{Short: s.needs}
		}
		if !proceed(s.steps) {
			return nil
		}
	}
	for item := range p.Need(0) {
		s.Cost -= s.Price[item]
	}
	for need := p.Need(0); need < p.Job(0); need++ {
		s.Cost += s.Price[need]
	}
	return s.Result
}

// A search is Dijkstra's method over the losses, from one new need.
type search struct {
	*Result
	nodes []problem.Node
	// distance is the loss on the way to a node, and from the need before an item.
	distance []int64
	from     []int
	// open holds the items that are reached but not settled, and needs the needs reached.
	open, needs []int
	// end is the nearest free item or optional need, and length its distance.
	end    int
	length int64
	steps  int
}

// add brings one more need into the matching, and reports whether it could.
func (s *search) add(need int) bool {
	s.open, s.needs, s.end, s.length, s.steps = s.open[:0], s.needs[:0], problem.None, problem.Infinity, 1
	s.reach(need, 0)
	for item := s.nearest(); item != problem.None; item = s.nearest() {
		if s.Mate[item] == problem.None {
			s.end, s.length = item, s.distance[item]
			break
		}
		s.reach(s.Mate[item], s.distance[item])
	}
	if s.end == problem.None {
		return false
	}
	s.reprice()
	s.augment()
	return true
}

func (s *search) reach(need int, distance int64) {
	node := &s.nodes[need]
	s.distance[need], s.needs = distance, append(s.needs, need)
	s.steps += len(node.Options) + len(s.open)
	distance -= s.Price[need]
	if !node.Required && distance+node.Skip < s.length {
		s.end, s.length = need, distance+node.Skip
	}
	for _, option := range node.Options {
		item := option.Node
		if through := distance + option.Cost + s.Price[item]; through < s.distance[item] {
			if s.distance[item] == problem.Infinity {
				s.open = append(s.open, item)
			}
			s.distance[item], s.from[item] = through, need
		}
	}
}

// nearest settles the nearest open item, unless leaving a need unmet is nearer.
func (s *search) nearest() int {
	at, least := problem.None, s.length+1
	for i, item := range s.open {
		if distance := s.distance[item]; distance < least || distance == least && s.Mate[item] == problem.None {
			at, least = i, distance
		}
	}
	if least > s.length {
		return problem.None
	}
	item, last := s.open[at], len(s.open)-1
	s.open[at], s.open = s.open[last], s.open[:last]
	return item
}

// reprice makes the path found free of loss, and forgets the distances.
func (s *search) reprice() {
	for _, need := range s.needs {
		rise := s.length - s.distance[need]
		s.Price[need] += rise
		if item := s.Mate[need]; item != problem.None {
			s.Price[item] += rise
			s.distance[item] = problem.Infinity
		}
	}
	for _, item := range s.open {
		s.distance[item] = problem.Infinity
	}
	s.distance[s.end] = problem.Infinity
}

// augment moves each item on the path to the need before it.
func (s *search) augment() {
	item := s.end
	if s.nodes[s.end].Kind == problem.Delivery {
		item, s.Mate[s.end] = s.Mate[s.end], problem.None
	}
	for item != problem.None {
		need := s.from[item]
		released := s.Mate[need]
		s.Mate[item], s.Mate[need] = need, item
		item = released
	}
}
