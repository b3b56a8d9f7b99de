package subsets

import (
	"math/bits"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/walks"
)

// pass searches with layers of a given width, and offers the plans that it finds.
// It returns a scaled bound on every plan that beats the best, and false if the race is over.
func (s *search) pass(width int) (int64, bool) {
	s.width, s.dropped, s.trail = width, walks.Far, s.trail[:0]
	s.ledger = newLedger(s.Day, s.table, s.likeness, s.lane.On(matchingBound), s.lane.On(alikeItems))
	start := node{situation: situation{last: int32(s.AtHome)}}
	for cluster := range s.Clusters {
		start.owed = min(start.owed+s.ledger.entry(cluster, 0, 0).owed, walks.Far)
	}
	s.current.nodes, s.current.labels = append(s.current.nodes[:0], start), append(s.current.labels[:0], label{next: end})
	for len(s.current.nodes) > 0 {
		if !s.advance() {
			return 0, false
		}
	}
	return s.dropped, true
}

// advance makes the next layer the current one.
func (s *search) advance() bool {
	steps := make([]step, len(s.current.labels))
	for i := range steps {
		steps[i] = s.current.labels[i].step
	}
	s.trail = append(s.trail, steps)
	s.next.reset()
	if s.cutoff = walks.Limit(s.lane.Upper()); !s.hunting {
		s.cutoff = min(s.cutoff, s.dropped)
	}
	for i := range s.current.nodes {
		s.expand(&s.current.nodes[i])
		if len(s.next.labels) >= 2*s.width {
			s.thin(&s.scratch)
			s.next.nodes, s.scratch.nodes = s.scratch.nodes, s.next.nodes
			s.next.labels, s.scratch.labels = s.scratch.labels, s.next.labels
			s.next.reindex()
		}
		if !s.report() {
			return false
		}
	}
	s.thin(&s.current)
	return true
}

func (s *search) report() bool {
	steps := s.steps + s.ledger.steps
	s.steps, s.ledger.steps = 0, 0
	return s.spend(steps)
}

// thin copies the most promising labels of the next layer.
func (s *search) thin(into *layer) {
	bound, ties := s.next.cutoff(s.width)
	if bound < s.cutoff {
		s.cutoff, s.dropped = bound, min(s.dropped, bound)
	}
	into.copyUnder(&s.next, bound, ties)
	s.steps += 40 * len(s.next.labels)
}

// finish offers the plans that go home from a node, if they are the best yet.
func (s *search) finish(n *node, labels []label) {
	skipped := int64(0)
	for stops := s.all &^ n.made; stops != 0; stops &= stops - 1 {
		skipped += s.Stops[bits.TrailingZeros64(stops)].Skip
	}
	for i := range labels {
		l := &labels[i]
		time, cost := s.drive(int(n.last), s.AtHome, l, l.spare > 0)
		if time <= s.Closes && cost/walks.Scale+skipped+s.Rate*time < s.lane.Upper() {
			s.lane.Offer(s.routes(n.first+int32(i), l.spare > 0))
			s.steps += 200 * len(s.trail)
		}
	}
}

// routes follows a label of the current layer back to the start, and then forwards
// to give each need a real item for the stand-in that it took.
func (s *search) routes(at int32, unloads bool) problem.Routes {
	path := make([]step, len(s.trail)-1)
	for i := range slices.Backward(path) {
		path[i] = s.trail[i+1][at]
		at = path[i].parent
	}
	var order []int
	mates, open, kept := slices.Repeat([]int{problem.None}, len(s.Stops)), s.all, uint64(0)
	for _, step := range path {
		if step.unloaded {
			order = append(order, s.AtDepot)
		}
		stop := int(step.stop)
		if s.Stops[stop].Kind == problem.Delivery {
			item := s.likeness.find(int(step.mate), kept, open)
			mates[stop], mates[item], kept = item, stop, kept&^(1<<item)
		} else if s.Stops[stop].Kind == problem.Pickup && step.mate != problem.None {
			kept |= 1 << stop
		}
		order, open = append(order, stop), open&^(1<<stop)
	}
	if unloads {
		order = append(order, s.AtDepot)
	}
	return s.Routes(order, mates)
}
