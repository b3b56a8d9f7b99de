package subsets

import (
	"fmt"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/instances"
)

// leftovers returns a day of items that no need wants, each at its own place and to
// be collected at just the given time. The depot is at the last place. Every leg takes
// the same time, and costs a toll of one.
func leftovers(name string, leg instances.Time, starts []instances.Time, loads []instances.Load) *instances.Day {
	places := len(starts) + 2
	day := &instances.Day{
		Name: name, Units: instances.Units{Ticks: 1, Cost: 1}, Dimensions: []string{"volume"},
		Objective: []instances.Sum{{Running: 1, Divisor: 1}}, Places: make([]instances.Place, places), Travel: make([]instances.Travel, 1),
		Depots:   []instances.Depot{{ID: "depot", Visit: instances.Visit{Place: places - 1}}},
		Vehicles: []instances.Vehicle{{ID: "van", Closes: instances.Never, Capacity: []instances.Load{5}}},
	}
	for from := range places {
		times, tolls := make([]instances.Time, places), make([]instances.Cost, places)
		for to := range places {
			if to != from {
				times[to], tolls[to] = leg, 1
			}
		}
		day.Travel[0].Times, day.Travel[0].Costs = append(day.Travel[0].Times, times), append(day.Travel[0].Costs, tolls)
	}
	for i, start := range starts {
		visit := instances.Visit{Place: i + 1, Windows: []instances.Window{{Open: start, Close: start}}}
		day.Items = append(day.Items, instances.Item{ID: fmt.Sprint(i), Load: loads[i : i+1], Visit: visit})
	}
	return day
}

// Drawn days are seldom tight enough for these.
func TestTheBoundHoldsOnTightDays(t *testing.T) {
	// It pays to keep one of the first two items aboard, for a second call at the depot.
	tolls := leftovers("the depot avoids tolls", 1, []instances.Time{1, 2}, []instances.Load{1, 1})
	tolls.Jobs = []instances.Job{{ID: "job", Visit: instances.Visit{Place: 1, Windows: []instances.Window{{Open: 9, Close: 9}}}}}
	tolls.Travel[0].Costs[2][1], tolls.Travel[0].Costs[1][0] = 10, 10
	for _, day := range []*instances.Day{
		tolls,
		// Only the dearer way to the second item, by the depot, leaves room for the third.
		leftovers("a lighter load", 1, []instances.Time{1, 10, 11}, []instances.Load{4, 1, 4}),
		// A slot is many ticks, and no leg is a whole number of them.
		leftovers("a long day", 10_001, []instances.Time{10_001, 20_002, 30_003}, []instances.Load{1, 1, 1}),
	} {
		p := racetest.Compile(t, day)
		least := racetest.Optimum(p)
		for _, off := range []string{"", walkBound.Name} {
			if board := solve(t, p, watched(t, p, least), run, off); day != tolls && board.Upper() != least {
				t.Errorf("%s without %q: found %d, want %d", day.Name, off, board.Upper(), least)
			}
		}
	}
}
