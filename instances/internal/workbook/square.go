package workbook

import (
	"fmt"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
)

// A square is a grid whose rows and columns have been matched to a list of names.
type square struct {
	*table.Grid
	// rows and columns are in the order of the names. They are nil if any is missing.
	rows    []table.Row
	columns []int
}

func (r *reader) grid(kind *sheet, key string) *table.Grid {
	if r.sheets[kind] == nil {
		return nil
	}
	return r.sheets[kind].Grid(key)
}

// square finds the one column and the one row that each name must have.
func (r *reader) square(grid *table.Grid, rows []table.Row, names *cell.Names, of noun) square {
	before := len(r.Problems)
	arrange := func(line string, labels []cell.Cell, where func(i int) string) []int {
		at := map[string]int{}
		for i, label := range labels {
			name, known := names.Find(label.Text)
			switch _, twice := at[name]; {
			case table.IsAside(label.Text) && !known, label.Empty() && line == "column":
			case !known:
				r.Refuse(where(i), "there is no %s %s. Correct it, or begin it with # so that the %s is not read.", of, label.Quote(), line)
			case twice:
				r.Refuse(where(i), "an earlier %s is for %s too. Keep one.", line, label.Quote())
			default:
				at[name] = i
			}
		}
		order := make([]int, len(names.List))
		for i, name := range names.List {
			position, found := at[name]
			if order[i] = position; !found {
				r.Refuse(grid.Where, "there is no %s for the %s %q. Add one.", line, of, name)
			}
		}
		return order
	}
	side := make([]cell.Cell, len(rows))
	for i, row := range rows {
		side[i] = row.At(grid.Side)
	}
	across := arrange("column", grid.Across(grid.Header), func(i int) string { return grid.Place(grid.Header.Number, table.Letters(grid.Side+1+i)) })
	down := arrange("row", side, func(i int) string { return grid.Place(rows[i].Number, table.Letters(grid.Side)) })
	s := square{Grid: grid}
	if r.refuseUnlabelled(grid, rows); len(r.Problems) > before {
		r.unsound = true
		return s
	}
	for i := range names.List {
		s.rows, s.columns = append(s.rows, rows[down[i]]), append(s.columns, grid.Side+1+across[i])
	}
	return s
}

// refuseUnlabelled notices a row that has slipped sideways.
func (r *reader) refuseUnlabelled(grid *table.Grid, rows []table.Row) {
	for _, row := range rows {
		for i, c := range grid.Across(row) {
			if position := grid.Side + 1 + i; !c.Blank() && grid.Header.At(position).Empty() {
				r.Refuse(grid.Place(row.Number, table.Letters(position)), "%s stands in a column with no heading. Move it, or give the column one.", c.Quote())
			}
		}
	}
}

func (s square) at(row, column int) cell.Cell { return s.rows[row].At(s.columns[column]) }

func (s square) where(row, column int) string {
	return s.Place(s.rows[row].Number, s.Header.At(s.columns[column]).Text)
}

// read converts the cells that are not blank, and records where they came from.
func (s square) read(r *reader, path string, convert func(cell.Cell) (document.Number, error)) document.Matrix {
	r.origins[path] = func(rest string) string {
		var row, column int
		if _, err := fmt.Sscanf(rest, "[%d][%d]", &row, &column); err != nil || max(row, column) >= len(s.rows) {
			return s.Where
		}
		return s.where(row, column)
	}
	matrix := make(document.Matrix, len(s.rows))
	for row := range matrix {
		matrix[row] = make([]document.Number, len(s.columns))
		for column := range s.columns {
			var err error
			if c := s.at(row, column); c.Kind == cell.Broken {
				r.Refuse(s.where(row, column), "%s", c.Text)
			} else if !c.Blank() {
				matrix[row][column], err = convert(c)
			}
			if err != nil {
				r.Fault(s.where(row, column), err)
			}
		}
	}
	return matrix
}
