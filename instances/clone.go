package instances

import (
	"maps"
	"slices"
)

// Clone returns a copy that may be changed freely, except that it shares the
// day's matrices.
func (d *Day) Clone() *Day {
	day := *d
	day.Dimensions = slices.Clone(d.Dimensions)
	day.Travel = slices.Clone(d.Travel)
	day.Matches = slices.Clone(d.Matches)
	day.Objective = slices.Clone(d.Objective)
	day.Now = clonePointer(d.Now)
	day.Policy = d.Policy.clone()
	day.Places = cloneEach(d.Places, func(place *Place) { place.Position = clonePointer(place.Position) })
	day.Trips = cloneEach(d.Trips, func(trip *Trip) { trip.LongestRide = clonePointer(trip.LongestRide) })
	day.Items = cloneEach(d.Items, func(item *Item) {
		item.Load, item.Facts = slices.Clone(item.Load), maps.Clone(item.Facts)
		item.Visit.detach()
	})
	day.Needs = cloneEach(d.Needs, func(need *Need) {
		need.Facts = maps.Clone(need.Facts)
		need.Visit.detach()
	})
	day.Jobs = cloneEach(d.Jobs, func(job *Job) {
		job.Load, job.Unload = slices.Clone(job.Load), slices.Clone(job.Unload)
		job.Visit.detach()
	})
	day.Depots = cloneEach(d.Depots, func(depot *Depot) {
		depot.Storage = slices.Clone(depot.Storage)
		depot.Visit.detach()
	})
	day.Vehicles = cloneEach(d.Vehicles, (*Vehicle).detach)
	return &day
}

// detach gives a shallow copy its own copy of everything that it points to.
func (v *Visit) detach() {
	v.WorkByType = maps.Clone(v.WorkByType)
	v.Windows, v.Skills = slices.Clone(v.Windows), slices.Clone(v.Skills)
	if v.Pin != nil {
		v.Pin = &Pin{Vehicle: v.Pin.Vehicle, Start: clonePointer(v.Pin.Start)}
	}
}

func (v *Vehicle) detach() {
	v.Capacity, v.Skills = slices.Clone(v.Capacity), slices.Clone(v.Skills)
	v.Limits.Duty, v.Limits.Driving = clonePointer(v.Limits.Duty), clonePointer(v.Limits.Driving)
	v.Limits.Distance, v.Limits.Stops = clonePointer(v.Limits.Distance), clonePointer(v.Limits.Stops)
	v.Breaks = cloneEach(v.Breaks, func(pause *Break) {
		pause.Windows, pause.MaxLoad = slices.Clone(pause.Windows), slices.Clone(pause.MaxLoad)
	})
	v.Done = cloneEach(v.Done, func(stop *Stop) {
		stop.Items, stop.Start = slices.Clone(stop.Items), clonePointer(stop.Start)
	})
}

func (p *Policy) clone() *Policy {
	if p == nil {
		return nil
	}
	return &Policy{Name: p.Name, Criteria: cloneEach(p.Criteria, func(criterion *Criterion) {
		criterion.Scales = cloneEach(criterion.Scales, func(scale *Scale) {
			scale.When, scale.Bands = clonePointer(scale.When), slices.Clone(scale.Bands)
		})
	})}
}

func cloneEach[T any](list []T, detach func(*T)) []T {
	list = slices.Clone(list)
	for i := range list {
		detach(&list[i])
	}
	return list
}

func clonePointer[T any](pointer *T) *T {
	if pointer == nil {
		return nil
	}
	return new(*pointer)
}
