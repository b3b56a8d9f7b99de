package cover

import "github.com/provan/provan/cp/internal/prove/labelling"

// solveTour lists the routes of a lone vehicle that serve all that must be served,
// and reports whether there were few enough to finish.
func (p *prover) solveTour() bool {
	const patience = 2_000_000 // labels; each optional request about doubles their number, so they halve this
	query := labelling.Query{
		Prices: &labelling.Prices{Scale: 1, Requests: make([]int64, len(p.requests))},
		Below:  infinity, Labels: min(p.mostLabels(), patience>>min(p.optional(), 6)),
	}
	routes, finished := p.router.List(0, &query, p.required, false)
	if !finished {
		return false
	}
	p.offer(nil)
	for _, route := range routes {
		if p.proceed(100); route.Cost+p.skipped(route.Serves) < p.Upper() {
			p.offer([]*column{{Route: route}})
		}
	}
	p.Prove(p.Upper())
	return true
}
