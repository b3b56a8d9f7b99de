package tiny

import "github.com/provan/provan/instances"

func matrix[T any](d *draft, leg func(from, to int) T) [][]T {
	rows := make([][]T, len(d.Places))
	for from := range rows {
		rows[from] = make([]T, len(d.Places))
		for to := range rows {
			if from != to {
				rows[from][to] = leg(from, to)
			}
		}
	}
	return rows
}

// streets adds travel along a grid, which keeps the triangle inequality.
func streets(d *draft) {
	x, y := make([]int, len(d.Places)), make([]int, len(d.Places))
	for i := range x {
		x[i], y[i] = d.between(0, longestLeg-2), d.between(0, longestLeg-3)
	}
	d.addTravel(func(from, to int) instances.Time {
		return instances.Time(max(x[from]-x[to], x[to]-x[from]) + max(y[from]-y[to], y[to]-y[from]))
	})
}

// maze adds travel with no pattern at all.
func maze(d *draft) {
	zeros := pick(d, 0, 0, 15, 60)
	d.addTravel(func(_, _ int) instances.Time {
		switch {
		case d.chance(zeros):
			return 0
		case d.chance(10):
			return d.time(longestLeg, 4*longestLeg)
		}
		return d.time(1, longestLeg-1)
	})
}

func (d *draft) addTravel(leg func(from, to int) instances.Time) {
	d.Travel = append(d.Travel, instances.Travel{Name: id("t", d.Travel), Times: matrix(d, leg)})
}

var anyTravel = oneOf(streets, maze)

func secondTravel(d *draft) {
	anyTravel(d)
	d.someVehicles(50, func(vehicle *instances.Vehicle) { vehicle.Travel = len(d.Travel) - 1 })
}

// distances are the times themselves, or have nothing to do with them.
func distances(d *draft) {
	apart := d.chance(50)
	for i := range d.Travel {
		d.Travel[i].Distances = matrix(d, func(from, to int) instances.Distance {
			if apart {
				return instances.Distance(d.between(0, longestLeg))
			}
			return instances.Distance(max(0, d.Travel[i].Times[from][to]))
		})
	}
}

func tolls(d *draft) {
	for i := range d.Travel {
		d.Travel[i].Costs = matrix(d, func(_, _ int) instances.Cost { return d.cost(0, 8) })
	}
}

func missingRoads(d *draft) {
	percent := pick(d, 10, 30)
	for _, travel := range d.Travel {
		for from, row := range travel.Times {
			for to := range row {
				if from != to && d.chance(percent) {
					row[to] = instances.NoRoad
				}
			}
		}
	}
}

// shortLegs adds travel in which most legs take no time at all.
func shortLegs(d *draft) {
	d.addTravel(func(_, _ int) instances.Time { return pick[instances.Time](d, 0, 0, 0, 1, 2) })
}
