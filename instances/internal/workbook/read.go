package workbook

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
)

// A reader fills in one document.
type reader struct {
	*terms
	table.Findings
	name     string
	sheets   map[*sheet]*table.Sheet
	doc      *document.Document
	settings settings
	// origins say where the parts of the document came from, by their paths.
	origins map[string]origin
	// unsound says that a whole sheet could not be read. What the day then lacks is
	// not worth saying.
	unsound bool
}

// Read builds the day that the sheets hold. The name is that of their workbook or
// folder. If they are at fault, the error is of type [instances.Problems].
func Read(ctx context.Context, name string, sheets []*table.Sheet, options document.Options) (*instances.Day, error) {
	doc := &document.Document{Version: document.Version}
	r := &reader{
		terms: newTerms(), name: name, doc: doc, settings: settings{doc: doc},
		sheets: map[*sheet]*table.Sheet{}, origins: map[string]origin{},
	}
	if r.recognise(sheets); len(r.sheets) == 0 {
		return nil, instances.Problems{{Where: name, Message: "none of a day's sheets is here: Items, Needs, Vehicles, Depots and so on. `provan example day.xlsx` writes a day to start from."}}
	}
	if len(r.Problems) == 0 {
		r.readSettings()
	}
	// Every other sheet depends on the units.
	if r.unsound = len(r.Problems) > 0; !r.unsound {
		r.readSheets()
	}
	if r.Tell(options.Warn); r.unsound {
		return nil, r.Problems
	}
	options.Known, options.Where = r.Problems, r.where
	return document.Build(ctx, doc, options)
}

// readSheets reads each sheet after those that it names things from.
func (r *reader) readSheets() {
	doc := r.doc
	r.readPolicy()
	r.declareFacts(doc.Policy)
	r.readObjective()
	r.readModes()
	doc.Places = open(r, placesSheet, bindPlace).list("places")
	r.readLegs()

	depots, vehicles, breaks := open(r, depotsSheet, bindDepot), open(r, vehiclesSheet, bindVehicle), open(r, breaksSheet, bindBreak)
	items, needs, trips, jobs := open(r, itemsSheet, bindItem), open(r, needsSheet, bindNeed), open(r, tripsSheet, bindTrip), open(r, jobsSheet, bindJob)
	r.findDimensions(vehicles.loadQualifiers(),
		slices.Concat(items.loadQualifiers(), trips.loadQualifiers(), jobs.loadQualifiers(), depots.loadQualifiers(), breaks.loadQualifiers()))
	doc.Depots = depots.list("depots")
	doc.Vehicles = vehicles.list("vehicles")
	r.nameCopies()
	doc.Items = items.list("items")
	doc.Needs = needs.list("needs")
	doc.Trips = trips.list("trips")
	doc.Jobs = jobs.list("jobs")
	r.placeByLabels()

	r.readMatches()
	assign(r, breaks.read(), "breaks", func(v *document.Vehicle) *[]document.Break { return (*[]document.Break)(&v.Breaks) })
	r.readDone()
	r.doubtObjective()
}

// findDimensions takes the kinds of load from the vehicles' capacities. A load in
// any other unit is then refused, where it might have been left without a limit.
func (r *reader) findDimensions(capacities, others []string) {
	if len(capacities) == 0 {
		capacities = others
	}
	for _, name := range capacities {
		if r.dimension(name) < 0 {
			r.dimensions = append(r.dimensions, name)
		}
	}
	r.doc.Dimensions = r.dimensions
}

// nameCopies lets pins name the vehicles that a Count makes.
func (r *reader) nameCopies() {
	for _, vehicle := range r.doc.Vehicles {
		for n := 1; vehicle.Count != nil && n <= *vehicle.Count && len(r.known(vehicleNoun).List) <= instances.MaxVehicles; n++ {
			r.known(vehicleNoun).Add(fmt.Sprintf("%s-%d", vehicleID(vehicle), n))
		}
	}
}

func vehicleID(v document.Vehicle) string { return cmp.Or(v.ID, "van") }

func (r *reader) readMatches() {
	r.doc.Matches = open(r, matchesSheet, bindMatch).list("matches")
	switch listed := len(r.doc.Matches) > 0; {
	case listed && r.settings.matches == byKind:
		r.Refuse(r.sheets[matchesSheet].Where, "the sheet Day says that matches are %s. Change that to %q to allow these pairs alone, or remove this sheet. To promise one item, use the column Gets of Needs.", byKind, asListed)
	case !listed && r.settings.matches == asListed:
		r.doc.Matches = []document.Match{}
	}
}

func (r *reader) readDone() {
	rows := open(r, doneSheet, bindDone).read()
	rows = slices.DeleteFunc(rows, func(row record[owned[document.Stop]]) bool {
		unclear := row.value.vehicle == "" && len(r.doc.Vehicles) > 1
		if unclear {
			r.Refuse(row.origin("vehicle"), "there are several vehicles. Say which made this stop.")
		}
		return unclear
	})
	assign(r, rows, "done", func(v *document.Vehicle) *[]document.Stop { return &v.Done })
}

// assign gives each record to the vehicle that it names or, if it names none, to all.
func assign[T any](r *reader, rows []record[owned[T]], key string, list func(*document.Vehicle) *[]T) {
	owners := map[string][]int{}
	for i, vehicle := range r.doc.Vehicles {
		owners[""], owners[vehicleID(vehicle)] = append(owners[""], i), []int{i}
	}
	room := table.MaxRows * 5 // a row for all vehicles counts once for each
	for _, row := range rows {
		name := row.value.vehicle
		if owners[name] == nil && name != "" && !r.unsound {
			r.Refuse(row.origin("vehicle"), "no row of the sheet Vehicles has the ID %q. Correct it.", name)
		}
		if room -= len(owners[name]); room < 0 {
			r.Refuse(row.origin(""), "the vehicles have more than %d %s in all, which is the limit.", table.MaxRows*5, key)
			return
		}
		for _, i := range owners[name] {
			records := list(&r.doc.Vehicles[i])
			r.origins[indexed(indexed("vehicles", i)+"."+key, len(*records))] = row.origin
			*records = append(*records, row.value.record)
		}
	}
}

// sheetOfPath says which sheet holds each part of a document.
var sheetOfPath = map[string]*sheet{
	"vehicles": vehiclesSheet, "places": placesSheet, "matches": matchesSheet, "policy": policySheet, "travel": travelSheet,
}

// where leads a document's path back to a cell, or else to its row or its sheet.
func (r *reader) where(path string) string {
	for end := len(path); end > 0; end = strings.LastIndexAny(path[:end], ".[") {
		if origin := r.origins[path[:end]]; origin != nil {
			return origin(path[end:])
		}
		if kind := sheetOfPath[path[:end]]; kind != nil && r.sheets[kind] != nil {
			return r.sheets[kind].Where
		} else if kind != nil {
			return r.name + ", sheet " + kind.name
		}
	}
	return r.name
}

// refused reports whether a problem has been found at a place.
func (r *reader) refused(where string) bool {
	return slices.ContainsFunc(r.Problems, func(p instances.Problem) bool { return p.Where == where })
}
