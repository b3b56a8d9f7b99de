package cover

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/labelling"
)

// beams are the widths of the quick searches, in the order that they are tried.
var beams = []int{2, 12, 80}

var damping = 0.7

// generate adds routes to the master until none would improve it, or the node is
// ruled out. It returns the last proof, or nil if it had to give up.
func (p *prover) generate(n *node) *proof {
	steady := p.master.recall(n.prices)
	defer func() { n.prices = p.master.record(steady) }()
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

// searchAll completes a proof, and raises the node's bound by it.
func (p *prover) searchAll(n *node, f *proof) (found []*column, finished bool) {
	search := p.searchFully
	if n.listed {
		search = p.scan
	}
	if found, finished = search(n, f); finished {
		p.raise(n, f.bound(p.step))
	}
	return found, finished
}

// A pricing is the outcome of a search for routes.
type pricing uint8

const (
	// changed means that the master must be solved again.
	changed pricing = iota
	// exhausted means that the search was complete, and so is its proof, but no route would improve the master.
	exhausted
	failed
)

// price looks for routes at the prices of f, and adds those that are useful at the
// current ones. A complete search also raises the node's bound.
func (p *prover) price(n *node, f, current *proof) pricing {
	if !n.listed && p.On(quickRoutes) && p.searchQuickly(n, f, current) {
		return changed
	}
	if !n.listed && f != current && p.On(quickRoutes) && (p.fullLabels == 0 || p.fullLabels > 300*len(p.requests)) && p.master.lp.Cost() < float64(p.cutoff()) {
		return exhausted // a slow search could not rule the node out here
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

func (p *prover) routesPerSearch() int { return max(10, 60/len(p.classes)) }

// searchQuickly widens the beam for as long as a full search would be slower, and reports
// whether it changed the master. If that is still cheating its way below the cutoff, a full
// search could not rule the node out, so the penalty goes up first.
func (p *prover) searchQuickly(n *node, f, current *proof) bool {
	for _, beam := range beams {
		if p.fullLabels > 0 && p.fullLabels < 30*beam*len(p.requests) {
			break
		}
		var found []*column
		for class := range p.classes {
			found = appendColumns(found, class, p.router.Some(class, p.query(n, f, class), beam, p.routesPerSearch()))
		}
		if p.admit(found, current) {
			return true
		}
	}
	return f == current && p.master.cheats() && p.master.lp.Cost() < float64(p.cutoff()) && p.master.raisePenalty()
}

func (p *prover) searchFully(n *node, f *proof) (found []*column, finished bool) {
	p.fullLabels = 1
	for class := range p.classes {
		least, routes, finished := p.router.Least(class, p.query(n, f, class), p.routesPerSearch())
		if !finished {
			return nil, false
		}
		f.least[class], found, p.fullLabels = least, appendColumns(found, class, routes), max(p.fullLabels, p.router.Labels())
	}
	return found, true
}

func (p *prover) query(n *node, f *proof, class int) *labelling.Query {
	q := &labelling.Query{
		Prices: &f.Prices, Below: f.useful[class], Banned: n.banned[class], Closed: n.closed, Forced: n.forced, Labels: p.mostLabels(),
	}
	if n.fleets[class].most == 0 {
		for r := range p.requests {
			q.Banned = q.Banned.With(r)
		}
	}
	return q
}

func appendColumns(columns []*column, class int, routes []*labelling.Route) []*column {
	for _, route := range routes {
		columns = append(columns, &column{Route: route, class: class})
	}
	return columns
}

// scan prices a node's list of routes.
func (p *prover) scan(n *node, f *proof) (found []*column, finished bool) {
	const count = 150
	type gain struct {
		*column
		amount int64
	}
	var gains []gain
	copy(f.least, f.useful)
	for _, c := range n.list {
		reduced := f.Reduced(c.Route)
		if p.proceed(40 + 3*len(f.Cuts)); reduced < f.useful[c.class] {
			f.least[c.class], gains = min(f.least[c.class], reduced), append(gains, gain{c, f.useful[c.class] - reduced})
		}
	}
	slices.SortStableFunc(gains, func(a, b gain) int { return cmp.Compare(b.amount, a.amount) })
	p.proceed(300 * len(gains))
	found = make([]*column, min(count, len(gains)))
	for i := range found {
		found[i] = gains[i].column
	}
	return found, true
}
