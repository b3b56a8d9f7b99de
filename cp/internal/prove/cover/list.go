package cover

import "github.com/provan/provan/cp/internal/race"

// A lister decides when to try listing routes, which fails if there are too many.
type lister struct {
	// failedGap is the gap at the last failure, or zero, and wasted the work of all failures.
	failedGap float64
	wasted    race.Work
}

// list tries to list the routes whose loss leaves room for a better plan. It keeps
// only the cheapest route of a class for each set of requests, since a plan with
// another can swap it for that one and stay within its limits.
//
// It keeps its failures to a fraction of all work, unless the node is stuck without it.
func (p *prover) list(n *node, f *proof, stuck bool) bool {
	const labelWork, fewestLabels, routeBytes = 2500, 20_000, 2000
	room := f.room(p.cutoff() - p.step)
	gap, labels := float64(room)/float64(f.Scale), p.mostLabels()
	if !stuck {
		narrower := p.lister.failedGap == 0 || gap < 0.5*p.lister.failedGap
		if !p.On(routeListing) || p.lister.wasted > p.spent/5 || !narrower && p.lister.wasted > p.spent/16 {
			return false
		}
		labels = min(labels, 4*p.fullLabels+(fewestLabels+int(p.spent/labelWork/16))/len(p.classes))
	}
	var must set
	if n.fleets[len(p.classes)].most == 1 {
		must = n.must
	}
	began := p.spent
	var list []*column
	for class := range p.classes {
		q := p.query(n, f, class)
		q.Below, q.Labels = f.free(class)+room+1, labels
		routes, finished := p.router.List(class, q, must, p.On(routeEnds))
		if list = appendColumns(list, class, routes); !finished || int64(len(list))*routeBytes > p.Memory {
			p.lister = lister{gap, p.lister.wasted + p.spent - began}
			return false
		}
	}
	n.listed, n.list = true, list
	p.master.load(p.twins(list))
	return true
}

// twins returns the listed routes that stand for those in the master.
func (p *prover) twins(list []*column) []*column {
	type likeness struct {
		serves set
		class  int
	}
	known := map[likeness]bool{}
	for _, c := range p.master.columns {
		known[likeness{c.Serves, c.class}] = true
	}
	return filter(list, func(c *column) bool { return known[likeness{c.Serves, c.class}] })
}

// shorten drops the listed routes whose loss leaves no room for a better plan. If few
// remain it gives them to gini, and reports whether that ruled the node out.
func (p *prover) shorten(n *node, f *proof, stuck bool) bool {
	room := f.room(p.cutoff() - p.step)
	p.proceed(len(n.list) * (40 + 3*len(f.Cuts)))
	n.list = filter(n.list, func(c *column) bool { return f.loss(c) <= room })
	p.master.drop(func(c *column) bool { return f.loss(c) > room })
	if !stuck && (len(n.list) > p.coverSize || !p.On(exactCover)) {
		return false
	}
	if p.refute(n, f, stuck) {
		return true
	}
	p.coverSize = len(n.list) * 2 / 3
	return false
}
