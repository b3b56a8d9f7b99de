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

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/van"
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
