package cover

import (
	"time"

	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/encode"
)

const (
	// firstCoverSize is the longest list that gini is given, until it fails on one.
	firstCoverSize = 400
	// coverWork is how long it may take, if branching is possible instead.
	coverWork = 30 * race.Millisecond
	// lossLevels is the number of different sums of losses that the clauses tell apart.
	lossLevels = 32
)

// An exactCoverFormula has a variable for each listed route, and one for each request that may be left out.
type exactCoverFormula struct {
	*encode.Solver
	chosen []encode.Lit
	losses encode.Counter
}

// refute offers every plan of a node's listed routes whose losses leave room to beat the
// best plan, and reports whether it came to the end of them. The clauses round the losses
// down, so they lose no such plan, and each plan is excluded only once it has been priced.
func (p *prover) refute(n *node, f *proof, patient bool) bool {
	deadline := p.spent + coverWork
	pace := encode.Pace{Context: p.Context, Patience: 10 * time.Millisecond, Proceed: func(work int64) bool {
		return p.proceed(int(work)) && (patient || p.spent < deadline)
	}}
	formula := p.newFormula(n, f)
	for formula.Report(pace) {
		room := f.room(p.cutoff() - p.step)
		if room < 0 {
			return true
		}
		if room < boundless {
			formula.Add(-formula.losses.AtLeast(room + 1))
		}
		if answer := formula.Solve(pace); answer != encode.Satisfied {
			return answer == encode.Refuted
		}
		var plan []*column
		var other []encode.Lit
		for i, lit := range formula.chosen {
			if formula.Value(lit) {
				plan, lit = append(plan, n.list[i]), -lit
			}
			other = append(other, lit)
		}
		p.offer(plan)
		p.proceed(200 * len(p.nodes))
		formula.Add(other...)
	}
	return false
}

func (p *prover) newFormula(n *node, f *proof) *exactCoverFormula {
	formula := &exactCoverFormula{Solver: encode.NewSolver(false)}
	// A route's loss is counted with its first request, since only one route has that.
	ways, losses := make([][]encode.Lit, len(p.requests)), make([][]encode.Term, len(p.requests))
	for _, c := range n.list {
		lit, first := formula.NewLit(), p.requestOf[c.Nodes[0]]
		formula.chosen, losses[first] = append(formula.chosen, lit), append(losses[first], encode.Term{Lit: lit, Weight: f.loss(c)})
		for r := range c.Serves.All {
			ways[r] = append(ways[r], lit)
		}
	}
	skipped := make([]encode.Lit, len(p.requests))
	var counters []encode.Counter
	for r, skip := range p.skips {
		if skipped[r] = encode.False; !n.must.Has(r) {
			skipped[r] = formula.NewLit()
			ways[r], losses[r] = append(ways[r], skipped[r]), append(losses[r], encode.Term{Lit: skipped[r], Weight: f.Scale*skip - f.Requests[r]})
		}
		formula.Add(ways[r]...)
		formula.AtMostOne(ways[r])
		counters = append(counters, formula.Largest(losses[r]))
	}
	for r, group := range p.groups {
		for other := range group.All {
			formula.Add(-skipped[r], skipped[other])
		}
	}
	formula.losses = formula.Sum(counters, max(f.room(p.cutoff()-p.step), 0)+1, lossLevels)
	for fleet := range n.fleets {
		p.limitFleet(formula, n, fleet)
	}
	return formula
}

// limitFleet keeps the routes of a class, or of all classes, to the vehicles that the node allows.
func (p *prover) limitFleet(formula *exactCoverFormula, n *node, fleet int) {
	byFirst := make([][]encode.Term, len(p.requests))
	for i, c := range n.list {
		if first := p.requestOf[c.Nodes[0]]; c.class == fleet || fleet == len(p.classes) {
			byFirst[first] = append(byFirst[first], encode.Term{Lit: formula.chosen[i], Weight: 1})
		}
	}
	var counters []encode.Counter
	for _, terms := range byFirst {
		if len(terms) > 0 {
			counters = append(counters, formula.Largest(terms))
		}
	}
	if most := n.fleets[fleet].most; len(counters) > most {
		formula.Add(-formula.Sum(counters, int64(most)+1, most+2).AtLeast(int64(most) + 1))
	}
}
