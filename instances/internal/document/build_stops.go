package document

import (
	"cmp"
	"maps"
	"slices"

	"github.com/provan/provan/instances"
)

func (b *builder) addDepots() {
	for i := range b.doc.Depots {
		given, at := &b.doc.Depots[i], path("depots").index(i)
		id := cmp.Or(given.ID, "depot")
		visit := given.Visit
		if visit.Pin != nil {
			b.fail(at.key("pin"), "a depot cannot be pinned; remove the pin")
			visit.Pin = nil
		}
		b.day.Depots = append(b.day.Depots, instances.Depot{
			ID: id, Visit: b.visit(at, id, &visit), Storage: b.load(at.key("storage"), given.Storage),
		})
		b.enter(b.depots, at, id, i)
	}
}

// atFirstDepot returns the location, or the first depot's if none is given.
func (b *builder) atFirstDepot(location Location) Location {
	if location == (Location{}) && len(b.doc.Depots) > 0 {
		return b.doc.Depots[0].Place
	}
	return location
}

func (b *builder) addItems() {
	for i := range b.doc.Items {
		given, at := &b.doc.Items[i], path("items").index(i)
		visit, optional := given.Visit, given.Stock
		if given.Stock {
			visit.Place = b.atFirstDepot(visit.Place)
		}
		if given.Optional != nil {
			optional = *given.Optional
		}
		b.addItem(at, instances.Item{
			ID: given.ID, Kind: given.Kind, Load: b.load(at.key("load"), given.Load), Visit: b.visit(at, given.ID, &visit),
			Optional: optional, Stock: given.Stock, Facts: facts(given.Facts),
		})
	}
}

func (b *builder) addItem(at path, item instances.Item) {
	b.enter(b.items, at, item.ID, len(b.day.Items))
	b.day.Items = append(b.day.Items, item)
}

func (b *builder) addNeeds() {
	for i := range b.doc.Needs {
		given, at := &b.doc.Needs[i], path("needs").index(i)
		b.addNeed(at, instances.Need{
			ID: given.ID, Kind: given.Kind, Visit: b.visit(at, given.ID, &given.Visit),
			Optional: given.Optional, Weight: b.weight(at, given.Wish), Group: given.Group, Facts: facts(given.Facts),
		})
	}
}

func (b *builder) addNeed(at path, need instances.Need) {
	b.enter(b.needs, at, need.ID, len(b.day.Needs))
	b.day.Needs = append(b.day.Needs, need)
}

func (b *builder) addTrips() {
	for i := range b.doc.Trips {
		given, at := &b.doc.Trips[i], path("trips").index(i)
		item, need := cmp.Or(given.Pickup.ID, given.ID), cmp.Or(given.Delivery.ID, given.ID)
		b.day.Trips = append(b.day.Trips, instances.Trip{
			Item: len(b.day.Items), Need: len(b.day.Needs),
			LongestRide: b.optionalDuration(at.key("longest_ride"), given.LongestRide), Direct: given.Direct,
		})
		b.addItem(at, instances.Item{
			ID: item, Kind: given.Kind, Load: b.load(at.key("load"), given.Load),
			Visit: b.visit(at.key("pickup"), item, &given.Pickup.Visit), Optional: true,
		})
		b.addNeed(at, instances.Need{
			ID: need, Kind: given.Kind, Visit: b.visit(at.key("delivery"), need, &given.Delivery.Visit),
			Optional: given.Optional, Weight: b.weight(at, given.Wish), Group: given.Group,
		})
		b.itemOfTrip[need] = item
	}
}

func (b *builder) addJobs() {
	for i := range b.doc.Jobs {
		given, at := &b.doc.Jobs[i], path("jobs").index(i)
		b.enter(b.jobs, at, given.ID, i)
		b.day.Jobs = append(b.day.Jobs, instances.Job{
			ID: given.ID, Visit: b.visit(at, given.ID, &given.Visit),
			Unload: b.load(at.key("unload"), given.Unload), Load: b.load(at.key("load"), given.Load),
			Optional: given.Optional, Weight: b.weight(at, given.Wish),
		})
	}
}

func (b *builder) weight(at path, wish Wish) instances.Cost {
	if wish.Optional {
		wish.Weight = wish.Weight.or(Whole(1))
	}
	return b.cost(at.key("weight"), wish.Weight)
}

func facts(given map[string]Number) (facts map[string]float64) {
	for name, value := range given {
		if facts == nil {
			facts = map[string]float64{}
		}
		if value.Given() {
			facts[name] = value.Float()
		}
	}
	return facts
}

func (b *builder) visit(at path, id string, given *Visit) instances.Visit {
	visit := instances.Visit{
		Place:        b.locate(at.key("place"), given.Place, cmp.Or(given.Address, given.Name, id)),
		Work:         b.work(at, given.Work),
		Windows:      b.windows(at.key("windows"), given.Windows),
		FinishInside: given.FinishInside,
		Skills:       slices.Clone(given.Skills),
		Contact:      instances.Contact{Name: given.Name, Address: given.Address, Phone: given.Phone, Note: given.Note},
	}
	if len(given.WorkByType) > 0 {
		visit.WorkByType = map[string]instances.Work{}
	}
	for _, vehicleType := range slices.Sorted(maps.Keys(given.WorkByType)) {
		if _, known := b.typed[vehicleType]; !known {
			b.typed[vehicleType] = at.key("work_by_type").key(vehicleType)
		}
		own := given.WorkByType[vehicleType]
		own = Work{Setup: own.Setup.or(given.Setup), Service: own.Service.or(given.Service)}
		visit.WorkByType[vehicleType] = b.work(at.key("work_by_type").key(vehicleType), own)
	}
	if pin := given.Pin; pin != nil {
		visit.Pin = &instances.Pin{Vehicle: pin.Vehicle, Start: b.optionalMoment(at.key("pin.start"), pin.Start)}
		if pin.Vehicle != "" {
			b.find(b.vehicles, at.key("pin.vehicle"), pin.Vehicle)
		}
	}
	return visit
}

// doubtTypes warns of work given for a type that no vehicle has: it may be misspelt.
func (b *builder) doubtTypes() {
	for _, vehicle := range b.doc.Vehicles {
		delete(b.typed, vehicle.Type)
	}
	for _, vehicleType := range slices.Sorted(maps.Keys(b.typed)) {
		b.warn(b.typed[vehicleType], "no vehicle is of the type %.40q, so the times given for it are not used", vehicleType)
	}
}

func (b *builder) work(at path, given Work) instances.Work {
	return instances.Work{Setup: b.duration(at.key("setup"), given.Setup), Service: b.duration(at.key("service"), given.Service)}
}

func (b *builder) windows(at path, given []Window) (windows []instances.Window) {
	for i, w := range given {
		at := at.index(i)
		window := instances.Window{
			SoftOpen: w.EarlyPrice.Given(), EarlyPrice: b.price(at.key("early_price"), w.EarlyPrice, &b.times),
			SoftClose: w.LatePrice.Given(), LatePrice: b.price(at.key("late_price"), w.LatePrice, &b.times),
		}
		window.Open, window.Close = b.span(at, w.Span)
		windows = append(windows, window)
	}
	return windows
}
