package generate

import (
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/matrix"
)

// Direct deliveries are timed in slots, and loads are percentages of a vehicle.
const (
	slots        = 96
	loadingSlots = 2
	fullLoad     = 100
)

// direct draws tasks that go straight from a factory to a distribution centre,
// dealt evenly over the lanes. The centres are the first places.
func (d *draw) direct() *instances.Day {
	tasks := d.take("requests", &d.left.Requests, 250, 1, instances.MaxVehicles)
	factories := d.take("factories", &d.left.Factories, 1, 1, 100)
	centres := d.take("centres", &d.left.Centres, 1, 1, 100)
	fleet := d.take("vehicles", &d.left.Vehicles, 0, 1, instances.MaxVehicles)
	d.shape = fmt.Sprintf("r%df%dc%d", tasks, factories, centres)

	day := d.network(centres, factories)
	// busy counts, for each centre and slot, the vehicles that would be out if
	// every task had a round trip to itself at its earliest time.
	busy := make([][slots]int, centres)
	for i := range tasks {
		centre, factory := i%centres, centres+i/centres%factories
		lane := int(day.Travel[0].Times[factory][centre])
		ready := d.addTask(day, numbered("T", i), factory, centre, lane)
		for slot := ready - lane; slot < ready+lane+loadingSlots; slot++ {
			busy[centre][slot]++
		}
	}
	for centre := range centres {
		// Such round trips can be shared among as many vehicles as are out at the peak.
		count := slices.Max(busy[centre][:])
		if fleet > 0 {
			count = (fleet + centres - 1 - centre) / centres
		}
		for i := range count {
			day.Vehicles = append(day.Vehicles, instances.Vehicle{
				ID: numbered(numbered("C", centre)+"-", i), Start: centre, End: centre, Closes: slots,
				Capacity: []instances.Load{fullLoad, fullLoad},
				Rates:    instances.Rates{Fixed: 500, Driving: 15, Waiting: 10, Work: 10}, // loading counts as waiting
			})
		}
	}
	return day
}

// network draws the places and the lanes between them, the same in both directions.
func (d *draw) network(centres, factories int) *instances.Day {
	day := &instances.Day{
		Units:      instances.Units{Ticks: 1, Distance: 1, Load: 1, Cost: 1},
		Dimensions: []string{"weight", "volume"},
		Objective:  []instances.Sum{{Running: 1, Divisor: 1}},
	}
	for i := range centres {
		day.Places = append(day.Places, instances.Place{Name: numbered("centre ", i)})
	}
	for i := range factories {
		day.Places = append(day.Places, instances.Place{Name: numbered("factory ", i)})
	}
	times := matrix.Of(len(day.Places), func(_, _ int) instances.Time { return instances.Time(d.between(4, 12)) })
	for from := range times {
		for to := range from {
			times[from][to] = times[to][from]
		}
	}
	day.Travel = []instances.Travel{{Source: "lanes drawn at random", Times: times}}
	return day
}

// addTask returns the task's earliest pickup, which a vehicle from its centre can meet.
//
// A trip's loading and unloading is the set-up of its deliveries: only the first
// of them pays it, and each must be finished by its own deadline.
func (d *draw) addTask(day *instances.Day, id string, factory, centre, lane int) (ready int) {
	span := lane + loadingSlots + d.between(0, 24)
	ready = d.between(lane, slots-span)
	load := []instances.Load{instances.Load(d.between(5, 40)), instances.Load(d.between(5, 40))}
	pickup := instances.Visit{Place: factory, Windows: window(ready, slots-ready)}
	delivery := instances.Visit{Place: centre, Work: instances.Work{Setup: loadingSlots}, Windows: window(0, ready+span), FinishInside: true}
	addTrip(day, id, instances.Item{Visit: pickup, Load: load}, instances.Need{Visit: delivery}, instances.Trip{Direct: true})
	return ready
}
