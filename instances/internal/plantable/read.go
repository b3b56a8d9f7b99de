package plantable

import (
	"slices"
	"strings"
	"sync"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/table"
)

// A reader gathers the lines of each vehicle.
type reader struct {
	table.Findings
	day     *instances.Day
	horizon func() instances.Time

	vehicles   cell.Names
	ids        map[instances.StopKind]*cell.Names
	itemOfTrip map[string]string // by the id of its delivery

	// drivers lists the keys of lines, in the order in which they were met.
	drivers []string
	lines   map[string][]line
}

// Holds reports whether a sheet has the header of a plan.
func Holds(sheet *table.Sheet) bool {
	glossary := table.NewGlossary(headings)
	position, known := sheet.FindHeader(glossary)
	return known >= 2 && slices.ContainsFunc(sheet.Rows[position].Cells, func(c cell.Cell) bool {
		heading, _, found := glossary.Find(c.Text)
		return found && (heading == markColumn || cell.Fold(c.Text) == cell.Fold(headings[stopColumn].Name))
	})
}

// Written reports whether a sheet is one that provan wrote a plan on. Unlike
// [Holds], it is never true of a day's sheet.
func Written(sheet *table.Sheet) bool {
	position, known := sheet.FindHeader(table.NewGlossary(headings))
	return known >= 2 && slices.ContainsFunc(sheet.Rows[position].Cells, func(c cell.Cell) bool { return c.Text == headings[markColumn].Name })
}

// Read reads a plan for a valid day from the sheets of a file. Whether its ids
// exist is for the checker to say. warn may be nil.
func Read(name string, sheets []*table.Sheet, day *instances.Day, warn func(instances.Problem)) (*instances.Plan, error) {
	r, isPlan := newReader(day), false
	for _, sheet := range sheets {
		switch {
		case table.IsAside(sheet.Name) && len(sheets) > 1 && namedVehicle(sheet.Rows) == "" || len(sheet.Rows) == 0:
		case Holds(sheet) || namedVehicle(sheet.Rows) != "":
			r.readSheet(sheet.Table(headings, &r.Findings))
			isPlan = true
		case cell.Fold(sheet.Name) == cell.Fold(summarySheet):
			isPlan = true // one in which no vehicle goes out
		default:
			r.Warn(sheet.Where, "this sheet has no columns Stop and ID, and is not read.")
		}
	}
	if !isPlan {
		return nil, instances.Problems{{Where: name, Message: "this is not a plan: no sheet has the columns Stop and ID. `provan solve DAY --out plan.xlsx` writes one."}}
	}
	plan := new(instances.Plan)
	for _, vehicle := range r.drivers {
		plan.Routes = append(plan.Routes, r.route(vehicle))
	}
	if r.Tell(warn); len(r.Problems) > 0 {
		return nil, r.Problems
	}
	return plan, nil
}

func newReader(day *instances.Day) *reader {
	r := &reader{day: day, horizon: sync.OnceValue(day.Horizon), ids: map[instances.StopKind]*cell.Names{}, itemOfTrip: map[string]string{}, lines: map[string][]line{}}
	for _, kind := range kinds {
		r.ids[instances.StopKind(kind)] = new(cell.Names)
	}
	for _, vehicle := range day.Vehicles {
		r.vehicles.Add(vehicle.ID)
		for _, pause := range vehicle.Breaks {
			r.ids[instances.BreakStop].Add(pause.ID)
		}
	}
	for _, item := range day.Items {
		r.ids[instances.PickupStop].Add(item.ID)
	}
	for _, need := range day.Needs {
		r.ids[instances.DeliveryStop].Add(need.ID)
	}
	for _, depot := range day.Depots {
		r.ids[instances.DepotStop].Add(depot.ID)
	}
	for _, job := range day.Jobs {
		r.ids[instances.JobStop].Add(job.ID)
	}
	for _, trip := range day.Trips {
		r.itemOfTrip[day.Needs[trip.Need].ID] = day.Items[trip.Item].ID
	}
	return r
}

