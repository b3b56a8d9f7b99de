package audit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

func TestNoRouteIsCheaperThanItsChains(t *testing.T) {
	const mostPlans, tries = 40, 4
	seeds, random, priced := uint64(10), rand.New(rand.NewPCG(1, 2)), 0
	if testing.Short() {
		seeds = 2
	}
	for _, family := range tiny.Families() {
		for seed := range seeds {
			d, plans := withEverySlot(t, family.Day(seed)), 0
			for solution := range exhaustive.All(d.day) {
				for _, route := range solution.Report.Routes {
					if int64(route.Return) <= d.horizon {
						priced += compareChains(t, d, route, tries, random)
					}
				}
				if plans++; plans == mostPlans {
					break
				}
			}
		}
	}
	if priced < 100*int(seeds) {
		t.Errorf("only %d sets of chains had a price", priced)
	}
}

func TestASetUpThatMayHappenIsNotWaiting(t *testing.T) {
	chain := proof.Chain{Stops: []int{0, 1}, Tight: []int{1}}
	if got := withEverySlot(t, tiny.SetUpOnTheClock()).leastCost(chain, impossible); got != 0 {
		t.Errorf("the trip is priced at %d, in a plan that costs nothing", got)
	}
}

// compareChains cuts a route into chains at random, and returns how often they
// had any price. The whole route as one tight chain must cost just what it does.
func compareChains(t *testing.T, d *deriver, route check.Route, tries int, random *rand.Rand) (priced int) {
	t.Helper()
	stops, cost := stopsOf(d, route), costOfOrder(d, route)
	whole := proof.Chain{Vehicle: route.Vehicle, Stops: stops}
	for link := range len(stops) + 1 {
		whole.Tight = append(whole.Tight, link)
	}
	if got := d.leastCost(whole, impossible); got != cost {
		t.Fatalf("%s: %+v costs %d, but is priced at %d", d.day.Name, whole, cost, got)
	}
	for range tries {
		chains, bound := deal(route.Vehicle, stops, random), int64(0)
		for _, chain := range chains {
			bound += d.leastCost(chain, cost+1)
		}
		if bound > cost {
			t.Fatalf("%s: the stops %v cost %d, but %+v are priced at %d or more", d.day.Name, stops, cost, chains, bound)
		}
		if bound > 0 {
			priced++
		}
	}
	return priced
}

func withEverySlot(t *testing.T, day *instances.Day) *deriver {
	t.Helper()
	d, err := newDeriver(t.Context(), day)
	if err != nil {
		t.Fatal(err)
	}
	d.f = encode.New(day, encode.Options{})
	for range day.Items {
		for bay := range len(day.Vehicles) * len(day.Depots) {
			_ = d.f.Replay(d.pace, encode.Extension{Kind: "slot", Bay: bay}) // not every vehicle has every bay
		}
	}
	return d
}

// stopsOf returns the formula's number for each stop of a route.
func stopsOf(d *deriver, route check.Route) (stops []int) {
	for position, made := range route.Stops {
		if position >= len(d.day.Vehicles[route.Vehicle].Done) {
			position = encode.None
		}
		for s, stop := range d.f.Stops {
			if stop.Kind == made.Kind && stop.Index == made.Index && stop.Done == position &&
				(stop.Vehicle == encode.None || stop.Vehicle == route.Vehicle) && !slices.Contains(stops, s) {
				stops = append(stops, s)
				break
			}
		}
	}
	return stops
}

// costOfOrder is a route's cost without its vehicle's fixed cost and its matches.
func costOfOrder(d *deriver, route check.Route) int64 {
	totals, units := route.Totals, d.day.Units
	return d.weights.Penalty*int64(totals.Penalty) + d.weights.Tour*(units.Cost/units.Ticks)*int64(totals.Tour) +
		d.weights.Running*int64(totals.Running-d.day.Vehicles[route.Vehicle].Rates.Fixed)
}

// deal gives each stop to a chain, to a second that counts windows alone, or to
// neither. It marks most of the links that are tight as such.
func deal(vehicle int, stops []int, random *rand.Rand) []proof.Chain {
	chains := []proof.Chain{{Vehicle: vehicle}, {Vehicle: vehicle, WindowsOnly: true}, {}}
	adjacent := []bool{true, true, true}
	link := func(c int) {
		if adjacent[c] && random.IntN(3) > 0 {
			chains[c].Tight = append(chains[c].Tight, len(chains[c].Stops))
		}
	}
	for _, stop := range stops {
		c := max(random.IntN(6)-3, 0)
		link(c)
		clear(adjacent)
		chains[c].Stops, adjacent[c] = append(chains[c].Stops, stop), true
	}
	link(0)
	link(1)
	return slices.DeleteFunc(chains[:2], func(chain proof.Chain) bool { return len(chain.Stops) == 0 })
}
