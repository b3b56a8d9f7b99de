package cover

// generate adds routes to the master until none would improve it, or the node is
// ruled out. It returns the last proof, or nil if it had to give up.
func (p *prover) generate(n *node) *proof {
	steady := p.master.recall(n.prices)
	if steady == nil && p.Upper() < infinity && p.On(steadyPrices) {
		p.master.loosen(firstLeeway, p.likelyPrices(n))
	}
	defer func() {
		n.prices = p.master.record(steady)
		p.master.loosen(0, nil)
	}()
	for {
		p.master.trim()
		p.borrow(n)
		if !p.master.solve() {
			return nil
		}
		duals := p.master.duals()
		current, result := p.master.newProof(duals), exhausted
		if steady != nil && !n.listed && p.On(steadyPrices) {
			for row, dual := range duals {
				steady[row] = damping*steady[row] + (1-damping)*dual
			}
			result = p.price(n, p.master.newProof(steady), current)
		}
		if result == exhausted && n.bound < p.cutoff() {
			steady, result = duals, p.price(n, current, current)
		}
		switch {
		case result == failed:
			return nil
		case n.bound >= p.cutoff():
			return current
		case result == exhausted && p.master.leeway > 0:
			p.master.tighten(duals)
		case result == exhausted:
			return p.sharpen(n, current)
		}
	}
}

// sharpen searches once more with no allowance for rounding, if that allowance alone
// may keep the bound from ruling the node out.
func (p *prover) sharpen(n *node, f *proof) *proof {
	if n.bound < p.cutoff() && p.master.lp.Cost() > float64(p.cutoff())-0.5*float64(p.step) {
		sharp := p.master.newProof(p.master.duals())
		for class := range sharp.useful {
			sharp.useful[class] += sharp.blur
		}
		if p.searchAll(n, sharp); n.bound >= p.cutoff() {
			return sharp
		}
	}
	return f
}

// A pricing is the outcome of a search for routes.
type pricing uint8

const (
	// changed means that the master must be solved again.
	changed pricing = iota
	// exhausted means that no route was found that would improve the master. Unless the
	// prices were provisional there is none, and the proof is complete.
	exhausted
	failed
)

// price looks for routes at the prices of f, and adds those that are useful at the
// current ones. A complete search also raises the node's bound.
func (p *prover) price(n *node, f, current *proof) pricing {
	if !n.listed && p.On(quickRoutes) && p.searchQuickly(n, f, current) {
		return changed
	}
	if provisional := f != current || p.master.leeway >= lastLeeway; provisional && !p.worthSearching(n) {
		return exhausted
	}
	found, finished := p.searchAll(n, f)
	if !finished {
		return failed
	}
	if p.admit(found, current) {
		return changed
	}
	return exhausted
}

// worthSearching reports whether a full search at provisional prices is quick, or might rule the node out.
func (p *prover) worthSearching(n *node) bool {
	const quickLabels = 300 // for each request
	quick := n.listed || p.fullLabels > 0 && p.fullLabels < quickLabels*len(p.requests)
	return quick || !p.On(quickRoutes) || p.master.lp.Cost() > float64(p.cutoff()+p.step)
}

// admit adds the routes that would improve the master, and reports whether any would.
func (p *prover) admit(found []*column, current *proof) bool {
	added := false
	for _, c := range found {
		if (c.variable == nil || c.variable.Upper == 0) && current.Reduced(c.Route) < current.useful[c.class] {
			p.master.add(c)
			added = true
		}
	}
	return added
}
