package cover

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/provan/provan/cp/internal/prove/labelling"
)

// A question is something that every plan answers with a whole number.
type question struct {
	kind questionKind
	a, b int
}

type questionKind uint8

const (
	// fleetSize asks how many vehicles of fleet a are used.
	fleetSize questionKind = iota
	// served asks whether request a is served, and servedBy whether by class b.
	served
	servedBy
	// linked asks whether node b comes straight after node a.
	linked
	// paired asks whether requests a and b share a route.
	paired
)

// A split is a question that the master answers with a fraction. Every plan is on one
// side of that, and the master's solution on neither.
type split struct {
	question
	value float64
	// urgent marks a fraction of a vehicle that has a fixed cost, which cuts do little for.
	urgent bool
}

func (s *split) evenness() float64 {
	return min(s.value-math.Floor(s.value), math.Ceil(s.value)-s.value)
}

// splits returns the most even splits of each kind. There are none if the solution is whole.
func (p *prover) splits(n *node) []split {
	const perKind = 6
	if p.master.cheats() {
		return nil // its fractions may be of questions that the limits have settled
	}
	answers := p.answers(n)
	var all []split
	for q := range maps.Keys(answers) {
		s := split{question: q, value: answers[q]}
		s.urgent = q == question{fleetSize, len(p.classes), 0} && p.dearestVehicle > 0
		if s.evenness() > 100*noise {
			all = append(all, s)
		}
	}
	slices.SortFunc(all, func(x, y split) int {
		return cmp.Or(cmp.Compare(y.evenness(), x.evenness()), cmp.Compare(x.kind, y.kind), cmp.Compare(x.a, y.a), cmp.Compare(x.b, y.b))
	})
	p.proceed(300 * len(answers))
	if at := slices.IndexFunc(all, func(s split) bool { return s.urgent }); at >= 0 {
		return all[at : at+1]
	}
	taken := map[questionKind]int{}
	return slices.DeleteFunc(all, func(s split) bool {
		taken[s.kind]++
		return taken[s.kind] > perKind
	})
}

// answers returns the master's answer to each question. A group is served by the mean of its requests.
func (p *prover) answers(n *node) map[question]float64 {
	answers := map[question]float64{}
	for _, c := range p.master.used() {
		value := c.variable.Value
		answers[question{fleetSize, len(p.classes), 0}] += value
		if len(p.classes) > 1 && len(p.classes[c.class]) > 1 {
			answers[question{fleetSize, c.class, 0}] += value
		}
		for r := range c.Serves.All {
			for member := range p.groups[r].All {
				answers[question{served, member, 0}] += value / float64(p.groups[r].Count())
			}
			if len(p.classes) > 1 {
				answers[question{servedBy, r, c.class}] += value
			}
			for other := range c.Serves.All {
				if n.listed && other < r {
					answers[question{paired, r, other}] += value
				}
			}
		}
		for i := 1; !n.listed && i < len(c.Nodes); i++ {
			answers[question{linked, int(c.Nodes[i-1]), int(c.Nodes[i])}] += value
		}
	}
	return answers
}

// sides returns the limits of the plans that answer less than a split's value, and of those that answer more.
func (m *model) sides(l *limits, s split) [2]*limits {
	less, more := l.clone(), l.clone()
	switch s.kind {
	case fleetSize:
		less.fleets[s.a].most, more.fleets[s.a].least = int(s.value), int(s.value)+1
	case served:
		for class := range l.banned {
			less.banned[class] = l.banned[class].Or(m.groups[s.a])
		}
		more.must = l.must.Or(m.groups[s.a])
	case servedBy:
		for class := range l.banned {
			more.banned[class] = l.banned[class].With(s.a)
		}
		less.banned[s.b], more.banned[s.b] = more.banned[s.b], l.banned[s.b]
		more.must = l.must.Or(m.groups[s.a])
	case linked:
		link := labelling.Link{From: s.a, To: s.b}
		less.closed, more.forced = append(less.closed, link), append(more.forced, link)
		more.must = l.must.Or(m.groups[m.requestOf[s.a]]).Or(m.groups[m.requestOf[s.b]])
	case paired:
		pair := labelling.Only(s.a).With(s.b)
		less.apart, more.together = append(less.apart, pair), append(more.together, pair)
		more.must = l.must.Or(m.groups[s.a]).Or(m.groups[s.b])
	}
	return [2]*limits{less, more}
}

// branch splits a node in the way that raises the master's cost most on both sides.
func (p *prover) branch(n *node, splits []split) []*node {
	start, cost := p.master.best(p.master.size()), p.master.lp.Cost()
	best, highest := splits[0], -1.0
	if len(splits) > 1 && p.On(trialBranches) {
		p.master.load(start)
		gap := float64(p.cutoff()) - cost
		for _, s := range splits {
			score := 1.0
			for _, side := range p.sides(n.limits, s) {
				if score *= min(1, max(1e-6, (p.master.estimate(side, start)-cost)/gap)); score <= highest {
					break
				}
			}
			if score > highest {
				best, highest = s, score
			}
		}
	}
	return p.children(n, best, start)
}

func (p *prover) children(n *node, s split, start []*column) []*node {
	var children []*node
	for _, side := range p.sides(n.limits, s) {
		children = append(children, &node{limits: side, bound: n.bound, start: start, listed: n.listed, list: n.list, depth: n.depth + 1, prices: n.prices})
	}
	return children
}

// estimate returns about what the master would cost within other limits, with no further routes.
func (m *master) estimate(l *limits, columns []*column) float64 {
	const pivots = 60
	m.limit(l)
	for _, c := range columns {
		if c.variable.Upper = 0; l.admits(c) {
			c.variable.Upper = roomy
		}
	}
	m.proceed(30 * len(columns))
	m.lp.Solve(pivots, m.proceed)
	return m.lp.Cost()
}
