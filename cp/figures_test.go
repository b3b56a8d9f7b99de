package cp_test

import (
	"slices"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
)

// bestRanks returns the value of each rank in a best plan, or nil if there is no plan.
func bestRanks(t *testing.T, day *instances.Day) (ranks []float64) {
	t.Helper()
	result, err := cp.Solve(t.Context(), day, cp.Options{Workers: 1})
	if err != nil || result.Status != cp.Optimal && result.Status != cp.Infeasible {
		t.Fatalf("%s is not proved: %+v, %v", day.Name, result, err)
	}
	for rank := 0; result.Report != nil && rank < len(day.Objective); rank++ {
		ranks = append(ranks, day.Points(day.Objective[rank], result.Report.Costs[rank]))
	}
	return ranks
}

func TestTheBestCostOutlivesJSONAndTheLargestFiguresThatAreAccepted(t *testing.T) {
	seeds := uint64(12)
	if testing.Short() {
		seeds = 2
	}
	for _, family := range tiny.Families() {
		for seed := range seeds {
			day := family.Day(seed)
			want := bestRanks(t, day)
			for form, same := range map[string]*instances.Day{
				"through JSON":       throughJSON(t, day),
				"with heavy weights": stretched(day, doubleWeights),
				"with fine ticks":    stretched(day, halveTicks),
			} {
				if got := bestRanks(t, same); !slices.Equal(got, want) {
					t.Errorf("%s, seed %d, %s: got %v, want %v", family.Name, seed, form, got, want)
				}
			}
		}
	}
}

// stretched doubles a day's whole numbers for as long as it stays valid. The day
// means the same, so an overflow anywhere shows as another cost.
func stretched(day *instances.Day, double func(*instances.Day)) *instances.Day {
	for {
		next := day.Clone()
		if double(next); next.Validate() != nil {
			return day
		}
		day = next
	}
}

func twice[T ~int64](figures ...*T) {
	for _, figure := range figures {
		if figure != nil && *figure != T(instances.Never) {
			*figure *= 2
		}
	}
}

func doubleWeights(day *instances.Day) {
	for i := range day.Objective {
		s := &day.Objective[i]
		twice(&s.Utility, &s.Penalty, &s.Tour, &s.Running, &s.Vehicles, &s.Missed, &s.MissedStops, &s.Divisor)
	}
}

// halveTicks halves the steps of cost too, so that prices for each tick stay as they are.
func halveTicks(day *instances.Day) {
	twice(&day.Units.Ticks, &day.Units.Cost)
	twice(day.Now)
	for i := range day.Travel {
		travel := &day.Travel[i]
		travel.Times, travel.Costs = doubled(travel.Times), doubled(travel.Costs)
	}
	for i := range day.Items {
		doubleVisit(&day.Items[i].Visit)
	}
	for i := range day.Needs {
		doubleVisit(&day.Needs[i].Visit)
		twice(&day.Needs[i].Weight)
	}
	for i := range day.Jobs {
		doubleVisit(&day.Jobs[i].Visit)
		twice(&day.Jobs[i].Weight)
	}
	for i := range day.Depots {
		doubleVisit(&day.Depots[i].Visit)
	}
	for i := range day.Matches {
		twice(&day.Matches[i].Utility)
	}
	for _, trip := range day.Trips {
		twice(trip.LongestRide)
	}
	for i := range day.Vehicles {
		doubleVehicle(&day.Vehicles[i])
	}
}

func doubled[T ~int64](matrix [][]T) (result [][]T) {
	for _, row := range matrix {
		row = slices.Clone(row)
		for i := range row {
			row[i] = max(2*row[i], T(instances.NoRoad))
		}
		result = append(result, row)
	}
	return result
}

func doubleWindows(windows []instances.Window) {
	for i := range windows {
		twice(&windows[i].Open, &windows[i].Close)
	}
}

func doubleVisit(visit *instances.Visit) {
	twice(&visit.Setup, &visit.Service)
	doubleWindows(visit.Windows)
	for vehicleType, work := range visit.WorkByType {
		visit.WorkByType[vehicleType] = instances.Work{Setup: 2 * work.Setup, Service: 2 * work.Service}
	}
	if visit.Pin != nil {
		twice(visit.Pin.Start)
	}
}

func doubleVehicle(vehicle *instances.Vehicle) {
	twice(&vehicle.Opens, &vehicle.Closes, vehicle.Limits.Duty, vehicle.Limits.Driving)
	twice(&vehicle.Rates.Fixed, &vehicle.Rates.Distance)
	for i := range vehicle.Breaks {
		twice(&vehicle.Breaks[i].Length)
		doubleWindows(vehicle.Breaks[i].Windows)
	}
	for _, stop := range vehicle.Done {
		twice(stop.Start)
	}
}
