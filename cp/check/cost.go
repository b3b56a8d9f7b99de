package check

import "github.com/provan/provan/instances"

// addUp completes the route's totals, and adds them to the plan's.
func (r *route) addUp() {
	totals, rates := &r.Totals, r.vehicle.Rates
	busy := totals.Driving
	for i := range r.Stops {
		stop := &r.Stops[i]
		totals.Utility = add(totals.Utility, stop.Utility)
		totals.Early, totals.Late = add(totals.Early, stop.Early), add(totals.Late, stop.Late)
		busy = add(busy, r.calls[i].length)
	}
	totals.Vehicles = 1
	totals.Tour = max(0, r.Return-r.vehicle.Opens)
	totals.Waiting = max(0, add(r.Return-r.Leave, -busy))
	for _, charge := range [...]instances.Cost{
		rates.Fixed,
		times(rates.Distance, totals.Distance),
		times(rates.Driving, totals.Driving),
		times(rates.Work, totals.Work),
		times(rates.Waiting, totals.Waiting),
	} {
		totals.Running = add(totals.Running, charge)
	}
	r.report.Totals.include(totals)
}

func (t *Totals) include(route *Totals) {
	t.Utility = add(t.Utility, route.Utility)
	t.Penalty = add(t.Penalty, route.Penalty)
	t.Running = add(t.Running, route.Running)
	t.Early = add(t.Early, route.Early)
	t.Late = add(t.Late, route.Late)
	t.Tour = add(t.Tour, route.Tour)
	t.Driving = add(t.Driving, route.Driving)
	t.Work = add(t.Work, route.Work)
	t.Waiting = add(t.Waiting, route.Waiting)
	t.Distance = add(t.Distance, route.Distance)
	t.Vehicles += route.Vehicles
}

// price weighs the plan's totals by each rank of the objective.
func (c *checker) price() {
	totals, point := &c.report.Totals, instances.Cost(c.day.Units.Cost)
	countless := false
	c.report.Costs = make([]instances.Cost, len(c.day.Objective))
	for rank, sum := range c.day.Objective {
		cost := &c.report.Costs[rank]
		for _, term := range [...]instances.Cost{
			times(-totals.Utility, sum.Utility),
			times(totals.Penalty, sum.Penalty),
			times(times(c.tickOfTour(), totals.Tour), sum.Tour),
			times(totals.Running, sum.Running),
			times(times(point, int64(totals.Vehicles)), sum.Vehicles),
			times(totals.Missed, sum.Missed),
			times(times(point, int64(totals.MissedStops)), sum.MissedStops),
		} {
			*cost = add(*cost, term)
			countless = countless || max(term, -term, *cost) == tooLarge
		}
	}
	if countless {
		c.fault(Violation{Rule: "cost"}, "the plan's cost is too large to count; look for a start that is far off")
	}
}

// tickOfTour is the measure of one tick of a tour: a point for each unit of time.
func (c *checker) tickOfTour() instances.Cost {
	return instances.Cost(c.day.Units.Cost / c.day.Units.Ticks)
}
