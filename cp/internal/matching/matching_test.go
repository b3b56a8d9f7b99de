package matching_test

import (
	"math/rand/v2"
	"testing"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/instances"
)

func draw(random *rand.Rand) *problem.Problem {
	items, needs := random.IntN(7), random.IntN(6)
	p := &problem.Problem{
		Day:   &instances.Day{Items: make([]instances.Item, items), Needs: make([]instances.Need, needs)},
		Nodes: make([]problem.Node, items+needs),
	}
	for need := items; need < items+needs; need++ {
		node := &p.Nodes[need]
		node.Kind, node.Required, node.Skip = problem.Delivery, random.IntN(2) == 0, random.Int64N(5)
		for item := range items {
			if random.IntN(3) > 0 {
				node.Options = append(node.Options, problem.Option{Node: item, Cost: random.Int64N(12) - 8})
			}
		}
	}
	return p
}

// cheapest tries every matching of the needs from the given one on.
func cheapest(p *problem.Problem, need int, taken uint) int64 {
	if need == len(p.Nodes) {
		return 0
	}
	least := problem.Infinity
	try := func(cost int64, taken uint) {
		if rest := cheapest(p, need+1, taken); rest < problem.Infinity {
			least = min(least, cost+rest)
		}
	}
	if !p.Nodes[need].Required {
		try(p.Nodes[need].Skip, taken)
	}
	for _, option := range p.Nodes[need].Options {
		if taken>>option.Node&1 == 0 {
			try(option.Cost, taken|1<<option.Node)
		}
	}
	return least
}

func TestSolveAgreesWithTryingEveryMatching(t *testing.T) {
	for seed := range uint64(5000) {
		p := draw(rand.New(rand.NewPCG(seed, 0)))
		got, want := matching.Solve(p, func(int) bool { return true }), cheapest(p, p.Need(0), 0)
		if got.Feasible != (want < problem.Infinity) || got.Feasible && got.Cost != want {
			t.Fatalf("seed %d: got %+v, want the cost %d", seed, got, want)
		}
		if got.Feasible && !pricesHold(p, got) || !got.Feasible && !isShort(p, got.Short) {
			t.Fatalf("seed %d: %+v does not bear itself out", seed, got)
		}
	}
}

func pricesHold(p *problem.Problem, r *matching.Result) bool {
	holds := true
	require := func(loss int64, chosen bool) { holds = holds && loss >= 0 && (!chosen || loss == 0) }
	for n, node := range p.Nodes {
		unmatched := r.Mate[n] == problem.None
		holds = holds && (unmatched && !node.Required || !unmatched && r.Mate[r.Mate[n]] == n)
		if node.Kind == problem.Pickup {
			require(r.Price[n], unmatched)
		} else if !node.Required {
			require(node.Skip-r.Price[n], unmatched)
		}
		for _, option := range node.Options {
			require(option.Cost+r.Price[option.Node]-r.Price[n], r.Mate[n] == option.Node)
		}
	}
	return holds
}

func isShort(p *problem.Problem, needs []int) bool {
	items := map[int]bool{}
	for _, need := range needs {
		if !p.Nodes[need].Required {
			return false
		}
		for _, option := range p.Nodes[need].Options {
			items[option.Node] = true
		}
	}
	return len(items) < len(needs)
}
