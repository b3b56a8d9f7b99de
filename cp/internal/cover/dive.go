package cover

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/race"
)

// A dive looks for a plan by fixing the routes that the master uses most, and solving
// what remains of the day again. It proves nothing.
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
	began, start, penalty := p.spent, p.master.best(p.master.size()), p.master.penalty
	d := dive{prover: p, tried: map[set]bool{}, retries: 6, deadline: began + began/4}
	d.descend(n, 0)
	n.dived, p.diveWork, p.master.penalty = true, p.diveWork+p.spent-began, penalty
	p.master.limit(n.limits)
	p.master.load(start)
	return true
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
