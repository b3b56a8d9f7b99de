// Package plantable lays a plan out as a spreadsheet, and reads it back after a
// person has edited it. docs/workbook.md says what each kind of edit means.
package plantable

import (
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/table"
)

// A Plan is a set of routes with the words that people read beside them.
type Plan struct {
	Title string
	// Summary holds a label and a text for each line of the first sheet.
	Summary [][2]string
	Routes  []Route
}

// A Route is one driver's sheet.
type Route struct {
	Vehicle, Title string
	// Rows begin and end with one that has no stop: the leaving and the return.
	Rows []Row
}

// A Row is a stop and its description. Only the stop is read back.
type Row struct {
	// Stop has its start.
	Stop                                                          *instances.Stop
	Arrive, Leave, What, Name, Address, Phone, Window, Load, Note string
}

// The columns that are read, by their position in headings.
const (
	vehicleColumn = iota
	numberColumn
	startColumn
	stopColumn
	idColumn
	itemsColumn
	markColumn
)

var headings = []table.Heading{
	vehicleColumn: {Name: "Vehicle"},
	numberColumn:  {Name: "No.", Aliases: []string{"number", "order"}},
	startColumn:   {Name: "Start"},
	stopColumn:    {Name: "Stop", Aliases: []string{"kind"}, Required: true},
	idColumn:      {Name: "ID", Required: true},
	itemsColumn:   {Name: "Items", Aliases: []string{"item"}},
	markColumn:    {Name: "As planned"},

	{Name: "Arrive"}, {Name: "Leave"}, {Name: "What"}, {Name: "Name"}, {Name: "Address"},
	{Name: "Phone"}, {Name: "Window"}, {Name: "Aboard"}, {Name: "Note"},
}

// Words that the reader looks for.
const (
	summarySheet = "Summary"
	vehicleLabel = "Vehicle:"
	leaving      = "leave"
	returning    = "return"
)

var kinds = []string{
	string(instances.PickupStop), string(instances.DeliveryStop), string(instances.DepotStop), string(instances.JobStop), string(instances.BreakStop),
}

// columns go with the cells of [Route.cells].
var columns = []table.Column{
	{Name: "No.", Width: 5, Holds: cell.Numeric, Help: "To change the order, move whole rows, or type new numbers here."},
	{Name: "Arrive", Width: 8},
	{Name: "Start", Width: 9, Help: "If the order changes, the times are worked out afresh. A time that you type here is kept."},
	{Name: "Leave", Width: 9},
	{Name: "What", Width: 20}, {Name: "Name", Width: 18}, {Name: "Address", Width: 26}, {Name: "Phone", Width: 16},
	{Name: "Window", Width: 13}, {Name: "Aboard", Width: 9}, {Name: "Note", Width: 26},
	{Name: "Stop", Width: 9, Optional: true, Choices: kinds, Help: "Stop, ID and Items are what provan reads."},
	{Name: "ID", Optional: true}, {Name: "Items", Optional: true},
	{Name: "As planned", Width: 14, Optional: true, Help: "Tells provan what has been changed. Leave it as it is, and empty in a new row."},
}

// Pages returns a summary and a sheet for each route. A sheet has no column for
// its vehicle, so a row that is moved to another sheet needs no other change.
func (p Plan) Pages(units instances.Units) []table.Page {
	summary := table.Page{Name: summarySheet, Title: p.Title, Columns: []table.Column{{Name: "About", Width: 28}, {Name: "This plan", Width: 100}}}
	for _, line := range p.Summary {
		summary.Rows = append(summary.Rows, []cell.Cell{cell.OfText(line[0]), cell.OfText(line[1])})
	}
	pages := []table.Page{summary}
	for _, route := range p.Routes {
		pages = append(pages, table.Page{
			Name: route.Vehicle, Title: route.Title, Notes: []string{vehicleLabel + " " + cell.OfList([]string{route.Vehicle}).Text},
			Columns: columns, Rows: route.cells(units),
		})
	}
	return pages
}

// SinglePage returns all the routes as one table.
func (p Plan) SinglePage(units instances.Units) table.Page {
	page := table.Page{Columns: slices.Concat([]table.Column{{Name: headings[vehicleColumn].Name}}, columns)}
	for _, route := range p.Routes {
		for _, row := range route.cells(units) {
			page.Rows = append(page.Rows, slices.Insert(row, 0, cell.OfList([]string{route.Vehicle})))
		}
	}
	return page
}

func (r Route) cells(units instances.Units) [][]cell.Cell {
	rows := make([][]cell.Cell, len(r.Rows))
	for i, row := range r.Rows {
		var number, start, id, items, planned cell.Cell
		kind := returning
		if stop := row.Stop; stop != nil {
			kind, id, items = string(stop.Kind), cell.OfList([]string{stop.ID}), cell.OfList(stop.Items)
			number, start = cell.OfNumber(float64(i)), cell.OfText(units.Clock(*stop.Start))
			planned = cell.OfText(mark{seal(r.Vehicle, *stop, len(r.Rows)-2), i, units.Time(*stop.Start)}.String())
		} else if i == 0 {
			kind = leaving
		}
		rows[i] = []cell.Cell{number, cell.OfText(row.Arrive), start}
		for _, text := range []string{row.Leave, row.What, row.Name, row.Address, row.Phone, row.Window, row.Load, row.Note, kind} {
			rows[i] = append(rows[i], cell.OfText(text))
		}
		rows[i] = append(rows[i], id, items, planned)
	}
	return rows
}