// namedVehicle returns what follows "Vehicle:" in a line above the header.
func namedVehicle(rows []table.Row) string {
	for _, row := range slices.Backward(rows[:min(len(rows), table.HeaderDepth)]) {
		if filled := row.Filled(); len(filled) == 1 {
			if label, id, found := strings.Cut(filled[0].Text, ":"); found && cell.Fold(label) == cell.Fold(vehicleLabel) {
				return strings.TrimSpace(id)
			}
		}
	}
	return ""
}

// one reads a single id, which stands in quotation marks if it holds a comma.
func one(text string, names *cell.Names) string {
	if list := cell.OfText(text).List(); len(list) == 1 {
		text = list[0]
	}
	id, _ := names.Find(text)
	return id
}

func (r *reader) readSheet(t *table.Table) {
	vehicle := namedVehicle(t.Above)
	if id, known := r.vehicles.Find(t.Name); vehicle == "" && known {
		vehicle = id
	}
	for _, row := range t.Records {
		at := func(column int) (cell.Cell, cell.Style) {
			if len(t.Columns[column]) == 0 || row.At(t.Columns[column][0].Position).Blank() {
				return cell.Cell{}, cell.Style{}
			}
			return row.At(t.Columns[column][0].Position), t.Columns[column][0].Style
		}
		if named, _ := at(vehicleColumn); !named.Empty() {
			vehicle = named.Text // an empty cell is the same as the one above
		}
		l, isStop := r.readLine(at, func(column int) string { return t.Place(row.Number, headings[column].Name) })
		if isStop {
			r.add(one(vehicle, &r.vehicles), l)
		}
	}
}

func (r *reader) add(vehicle string, l line) {
	if vehicle == "" && len(r.day.Vehicles) > 1 {
		r.Refuse(l.where(vehicleColumn), `the day has several vehicles. Name one in a column Vehicle, or write "%s ID" above the header.`, vehicleLabel)
	} else if vehicle == "" {
		vehicle = r.day.Vehicles[0].ID
	}
	if r.lines[vehicle] == nil {
		r.drivers = append(r.drivers, vehicle)
	}
	r.lines[vehicle] = append(r.lines[vehicle], l)
}

func (r *reader) readLine(at func(column int) (cell.Cell, cell.Style), where func(column int) string) (l line, isStop bool) {
	kind, _ := at(stopColumn)
	id, _ := at(idColumn)
	items, _ := at(itemsColumn)
	planned, _ := at(markColumn)
	l = line{stop: instances.Stop{Kind: instances.StopKind(cell.Fold(kind.Text))}, mark: parseMark(planned.Text), where: where}
	l.start, l.style = at(startColumn)
	switch {
	case l.stop.Kind == leaving || l.stop.Kind == returning:
		return l, false
	case kind.Empty() && id.Empty() && items.Empty():
		r.Warn(where(stopColumn), "this row names no stop, and is not read.")
		return l, false
	case r.ids[l.stop.Kind] == nil:
		r.Refuse(where(stopColumn), "%s is not a kind of stop. Write one of: %s.", kind.Quote(), strings.Join(kinds, ", "))
		return l, false
	case id.Empty():
		r.Refuse(where(idColumn), "this stop has no ID. Name the item, need, depot, job or break.")
	}
	l.stop.ID, l.stop.Items = one(id.Text, r.ids[l.stop.Kind]), r.ids[instances.PickupStop].FindAll(items.List())
	r.implyItems(&l.stop)
	if c, style := at(numberColumn); !c.Empty() {
		number, err := c.Number(style)
		if l.number = &number; err != nil {
			r.Fault(where(numberColumn), err)
		}
	}
	return l, true
}

// implyItems fills in the item that goes without saying.
func (r *reader) implyItems(stop *instances.Stop) {
	switch item, onTrip := r.itemOfTrip[stop.ID]; {
	case len(stop.Items) > 0:
	case stop.Kind == instances.PickupStop:
		stop.Items = []string{stop.ID}
	case stop.Kind == instances.DeliveryStop && onTrip:
		stop.Items = []string{item}
	}
}

func (r *reader) route(vehicle string) instances.Route {
	lines := r.lines[vehicle]
	r.order(lines)
	r.time(vehicle, lines)
	route := instances.Route{Vehicle: vehicle}
	for _, l := range lines {
		route.Stops = append(route.Stops, l.stop)
	}
	return route
}
