package workbook

import (
	"cmp"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
)

const (
	modeHeading = "Mode"
	noRoad      = "no road"
)

// legs describe one of the sheets that hold a figure for each pair of places.
type legs struct {
	*sheet
	key string
	of  func(*document.Travel) *document.Matrix
	// measure is nil for figures that have no unit.
	measure func(*terms) cell.Measure
}

var legSheets = []legs{
	{travelSheet, "times", func(t *document.Travel) *document.Matrix { return &t.Times }, (*terms).time},
	{distancesSheet, "distances", func(t *document.Travel) *document.Matrix { return &t.Distances }, (*terms).distance},
	{costsSheet, "costs", func(t *document.Travel) *document.Matrix { return &t.Costs }, nil},
}

// needsModes reports whether the sheet Day cannot say all about the travel.
func needsModes(travel []document.Travel) bool { return len(travel) > 1 || travel[0].Name != "" }

func (r *reader) readModes() {
	r.doc.Travel = open(r, modesSheet, bindMode).list("travel")
	switch own := r.settings.travel; {
	case len(r.doc.Travel) == 0:
		r.doc.Travel = []document.Travel{own}
	case own.Speed.Given() || own.Source != "":
		r.Refuse(r.sheets[daySheet].Where, "a day with a sheet Modes gives its Speed and Travel source there. Clear them here.")
	}
}

// readLegs reads the matrices. A label that the sheet Places lacks becomes a place.
func (r *reader) readLegs() {
	var places cell.Names
	for _, place := range r.doc.Places {
		places.Add(place.ID)
	}
	grids := make([]*table.Grid, len(legSheets))
	for i, l := range legSheets {
		if grids[i] = r.grid(l.sheet, modeHeading); grids[i] != nil {
			r.addPlaces(grids[i], &places)
		}
	}
	if len(places.List) > instances.MaxPlaces || len(places.List) != len(r.doc.Places) {
		return // too many, or a place has no id of its own, which Build reports
	}
	for i, l := range legSheets {
		if grids[i] == nil {
			continue
		}
		for mode, rows := range r.rowsByMode(grids[i]) {
			if len(rows) > 0 {
				*l.of(&r.doc.Travel[mode]) = r.readMatrix(l, r.square(grids[i], rows, &places, placeNoun), indexed("travel", mode)+"."+l.key)
			}
		}
	}
}

func (r *reader) addPlaces(grid *table.Grid, places *cell.Names) {
	for i, label := range grid.Across(grid.Header) {
		if _, known := places.Find(label.Text); !known && !label.Empty() && !table.IsAside(label.Text) {
			places.Add(label.Text)
			r.known(placeNoun).Add(label.Text)
			r.origins[indexed("places", len(r.doc.Places))] = func(string) string { return grid.Place(grid.Header.Number, table.Letters(grid.Side+1+i)) }
			r.doc.Places = append(r.doc.Places, document.Place{ID: label.Text})
		}
	}
}

func (r *reader) rowsByMode(grid *table.Grid) [][]table.Row {
	if !grid.Keyed {
		return [][]table.Row{grid.Records}
	}
	rows := make([][]table.Row, len(r.doc.Travel))
	for _, row := range grid.Records {
		name, _ := r.known(modeNoun).Find(row.At(grid.Side - 1).Text)
		if mode := slices.IndexFunc(r.doc.Travel, func(t document.Travel) bool { return t.Name == name }); mode >= 0 {
			rows[mode] = append(rows[mode], row)
		} else {
			r.Refuse(grid.Place(row.Number, modeHeading), "there is no mode %q. Correct it, or add it to the sheet Modes.", name)
		}
	}
	return rows
}

func (r *reader) readMatrix(l legs, s square, path string) document.Matrix {
	convert := func(c cell.Cell) (document.Number, error) { return c.Figure(s.Style) }
	if l.measure != nil {
		measure := l.measure(r.terms)
		_, unit := table.Unqualified(s.Header.At(s.Side).Text)
		if err := measure.Vet(unit); err != nil {
			r.Fault(s.Place(s.Header.Number, table.Letters(s.Side)), err)
			unit = ""
		}
		convert = func(c cell.Cell) (document.Number, error) { return measure.Read(c, unit, s.Style) }
	}
	matrix := s.read(r, path, func(c cell.Cell) (document.Number, error) {
		if c.Kind == cell.Typed && cell.Lower(c.Text) == noRoad {
			return document.Number{}, nil
		}
		return convert(c)
	})
	r.mirror(s, matrix)
	return matrix
}

// mirror fills each empty cell from the way back. A dash is not taken for an
// empty cell, since it may mean that there is no road.
func (r *reader) mirror(s square, matrix document.Matrix) {
	for from := range matrix {
		for to := range matrix {
			switch c := s.at(from, to); {
			case from == to || !c.Blank():
			case c.Empty() && !s.at(to, from).Blank():
				matrix[from][to] = matrix[to][from]
			case !c.Empty() || from < to:
				r.Refuse(s.where(from, to), "this leg has no figure. Give it one, or write %q.", noRoad)
			}
		}
	}
}

// placeByLabel puts a visit that names no place at the label that is its id, its
// address or its name. The visit's position then goes to the place, for maps.
func (r *reader) placeByLabel(v *document.Visit, id string, places map[string]*document.Place) {
	if v.Place.ID != "" {
		return
	}
	for _, text := range []string{id, v.Address, v.Name} {
		label, _ := r.known(placeNoun).Find(text)
		if place := places[label]; place != nil {
			place.Position = cmp.Or(place.Position, v.Place.Position)
			v.Place = document.Location{ID: label}
			return
		}
	}
}

func (r *reader) placeByLabels() {
	if !hasMatrix(r.doc) {
		return
	}
	places := map[string]*document.Place{}
	for i, place := range r.doc.Places {
		places[place.ID] = &r.doc.Places[i]
	}
	for visit, id := range visits(r.doc) {
		r.placeByLabel(visit, id, places)
	}
}

func (w *writer) writeLegs(l legs) {
	page, keyed, corner := l.page(), len(w.doc.Travel) > 1, `From \ To`
	if l.measure != nil {
		corner = qualified(corner, l.measure(w.terms).Unit)
	}
	if keyed {
		page.Columns = []table.Column{{Name: modeHeading, Width: 12}}
	}
	page.Columns = append(page.Columns, table.Column{Name: corner, Width: 24})
	for _, place := range w.doc.Places {
		page.Columns = append(page.Columns, table.Column{Name: place.ID, Holds: cell.Numeric})
	}
	for i := range w.doc.Travel {
		for from, figures := range *l.of(&w.doc.Travel[i]) {
			var row []cell.Cell
			if keyed {
				row = append(row, cell.OfText(w.doc.Travel[i].Name))
			}
			row = append(row, cell.OfText(w.doc.Places[from].ID))
			for _, figure := range figures {
				row = append(row, cmp.Or(cell.OfFigure(figure), cell.OfText(noRoad)))
			}
			page.Rows = append(page.Rows, row)
		}
	}
	if len(page.Rows) > 0 {
		w.pages = append(w.pages, page)
	}
}
