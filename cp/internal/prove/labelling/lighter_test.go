package labelling

import (
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/instances"
)

// The trip earns nothing, but the only way from one job to the other in time is by its delivery.
func TestALighterLabelCannotTakeADeliverysShortcut(t *testing.T) {
	at := func(place int, start instances.Time) instances.Visit {
		return instances.Visit{Place: place, Windows: []instances.Window{{Open: start, Close: start}}}
	}
	p := racetest.Compile(t, &instances.Day{
		Units: instances.Units{Ticks: 1, Cost: 1}, Objective: []instances.Sum{{Running: 1, Divisor: 1}},
		Places:   make([]instances.Place, 4),
		Travel:   []instances.Travel{{Times: [][]instances.Time{{0, 1, 9, 9}, {9, 0, 1, 9}, {9, 9, 0, 1}, {9, 9, 9, 0}}}},
		Items:    []instances.Item{{Optional: true, Visit: at(1, 1)}},
		Needs:    []instances.Need{{Visit: at(2, 3)}},
		Trips:    []instances.Trip{{}},
		Jobs:     []instances.Job{{Visit: at(1, 2)}, {Visit: at(3, 4)}},
		Vehicles: []instances.Vehicle{{Closes: instances.Never}},
	})
	router := NewRouter(p, []int{0}, func(int) bool { return true })
	router.Lighter = true
	checkQuery(t, "shortcut", router, &Query{Prices: &Prices{Scale: 1, Requests: []int64{0, 10, 100}}, Labels: 100}, everyRoute(p))
}
