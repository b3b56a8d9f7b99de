package cover

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/labelling"
	"github.com/provan/provan/cp/internal/route"
)

// beams are the widths of the quick searches, in the order that they are tried.
var beams = []int{2, 12, 80}

// generate adds routes to the master until none would improve it, or the node is
// ruled out. It returns the last proof, or nil if it had to give up.
func (p *prover) generate(n *node) *proof {
	const damping = 0.7
	var steady []float64
	for {
		p.master.trim()
		p.borrow(n)
		if !p.master.solve() {
			return nil
		}
		duals := p.master.duals()
		current := p.master.newProof(duals)
		if steady != nil && !n.listed && p.On(steadyPrices) {
			for row, dual := range duals {
				steady[row] = damping*steady[row] + (1-damping)*dual
			}
			if found, _ := p.price(n, p.master.newProof(steady)); p.admit(found, current) && n.bound < p.cutoff() {
				continue
			}
		}
		steady = duals
		found, complete := p.price(n, current)
		if n.bound >= p.cutoff() {
			return current
		}
		if !p.admit(found, current) {
			if complete {
				return current
			}
			return nil
		}
	}
}

// admit adds the routes that would improve the master, and reports whether any would.
func (p *prover) admit(found []*column, current *proof) bool {
	added, margin := false, int64(8*p.master.lp.Tolerance()*float64(current.Scale))
	for _, c := range found {
		if c.variable == nil || c.variable.Upper == 0 {
			if current.Reduced(c.Route) < current.useful[c.class]-margin {
				p.master.add(c)
				added = true
			}
		}
	}
	return added
}

// price looks for useful routes. If its searches were complete, it also completes the
// proof and raises the node's bound.
func (p *prover) price(n *node, f *proof) (found []*column, complete bool) {
	if n.listed {
		found = p.scan(n, f)
	} else if found, complete = p.priceClasses(n, f); !complete {
		return found, false
	}
	p.raise(n, f.bound(p.step))
	return found, true
}

func (p *prover) priceClasses(n *node, f *proof) (found []*column, complete bool) {
	count := max(10, 60/len(p.classes))
	for _, beam := range beams {
		if !p.On(quickRoutes) || p.fullLabels > 0 && p.fullLabels < 30*beam*len(p.requests) {
			break
		}
		for class := range p.classes {
			found = appendColumns(found, class, p.router.Some(class, p.query(n, f, class), beam, count))
		}
		if len(found) > 0 || p.stopped {
			return found, false
		}
	}
	p.fullLabels = 1
	for class := range p.classes {
		least, routes, finished := p.router.Least(class, p.query(n, f, class), count)
		if !finished {
			return found, false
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
func (p *prover) scan(n *node, f *proof) []*column {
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
	found := make([]*column, min(count, len(gains)))
	for i := range found {
		found[i] = gains[i].column
	}
	return found
}

// borrow adds the routes of the best plan to the master, if that plan is new.
func (p *prover) borrow(n *node) {
	if n.listed || p.Upper() == p.borrowed {
		return
	}
	best, cost := p.Best()
	pricer := route.NewPricer(p.Problem)
	p.borrowed = cost
	for class, vehicles := range p.classes {
		for _, v := range vehicles {
			if len(best[v]) == 0 {
				continue
			}
			if c := (&column{Route: p.route(best[v], pricer.Route(v, best[v])), class: class}); n.admits(c) {
				p.master.add(c)
			}
		}
	}
}
