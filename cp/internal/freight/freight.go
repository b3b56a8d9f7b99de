// Package freight views a day of direct deliveries (Tzur and Drezner, 2011) as
// tasks on lanes, each of which runs from a factory to a centre.
//
// No factory is also a centre, and every trip is direct. So whatever a vehicle
// collects in one stay at a factory is aboard together, goes to one centre, and is
// handed over before it drives on. A route is thus a chain of such hauls, with
// one direct leg between each and the next, even where a detour would be quicker.
package freight

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

const known = problem.Fleet | problem.UnlikeVehicles | problem.SeveralLoads | problem.FinishInside | problem.Setups |
	problem.DirectTrips | problem.LegCosts | problem.WorkCosts | problem.WaitingCosts

// mostLanes keeps a table over pairs of lanes small.
const mostLanes = 1000

// A Day is a day of direct deliveries.
type Day struct {
	// Tasks holds a task for each item, at the same position.
	Tasks []Task
	Lanes []Lane
	// Lorry is any one vehicle. They differ only in their starts, ends, shifts and fixed costs.
	Lorry *problem.Vehicle
}

// A Task is a required direct trip with no service time.
type Task struct {
	Lane             int
	Pickup, Delivery *problem.Node
}

// A Lane is a factory and a centre.
type Lane struct {
	Factory, Centre int
	// Loading and Unloading are the set-up times there, which all its tasks share.
	Loading, Unloading int64
	Drive              problem.Leg
}

// View returns a problem as direct deliveries, or nil if it is not of that kind.
func View(p *problem.Problem) *Day {
	if !p.Rules.Within(known) || !p.Rules.Has(problem.DirectTrips) || len(p.Vehicles) == 0 || !lorriesAlike(p) {
		return nil
	}
	d := &Day{Lorry: &p.Vehicles[0]}
	numbers := map[[2]int]int{}
	for item := range p.Need(0) {
		pickup := &p.Nodes[item]
		delivery := &p.Nodes[pickup.Partner]
		drive, passable := d.Lorry.Roads.Leg(pickup.Place, delivery.Place)
		lane := Lane{pickup.Place, delivery.Place, d.Lorry.Setup[item], d.Lorry.Setup[pickup.Partner], drive}
		number, seen := numbers[[2]int{lane.Factory, lane.Centre}]
		if !seen {
			number, numbers[[2]int{lane.Factory, lane.Centre}], d.Lanes = len(d.Lanes), len(d.Lanes), append(d.Lanes, lane)
		}
		if !pickup.Direct || !passable || d.Lanes[number] != lane || number >= mostLanes {
			return nil
		}
		d.Tasks = append(d.Tasks, Task{number, pickup, delivery})
	}
	for _, lane := range d.Lanes {
		if slices.ContainsFunc(d.Lanes, func(other Lane) bool { return other.Centre == lane.Factory }) {
			return nil
		}
	}
	return d
}

func lorriesAlike(p *problem.Problem) bool {
	first, visits := &p.Vehicles[0], p.Depot(0)
	for v := range p.Vehicles {
		other := &p.Vehicles[v]
		if other.Class != v {
			continue
		}
		if other.Roads != first.Roads || other.WorkRate != first.WorkRate || other.WaitRate != first.WaitRate ||
			!slices.Equal(other.Capacity, first.Capacity) || !slices.Equal(other.Setup, first.Setup) ||
			slices.Contains(other.Allowed[:visits], false) || slices.Max(other.Service[:visits]) > 0 {
			return false
		}
	}
	return true
}
