package cover

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/prove/labelling"
)

// beams are the widths of the quick searches, in the order that they are tried.
var beams = []int{2, 12, 80}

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

func (p *prover) routesPerSearch() int { return max(10, 60/len(p.classes)) }

// searchQuickly widens the beam for as long as a full search would be slower, and reports
// whether it changed the master. If that is still cheating its way below the cutoff, a full
// search could not rule the node out, so the penalty goes up first.
func (p *prover) searchQuickly(n *node, f, current *proof) bool {
	const beamLabels = 30 // about how many a beam makes, for each request and unit of width
	for _, beam := range beams {
		if p.fullLabels > 0 && p.fullLabels < beamLabels*beam*len(p.requests) {
			break
		}
		if p.admit(p.searchBeam(n, f, beam), current) {
			return true
		}
	}
	return f == current && p.master.cheats() && p.master.lp.Cost() < float64(p.cutoff()) && p.master.raisePenalty()
}

func (p *prover) searchBeam(n *node, f *proof, beam int) (found []*column) {
	for class := range p.classes {
		if n.fleets[class].most > 0 {
			found = appendColumns(found, class, p.router.Some(class, p.query(n, f, class), beam, p.routesPerSearch()))
		}
	}
	return found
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
