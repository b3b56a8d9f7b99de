package rebuild

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// oldChances is about how many optional nodes that were open already get another try.
const oldChances = 8

// recreate settles the nodes that ruin has queued, and others that are open: all
// of them if whole is set.
func (s *search) recreate(whole bool) {
	s.queueOpen(whole)
	s.sortQueue()
	s.groupsClosed = false
	s.settle()
	s.dropBrokenGroups()
	s.groupsClosed = true
	s.settle()
}

func (s *search) queueOpen(whole bool) {
	s.related = s.related[:0]
	for n := range s.p.Depot(0) {
		switch node := &s.p.Nodes[n]; {
		case !s.open(n), node.Kind == problem.Pickup && !s.leads(n):
		case whole:
			s.queue = append(s.queue, n)
		default:
			s.related = append(s.related, n)
		}
	}
	for _, n := range s.related {
		chances := oldChances
		if s.p.Nodes[n].Required {
			chances *= 4
		}
		if s.random.IntN(len(s.related)) < chances {
			s.queue = append(s.queue, n)
		}
	}
	slices.Sort(s.queue)
	s.queue = slices.Compact(s.queue)
}

// leads reports whether a pickup looks for a target itself. Others wait for a delivery to ask.
func (s *search) leads(n int) bool {
	node := &s.p.Nodes[n]
	return node.Required && (node.Partner == none || node.Done)
}

// sortQueue orders the nodes at random, by time or by worth. Items aboard come
// first, and as a rule required nodes come before optional ones, and needs before items.
func (s *search) sortQueue() {
	order, strict := s.random.IntN(4), s.random.IntN(4) > 0
	for _, n := range s.queue {
		node := &s.p.Nodes[n]
		switch order {
		case 0:
			s.keys[n] = float64(spanOf(node, 0).close) * (1 + 0.01*s.random.Float64())
		case 1:
			s.keys[n] = -float64(node.Skip+1) * (1 + s.random.Float64())
		default:
			s.keys[n] = s.random.Float64()
		}
	}
	rank := func(n int) int {
		switch node := &s.p.Nodes[n]; {
		case node.Done:
			return 0
		case !strict, node.Required && node.Kind != problem.Pickup:
			return 1
		case node.Required && !node.Storable:
			return 2
		}
		return 3
	}
	slices.SortFunc(s.queue, func(a, b int) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(s.keys[a], s.keys[b])) })
}

// settle empties the queue. A required node whose matches are all taken may take
// one back, and the loser joins the queue.
func (s *search) settle() {
	evictions := 1 + len(s.queue)/2
	for i := 0; i < len(s.queue) && s.proceed(); i++ {
		n := s.queue[i]
		node := &s.p.Nodes[n]
		if !s.open(n) {
			continue
		}
		needed := node.Required || s.begun(n)
		if s.insert(n, needed || s.eager && s.random.IntN(4) > 0) {
			s.queueGroup(n)
		} else if needed && len(s.ends) == 0 && len(node.Options) > 0 && evictions > 0 {
			evictions--
			s.remove(node.Options[s.random.IntN(len(node.Options))].Node)
			s.insert(n, true)
		}
	}
	s.queue = s.queue[:0]
}

// queueGroup queues the rest of the group that a node has just been settled in.
func (s *search) queueGroup(n int) {
	if s.p.Nodes[n].Kind == problem.Pickup {
		n = s.target[n]
	}
	if group := s.p.Nodes[n].Group; group != none {
		s.queue = append(s.queue, s.p.Groups[group]...)
	}
}

// dropBrokenGroups takes out each group that is served in part.
func (s *search) dropBrokenGroups() {
	for _, group := range s.p.Groups {
		if slices.ContainsFunc(group, s.open) && !slices.ContainsFunc(group, func(n int) bool { return s.p.Nodes[n].Required }) {
			for _, n := range group {
				s.remove(n)
			}
		}
	}
}
