package audit

import (
	"slices"

	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

// A way is what a vehicle spends between two visits.
type way [measures]int64

const (
	elapsed = iota
	driving
	distance
	cost
	measures
)

// ways holds the least of each measure between a vehicle's visits, by way of any
// other visits that it may make. A detour can beat the direct road.
type ways struct {
	// visits lists those that the vehicle may make. Position len(visits) in least
	// is its start as a row, and its end as a column.
	visits []*instances.Visit
	least  [][]way
	// work is the least work at each visit.
	work []int64
}

func (w *ways) position(visit *instances.Visit) int {
	if visit == nil {
		return len(w.visits)
	}
	return slices.Index(w.visits, visit)
}

// between takes nil for the vehicle's start or end.
func (w *ways) between(from, to *instances.Visit) way {
	return w.least[w.position(from)][w.position(to)]
}

// visitOf returns nil for a break.
func (d *deriver) visitOf(stop encode.Stop) *instances.Visit {
	switch stop.Kind {
	case instances.PickupStop:
		return &d.day.Items[stop.Index].Visit
	case instances.DeliveryStop:
		return &d.day.Needs[stop.Index].Visit
	case instances.JobStop:
		return &d.day.Jobs[stop.Index].Visit
	case instances.DepotStop:
		return &d.day.Depots[stop.Index].Visit
	default:
		return nil
	}
}

// road returns the direct drive between two places.
func (d *deriver) road(vehicle *instances.Vehicle, from, to int) way {
	if from == instances.Nowhere || to == instances.Nowhere {
		return way{}
	}
	travel := &d.day.Travel[vehicle.Travel]
	time, length, toll := int64(travel.Times[from][to]), int64(0), int64(0)
	if travel.Times[from][to] == instances.NoRoad {
		return way{impossible, impossible, impossible, impossible}
	}
	if travel.Distances != nil {
		length = int64(travel.Distances[from][to])
	}
	if travel.Costs != nil {
		toll = int64(travel.Costs[from][to])
	}
	return way{time, time, length, d.weights.Running * (toll + time*int64(vehicle.Rates.Driving) + length*int64(vehicle.Rates.Distance))}
}

func (d *deriver) waysOf(v int) *ways {
	if d.ways[v] != nil {
		return d.ways[v]
	}
	vehicle, w := &d.day.Vehicles[v], d.listVisits(v)
	place := func(position, outer int) int {
		if position == len(w.visits) {
			return outer
		}
		return w.visits[position].Place
	}
	for from := range len(w.visits) + 1 {
		w.least = append(w.least, nil)
		for to := range len(w.visits) + 1 {
			w.least[from] = append(w.least[from], d.road(vehicle, place(from, vehicle.Start), place(to, vehicle.End)))
		}
	}
	for via, work := range w.work {
		stay := way{elapsed: work, cost: d.weights.Running * int64(vehicle.Rates.Work) * work}
		for _, row := range w.least {
			for to := range row {
				for m := range measures {
					row[to][m] = min(row[to][m], row[via][m]+stay[m]+w.least[via][to][m])
				}
			}
		}
	}
	d.ways[v] = w
	return w
}

// listVisits counts a set-up as sure only where the vehicle cannot be at the place
// already: it does not start there, no other visit is there, and it is not a depot.
func (d *deriver) listVisits(v int) *ways {
	vehicle, w := &d.day.Vehicles[v], new(ways)
	sharing := map[int]int{vehicle.Start: 1}
	for s, stop := range d.f.Stops {
		if visit := d.visitOf(stop); visit != nil && d.f.On(s, v) != encode.False && !slices.Contains(w.visits, visit) {
			w.visits = append(w.visits, visit)
			if sharing[visit.Place]++; stop.Kind == instances.DepotStop {
				sharing[visit.Place]++
			}
		}
	}
	for _, visit := range w.visits {
		work := visit.WorkFor(vehicle.Type)
		if sharing[visit.Place] > 1 {
			work.Setup = 0
		}
		w.work = append(w.work, int64(work.Setup+work.Service))
	}
	return w
}
