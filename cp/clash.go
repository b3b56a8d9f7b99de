package cp

import (
	"context"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/learn"
	"github.com/provan/provan/cp/internal/prove/obstacle"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
)

// findClash words the cause of a day's having no plan. It starts from a simple
// cause if there is one, or else from every required stop, and narrows that down.
func (s *search) findClash(ctx context.Context) (*Clash, error) {
	p := s.problem
	if broken := brokenPast(p.Day); len(broken) > 0 {
		return &Clash{Minimal: true, Reason: sentence("the stops already made break a rule: " + broken[0].Message)}, nil
	}
	// Time was found for the proof, so there is more for its words than for a plan's.
	screen := obstacle.NewScreen(p, budget(10*screeningSteps))
	found := screen.Clash()
	if found == nil {
		found = &obstacle.Clash{Nodes: demands(p)}
	}
	// With nothing done yet, the empty plan meets an empty set of demands.
	underWay := slices.ContainsFunc(p.Day.Vehicles, func(v instances.Vehicle) bool { return len(v.Done) > 0 })
	narrow := learn.Clash{Nodes: slices.Clone(found.Nodes), Minimal: len(found.Nodes) == 1 && !underWay}
	if !narrow.Minimal && learn.Fits(p, &s.settings) {
		if err := race.Run(ctx, p, race.NewBoard(p, nil), s.settings, learn.Narrow(&narrow)); err != nil {
			return nil, err
		}
	}
	switch {
	case len(narrow.Nodes) < len(found.Nodes) || found.Reason == "" && narrow.Minimal:
		found = &obstacle.Clash{Nodes: narrow.Nodes, Reason: screen.Why(narrow.Nodes)}
	case found.Reason == "":
		found.Reason = "the required stops cannot all be made together, and no simpler cause was found"
	}
	return s.wordClash(screen, found, narrow.Minimal), nil
}

// demands lists the required nodes. A trip's delivery stands for both its ends.
func demands(p *problem.Problem) []int {
	var nodes []int
	for n := range p.Depot(0) {
		if node := &p.Nodes[n]; node.Required && (node.Kind != problem.Pickup || node.Partner == problem.None) {
			nodes = append(nodes, n)
		}
	}
	return nodes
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
