package check_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
)

// A damage changes the stop at a position so that no day could allow the route,
// or returns nil if it does not apply there.
type damage func(stops []instances.Stop, at int, timed check.Stop) []instances.Stop

var damages = map[string]damage{
	"made twice": func(stops []instances.Stop, at int, _ check.Stop) []instances.Stop {
		return slices.Insert(stops, at, stops[at])
	},
	"dropped": func(stops []instances.Stop, at int, _ check.Stop) []instances.Stop {
		if stops[at].Kind == instances.JobStop {
			return nil
		}
		return slices.Delete(stops, at, at+1)
	},
	"renamed": func(stops []instances.Stop, at int, _ check.Stop) []instances.Stop {
		stops[at].ID += "?"
		return stops
	},
	"unloaded first": func(stops []instances.Stop, at int, timed check.Stop) []instances.Stop {
		if timed.Kind != instances.DeliveryStop && timed.Kind != instances.DepotStop {
			return nil
		}
		stop := stops[at]
		stop.Start = nil
		return slices.Insert(slices.Delete(stops, at, at+1), 0, stop)
	},
	"started before the arrival": func(stops []instances.Stop, at int, timed check.Stop) []instances.Stop {
		if at == 0 || timed.Kind == instances.BreakStop || stops[at-1].Kind == instances.BreakStop {
			return nil
		}
		stops[at].Start = new(timed.Arrive - 1)
		return stops
	},
}

func TestDamageToAValidPlanIsNoticed(t *testing.T) {
	for _, family := range tiny.Families() {
		for seed := range uint64(20) {
			day := family.Sized(seed, 4)
			best := exhaustive.Best(day)
			if best == nil {
				continue
			}
			if again := check.Plan(day, best.Plan); !again.Valid() || !slices.Equal(again.Costs, best.Costs) {
				t.Fatalf("%s: its own timing gives %v %v, not %v", day.Name, again.Costs, again.Violations, best.Costs)
			}
			damageEachStop(t, day, best.Report)
		}
	}
}

func damageEachStop(t *testing.T, day *instances.Day, report *check.Report) {
	t.Helper()
	for r, route := range report.Routes {
		for at, timed := range route.Stops {
			for name, damage := range damages {
				plan := report.Plan(day)
				if plan.Routes[r].Stops = damage(plan.Routes[r].Stops, at, timed); plan.Routes[r].Stops != nil && check.Plan(day, plan).Valid() {
					t.Errorf("%s: %s %s is %s, and nothing is noticed", day.Name, timed.Kind, timed.ID, name)
				}
			}
		}
	}
}

// Given starts leave the checker nothing to choose, so trying them all tests its
// timing against its own rules. The orders come from a day with no rules on time.
func TestTheTimingIsTheCheapestOfAll(t *testing.T) {
	seeds, valid, invalid := uint64(40), 0, 0
	if testing.Short() {
		seeds = 7
	}
	for _, family := range tiny.Named("thesis", "senior", "direct", "windows", "breaks", "limits", "setups", "under-way", "ranks", "everything") {
		for seed := range seeds {
			day := family.Sized(seed, 2+int(seed%4/3))
			orders := slices.Collect(exhaustive.All(timeless(day)))
			if len(orders) == 0 {
				continue
			}
			plan := orders[rand.New(rand.NewPCG(seed, 0)).IntN(len(orders))].Plan
			stops := stopsToTime(plan)
			if len(stops) > 3 || len(stops) == 3 && seed%10 != 7 { // each further stop takes some twenty times as long
				continue
			}
			var got []instances.Cost
			if report := check.Plan(day, plan); report.Valid() {
				got = report.Costs
				valid++
			} else {
				invalid++
			}
			if want := tryEveryStart(day, plan, stops, 0); !slices.Equal(got, want) {
				t.Errorf("%s: %v is timed to cost %v, and the least is %v", day.Name, plan, got, want)
			}
		}
	}
	if valid == 0 || invalid == 0 {
		t.Errorf("%d orders could be timed and %d could not; want some of each", valid, invalid)
	}
}

func timeless(day *instances.Day) *instances.Day {
	day = day.Clone()
	for i := range day.Items {
		day.Items[i].Visit.Windows = nil
	}
	for i := range day.Needs {
		day.Needs[i].Visit.Windows = nil
	}
	for i := range day.Jobs {
		day.Jobs[i].Visit.Windows = nil
	}
	for i := range day.Vehicles {
		day.Vehicles[i].Limits.Duty = nil
	}
	return day
}

// stopsToTime clears a plan's starts. A nil entry lies between two routes.
func stopsToTime(plan *instances.Plan) (stops []*instances.Stop) {
	for r, route := range plan.Routes {
		if r > 0 {
			stops = append(stops, nil)
		}
		for i := range route.Stops {
			route.Stops[i].Start = nil
			stops = append(stops, &route.Stops[i])
		}
	}
	return stops
}

// tryEveryStart returns the least costs of any valid timing, or nil.
func tryEveryStart(day *instances.Day, plan *instances.Plan, stops []*instances.Stop, from instances.Time) (least []instances.Cost) {
	switch {
	case len(stops) == 0:
		if report := check.Plan(day, plan); report.Valid() {
			return report.Costs
		}
		return nil
	case stops[0] == nil:
		return tryEveryStart(day, plan, stops[1:], 0)
	}
	for start, horizon := from, day.Horizon(); start <= horizon+1; start++ {
		stops[0].Start = &start
		if costs := tryEveryStart(day, plan, stops[1:], start); costs != nil && (least == nil || slices.Compare(costs, least) < 0) {
			least = costs
		}
	}
	return least
}
