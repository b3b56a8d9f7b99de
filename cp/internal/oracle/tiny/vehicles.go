package tiny

import (
	"slices"

	"github.com/provan/provan/instances"
)

// vehicles adds from least to most vehicles, all alike.
func vehicles(least, most int) step {
	return func(d *draft) {
		capacity := d.load(4, pick(d, 5, 8, 14))
		if d.chance(5) {
			capacity = pick(d, nil, d.load(2, 3))
		}
		for range d.between(least, most) {
			d.Vehicles = append(d.Vehicles, instances.Vehicle{ID: id("v", d.Vehicles), Closes: instances.Never, Capacity: slices.Clone(capacity)})
		}
	}
}

func mixedCapacities(d *draft) {
	d.someVehicles(60, func(vehicle *instances.Vehicle) { vehicle.Capacity = d.load(2, 9) })
}

// endOfDay closes every shift at the same time.
func endOfDay(d *draft) {
	closes := d.time(d.span, 2*d.span)
	d.someVehicles(100, func(vehicle *instances.Vehicle) { vehicle.Closes = closes })
}

func shifts(d *draft) {
	d.someVehicles(80, func(vehicle *instances.Vehicle) {
		vehicle.Opens = d.time(0, d.span/3)
		vehicle.Closes = vehicle.Opens + d.time(d.span*2/3, 2*d.span)
	})
}

func homes(d *draft) {
	d.someVehicles(80, func(vehicle *instances.Vehicle) {
		vehicle.Start = d.anyPlace()
		vehicle.End = pick(d, vehicle.Start, vehicle.Start, d.anyPlace())
	})
}

func openRoutes(d *draft) {
	d.someVehicles(40, func(vehicle *instances.Vehicle) { vehicle.Start = instances.Nowhere })
	d.someVehicles(60, func(vehicle *instances.Vehicle) { vehicle.End = instances.Nowhere })
}

// rates gives every vehicle the same rates, for fixed and travel costs.
func rates(d *draft) {
	rates := instances.Rates{Fixed: pick(d, 0, d.cost(1, 20)), Driving: d.cost(0, 3), Distance: d.cost(0, 1)}
	d.someVehicles(100, func(vehicle *instances.Vehicle) { vehicle.Rates = rates })
}

func mixedRates(d *draft) {
	d.someVehicles(60, func(vehicle *instances.Vehicle) {
		vehicle.Rates.Fixed, vehicle.Rates.Driving, vehicle.Rates.Distance = d.cost(0, 20), d.cost(0, 3), d.cost(0, 2)
	})
}

func paidWaiting(d *draft) {
	waiting := d.cost(1, 3)
	work := pick(d, 0, waiting, waiting, d.cost(0, 3))
	d.someVehicles(pick(d, 60, 100, 100), func(vehicle *instances.Vehicle) { vehicle.Rates.Waiting, vehicle.Rates.Work = waiting, work })
}

func duty(d *draft) {
	limit := d.time(d.span/2, d.span*3/2)
	d.someVehicles(pick(d, 60, 100), func(vehicle *instances.Vehicle) { vehicle.Limits.Duty = new(limit) })
}

func limits(d *draft) {
	d.someVehicles(40, func(vehicle *instances.Vehicle) { vehicle.Limits.Driving = new(d.time(d.span/3, d.span)) })
	d.someVehicles(40, func(vehicle *instances.Vehicle) {
		vehicle.Limits.Distance = new(instances.Distance(d.between(d.span/3, d.span)))
	})
	d.someVehicles(40, func(vehicle *instances.Vehicle) { vehicle.Limits.Stops = new(d.between(d.stops/3, d.stops+1)) })
}

func breaks(d *draft) {
	d.someVehicles(80, func(vehicle *instances.Vehicle) {
		count := 1
		if d.stops <= 4 && d.chance(35) {
			count = 2
		}
		for i := range count {
			pause := instances.Break{ID: id("b", vehicle.Breaks), Length: d.time(0, 4)}
			for range pick(d, 0, 1, 1, 1, 1, 2) {
				window := d.window(d.span/2, longestLeg)
				later := vehicle.Opens + instances.Time(i*d.span/2)
				window.Open, window.Close = window.Open+later, window.Close+later
				pause.Windows = append(pause.Windows, pick(d, window, window, d.oddWindow()))
			}
			if d.chance(25) {
				pause.MaxLoad = d.load(0, 3)
			}
			vehicle.Breaks = append(vehicle.Breaks, pause)
		}
	})
}

// fullLoads leaves room in a vehicle for one item, or now and then for two.
func fullLoads(d *draft) {
	d.someVehicles(100, func(vehicle *instances.Vehicle) { vehicle.Capacity = d.load(4, 4) })
	for i := range d.Items {
		d.Items[i].Load = d.load(2, 4)
	}
}
