package learn

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/encode"
)

// mostCoreWork bounds the search for a clash, which only words a finished proof.
const mostCoreWork = 5 * race.Second

// A Clash is a set of required nodes that no plan makes together, even if it may
// leave out all others.
type Clash struct {
	Nodes []int
	// Minimal says that some plan makes all but any one of them.
	Minimal bool
}

// Narrow returns a method that drops from a clash every node that it can. Each
// node is an assumption, and gini's core of a refutation often drops several.
func Narrow(clash *Clash) race.Method {
	return race.Method{Name: Name, Share: 1, Run: func(lane *race.Lane) {
		left := mostCoreWork
		l := newLoop(lane, infinity, func(work int64) bool {
			left -= race.Work(work)
			return left > 0 && lane.Spend(race.Work(work))
		})
		l.p = waived(l.p)
		l.offer = route.NewPricer(l.p).Plan
		clash.Minimal = l.start(encode.Options{Waive: true}) && l.narrow(clash)
	}}
}

// waived returns a copy of a problem in which only the done stops are required.
func waived(p *problem.Problem) *problem.Problem {
	free := *p
	free.Nodes = slices.Clone(p.Nodes)
	for n := range free.Nodes {
		free.Nodes[n].Required = p.Nodes[n].Required && p.Nodes[n].Done
	}
	return &free
}

// narrow tries the clash without each node in turn. A node that is needed once is
// needed in every smaller clash, so it is in every later core.
func (l *loop) narrow(clash *Clash) (finished bool) {
	for _, suspect := range slices.Backward(slices.Clone(clash.Nodes)) {
		if !slices.Contains(clash.Nodes, suspect) {
			continue
		}
		var others []encode.Lit
		for _, n := range clash.Nodes {
			if n != suspect {
				others = append(others, l.f.Used(n))
			}
		}
		switch l.run(others...) {
		case refuted:
			clash.Nodes = slices.DeleteFunc(clash.Nodes, func(n int) bool { return n == suspect || !slices.Contains(l.f.Core(), l.f.Used(n)) })
		case stopped, full:
			return false
		case found:
		}
	}
	return true
}
