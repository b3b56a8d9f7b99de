package problem

import "github.com/provan/provan/instances"

// A Vehicle is one of the day's vehicles, at the same position.
//
// A route of it costs Fixed, plus its legs, plus WorkRate for each tick of
// work, WaitRate for each tick of waiting and TourRate for each tick from Opens
// to its return, plus the price of its windows and its matches.
type Vehicle struct {
	// Class is the first vehicle that is like this one in every way, so that the
	// two can swap routes at no cost.
	Class int
	// Start and End are places, or instances.Nowhere.
	Start, End    int
	Opens, Closes int64
	Capacity      []int64

	// Allowed says for each node whether this vehicle may have it on its route.
	Allowed []bool
	// Setup and Service give the work at each node. A break's length is its Service.
	Setup, Service []int64
	// Breaks lists the nodes of its breaks, in order.
	Breaks []int
	// Done is what its route must begin with.
	Done []Step

	MaxDuty, MaxDriving, MaxDistance, MaxStops int64
	Fixed, WorkRate, WaitRate, TourRate        int64

	Roads Roads
}

// Roads are a vehicle's legs, at its prices. Equal values give equal legs.
type Roads struct {
	travel                              *instances.Travel
	drivingRate, distanceRate, costRate int64
}

// A Leg is a drive from one place to another.
type Leg struct {
	Time, Distance, Cost int64
}

// Leg returns the drive between two places, and whether there is a road.
func (r *Roads) Leg(from, to int) (Leg, bool) {
	if from == instances.Nowhere || to == instances.Nowhere {
		return Leg{}, true
	}
	time := r.travel.Times[from][to]
	if time == instances.NoRoad {
		return Leg{}, false
	}
	leg := Leg{Time: int64(time), Cost: r.drivingRate * int64(time)}
	if r.travel.Distances != nil {
		leg.Distance = int64(r.travel.Distances[from][to])
		leg.Cost += r.distanceRate * leg.Distance
	}
	if r.travel.Costs != nil {
		leg.Cost += r.costRate * int64(r.travel.Costs[from][to])
	}
	return leg, true
}

// free reports whether every leg costs nothing.
func (r *Roads) free() bool {
	return r.drivingRate == 0 &&
		(r.distanceRate == 0 || r.travel.Distances == nil) &&
		(r.costRate == 0 || r.travel.Costs == nil)
}
