package workbook

import (
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
)

// A writer lays out one document.
type writer struct {
	*terms
	doc    *document.Document
	asForm bool
	pages  []table.Page
}

// Pages lays out a valid day as sheets. Reading them back gives a day with the
// same ids, in which every plan has the same validity and cost. As a form, they
// include empty sheets to fill in.
func Pages(day *instances.Day, asForm bool) ([]table.Page, error) {
	doc := natural(day)
	w := &writer{terms: newTerms(), doc: doc, asForm: asForm}
	w.seconds, w.distanceUnit = day.Units.Seconds, doc.Units.Distance
	w.gatherTerms()
	w.writeSettings()
	write(w, itemsSheet, bindItem, doc.Items)
	write(w, needsSheet, bindNeed, doc.Needs)
	write(w, tripsSheet, bindTrip, doc.Trips)
	write(w, jobsSheet, bindJob, doc.Jobs)
	write(w, vehiclesSheet, bindVehicle, doc.Vehicles)
	write(w, breaksSheet, bindBreak, ofVehicles(doc, func(v document.Vehicle) []document.Break { return v.Breaks }))
	write(w, doneSheet, bindDone, ofVehicles(doc, func(v document.Vehicle) []document.Stop { return v.Done }))
	write(w, depotsSheet, bindDepot, doc.Depots)
	w.writePolicy()
	w.offerJudgements()
	w.writeObjective()
	write(w, matchesSheet, bindMatch, doc.Matches)
	write(w, placesSheet, bindPlace, doc.Places)
	if needsModes(doc.Travel) {
		write(w, modesSheet, bindMode, doc.Travel)
	}
	for _, l := range legSheets {
		w.writeLegs(l)
	}
	if len(w.unwritable) > 0 {
		return nil, w.unwritable
	}
	isOptional := func(page table.Page) bool { return page.Optional }
	inUse := slices.DeleteFunc(slices.Clone(w.pages), isOptional)
	return append(inUse, slices.DeleteFunc(w.pages, func(page table.Page) bool { return !isOptional(page) })...), nil
}

// gatherTerms finds what the headings and the drop-down lists must name.
func (w *writer) gatherTerms() {
	doc := w.doc
	w.nameDimensions(doc.Dimensions)
	w.declareFacts(doc.Policy)
	var kinds cell.Names
	for _, item := range doc.Items {
		kinds.Add(item.Kind)
		gatherKeys(w.terms, factNoun, &w.itemFacts.others, item.Facts, w.itemFacts.own)
	}
	for _, need := range doc.Needs {
		kinds.Add(need.Kind)
		gatherKeys(w.terms, factNoun, &w.needFacts.others, need.Facts, w.needFacts.own)
	}
	w.kinds = slices.Sorted(slices.Values(kinds.List))
	for visit := range visits(doc) {
		gatherKeys(w.terms, typeNoun, &w.types, visit.WorkByType, nil)
	}
}

func ofVehicles[T any](doc *document.Document, list func(document.Vehicle) []T) (rows []owned[T]) {
	for _, vehicle := range doc.Vehicles {
		for _, record := range list(vehicle) {
			rows = append(rows, owned[T]{vehicle.ID, record})
		}
	}
	return rows
}

func (s *sheet) page() table.Page {
	return table.Page{Name: s.name, Title: s.title, Notes: []string{s.note}}
}

// spareRows are ready for typing under the last record.
const spareRows = 60

// write adds the sheet of some records, without the rare columns that none uses.
func write[T any](w *writer, kind *sheet, bind binding[T], records []T) {
	if len(records) == 0 && (!kind.blank || !w.asForm) {
		return
	}
	page := kind.page()
	page.Optional, page.Spare, page.Rows = len(records) == 0, spareRows, make([][]cell.Cell, len(records))
	all := make([][]cell.Cell, len(records))
	for i := range records {
		for _, field := range bind.form(w.terms, &records[i]).fields {
			for _, qualifier := range field.columns() {
				all[i] = append(all[i], field.write(qualifier))
			}
		}
	}
	position := 0
	for _, field := range bind.form(w.terms, new(T)).fields {
		for _, qualifier := range field.columns() {
			if field.rank != rare || slices.ContainsFunc(all, func(row []cell.Cell) bool { return !row[position].Empty() }) {
				page.Columns = append(page.Columns, field.layOut(qualifier))
				for i, row := range all {
					page.Rows[i] = append(page.Rows[i], row[position])
				}
			}
			position++
		}
	}
	w.pages = append(w.pages, page)
}

// columns returns the qualifier of each column that a field is written in.
func (f field) columns() []string {
	if len(f.qualifiers) == 0 && (f.load || !f.several) {
		return []string{""}
	}
	return f.qualifiers
}

func (f field) layOut(qualifier string) table.Column {
	return table.Column{Name: qualified(f.name, qualifier), Help: f.help, Width: f.width, Holds: f.holds, Choices: f.choices, Optional: f.rank < usual}
}

func qualified(name, qualifier string) string {
	if qualifier == "" {
		return name
	}
	return name + " (" + qualifier + ")"
}
