package route_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/instances"
)

// Trying the choices of windows in turn would not end on the longest of these routes.
func TestALongRouteWithSeveralSoftWindowsAtEachStop(t *testing.T) {
	for seed, stops := range []int{12, 15, 20, 25, 30, 40, 60, 120} {
		day := manyWindows(stops, rand.New(rand.NewPCG(uint64(seed), 0)))
		p, steps := racetest.Compile(t, day), []problem.Step{}
		for job := range day.Jobs {
			steps = append(steps, problem.Step{Node: job, Item: problem.None})
		}
		priced, report := route.NewPricer(p).Route(0, steps), check.Plan(day, p.Plan(problem.Routes{steps}))
		if want := tickByTick(day); priced != want || !report.Valid() || int64(report.Costs[0]) != want {
			t.Errorf("%d stops cost %d, and the checker says %d %v; want %d", stops, priced, report.Costs, report.Violations, want)
		}
	}
}

// manyWindows returns jobs at one place, on a day that pays for windows, waiting and the tour.
func manyWindows(stops int, random *rand.Rand) *instances.Day {
	day := &instances.Day{
		Units: instances.Units{Ticks: 1, Cost: 1}, Objective: []instances.Sum{{Penalty: 3, Running: 1, Tour: 1, Divisor: 1}},
		Places: make([]instances.Place, 1), Travel: []instances.Travel{{Times: [][]instances.Time{{0}}}},
		Vehicles: []instances.Vehicle{{ID: "van", Closes: instances.Never, Rates: instances.Rates{Waiting: 1}}},
	}
	for job := range stops {
		visit := instances.Visit{Work: instances.Work{Service: instances.Time(random.IntN(12))}, FinishInside: job%4 == 0}
		for third := range 3 {
			open := instances.Time((2*third*stops + random.IntN(stops)) * 3)
			visit.Windows = append(visit.Windows, instances.Window{
				Open: open, Close: open + instances.Time(random.IntN(stops)),
				SoftOpen: third > 0, SoftClose: true, EarlyPrice: instances.Cost(third), LatePrice: instances.Cost(1 + random.IntN(3)),
			})
		}
		day.Jobs = append(day.Jobs, instances.Job{ID: fmt.Sprint(job), Visit: visit})
	}
	return day
}

// tickByTick returns the least cost of making those jobs in order.
func tickByTick(day *instances.Day) int64 {
	free := make([]int64, 2*day.Horizon()) // the least cost of being free at each tick
	for _, job := range day.Jobs {
		next, service := make([]int64, len(free)), int(job.Visit.Service)
		for end := range next {
			next[end] = problem.Infinity
			if end > 0 {
				next[end] = next[end-1] + 1
			}
			for _, window := range job.Visit.Windows {
				start, judged := end-service, end-service
				if job.Visit.FinishInside {
					judged = end
				}
				early, late := max(0, int(window.Open)-start), max(0, judged-int(window.Close))
				if start >= 0 && (early == 0 || window.SoftOpen) {
					next[end] = min(next[end], free[start]+3*int64(early*int(window.EarlyPrice)+late*int(window.LatePrice)))
				}
			}
		}
		free = next
	}
	best := problem.Infinity
	for end, cost := range free {
		best = min(best, cost+int64(end))
	}
	return best
}
