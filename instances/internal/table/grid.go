package table

import (
	"slices"

	"github.com/provan/provan/instances/internal/cell"
)

// A Grid is a sheet with the same labels across the top and down the side, such
// as the times between places.
type Grid struct {
	*Sheet
	Header  Row
	Records []Row
	// Side is the position of the column of labels. Those of the header follow it.
	Side int
	// Keyed says that the column before the labels divides the rows into sets.
	Keyed bool
	Style cell.Style
}

// Grid finds the labels, which may follow a column with the heading key. It
// returns nil if no cell stands at the crossing of two labels.
func (s *Sheet) Grid(key string) *Grid {
	if len(s.Rows) < 2 {
		return nil
	}
	g := &Grid{Sheet: s, Side: MaxColumns}
	top := s.Rows[:min(len(s.Rows)-1, HeaderDepth)]
	for _, row := range s.Rows {
		if len(row.Filled()) > 1 {
			g.Side = min(g.Side, slices.IndexFunc(row.Cells, func(c cell.Cell) bool { return !c.Blank() }))
		}
	}
	// The last row has a label, even where the header's corner is empty.
	g.Side = min(g.Side, slices.IndexFunc(s.Rows[len(s.Rows)-1].Cells, func(c cell.Cell) bool { return !c.Blank() }))
	if key != "" && slices.ContainsFunc(top, func(row Row) bool { return cell.Fold(row.At(g.Side).Text) == cell.Fold(key) }) {
		g.Side, g.Keyed = g.Side+1, true
	}
	position := g.findHeader(top)
	g.Header, g.Records = s.Rows[position], s.Rows[position+1:]
	var figures []cell.Cell
	for _, row := range g.Records {
		figures = append(figures, g.Across(row)...)
	}
	if !slices.ContainsFunc(figures, func(c cell.Cell) bool { return !c.Blank() }) {
		return nil
	}
	g.Style = s.Style(figures)
	return g
}

// findHeader picks the first row that has the most of the labels down the side.
func (g *Grid) findHeader(candidates []Row) (position int) {
	labels, most := map[string]bool{}, 0
	for _, row := range g.Rows {
		labels[cell.Lower(row.At(g.Side).Text)] = true
	}
	for i, row := range candidates {
		seen := map[string]bool{}
		for _, c := range g.Across(row) {
			if label := cell.Lower(c.Text); labels[label] && label != "" {
				seen[label] = true
			}
		}
		if len(seen) > most {
			position, most = i, len(seen)
		}
	}
	return position
}

// Across returns the cells of a row that follow its label.
func (g *Grid) Across(row Row) []cell.Cell { return row.Cells[min(g.Side+1, len(row.Cells)):] }
