package cp

import (
	"slices"

	"github.com/provan/provan/cp/internal/obstacle"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/instances"
)

// clashOf words a set of required nodes that no plan makes together.
func (s *search) clashOf(nodes []int, minimal bool) *Clash {
	screen := obstacle.NewScreen(s.problem, budget(screeningSteps))
	return s.wordClash(screen, &obstacle.Clash{Nodes: nodes, Reason: screen.Why(nodes)}, minimal)
}

// evidentClash words the cause of a day's having no plan, where no search has
// narrowed it down.
func (s *search) evidentClash() *Clash {
	p := s.problem
	if broken := brokenPast(p.Day); len(broken) > 0 {
		return &Clash{Minimal: true, Reason: sentence("the stops already made break a rule: " + broken[0].Message)}
	}
	// Time was found for the proof, so there is more for its words than for a plan's.
	screen := obstacle.NewScreen(p, budget(10*screeningSteps))
	if found := screen.Clash(); found != nil {
		// With nothing done yet, the empty plan meets an empty set of demands.
		underWay := slices.ContainsFunc(p.Day.Vehicles, func(v instances.Vehicle) bool { return len(v.Done) > 0 })
		return s.wordClash(screen, found, len(found.Nodes) == 1 && !underWay)
	}
	all := &obstacle.Clash{Reason: "the required stops cannot all be made together, and no simpler cause was found"}
	for n := range p.Depot(0) {
		if node := &p.Nodes[n]; node.Required && (node.Kind != problem.Pickup || node.Partner == problem.None) {
			all.Nodes = append(all.Nodes, n)
		}
	}
	return s.wordClash(screen, all, false)
}

func (s *search) wordClash(screen *obstacle.Screen, found *obstacle.Clash, minimal bool) *Clash {
	clash := &Clash{Minimal: minimal, Reason: sentence(found.Reason)}
	for _, n := range found.Nodes {
		clash.Demands = append(clash.Demands, Demand{
			Kind: s.problem.Nodes[n].Kind.StopKind(), ID: s.problem.ID(n, problem.None), Text: screen.Demand(n),
		})
	}
	return clash
}
