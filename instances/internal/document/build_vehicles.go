package document

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
)

func (b *builder) addVehicles() {
	for i := range b.doc.Vehicles {
		given, at := &b.doc.Vehicles[i], path("vehicles").index(i)
		count := 1
		if given.Count != nil {
			count = *given.Count
		}
		if count < 0 || count > instances.MaxVehicles-len(b.day.Vehicles) {
			b.fail(at.key("count"), "the count must be 0 or more, and the limit is %d vehicles in all", instances.MaxVehicles)
			count = 1
		}
		if count != 1 && len(given.Done) > 0 {
			b.fail(at.key("done"), "done stops belong to one vehicle; list that one by itself, with no count")
		}
		first := b.vehicle(at, given)
		for n := range count {
			vehicle := first
			if count > 1 {
				vehicle.ID = fmt.Sprintf("%s-%d", first.ID, n+1)
			}
			b.enter(b.vehicles, at, vehicle.ID, len(b.day.Vehicles))
			b.day.Vehicles = append(b.day.Vehicles, vehicle)
		}
	}
	if len(b.day.Vehicles) == 0 {
		b.fail("vehicles", "the day has no vehicle; add one")
	}
}

func (b *builder) vehicle(at path, given *Vehicle) instances.Vehicle {
	vehicle := instances.Vehicle{
		ID: cmp.Or(given.ID, "van"), Name: given.Name, Type: given.Type,
		Capacity: b.load(at.key("capacity"), given.Capacity),
		Skills:   slices.Clone(given.Skills),
		Breaks:   b.breaks(at.key("breaks"), given.Breaks),
		Limits:   b.limits(at.key("limits"), given.Limits),
		Rates:    b.rates(at.key("rates"), given.Rates),
	}
	if given.Travel != "" {
		vehicle.Travel, _ = b.find(b.travels, at.key("travel"), given.Travel)
	}
	vehicle.Start = b.terminus(at.key("start"), given.Start, given.StartAnywhere, vehicle.ID)
	vehicle.End = vehicle.Start
	if given.End != (Location{}) || given.EndAnywhere || given.StartAnywhere {
		vehicle.End = b.terminus(at.key("end"), given.End, given.EndAnywhere, vehicle.ID)
	}
	vehicle.Opens, vehicle.Closes = b.span(at.key("shift"), given.Shift)
	return vehicle
}

// terminus returns the place where a route starts or ends.
func (b *builder) terminus(at path, location Location, anywhere bool, name string) int {
	switch {
	case anywhere && location != Location{}:
		b.fail(at, "this is given as a place and also as anywhere; keep one")
	case !anywhere:
		return b.locate(at, b.atFirstDepot(location), name)
	}
	return instances.Nowhere
}

func (b *builder) breaks(at path, given []Break) (breaks []instances.Break) {
	ids := newRegister("break")
	for i, pause := range given {
		at, id := at.index(i), cmp.Or(pause.ID, fmt.Sprintf("break-%d", i+1))
		b.enter(ids, at, id, i)
		if !pause.Length.Given() {
			b.fail(at.key("length"), "this break has no length; say how long it lasts")
		}
		breaks = append(breaks, instances.Break{
			ID: id, Name: pause.Name, Length: b.duration(at.key("length"), pause.Length),
			Windows: b.windows(at.key("windows"), pause.Windows), MaxLoad: b.load(at.key("max_load"), pause.MaxLoad),
		})
	}
	return breaks
}

func (b *builder) limits(at path, given Limits) instances.Limits {
	limits := instances.Limits{
		Duty:    b.optionalDuration(at.key("duty"), given.Duty),
		Driving: b.optionalDuration(at.key("driving"), given.Driving),
	}
	if given.Distance.Given() {
		limits.Distance = new(instances.Distance(b.size(&b.distances, at.key("distance"), given.Distance)))
	}
	if given.Stops != nil {
		if limits.Stops = new(*given.Stops); *given.Stops < 0 {
			b.fail(at.key("stops"), "%d is negative; write 0 or more", *given.Stops)
		}
	}
	return limits
}

func (b *builder) rates(at path, given Rates) instances.Rates {
	return instances.Rates{
		Fixed:    b.cost(at.key("fixed"), given.Fixed),
		Distance: b.price(at.key("distance"), given.Distance, &b.distances),
		Driving:  b.price(at.key("driving"), given.Driving, &b.times),
		Work:     b.price(at.key("work"), given.Work, &b.times),
		Waiting:  b.price(at.key("waiting"), given.Waiting, &b.times),
	}
}

// addDone converts the stops already made, once every id is known.
func (b *builder) addDone() {
	lists := map[instances.StopKind]register{
		instances.PickupStop: b.items, instances.DeliveryStop: b.needs, instances.DepotStop: b.depots, instances.JobStop: b.jobs,
	}
	for i := range b.doc.Vehicles {
		given := &b.doc.Vehicles[i]
		owner, known := b.vehicles.entries[cmp.Or(given.ID, "van")]
		for j, done := range given.Done {
			at := path("vehicles").index(i).key("done").index(j)
			stop, err := done.resolve(b.itemOfTrip)
			if err != nil {
				b.fail(at.key("kind"), "%v", err)
			} else if list, listed := lists[stop.Kind]; listed {
				b.find(list, at.key("id"), stop.ID)
			}
			if stop.Start = b.optionalMoment(at.key("start"), done.Start); !done.Start.Given() {
				b.fail(at.key("start"), "a done stop needs its start; say when it began")
			}
			if known {
				b.day.Vehicles[owner.index].Done = append(b.day.Vehicles[owner.index].Done, stop)
			}
		}
	}
}

var stopKinds = []string{
	string(instances.PickupStop), string(instances.DeliveryStop), string(instances.DepotStop), string(instances.JobStop), string(instances.BreakStop),
}

// resolve converts all of a stop but its start, and fills in the items that go
// without saying.
func (s Stop) resolve(itemOfTrip map[string]string) (instances.Stop, error) {
	stop := instances.Stop{Kind: instances.StopKind(s.Kind), ID: s.ID}
	if !slices.Contains(stopKinds, s.Kind) {
		return stop, fmt.Errorf("%q is not a kind of stop; %s", s.Kind, hint(s.Kind, stopKinds, "write pickup, delivery, depot, job or break"))
	}
	switch item, onTrip := itemOfTrip[s.ID]; {
	case len(s.Items) > 0:
		stop.Items = slices.Clone(s.Items)
	case s.Items != nil: // an empty list is taken at its word
	case stop.Kind == instances.PickupStop:
		stop.Items = []string{s.ID}
	case stop.Kind == instances.DeliveryStop && onTrip:
		stop.Items = []string{item}
	}
	return stop, nil
}
