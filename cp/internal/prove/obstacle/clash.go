package obstacle

import (
	"fmt"
	"slices"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
)

// A Clash is a set of required stops that no plan makes together.
type Clash struct {
	Nodes []int
	// Reason is a clause for people.
	Reason string
}

// Clash returns a simple cause of the day's having no plan, or nil.
func (s *Screen) Clash() *Clash {
	// A need comes before its item, since it is the need that people asked for.
	for n := s.p.Depot(0) - 1; n >= 0; n-- {
		if !s.p.Nodes[n].Required {
			continue
		}
		if found := s.Of(n); found != nil {
			return &Clash{[]int{n}, s.impossible(n, found)}
		}
	}
	return s.shortage()
}

func (s *Screen) impossible(n int, found *Obstacle) string {
	return fmt.Sprintf("%s is required and cannot be made: %s", s.name(n), found.Reason)
}

// shortage looks for required needs that outnumber the items that they could get.
func (s *Screen) shortage() *Clash {
	if s.spent || !s.p.Rules.Has(problem.Matching) {
		return nil
	}
	best := matching.Solve(s.p, s.spend)
	if best == nil || best.Feasible {
		return nil
	}
	needs := slices.Sorted(slices.Values(best.Short))
	return &Clash{needs, s.Why(needs)}
}

// Why words the reason that no plan makes all the given stops, which the caller
// has proved.
func (s *Screen) Why(nodes []int) string {
	for _, n := range nodes {
		if found := s.Of(n); found != nil {
			return s.impossible(n, found)
		}
	}
	if needs, items := s.supply(nodes); len(items) < len(needs) {
		return fmt.Sprintf("the needs %s must each get an item, and between them they can get only %s", s.ids(needs), s.ids(items))
	}
	names := make([]string, len(nodes))
	for i, n := range nodes {
		names[i] = s.name(n)
	}
	switch len(nodes) {
	case 0: // only a day under way can fail with nothing demanded
		return "the day cannot be finished after the stops already made, whatever else is served; " +
			"see that all that is aboard has a need or room at a depot, and that the shifts and breaks leave time"
	case 1:
		return names[0] + " is required, and no route can make it within the day's rules"
	}
	return fmt.Sprintf("there is not enough time or room for %s together", List(names))
}

// supply returns the needs among some nodes, and the items that they could get.
func (s *Screen) supply(nodes []int) (needs, items []int) {
	wanted := make([]bool, len(s.p.Day.Items))
	for _, n := range nodes {
		if node := &s.p.Nodes[n]; node.Kind == problem.Delivery {
			needs = append(needs, n)
			for _, option := range node.Options {
				wanted[option.Node] = true
			}
		}
	}
	for item := range wanted {
		if wanted[item] {
			items = append(items, item)
		}
	}
	return needs, items
}

var screening = race.Speedup{Name: "obstacles", About: "shows that a day has no plan from one impossible stop, or from too few items"}

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{screening}

// Methods returns the screen as a way of proving that a day has no plan.
func Methods(p *problem.Problem, settings *race.Settings) []race.Method {
	if !settings.On(screening) {
		return nil
	}
	return []race.Method{{Name: "obstacles", Share: 1, Run: func(lane *race.Lane) {
		const step race.Work = 3
		// Once any plan is known there is nothing to find.
		proceed := func(steps int) bool { return lane.Upper() == problem.Infinity && lane.Spend(step*race.Work(steps)) }
		if proceed(0) && NewScreen(p, proceed).Clash() != nil {
			lane.Prove(problem.Infinity)
		}
	}}}
}
