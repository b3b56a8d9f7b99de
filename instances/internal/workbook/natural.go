package workbook

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
)

// natural returns a day's document as a person would have written it. A matrix
// or a list of matches is left out where the rest gives it back exactly, so that
// a row can be added to the sheets without adding to those too.
func natural(day *instances.Day) *document.Document {
	exact := document.FromDay(day)
	doc := document.FromDay(day)
	for _, shorten := range []func(*document.Document) bool{useSpeeds, matchByKind, scoreByPolicy} {
		if shorter := *doc; shorten(&shorter) && buildsTo(&shorter, exact) {
			doc = &shorter
		}
	}
	if !hasMatrix(doc) {
		movePositionsToRows(doc)
	}
	leaveDefaultsUnsaid(doc)
	return doc
}

func hasMatrix(doc *document.Document) bool {
	return slices.ContainsFunc(doc.Travel, func(t document.Travel) bool { return t.Times != nil || t.Distances != nil || t.Costs != nil })
}

func buildsTo(doc, exact *document.Document) bool {
	day, err := document.Build(context.Background(), doc, document.Options{})
	return err == nil && reflect.DeepEqual(document.FromDay(day), exact)
}

// useSpeeds replaces the matrices that came from straight lines. Like the next
// two, it copies what it changes, and reports whether it changed anything.
func useSpeeds(doc *document.Document) (changed bool) {
	doc.Travel = slices.Clone(doc.Travel)
	for i, travel := range doc.Travel {
		for _, source := range []string{"straight lines at %g km/h", "straight lines on a plane at speed %g"} {
			var speed float64
			if _, err := fmt.Sscanf(travel.Source, source, &speed); err == nil {
				doc.Travel[i], changed = document.Travel{Name: travel.Name, Speed: document.Decimal(speed), Costs: travel.Costs}, true
			}
		}
	}
	return changed
}

func matchByKind(doc *document.Document) (changed bool) {
	gets := map[string]string{}
	for _, match := range doc.Matches {
		if match.Pinned {
			gets[match.Need] = match.Item
		}
	}
	doc.Needs = slices.Clone(doc.Needs)
	for i, need := range doc.Needs {
		doc.Needs[i].Gets = gets[need.ID]
	}
	changed, doc.Matches = doc.Matches != nil, nil
	return changed
}

func scoreByPolicy(doc *document.Document) (changed bool) {
	doc.Matches = slices.Clone(doc.Matches)
	for i := range doc.Matches {
		doc.Matches[i].Utility = document.Number{}
	}
	return doc.Policy != nil && len(doc.Matches) > 0
}

// visits yields every visit of a document, with the id that is its alone.
func visits(doc *document.Document) iter.Seq2[*document.Visit, string] {
	return func(yield func(*document.Visit, string) bool) {
		more := true
		next := func(visit *document.Visit, id string) { more = more && yield(visit, id) }
		for i := range doc.Depots {
			next(&doc.Depots[i].Visit, doc.Depots[i].ID)
		}
		for i := range doc.Items {
			next(&doc.Items[i].Visit, doc.Items[i].ID)
		}
		for i := range doc.Needs {
			next(&doc.Needs[i].Visit, doc.Needs[i].ID)
		}
		for i := range doc.Trips {
			next(&doc.Trips[i].Pickup.Visit, doc.Trips[i].Pickup.ID)
			next(&doc.Trips[i].Delivery.Visit, doc.Trips[i].Delivery.ID)
		}
		for i := range doc.Jobs {
			next(&doc.Jobs[i].Visit, doc.Jobs[i].ID)
		}
	}
}

// movePositionsToRows takes a place off the sheet Places if it is no more than
// the position of a stop. Two places at one position stay, since rows with equal
// positions would make them one.
func movePositionsToRows(doc *document.Document) {
	places, sharing := map[string]document.Place{}, map[document.Position]int{}
	for _, place := range doc.Places {
		places[place.ID] = place
		sharing[place.Position]++
	}
	moved, isTrip := map[string]bool{}, map[string]bool{}
	for _, trip := range doc.Trips {
		isTrip[trip.ID] = true
	}
	for visit, id := range visits(doc) {
		place := places[visit.Place.ID]
		name, own := cmp.Or(place.Name, place.ID), cmp.Or(visit.Address, visit.Name, id)
		moved[place.ID] = moved[place.ID] || name == own || own == "" && isTrip[name]
	}
	for _, vehicle := range doc.Vehicles {
		for _, end := range []string{vehicle.Start.ID, vehicle.End.ID} {
			// A vehicle's cell can hold a position on the Earth, but not one on a plane.
			moved[end] = (moved[end] || end == vehicle.ID) && places[end].Lat.Given()
		}
	}
	stays := func(id string) bool { return !moved[id] || sharing[places[id].Position] != 1 }
	move := func(location *document.Location) {
		if !stays(location.ID) {
			*location = document.Location{Position: places[location.ID].Position}
		}
	}
	for visit := range visits(doc) {
		move(&visit.Place)
	}
	for i := range doc.Vehicles {
		move(&doc.Vehicles[i].Start)
		move(&doc.Vehicles[i].End)
	}
	doc.Places = slices.DeleteFunc(slices.Clone(doc.Places), func(place document.Place) bool { return !stays(place.ID) })
}

// leaveDefaultsUnsaid empties the cells that would repeat the first depot's
// place, so that moving the depot moves the stock and the vehicles with it.
func leaveDefaultsUnsaid(doc *document.Document) {
	var depot, nowhere document.Location
	if len(doc.Depots) > 0 {
		depot = doc.Depots[0].Place
	}
	for i := range doc.Vehicles {
		vehicle := &doc.Vehicles[i]
		if vehicle.End == vehicle.Start {
			vehicle.End = nowhere
		}
		if vehicle.Start == depot {
			vehicle.Start = nowhere
		}
	}
	// Beside a matrix, a row with no place is looked for among its labels.
	labelled := hasMatrix(doc)
	for i := range doc.Items {
		if item := &doc.Items[i]; item.Stock && item.Place == depot && !labelled {
			item.Place = nowhere
		}
	}
}
