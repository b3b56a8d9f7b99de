package cover

import (
	"slices"
)

// A node is a part of the search: the plans within its limits that beat the best one.
type node struct {
	*limits
	// bound is a cost that none of them is below.
	bound int64
	// start holds routes to begin the master with.
	start []*column
	// If listed is set, then for each of those plans there is one as cheap that has
	// only routes of the list.
	listed bool
	list   []*column
	depth  int
	// dived says that a dive has begun here.
	dived bool
	// prices are those that the last search for routes ended on, or nil.
	prices *savedPrices
}

// search works through the nodes. Each is ruled out, split in two or abandoned.
func (p *prover) search() {
	p.open = []*node{{limits: p.wholeDay(), bound: -infinity}}
	for len(p.open) > 0 && !p.stopped {
		at := p.next()
		n := p.open[at]
		children, done := p.explore(n)
		if p.stopped {
			return
		}
		if !done {
			p.abandoned = min(p.abandoned, n.bound)
		}
		p.open = append(slices.Delete(p.open, at, at+1), children...)
		p.publish()
	}
}

// next picks the open node of the least bound. It goes depth first instead to find
// a first plan, to be rid of a list of routes, and when memory is short.
func (p *prover) next() int {
	const nodeBytes = 1 << 18
	pick := len(p.open) - 1
	if p.open[pick].listed || p.Upper() == infinity || int64(len(p.open))*nodeBytes > p.Memory {
		return pick
	}
	for i, n := range p.open {
		if n.bound <= p.open[pick].bound {
			pick = i
		}
	}
	return pick
}

func (p *prover) raise(n *node, bound int64) {
	if bound > n.bound {
		n.bound = bound
		p.publish()
	}
}

// publish proves the least bound of all that is not ruled out. A node's bound speaks
// only of plans that beat the best one, so it proves no more than that plan's cost.
func (p *prover) publish() {
	least := p.abandoned
	for _, n := range p.open {
		least = min(least, n.bound)
	}
	if least > p.ceiling {
		least = infinity
	}
	p.Prove(min(least, p.Upper()))
	p.bounded = least > -infinity
}

// explore tightens a node's bound for as long as that pays, and then splits it. It
// returns the parts that remain, or false if it could do neither.
func (p *prover) explore(n *node) (children []*node, done bool) {
	if halves := p.splitAtBestFleet(n); halves != nil {
		return halves, true
	}
	p.master.penalty = p.firstPenalty(n)
	p.master.limit(n.limits)
	p.master.load(p.admitted(n, n.start))
	n.list = p.admitted(n, n.list)
	var progress cutProgress
	for n.bound < p.cutoff() {
		f := p.generate(n)
		switch {
		case f == nil:
			return nil, false
		case n.bound >= p.cutoff(), p.master.cheats() && p.master.raisePenalty():
			continue
		}
		if p.round(); n.bound >= p.cutoff() {
			break
		}
		splits := p.splits(n)
		stuck := len(splits) == 0
		if !n.listed && p.list(n, f, stuck) {
			continue
		}
		if n.listed && p.shorten(n, f, stuck) {
			break
		}
		if stuck {
			return nil, false
		}
		if (splits[0].urgent || !p.cut(n, &progress)) && !p.dive(n) {
			return p.branch(n, splits), true
		}
	}
	return nil, true
}

// admitted returns the routes that keep to a node's limits.
func (p *prover) admitted(n *node, columns []*column) []*column {
	p.proceed(len(columns) * (20 + 10*n.depth))
	return filter(columns, n.admits)
}

// round offers the routes that are more than half used. They are a plan if the
// solution is whole, and sometimes otherwise.
func (p *prover) round() {
	p.offer(filter(p.master.columns, func(c *column) bool { return c.variable.Value > 0.5+noise }))
}
