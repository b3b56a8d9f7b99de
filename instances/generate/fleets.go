package generate

import (
	"fmt"

	"github.com/provan/provan/instances"
)

const fleetBlocksPerMinute = 3

// senior draws volunteer drivers, and weighted rides of which any may be refused.
func (d *draw) senior() *instances.Day {
	drivers := d.take("vehicles", &d.left.Vehicles, 5, 1, instances.MaxPlaces-2*mostRequests)
	rides := d.take("requests", &d.left.Requests, 20, 1, mostRequests)
	d.shape = fmt.Sprintf("v%dr%d", drivers, rides)

	t := newTown(fleetBlocksPerMinute, "seats", 1, instances.Sum{Missed: 1})
	for i := range drivers {
		id, shift := numbered("driver", i), d.between(180, 360)
		home, opens := t.addPlace(id+" home", d.point()), d.between(0, dayMinutes-shift)
		t.Vehicles = append(t.Vehicles, instances.Vehicle{
			ID: id, Start: home, End: home, Opens: instances.Time(opens), Closes: instances.Time(opens + shift),
			Capacity: []instances.Load{instances.Load(d.between(2, 6))},
		})
	}
	for i := range rides {
		d.addRide(t, numbered("R", i), i%2 == 0)
	}
	return t.withRoads()
}

// addRide places the ride's one window so that the whole ride fits in the day.
func (d *draw) addRide(t *town, id string, timedDropOff bool) {
	const service, windowLength, longestRide = 5, 30, 60
	pickup, dropOff := visit(t.addPlace(id+" from", d.point()), service), visit(t.addPlace(id+" to", d.point()), service)
	rest := t.drive(pickup.Place, dropOff.Place) + service
	opens := d.between(0, dayMinutes-windowLength-rest)
	if timedDropOff {
		dropOff.Windows, dropOff.FinishInside = window(opens+rest, windowLength), true
	} else {
		pickup.Windows, pickup.FinishInside = window(opens, windowLength), true
	}
	// The paper measures a ride up to leaving the drop-off, and a Trip up to starting it.
	limit := instances.Time(longestRide - service)
	addTrip(&t.Day, id,
		instances.Item{Visit: pickup, Load: []instances.Load{instances.Load(d.between(1, 2))}},
		instances.Need{Visit: dropOff, Optional: true, Weight: instances.Cost(d.between(1, 5))},
		instances.Trip{LongestRide: &limit})
}

// vehicleTypes have their rates in tenths of a point.
var vehicleTypes = []struct {
	name     string
	capacity instances.Load
	rates    instances.Rates
}{
	{"small", 10, instances.Rates{Fixed: 1000, Driving: 10}},
	{"medium", 20, instances.Rates{Fixed: 1600, Driving: 13}},
	{"large", 40, instances.Rates{Fixed: 2500, Driving: 18}},
}

// mixed draws shipments that must all be served, by vehicles of three types.
//
// By default there are enough vehicles for each shipment to have one to itself,
// of a type that can carry it, so the day has a plan.
func (d *draw) mixed() *instances.Day {
	shipments := d.take("requests", &d.left.Requests, 20, 1, mostRequests)
	t := newTown(fleetBlocksPerMinute, "load", 10, instances.Sum{Running: 1})
	depot, bulky := t.addPlace("depot", depotPoint), 0
	for i := range shipments {
		d.addShipment(t, numbered("R", i), depot)
		if t.Items[i].Load[0] > vehicleTypes[0].capacity {
			bulky++
		}
	}
	types := len(vehicleTypes)
	fleet := d.take("vehicles", &d.left.Vehicles, types*max((shipments+2)/3, (bulky+1)/2), 1, instances.MaxVehicles)
	d.shape = fmt.Sprintf("v%dr%d", fleet, shipments)
	for rank, kind := range vehicleTypes {
		for i := range (fleet + rank) / types { // any remainder goes to the larger types
			t.Vehicles = append(t.Vehicles, instances.Vehicle{
				ID: numbered(kind.name, i), Type: kind.name, Start: depot, End: depot, Closes: dayMinutes,
				Capacity: []instances.Load{kind.capacity}, Limits: instances.Limits{Duty: new(instances.Time(480))}, Rates: kind.rates,
			})
		}
	}
	return t.withRoads()
}

// addShipment draws a round trip that serves the shipment alone, and then
// windows around that trip's two starts.
func (d *draw) addShipment(t *town, id string, depot int) {
	const service, windowLength = 10, 120
	pickup, delivery := visit(t.addPlace(id+" from", d.point()), service), visit(t.addPlace(id+" to", d.point()), service)
	between := service + t.drive(pickup.Place, delivery.Place)
	start := d.between(t.drive(depot, pickup.Place), dayMinutes-between-service-t.drive(delivery.Place, depot))
	around := func(moment int) []instances.Window {
		return window(d.between(max(0, moment-windowLength), min(moment, dayMinutes-windowLength)), windowLength)
	}
	pickup.Windows, delivery.Windows = around(start), around(start+between)
	addTrip(&t.Day, id, instances.Item{Visit: pickup, Load: []instances.Load{instances.Load(d.between(1, 12))}},
		instances.Need{Visit: delivery}, instances.Trip{})
}
