// Package subsets proves days of one van by a dynamic programme over the set of
// stops made. It is at its best when stops are packed with no time to spare, where
// clauses learnt from single orders say little.
//
// Parts of routes grow a stop at a time. One is dropped if another with the same
// stops beats it, or if a bound from the walks package shows that it cannot beat
// the best plan. A pass keeps only so many parts of each length, so it finds
// plans quickly, and the least bound among those that it had no room for is a
// bound on the day. Passes widen until one has room for all.
package subsets

import (
	"math"
	"math/bits"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/van"
	"github.com/provan/provan/cp/internal/walks"
)

var (
	programme     = race.Speedup{Name: "subsets", About: "prove one van's day by a dynamic programme over the sets of stops made"}
	walkBound     = race.Speedup{Name: "subsets-walks", About: "bound the rest of a route by the cheapest priced walk home"}
	matchingBound = race.Speedup{Name: "subsets-matching", About: "bound the rest of a route by the best matching of the stops that are left"}
	alikeItems    = race.Speedup{Name: "subsets-alike", About: "treat items aboard as one if the needs that are left cannot tell them apart"}
	twinOrder     = race.Speedup{Name: "subsets-twins", About: "collect items that differ only in utility in one order"}
)

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{programme, walkBound, matchingBound, alikeItems, twinOrder}

const (
	// mostStops leaves room in a 64-bit set for the depot and the ends of a walk.
	mostStops = 61
	// longestWait limits the starts that are tried, one a tick, before a soft window opens.
	longestWait = 4096
	// dearest limits costs, so that scaled and priced sums stay far from overflow.
	dearest = 1 << 38
)

// Methods returns the dynamic programme, if it knows the problem's rules. It may
// still decline, by returning at once, when it has looked at the legs.
func Methods(p *problem.Problem, settings *race.Settings) []race.Method {
	if !van.Fits(p) || p.Depot(0) > mostStops || !settings.On(programme) {
		return nil
	}
	return []race.Method{{Name: "dynamic programme", Share: 3, After: 2 * race.Millisecond, Run: run}}
}

// suits reports whether the programme is sound and sensible for a day.
func suits(day *van.Day) bool {
	soft := func(price int64) bool { return price < problem.Infinity }
	if day.Depot.Node != problem.None && (soft(day.Depot.Early) || soft(day.Depot.Late)) {
		return false
	}
	for _, stop := range day.Stops {
		if soft(stop.Early) && stop.Early > 0 && stop.Open > longestWait {
			return false
		}
	}
	return !depotIsShortcut(day) && largestCost(day) < dearest
}

// depotIsShortcut reports whether some leg is quicker or cheaper by way of the
// depot. It could then pay to hold leftovers back for another call, and the
// programme always unloads them all.
func depotIsShortcut(day *van.Day) bool {
	for from := range day.Stops {
		for to, direct := range day.Legs[from] {
			round := day.ByDepot(from, to)
			if to != from && round.Time < problem.Infinity && (round.Time < direct.Time || round.Cost < direct.Cost) {
				return true
			}
		}
	}
	return false
}

// largestCost returns more than any one part of a plan can cost or gain.
func largestCost(day *van.Day) float64 {
	most := float64(day.Rate) * float64(day.Closes)
	for _, legs := range day.Legs {
		for _, leg := range legs {
			most = max(most, float64(leg.Cost))
		}
	}
	for _, stop := range day.Stops {
		span := float64(day.Closes) + math.Abs(float64(stop.Open)) - float64(min(stop.Close, 0))
		most = max(most, float64(stop.Skip), float64(stop.Early%problem.Infinity)*span, float64(stop.Late%problem.Infinity)*span)
		for _, option := range stop.Options {
			most = max(most, math.Abs(float64(option.Cost)))
		}
	}
	return most
}

func run(lane *race.Lane) {
	if s := newSearch(lane); s != nil {
		s.prove()
	}
}

