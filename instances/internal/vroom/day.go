package vroom

import (
	"context"
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/roads"
)

// A reader makes one pass over an input, and goes on past a fault.
type reader struct {
	*document.Source
	in   *input
	day  *instances.Day
	warn func(instances.Problem)
	// ids holds each id under its kind: a kind of stop, or "vehicle".
	ids map[[2]string]bool
	// types holds those of the vehicles.
	types  map[string]bool
	places placeBook
	// ways are the sets of travel times that the vehicles call for.
	ways []way
	// byRoad is the travel worked out from the positions, or nil if none was needed.
	byRoad *instances.Travel
}

// ParseDay returns the day in VROOM's input, not yet validated as a whole. A
// profile with no durations gets them from the roads. warn may be nil.
func ParseDay(ctx context.Context, name string, data []byte, options roads.Options, warn func(instances.Problem)) (*instances.Day, error) {
	in, file := document.Decode[input](name, data, document.AsDay)
	r := &reader{
		Source: file, in: in, day: new(instances.Day), warn: warn,
		ids: map[[2]string]bool{}, types: map[string]bool{}, places: newPlaceBook(),
	}
	r.adoptOldMatrix()
	r.setUnits()
	r.addVehicles()
	r.addJobs()
	r.addShipments()
	r.checkSteps()
	r.setObjective()
	r.addTravel(ctx, options)
	if err := r.Err(); err != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, err
	}
	return r.day, nil
}

func (r *reader) doubt(at, format string, args ...any) {
	if r.warn != nil {
		r.warn(instances.Problem{Where: r.Where(at), Message: fmt.Sprintf(format, args...)})
	}
}

func index(list string, i int) string { return fmt.Sprintf("%s[%d]", list, i) }

func (r *reader) addJobs() {
	if len(r.in.Jobs)+len(r.in.Shipments) == 0 {
		r.Fail("jobs", "there is nothing to plan; add a job or a shipment")
	}
	for i := range r.in.Jobs {
		given, at := &r.in.Jobs[i], index("jobs", i)
		job := instances.Job{
			ID: r.id(at, "job", given.ID), Visit: r.visit(at, &given.task, r.skills(at, given.Skills)),
			Unload: r.load(at+".delivery", given.Delivery), Load: r.load(at+".pickup", given.Pickup),
			Optional: true, Weight: r.priority(at, given.Priority),
		}
		if given.Delivery == nil && given.Pickup == nil {
			job.Unload = r.load(at+".amount", given.Amount)
		} else if given.Amount != nil {
			r.doubt(at+".amount", `this old key is not used beside "delivery" or "pickup"; remove it`)
		}
		r.day.Jobs = append(r.day.Jobs, job)
	}
}

func (r *reader) addShipments() {
	for i := range r.in.Shipments {
		given, at := &r.in.Shipments[i], index("shipments", i)
		if given.Pickup == nil || given.Delivery == nil {
			r.Fail(at, `a shipment has a "pickup" and a "delivery"; give both`)
			continue
		}
		skills := r.skills(at, given.Skills)
		r.day.Trips = append(r.day.Trips, instances.Trip{Item: len(r.day.Items), Need: len(r.day.Needs)})
		r.day.Items = append(r.day.Items, instances.Item{
			ID: r.id(at+".pickup", "pickup", given.Pickup.ID), Visit: r.visit(at+".pickup", given.Pickup, skills),
			Load: r.load(at+".amount", given.Amount), Optional: true,
		})
		r.day.Needs = append(r.day.Needs, instances.Need{
			ID: r.id(at+".delivery", "delivery", given.Delivery.ID), Visit: r.visit(at+".delivery", given.Delivery, slices.Clone(skills)),
			Optional: true, Weight: 2 * r.priority(at, given.Priority), // VROOM counts it at both ends
		})
	}
}

func (r *reader) visit(at string, given *task, skills []string) instances.Visit {
	visit := instances.Visit{
		Place:   r.locate(at+".location", given.Location, given.LocationIndex),
		Work:    instances.Work{Setup: r.time(at+".setup", given.Setup), Service: r.time(at+".service", given.Service)},
		Windows: r.windows(at+".time_windows", given.TimeWindows),
		Skills:  skills,
		Contact: instances.Contact{Name: given.Description},
	}
	if visit.Place == instances.Nowhere {
		r.Fail(at+".location", `this task is nowhere; give its "location" or, with matrices, its "location_index"`)
	}
	for _, vehicleType := range keysOf(given.SetupPerType, given.ServicePerType) {
		if !r.types[vehicleType] {
			r.types[vehicleType] = true // once is enough
			r.doubt(at, "no vehicle is of the type %.40q, so the times given for it are not used", vehicleType)
		}
		work := visit.Work
		if own := given.SetupPerType[vehicleType]; own.Given() {
			work.Setup = r.time(at+".setup_per_type."+vehicleType, own)
		}
		if own := given.ServicePerType[vehicleType]; own.Given() {
			work.Service = r.time(at+".service_per_type."+vehicleType, own)
		}
		if visit.WorkByType == nil {
			visit.WorkByType = map[string]instances.Work{}
		}
		visit.WorkByType[vehicleType] = work
	}
	return visit
}

// setObjective states VROOM's ranking as far as the cost. The first rank is left
// out where it is the same for every plan.
func (r *reader) setObjective() {
	day := r.day
	if slices.ContainsFunc(day.Jobs, func(job instances.Job) bool { return job.Weight > 0 }) ||
		slices.ContainsFunc(day.Needs, func(need instances.Need) bool { return need.Weight > 0 }) {
		day.Objective = []instances.Sum{{Missed: 1, Divisor: 1}}
	}
	day.Objective = append(day.Objective, instances.Sum{MissedStops: 1, Divisor: 1}, instances.Sum{Running: 1, Divisor: 1})
}
