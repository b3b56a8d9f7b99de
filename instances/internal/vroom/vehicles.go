package vroom

import (
	"cmp"
	"fmt"
	"math"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
)

const (
	defaultProfile = "car"
	secondsInHour  = 3600
	metresInKm     = 1000
	// hundredths is the pace of a vehicle with no speed factor. VROOM counts time
	// in hundredths of a second, and rounds a pace to a whole number of them.
	hundredths                    = 100
	slowestFactor, quickestFactor = 0.01, 5
)

// pace returns the hundredths of a second that the vehicle takes for each second
// of its matrix, and whether its speed factor is allowed.
func (v *vehicle) pace() (pace int64, allowed bool) {
	factor := v.SpeedFactor.Float()
	if factor < slowestFactor || factor > quickestFactor {
		return hundredths, !v.SpeedFactor.Given()
	}
	return int64(math.Round(1 / factor * hundredths)), true
}

// setUnits picks the coarsest ticks and steps of cost that keep every vehicle's
// pace and rates exact. Coarse steps leave the most room in 64 bits.
func (r *reader) setUnits() {
	units := &r.day.Units
	*units = instances.Units{Ticks: 1, Distance: 1, Load: 1, Seconds: 1, DistanceName: "m"}
	for i := range r.in.Vehicles {
		pace, _ := r.in.Vehicles[i].pace()
		units.Ticks = refine(units.Ticks, pace, hundredths)
	}
	units.Cost = units.Ticks
	for i := range r.in.Vehicles {
		given := r.in.Vehicles[i].Costs
		for _, price := range []number{given.PerHour, given.PerTaskHour} {
			hourly, _ := price.Int()
			units.Cost = refine(units.Cost, hourly, secondsInHour*units.Ticks)
		}
		perKm, _ := given.PerKm.Int()
		units.Cost = refine(units.Cost, perKm, metresInKm)
	}
}

// refine returns the least multiple of steps in which num/den is a whole number.
func refine(steps, num, den int64) int64 {
	_, short := document.Ratio(num%den*steps, den).Fraction()
	return steps * short
}

func (r *reader) addVehicles() {
	if len(r.in.Vehicles) == 0 {
		r.Fail("vehicles", "the day has no vehicle; add one")
		return
	}
	for i := range r.in.Vehicles[0].Capacity {
		r.day.Dimensions = append(r.day.Dimensions, fmt.Sprintf("amount %d", i+1))
	}
	for i := range r.in.Vehicles {
		r.day.Vehicles = append(r.day.Vehicles, r.vehicle(index("vehicles", i), &r.in.Vehicles[i]))
	}
}

func (r *reader) vehicle(at string, given *vehicle) instances.Vehicle {
	vehicle := instances.Vehicle{
		ID: r.id(at, "vehicle", given.ID), Name: given.Description, Type: given.Type, Travel: r.wayOf(at, given),
		Start: r.locate(at+".start", given.Start, given.StartIndex), End: r.locate(at+".end", given.End, given.EndIndex),
		Closes:   instances.Never,
		Capacity: r.load(at+".capacity", given.Capacity), Skills: r.skills(at, given.Skills),
		Breaks: r.breaks(at, given), Limits: r.limits(at, given), Rates: r.rates(at+".costs", given),
	}
	r.types[given.Type] = true
	if vehicle.Start == instances.Nowhere && vehicle.End == instances.Nowhere {
		r.Fail(at+".start", "this vehicle has neither a start nor an end; give it at least one")
	}
	if given.Capacity == nil && len(r.day.Dimensions) > 0 {
		r.Fail(at+".capacity", "the first vehicle has a capacity, so this one needs one too")
	}
	if given.TimeWindow != nil {
		shift := r.window(at+".time_window", given.TimeWindow)
		vehicle.Opens, vehicle.Closes = shift.Open, shift.Close
	}
	return vehicle
}

func (r *reader) breaks(owner string, given *vehicle) (breaks []instances.Break) {
	for i, pause := range given.Breaks {
		at := index(owner+".breaks", i)
		breaks = append(breaks, instances.Break{
			ID: r.id(at, given.breakKind(), pause.ID), Name: pause.Description, Length: r.time(at+".service", pause.Service),
			Windows: r.windows(at+".time_windows", pause.TimeWindows), MaxLoad: r.load(at+".max_load", pause.MaxLoad),
		})
	}
	return breaks
}

// breakKind is the kind within which the ids of the vehicle's breaks are unique.
func (v *vehicle) breakKind() string { return "break of vehicle " + v.ID }

func (r *reader) limits(at string, given *vehicle) (limits instances.Limits) {
	if given.MaxTasks.Given() {
		limits.Stops = new(int(min(r.whole(at+".max_tasks", given.MaxTasks, largest), math.MaxInt32)))
	}
	if given.MaxTravelTime.Given() {
		limits.Driving = new(r.time(at+".max_travel_time", given.MaxTravelTime))
	}
	if given.MaxDistance.Given() {
		limits.Distance = new(instances.Distance(r.whole(at+".max_distance", given.MaxDistance, largest)))
		r.needDistances(at+".max_distance", given)
	}
	return limits
}

func (r *reader) rates(at string, given *vehicle) instances.Rates {
	units, prices := r.day.Units, given.Costs
	rate := func(key string, price number, per int64) instances.Cost {
		return instances.Cost(r.whole(at+key, price, largest) * units.Cost / per)
	}
	hour, usual := secondsInHour*units.Ticks, document.Whole(secondsInHour)
	rates := instances.Rates{
		Fixed: rate(".fixed", prices.Fixed, 1), Driving: rate(".per_hour", cmp.Or(prices.PerHour, usual), hour),
		Work: rate(".per_task_hour", prices.PerTaskHour, hour), Distance: rate(".per_km", prices.PerKm, metresInKm),
	}
	switch priced := r.in.Matrices[given.profile()].Costs != nil; {
	case priced && (cmp.Or(prices.PerHour, usual) != usual || rates.Distance > 0):
		r.Fail(at, `the "costs" matrix of profile %q prices the legs already; remove it, or "per_hour" and "per_km"`, given.profile())
	case priced:
		rates.Driving = 0
	case rates.Distance > 0:
		r.needDistances(at+".per_km", given)
	}
	return rates
}

func (r *reader) needDistances(at string, given *vehicle) {
	if own := r.in.Matrices[given.profile()]; own.Durations != nil && own.Distances == nil {
		r.Fail(at, `profile %q has "durations" and no "distances"; add them, or remove this key`, given.profile())
	}
}

func (v *vehicle) profile() string { return cmp.Or(v.Profile, defaultProfile) }

// checkSteps makes sure that suggested routes name what exists. They bind nothing.
func (r *reader) checkSteps() {
	said := false
	for i := range r.in.Vehicles {
		given, list := &r.in.Vehicles[i], index("vehicles", i)+".steps"
		for j, step := range given.Steps {
			at, kind := index(list, j), step.Type
			r.time(at+".service_at", step.ServiceAt)
			r.time(at+".service_after", step.ServiceAfter)
			r.time(at+".service_before", step.ServiceBefore)
			if kind == "break" {
				kind = given.breakKind()
			}
			if isStop(r.Source, at, step.Type) && !r.ids[[2]string{kind, step.ID}] {
				r.Fail(at+".id", "there is no %s with the id %.40q; correct it, or remove the step", kind, step.ID)
			}
		}
		if len(given.Steps) > 0 && !said {
			r.doubt(list, "as in VROOM, steps bind nothing when solving. To check them, give this file as the plan too")
			said = true
		}
	}
}
