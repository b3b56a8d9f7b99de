package obstacle_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/obstacle"
)

// However little work a screen is allowed, what it finds must hold for every plan.
func TestNoPlanGetsPastAnObstacle(t *testing.T) {
	seeds, causes := uint64(250), map[string]int{}
	if testing.Short() {
		seeds = 20
	}
	for _, family := range tiny.Families() {
		for seed := range seeds {
			p, err := problem.Compile(family.Sized(seed, 2+int(seed%3)))
			if err != nil {
				t.Fatal(err)
			}
			left := []int{1 << 30, 1 << 30, 1 << 30, int(seed)}[seed%4]
			screen := obstacle.NewScreen(p, func(steps int) bool { left -= steps; return left >= 0 })
			if clash := screen.Clash(); clash != nil && exhaustive.Best(p.Day) != nil {
				t.Errorf("%s has a plan, but %s", p.Day.Name, clash.Reason)
			}
			for n := range p.Depot(0) {
				if found := screen.Of(n); found != nil {
					causes[found.Cause]++
					if somePlanMakes(p, n) {
						t.Errorf("%s: a plan makes %s, but %s", p.Day.Name, p.ID(n, 0), found.Reason)
					}
				}
			}
		}
	}
	want := []string{"driving", "duty", "group", "no-item", "no-taker", "pinned", "ride", "shift", "skills", "storage", "too-big", "unreachable", "window"}
	if got := slices.Sorted(maps.Keys(causes)); !testing.Short() && !slices.Equal(got, want) {
		t.Errorf("the days show the causes %v, want %v", causes, want)
	}
}

func somePlanMakes(p *problem.Problem, n int) bool {
	for solution := range exhaustive.All(p.Day) {
		for _, route := range solution.Report.Routes {
			for _, stop := range route.Stops {
				if stop.Kind == p.Nodes[n].Kind.StopKind() && stop.Index == p.Nodes[n].Index {
					return true
				}
			}
		}
	}
	return false
}
