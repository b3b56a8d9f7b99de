package document

import (
	"cmp"

	"github.com/provan/provan/instances"
)

// addDonations writes the items and needs that belong to no trip, and their matches.
func (w *writer) addDonations(doc *Document) {
	day := w.day
	itemOnTrip, needOnTrip := make([]bool, len(day.Items)), make([]bool, len(day.Needs))
	for _, trip := range day.Trips {
		itemOnTrip[trip.Item], needOnTrip[trip.Need] = true, true
	}
	for i, item := range day.Items {
		if !itemOnTrip[i] {
			doc.Items = append(doc.Items, w.item(item))
		}
	}
	for i, need := range day.Needs {
		if !needOnTrip[i] {
			doc.Needs = append(doc.Needs, Need{
				ID: need.ID, Kind: need.Kind, Wish: w.wish(need.Optional, need.Weight), Group: need.Group,
				Visit: w.visit(need.Visit), Facts: fromFacts(need.Facts),
			})
		}
	}
	if len(doc.Items) > 0 && len(doc.Needs) > 0 {
		doc.Matches = []Match{} // even none must be listed, or kinds would match
	}
	for _, match := range day.Matches {
		doc.Matches = append(doc.Matches, Match{
			Item: day.Items[match.Item].ID, Need: day.Needs[match.Need].ID,
			Utility: Ratio(int64(match.Utility), w.units.Cost), Pinned: match.Pinned,
		})
	}
}

func (w *writer) item(item instances.Item) Item {
	written := Item{ID: item.ID, Kind: item.Kind, Load: w.load(item.Load), Stock: item.Stock, Visit: w.visit(item.Visit), Facts: fromFacts(item.Facts)}
	if item.Optional != item.Stock {
		written.Optional = &item.Optional
	}
	return written
}

func fromFacts(facts map[string]float64) map[string]Number {
	if len(facts) == 0 {
		return nil
	}
	written := make(map[string]Number, len(facts))
	for name, value := range facts {
		written[name] = Decimal(value)
	}
	return written
}

func (w *writer) wish(optional bool, weight instances.Cost) Wish {
	if !optional && weight == 0 {
		return Wish{}
	}
	return Wish{Optional: optional, Weight: Ratio(int64(weight), w.units.Cost)}
}

func (w *writer) trip(trip instances.Trip) Trip {
	item, need := w.day.Items[trip.Item], w.day.Needs[trip.Need]
	written := Trip{
		ID: item.ID, Kind: cmp.Or(item.Kind, need.Kind), Load: w.load(item.Load), Wish: w.wish(need.Optional, need.Weight), Group: need.Group,
		LongestRide: unlessNil(trip.LongestRide, w.units.Ticks), Direct: trip.Direct,
		Pickup: TripEnd{Visit: w.visit(item.Visit)}, Delivery: TripEnd{Visit: w.visit(need.Visit)},
	}
	if need.ID != item.ID {
		written.Delivery.ID = need.ID
	}
	return written
}

func (w *writer) job(job instances.Job) Job {
	return Job{ID: job.ID, Unload: w.load(job.Unload), Load: w.load(job.Load), Wish: w.wish(job.Optional, job.Weight), Visit: w.visit(job.Visit)}
}

func (w *writer) depot(depot instances.Depot) Depot {
	return Depot{ID: depot.ID, Storage: w.load(depot.Storage), Visit: w.visit(depot.Visit)}
}

func (w *writer) visit(visit instances.Visit) Visit {
	ticks := w.units.Ticks
	written := Visit{
		Name: visit.Contact.Name, Address: visit.Contact.Address, Phone: visit.Contact.Phone, Note: visit.Contact.Note,
		Place: w.location(visit.Place), Work: Work{Setup: unlessZero(visit.Setup, ticks), Service: unlessZero(visit.Service, ticks)},
		Windows: convert(visit.Windows, w.window), FinishInside: visit.FinishInside, Skills: visit.Skills,
	}
	if len(visit.WorkByType) > 0 {
		written.WorkByType = map[string]Work{}
	}
	for vehicleType, work := range visit.WorkByType {
		written.WorkByType[vehicleType] = Work{Setup: Ratio(int64(work.Setup), ticks), Service: Ratio(int64(work.Service), ticks)}
	}
	if visit.Pin != nil {
		written.Pin = &Pin{Vehicle: visit.Pin.Vehicle, Start: w.optionalMoment(visit.Pin.Start)}
	}
	return written
}

func (w *writer) location(place int) Location {
	if place == instances.Nowhere {
		return Location{}
	}
	return Location{ID: w.placeIDs[place]}
}

func (w *writer) window(window instances.Window) Window {
	written := Window{Span: w.span(window.Open, window.Close)}
	if window.SoftOpen {
		written.EarlyPrice = w.price(window.EarlyPrice, w.units.Ticks)
	}
	if window.SoftClose {
		written.LatePrice = w.price(window.LatePrice, w.units.Ticks)
	}
	return written
}

func (w *writer) vehicle(vehicle instances.Vehicle) Vehicle {
	units, limits, rates := w.units, vehicle.Limits, vehicle.Rates
	written := Vehicle{
		ID: vehicle.ID, Name: vehicle.Name, Type: vehicle.Type,
		Start: w.location(vehicle.Start), StartAnywhere: vehicle.Start == instances.Nowhere,
		End: w.location(vehicle.End), EndAnywhere: vehicle.End == instances.Nowhere,
		Shift: w.span(vehicle.Opens, vehicle.Closes), Capacity: w.load(vehicle.Capacity), Skills: vehicle.Skills,
		Breaks: convert(vehicle.Breaks, w.pause), Done: convert(vehicle.Done, w.stop),
		Limits: Limits{
			Duty: unlessNil(limits.Duty, units.Ticks), Driving: unlessNil(limits.Driving, units.Ticks),
			Distance: unlessNil(limits.Distance, units.Distance), Stops: limits.Stops,
		},
		Rates: Rates{
			Fixed: unlessZero(rates.Fixed, units.Cost), Distance: w.rate(rates.Distance, units.Distance),
			Driving: w.rate(rates.Driving, units.Ticks), Work: w.rate(rates.Work, units.Ticks), Waiting: w.rate(rates.Waiting, units.Ticks),
		},
	}
	if len(w.travelNames) > 1 {
		written.Travel = w.travelNames[vehicle.Travel]
	}
	return written
}

func (w *writer) pause(pause instances.Break) Break {
	return Break{
		ID: pause.ID, Name: pause.Name, Length: Ratio(int64(pause.Length), w.units.Ticks),
		Windows: convert(pause.Windows, w.window), MaxLoad: w.load(pause.MaxLoad),
	}
}

func (w *writer) stop(stop instances.Stop) Stop {
	return Stop{Kind: string(stop.Kind), ID: stop.ID, Items: stop.Items, Start: w.optionalMoment(stop.Start)}
}
