package problem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/instances"
)

// addVehicles compiles the fleet. Breaks and done stops come first, because they
// add nodes and each vehicle has tables over all nodes.
func (c *compiler) addVehicles() {
	c.Vehicles, c.owners = make([]Vehicle, len(c.Day.Vehicles)), map[int]int{}
	for v := range c.Vehicles {
		c.Vehicles[v] = c.vehicle(&c.Day.Vehicles[v])
		c.addBreaks(v)
		c.addDone(v)
	}
	named := map[string]bool{}
	for _, visit := range c.visits {
		if visit != nil && visit.Pin != nil {
			named[visit.Pin.Vehicle] = true
		}
	}
	classes := map[likeness]int{}
	for v := range c.Vehicles {
		vehicle, key := &c.Vehicles[v], c.likeness(v, named)
		class, known := classes[key]
		if !known {
			class, classes[key] = v, v
			c.tabulate(v)
		}
		first := &c.Vehicles[class]
		vehicle.Class, vehicle.Allowed, vehicle.Setup, vehicle.Service = class, first.Allowed, first.Setup, first.Service
	}
}

func (c *compiler) vehicle(given *instances.Vehicle) Vehicle {
	running, units := c.Weights.Running, c.Day.Units
	return Vehicle{
		Start: given.Start, End: given.End, Opens: int64(given.Opens), Closes: moment(given.Closes),
		Capacity: c.load(given.Capacity, c.unlimited),
		MaxDuty:  limit(given.Limits.Duty), MaxDriving: limit(given.Limits.Driving),
		MaxDistance: limit(given.Limits.Distance), MaxStops: limit(given.Limits.Stops),
		Fixed:    running*int64(given.Rates.Fixed) + c.Weights.Vehicles*units.Cost,
		WorkRate: running * int64(given.Rates.Work), WaitRate: running * int64(given.Rates.Waiting),
		TourRate: c.Weights.Tour * (units.Cost / units.Ticks),
		Roads: Roads{
			travel: &c.Day.Travel[given.Travel], costRate: running,
			drivingRate: running * int64(given.Rates.Driving), distanceRate: running * int64(given.Rates.Distance),
		},
	}
}

func (c *compiler) addBreaks(v int) {
	for i, pause := range c.Day.Vehicles[v].Breaks {
		c.owners[len(c.Nodes)] = v
		c.Vehicles[v].Breaks = append(c.Vehicles[v].Breaks, len(c.Nodes))
		c.addNode(Break, i, nil, pause.Windows).Room = c.load(pause.MaxLoad, c.unlimited)
	}
}

// addDone fixes the stops that a vehicle has made. A depot stop among them gets
// a node of its own, since its time is not that of later stops there.
func (c *compiler) addDone(v int) {
	vehicle := &c.Vehicles[v]
	for _, stop := range c.Day.Vehicles[v].Done {
		n := c.find(v, stop.Kind, stop.ID)
		if stop.Kind == instances.DepotStop {
			c.addDepot(c.Nodes[n].Index)
			n = len(c.Nodes) - 1
		}
		node := &c.Nodes[n]
		node.Done, node.Required, c.owners[n] = true, node.Kind <= Job, v
		node.Earliest, node.Latest = int64(*stop.Start), int64(*stop.Start)
		node.keepPin(c.visits[n])
		switch node.Kind {
		case Pickup:
			vehicle.Done = append(vehicle.Done, Step{n, n})
		case Delivery, Depot:
			for _, item := range stop.Items {
				vehicle.Done = append(vehicle.Done, Step{n, c.find(v, instances.PickupStop, item)})
			}
		default:
			vehicle.Done = append(vehicle.Done, Step{n, None})
		}
	}
}

// find returns the node of a stop that validation has shown to exist.
func (c *compiler) find(v int, kind instances.StopKind, id string) int {
	n := c.NodeOf(v, kind, 0)
	for c.ID(n, v) != id {
		n++
	}
	return n
}

// A likeness holds all that can tell one vehicle from another.
type likeness struct {
	// self is the vehicle itself if it has nodes of its own, and otherwise None.
	self               int
	start, end         int
	roads              Roads
	figures            [10]int64
	kind, skills, room string
}

func (c *compiler) likeness(v int, named map[string]bool) likeness {
	vehicle, given := &c.Vehicles[v], &c.Day.Vehicles[v]
	key := likeness{
		self: None, start: vehicle.Start, end: vehicle.End, roads: vehicle.Roads,
		figures: [...]int64{
			vehicle.Opens, vehicle.Closes, vehicle.MaxDuty, vehicle.MaxDriving, vehicle.MaxDistance,
			vehicle.MaxStops, vehicle.Fixed, vehicle.WorkRate, vehicle.WaitRate, vehicle.TourRate,
		},
		kind: given.Type, skills: strings.Join(given.Skills, "\x00"), room: fmt.Sprint(vehicle.Capacity),
	}
	if named[given.ID] || len(vehicle.Breaks) > 0 || len(vehicle.Done) > 0 {
		key.self = v
	}
	return key
}

// tabulate works out which nodes a vehicle may have, and its work at each.
func (c *compiler) tabulate(v int) {
	vehicle, given, count := &c.Vehicles[v], &c.Day.Vehicles[v], len(c.Nodes)
	vehicle.Allowed, vehicle.Setup, vehicle.Service = make([]bool, count), make([]int64, count), make([]int64, count)
	for n, visit := range c.visits {
		if owner, owned := c.owners[n]; owned && owner != v {
			continue
		}
		if visit == nil {
			vehicle.Allowed[n], vehicle.Service[n] = true, int64(given.Breaks[c.Nodes[n].Index].Length)
			continue
		}
		work := visit.WorkFor(given.Type)
		vehicle.Setup[n], vehicle.Service[n] = int64(work.Setup), int64(work.Service)
		unskilled := slices.ContainsFunc(visit.Skills, func(skill string) bool { return !slices.Contains(given.Skills, skill) })
		pinnedElsewhere := visit.Pin != nil && visit.Pin.Vehicle != "" && visit.Pin.Vehicle != given.ID
		vehicle.Allowed[n] = !unskilled && !pinnedElsewhere
	}
}
