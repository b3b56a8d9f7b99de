package cover

import (
	"cmp"
	"math"
	"slices"

	"github.com/provan/provan/cp/internal/prove/labelling"
	"github.com/provan/provan/cp/internal/race"
)

// A dive looks for a plan by fixing the legs or the routes that the master uses most, and
// solving what remains of the day again. It proves nothing.
type dive struct {
	*prover
	fixed []*column
	// tried holds the sets of requests whose routes have been fixed without success.
	tried map[set]bool
	// It may go back and fix another route so many more times, until the work reaches the deadline.
	retries  int
	deadline race.Work
}

// dive reports whether it took place, in which case the master must be solved again.
// Dives are kept to a part of all work.
func (p *prover) dive(n *node) bool {
	if !p.On(diving) || n.dived || p.diveWork > p.spent/4 {
		return false
	}
	began, before, start, penalty := p.spent, p.diveWork, p.master.best(p.master.size()), p.master.penalty
	cuts := p.master.cuts
	d := dive{prover: p, tried: map[set]bool{}, retries: 6, deadline: began + began/4}
	p.diveWork = math.MaxInt64 // no dive within a dive
	if near := p.neighbourhood(n); near != nil {
		d.searchNear(near, start)
	} else {
		d.descend(n, 0)
	}
	n.dived, p.diveWork, p.master.penalty = true, before+p.spent-began, penalty
	p.master.renewCuts(func(int32) bool { return false }, cuts)
	p.master.limit(n.limits)
	p.master.load(start)
	return true
}

// neighbourhood returns the part of a node that keeps every leg which the master's solution
// is sure of, or nil if that is less than a quarter of them.
func (p *prover) neighbourhood(n *node) *node {
	near, answers := &node{limits: n.clone(), bound: n.bound, prices: n.prices, depth: n.depth + 1}, p.answers(n)
	for _, c := range p.master.used() {
		for i := 1; i < len(c.Nodes); i++ {
			if q := (question{linked, int(c.Nodes[i-1]), int(c.Nodes[i])}); answers[q] > 1-noise {
				near.forced = append(near.forced, labelling.Link{From: q.a, To: q.b})
				delete(answers, q)
			}
		}
	}
	if 4*len(near.forced) < len(p.nodes) {
		return nil
	}
	return near
}

// searchNear searches a neighbourhood depth first. Its nodes lie within an open one, so any may be left undone.
func (d *dive) searchNear(near *node, start []*column) {
	near.start = start
	for stack := []*node{near}; len(stack) > 0 && d.spent < d.deadline && !d.stopped; {
		children, _ := d.explore(stack[len(stack)-1])
		stack = append(stack[:len(stack)-1], children...)
	}
}

// descend goes on from the master's solution for a node, whose cost is short of the whole plan's by offset.
func (d *dive) descend(n *node, offset int64) {
	used, start := d.master.used(), d.master.best(d.master.size())
	slices.SortStableFunc(used, func(a, b *column) int { return cmp.Compare(b.variable.Value, a.variable.Value) })
	whole := filter(used, func(c *column) bool { return c.variable.Value > 1-noise })
	d.offer(slices.Concat(d.fixed, filter(used, func(c *column) bool { return c.variable.Value > 0.5+noise })))
	depth, attempts := len(d.fixed), 0
	for _, c := range used[len(whole):] {
		if d.tried[c.Serves] {
			continue
		}
		if attempts++; attempts > 1 {
			if d.retries--; d.retries < 0 || attempts > 3 || d.spent > d.deadline {
				break
			}
		}
		d.fixed = append(append(d.fixed[:depth], whole...), c)
		rest, restOffset := d.without(n, d.fixed[depth:])
		if d.settle(rest, start) && d.master.lp.Cost()+float64(offset+restOffset) < float64(d.cutoff())-0.99*float64(d.step) {
			d.descend(rest, offset+restOffset)
		}
		d.tried[c.Serves] = true
	}
}

// without returns what remains of a node once some routes are fixed. The master will
// pay to leave their requests out, so the offset is their cost less that.
func (d *dive) without(n *node, columns []*column) (rest *node, offset int64) {
	rest = &node{limits: n.clone(), bound: -infinity, listed: n.listed}
	for _, c := range columns {
		rest.must, offset = rest.must.Less(c.Serves), offset+c.Cost+d.skipped(c.Serves)-d.skipped(set{})
		for class := range d.classes {
			rest.banned[class] = rest.banned[class].Or(c.Serves)
		}
		for _, fleet := range []int{c.class, len(d.classes)} {
			rest.fleets[fleet] = span{max(0, rest.fleets[fleet].least-1), max(0, rest.fleets[fleet].most-1)}
		}
	}
	rest.list = d.admitted(rest, n.list)
	return rest, offset
}

// settle solves the master for a node with the routes that are quick to find, and reports whether it could.
func (d *dive) settle(n *node, start []*column) bool {
	const rounds = 30
	d.master.limit(n.limits)
	d.master.load(d.admitted(n, start))
	for round := 0; d.master.solve(); round++ {
		f := d.master.newProof(d.master.duals())
		var found []*column
		if n.listed {
			found, _ = d.scan(n, f)
		} else {
			found = d.searchBeam(n, f, beams[1])
		}
		if round == rounds || !d.admit(found, f) {
			return true
		}
	}
	return false
}
