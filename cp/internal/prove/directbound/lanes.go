package directbound

import (
	"slices"

	"github.com/provan/provan/cp/internal/freight"
	"github.com/provan/provan/cp/internal/problem"
)

// A lane holds what is sure of every haul on it.
//
// A haul's time is that of its first delivery, less the drive: the latest moment
// at which it can have left the factory.
type lane struct {
	tasks []task
	ends
	// hauls is the fewest that the lane needs.
	hauls int64
	// sibling is the first lane to the same centre.
	sibling int
	// spacing is the least time from a haul to the same vehicle's next.
	spacing int64
}

// A task must be on a haul whose time is at least from, and less than before.
type task struct {
	from, before int64
	load         []int64
}

// A gap is the least time and the least cost between two hauls.
type gap struct {
	time, cost int64
}

var noRoad = gap{infinity, infinity}

func (g gap) least(other gap) gap { return gap{min(g.time, other.time), min(g.cost, other.cost)} }

func drive(day *freight.Day, from, to int) gap {
	if leg, passable := day.Lorry.Roads.Leg(from, to); passable {
		return gap{leg.Time, leg.Cost}
	}
	return noRoad
}

// ends holds the least that it takes to begin a route with a lane, and to end one with it.
type ends struct {
	first, last gap
	// loading is the set-up that is sure: a vehicle that starts at the factory skips it.
	loading int64
}

func endsOf(p *problem.Problem, day *freight.Day, l *freight.Lane) ends {
	e := ends{noRoad, noRoad, l.Loading}
	for v := range p.Vehicles {
		if vehicle := &p.Vehicles[v]; vehicle.Class == v {
			e.first, e.last = e.first.least(drive(day, vehicle.Start, l.Factory)), e.last.least(drive(day, l.Centre, vehicle.End))
			if vehicle.Start == l.Factory {
				e.loading = 0
			}
		}
	}
	return e
}

// surveyLanes gives each lane its ends, its spacing, and the windows of its tasks.
func surveyLanes(p *problem.Problem, day *freight.Day) []lane {
	lanes := make([]lane, len(day.Lanes))
	opens, closes := infinity, int64(0)
	for v := range p.Vehicles {
		opens, closes = min(opens, p.Vehicles[v].Opens), max(closes, min(p.Vehicles[v].Closes, p.Horizon))
	}
	days := make([]task, len(lanes)) // the times that the shifts allow on each lane
	for i, given := range day.Lanes {
		lanes[i].ends = endsOf(p, day, &given)
		lanes[i].sibling = slices.IndexFunc(day.Lanes, func(other freight.Lane) bool { return other.Centre == given.Centre })
		approach, leave, onward := lanes[i].first.time, lanes[i].last.time, p.Horizon
		for _, other := range day.Lanes {
			next := drive(day, given.Centre, other.Factory).time
			approach, leave = min(approach, drive(day, other.Centre, given.Factory).time), min(leave, next)
			onward = min(onward, next+other.Loading)
		}
		lanes[i].spacing = given.Drive.Time + given.Unloading + onward
		days[i] = task{from: opens + approach + lanes[i].loading, before: closes - leave - given.Unloading - given.Drive.Time + 1}
	}
	for _, given := range day.Tasks {
		l, deadline := &day.Lanes[given.Lane], given.Delivery.Windows[0].Close
		if given.Delivery.FinishInside {
			deadline -= l.Unloading // its own set-up, or that of a delivery before it
		}
		lanes[given.Lane].tasks = append(lanes[given.Lane].tasks, task{
			from:   max(days[given.Lane].from, given.Pickup.Windows[0].Open),
			before: min(days[given.Lane].before, deadline-l.Drive.Time+1),
			load:   given.Pickup.Load,
		})
	}
	return lanes
}
