package exhaustive_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
)

// BestTwo keeps two routes for each share of the work, and All keeps every one.
func TestTheBestTwoAreTheLeastOfAll(t *testing.T) {
	for _, family := range tiny.Families() {
		possible := 0
		for seed := range uint64(12) {
			day := family.Sized(seed, 4)
			var all, got [][]instances.Cost
			for solution := range exhaustive.All(day) {
				all = append(all, solution.Costs)
			}
			slices.SortFunc(all, slices.Compare)
			all = slices.CompactFunc(all, slices.Equal)
			best, runnerUp := exhaustive.BestTwo(day)
			for _, solution := range []*exhaustive.Solution{best, runnerUp} {
				if solution != nil {
					got = append(got, solution.Costs)
					possible++
				}
			}
			if want := all[:min(2, len(all))]; !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("%s: the best two cost %v, and the least of all plans %v", day.Name, got, want)
			}
		}
		if possible == 0 {
			t.Errorf("no day of family %s has a plan", family.Name)
		}
	}
}

// With no windows and no loads, the plans can be counted by hand.
func TestAllListsEveryPlan(t *testing.T) {
	for _, test := range []struct{ vehicles, jobs, trips, spare, want int }{
		{vehicles: 1, jobs: 4, want: 24},  // 4!
		{vehicles: 2, jobs: 3, want: 24},  // 3! orders, cut in 4 places
		{vehicles: 1, trips: 3, want: 90}, // 6! / 2³
		{vehicles: 1, spare: 2, want: 4},  // 2 orders, with one depot stop or two
	} {
		day := &instances.Day{
			Units:     instances.Units{Ticks: 1, Distance: 1, Load: 1, Cost: 1},
			Places:    []instances.Place{{}},
			Travel:    []instances.Travel{{Times: [][]instances.Time{{0}}}},
			Depots:    []instances.Depot{{ID: "depot"}},
			Objective: []instances.Sum{{Divisor: 1}},
		}
		for i := range test.vehicles {
			day.Vehicles = append(day.Vehicles, instances.Vehicle{ID: fmt.Sprint(i), Closes: instances.Never})
		}
		for i := range test.jobs {
			day.Jobs = append(day.Jobs, instances.Job{ID: fmt.Sprint(i)})
		}
		for i := range test.trips {
			day.Items = append(day.Items, instances.Item{ID: fmt.Sprint(i), Optional: true})
			day.Needs = append(day.Needs, instances.Need{ID: fmt.Sprint(i)})
			day.Trips = append(day.Trips, instances.Trip{Item: i, Need: i})
		}
		for i := range test.spare {
			day.Items = append(day.Items, instances.Item{ID: fmt.Sprint(i)})
		}
		if got := len(slices.Collect(exhaustive.All(day))); got != test.want {
			t.Errorf("%+v: got %d plans", test, got)
		}
	}
}
