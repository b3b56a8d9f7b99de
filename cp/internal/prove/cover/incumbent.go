package cover

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
)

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

// bestFleet returns the number of vehicles in the best plan, their fixed costs and its other costs.
func (p *prover) bestFleet() (used int, fixed, other int64) {
	best, cost := p.Best()
	for v, steps := range best {
		if len(steps) > 0 {
			used, fixed = used+1, fixed+p.Problem.Vehicles[v].Fixed
		}
	}
	return used, fixed, cost - fixed
}

// splitAtBestFleet parts the plans with fewer vehicles than the best from the rest, if
// fixed costs outweigh all others. The master would otherwise spend its time on saving
// a fraction of a vehicle.
func (p *prover) splitAtBestFleet(n *node) []*node {
	used, fixed, other := p.bestFleet()
	if fleet := n.fleets[len(p.classes)]; fixed < other || used <= fleet.least || used > fleet.most {
		return nil
	}
	return p.children(n, split{question: question{fleetSize, len(p.classes), 0}, value: float64(used) - 0.5}, n.start)
}

// firstPenalty returns about the cost of a route, without its vehicle if enough are paid
// for anyway. A higher penalty than is needed makes for wild prices, at which the search
// for routes is slow.
func (p *prover) firstPenalty(n *node) float64 {
	used, fixed, cost := p.bestFleet()
	if used == 0 {
		return 2 * float64(p.extent)
	}
	if n.fleets[len(p.classes)].least < used {
		cost += fixed
	}
	return float64(max(p.step, min(p.extent, cost/int64(used))))
}

// likelyPrices shares the cost of each route of the best plan among its requests: each pays
// what the route would save without it, and an equal part of the rest.
func (p *prover) likelyPrices(n *node) []float64 {
	best, _ := p.Best()
	prices, pricer := make([]float64, len(p.requests)), route.NewPricer(p.Problem)
	for r, skip := range p.skips {
		prices[r] = float64(skip)
	}
	used, _, _ := p.bestFleet()
	for v, steps := range best {
		cost, serves := pricer.Route(v, steps), p.route(steps, 0).Serves
		rest := float64(cost)
		for r := range serves.All {
			others := slices.DeleteFunc(slices.Clone(steps), func(step problem.Step) bool { return p.requestOf[step.Node] == r })
			prices[r] = float64(max(0, cost-pricer.Route(v, others)))
			rest -= prices[r]
			p.proceed(200 * len(steps))
		}
		if n.fleets[len(p.classes)].least >= used && serves.Count() > 1 {
			rest -= float64(p.Problem.Vehicles[v].Fixed)
		}
		for r := range serves.All {
			prices[r] += rest / float64(serves.Count())
		}
	}
	return prices
}
