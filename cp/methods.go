package cp

import (
	"slices"
	"strings"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/cover"
	"github.com/provan/provan/cp/internal/prove/directbound"
	"github.com/provan/provan/cp/internal/prove/floor"
	"github.com/provan/provan/cp/internal/prove/learn"
	"github.com/provan/provan/cp/internal/prove/obstacle"
	"github.com/provan/provan/cp/internal/prove/subsets"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/search/direct"
	"github.com/provan/provan/cp/internal/search/fleet"
	"github.com/provan/provan/cp/internal/search/rebuild"
	"github.com/provan/provan/cp/internal/search/vansearch"
)

// A family is a package of solving methods.
type family struct {
	methods  func(*problem.Problem, *race.Settings) []race.Method
	speedups []race.Speedup
}

// heuristics find plans and prove nothing.
var heuristics = []family{
	{direct.Methods, direct.Speedups},
	{fleet.Methods, fleet.Speedups},
	{vansearch.Methods, vansearch.Speedups},
	{rebuild.Methods, rebuild.Speedups},
}

// clauseLoop is the prover for every kind of day.
var clauseLoop = []family{{learn.Methods, learn.Speedups}}

// partners prove bounds by steps that an audit cannot re-derive.
var partners = []family{
	{subsets.Methods, subsets.Speedups},
	{directbound.Methods, directbound.Speedups},
	{obstacle.Methods, obstacle.Speedups},
	{floor.Methods, floor.Speedups},
	{cover.Methods, cover.Speedups},
}

// A Speedup is a rule, a bound or a method that [Options.Without] can switch
// off. No result depends on one, only the time taken.
type Speedup struct {
	Name, About string
}

// Speedups lists them all.
func Speedups() []Speedup {
	var all []Speedup
	for _, family := range slices.Concat(heuristics, clauseLoop, partners) {
		for _, speedup := range family.speedups {
			all = append(all, Speedup(speedup))
		}
	}
	return all
}

func speedupNames() string {
	var names []string
	for _, speedup := range Speedups() {
		names = append(names, speedup.Name)
	}
	return strings.Join(names, ", ")
}

func methodsOf(families []family, p *problem.Problem, settings *race.Settings) []race.Method {
	var methods []race.Method
	for _, family := range families {
		methods = append(methods, family.methods(p, settings)...)
	}
	return methods
}