// newSearch returns nil if there is nothing for the programme to do.
func newSearch(lane *race.Lane) *search {
	day := van.New(lane.Problem)
	s := &search{Day: day, lane: lane, all: 1<<len(day.Stops) - 1, likeness: newLikeness(day), twins: make([]twins, len(day.Stops))}
	if !s.spend(50*len(day.Stops)*len(day.Stops)) || !suits(day) {
		return nil
	}
	matched := matching.Solve(lane.Problem, s.spend)
	if matched == nil {
		return nil
	}
	if !matched.Feasible {
		lane.Prove(problem.Infinity)
		return nil
	}
	for at, stop := range day.Stops {
		if stop.Required {
			s.required |= 1 << at
		}
	}
	// To stay at home is the one plan that has no stop, and no pass would find it.
	lane.Offer(problem.Routes{nil})
	// A plan costs at least its matching and its tour, so a better one is home by then.
	if upper := lane.Upper(); day.Rate > 0 && upper < problem.Infinity {
		day.Closes = min(day.Closes, (upper-matched.Cost)/day.Rate)
	}
	if lane.On(twinOrder) {
		s.twins = s.likeness.findTwins()
	}
	if lane.On(walkBound) {
		s.table = walks.New(day, matched.Price, s.spend)
	}
	return s
}

func (s *search) spend(steps int) bool {
	s.spent += steps
	s.over = s.over || !s.lane.Spend(race.Work(steps))
	return !s.over
}

// prove shares the work between better bounds and wider passes.
func (s *search) prove() {
	// eagerness is the work that bounds get for each unit that passes get.
	const eager, lazy = 1.5, 0.4
	if s.table == nil {
		s.lane.SetShare(0.3)
	} else {
		s.table.Settle()
	}
	priced, searched, eagerness := 0, 0, eager
	for next := (effort{width: 32, hunting: true}); !s.over && next.width > 0; {
		began := s.spent
		if s.table == nil || float64(priced) >= eagerness*float64(searched+next.width*len(s.Stops)*150) {
			next = s.attempt(next)
			searched += s.spent - began
			continue
		}
		if eagerness = eager; !s.improve() {
			eagerness = lazy
		}
		priced += s.spent - began + 1
	}
}

// An effort is the size and aim of a pass, and the gap that the one before it left.
type effort struct {
	width   int
	hunting bool
	gap     int64
}

// attempt makes one pass and plans the next, which has no width if none is to come.
func (s *search) attempt(e effort) effort {
	// Passes stop hunting at this width, unless the last one found a better plan.
	const wide = 30_000
	// A label takes a place in three layers, with room to grow, and one in the trail.
	widest := int(max(s.lane.Memory/2/int64(900+8*len(s.Stops)), 1))
	upper := s.lane.Upper()
	s.hunting = e.hunting
	bound, finished := s.pass(min(e.width, widest))
	if finished {
		s.claim(bound)
	}
	if !s.over && e.width >= widest && s.lane.Upper() == upper {
		s.lane.Note("The dynamic programme stopped at the limit on memory.")
		return effort{}
	}
	next := effort{width: 3 * min(e.width, widest), gap: walks.Limit(s.lane.Upper()) - bound}
	next.hunting = next.width < wide || s.lane.Upper() < upper || upper == problem.Infinity
	if !next.hunting && next.gap < e.gap/2 {
		next.width *= 3 // the end is near, and a pass that reaches it does not pay for width to spare
	}
	return next
}

// improve takes the table a round further, and reports whether that was worth it.
func (s *search) improve() bool {
	before := s.table.Root()
	if s.table.Improve(s.lane.Upper(), s.lane.Memory/4); s.over {
		return false
	}
	root := s.table.Root()
	s.claim(root)
	return max(root-before, before-root) > (walks.Limit(s.lane.Upper())-before)/50
}

// claim proves a scaled bound that holds for every plan that beats the best.
func (s *search) claim(bound int64) {
	if upper := s.lane.Upper(); bound >= walks.Limit(upper) {
		s.lane.Prove(upper)
	} else {
		// Every plan's cost is whole, so the bound rounds up.
		s.lane.Prove((bound + walks.Scale - 1) >> bits.TrailingZeros(walks.Scale))
	}
	s.spend(0)
}
