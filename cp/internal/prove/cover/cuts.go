package cover

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/prove/labelling"
)

// A cut is three requests. No two routes of a plan can each serve two of them, since
// they would share one. That holds for every plan, so a cut serves every node.

// cutProgress follows the rounds of cuts at one node.
type cutProgress struct {
	// cost is the master's before the last round, and idle counts the rounds that gained little.
	cost         float64
	rounds, idle int
}

// cut adds cuts that the master's solution breaks, unless they have stopped paying
// or are slowing the search for routes. It reports whether it added any.
func (p *prover) cut(n *node, progress *cutProgress) bool {
	const worthwhile, perRound, slowSearch = 0.04, 24, 200_000
	cost := p.master.lp.Cost()
	if progress.rounds > 0 && cost-progress.cost < worthwhile*(float64(p.cutoff())-progress.cost) {
		progress.idle++
	}
	progress.cost, progress.rounds = cost, progress.rounds+1
	patience := 2
	if n.depth == 0 {
		patience = 3
	}
	if !p.On(tripleCuts) || progress.idle >= patience || !n.listed && p.fullLabels > slowSearch {
		return false
	}
	broken := p.brokenCuts()
	if len(broken) == 0 {
		return false
	}
	room := min(perRound, labelling.SetSize-p.master.bindingCuts())
	if room <= 0 {
		return false
	}
	p.master.renewCuts(p.master.lp.Binding, broken[:min(room, len(broken))])
	return true
}

// brokenCuts returns the cuts that the solution breaks most, with no request in many of them.
func (p *prover) brokenCuts() []set {
	const leastExcess, mostPerRequest = 0.05, 3
	type candidate struct {
		cut set
		sum float64
	}
	used := filter(p.master.used(), func(c *column) bool { return c.variable.Value < 1-noise })
	pairs, count := p.pairValues(used), len(p.requests)
	var candidates []candidate
	for a := range count {
		for b := range a {
			for c := range b {
				sum := pairs[a][b] + pairs[a][c] + pairs[b][c]
				if sum <= 1+leastExcess {
					continue
				}
				cut := labelling.Only(a).With(b).With(c)
				for _, route := range used {
					if route.Serves.And(cut) == cut {
						sum -= 2 * route.variable.Value
					}
				}
				if p.proceed(3 * len(used)); sum > 1+leastExcess {
					candidates = append(candidates, candidate{cut, sum})
				}
			}
		}
		p.proceed(a * a)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.sum, a.sum) })
	var cuts []set
	var full set
	uses := make([]int, count)
	for _, c := range candidates {
		if c.cut.Meets(full) {
			continue
		}
		cuts = append(cuts, c.cut)
		for r := range c.cut.All {
			if uses[r]++; uses[r] == mostPerRequest {
				full = full.With(r)
			}
		}
	}
	return cuts
}

// pairValues returns how much of the given routes serves each two requests, the higher first.
func (p *prover) pairValues(used []*column) [][]float64 {
	pairs := make([][]float64, len(p.requests))
	for a := range pairs {
		pairs[a] = make([]float64, a)
	}
	for _, route := range used {
		for a := range route.Serves.All {
			for b := range route.Serves.All {
				if b < a {
					pairs[a][b] += route.variable.Value
				}
			}
		}
	}
	return pairs
}

func (m *master) bindingCuts() int {
	count := 0
	for i := range m.cuts {
		if m.lp.Binding(m.cutRow(i)) {
			count++
		}
	}
	return count
}

// renewCuts drops the cuts whose rows are not to be kept, and adds the given ones.
func (m *master) renewCuts(keep func(row int32) bool, cuts []set) {
	var kept []set
	for i, cut := range m.cuts {
		if keep(m.cutRow(i)) {
			kept = append(kept, cut)
		}
	}
	m.lp.DropRows(func(row int32) bool { return row >= m.cutRow(0) && !keep(row) })
	m.cuts = slices.Concat(kept, cuts)
	for _, cut := range cuts {
		row := m.lp.AddRow(-1, 1)
		for _, c := range m.columns {
			if cut.And(c.Serves).Count() > 1 {
				c.variable.Rows = append(c.variable.Rows, row)
			}
		}
	}
}
