// Package table reads and writes the sheets of a workbook and CSV files.
//
// Both formats are read into the same [Sheet], a grid of cells. [Sheet.Table]
// then finds the header in the grid, so that a cell can be asked for by the name
// of its column. A [Page] is a sheet to be written. Nothing here knows what a
// day is.
package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
)

// A Sheet is one sheet of a workbook, or one CSV file.
type Sheet struct {
	// Name is the name of the sheet, or of the CSV file without its extension.
	Name string
	// Where begins each message about the sheet, as in "day.xlsx, sheet Needs".
	Where string
	// Rows are those that hold something.
	Rows []Row

	separator rune // between the fields of a CSV file; 0 in a workbook
}

// A Row is a row of cells, the first of which is in column A.
type Row struct {
	// Number counts from 1, as a spreadsheet or an editor shows it.
	Number int
	Cells  []cell.Cell
	// Hidden rows are there, but a filter or a person has put them out of sight.
	Hidden bool
}

// At returns the cell at a position counted from 0, or an empty one.
func (r Row) At(position int) cell.Cell {
	if position < 0 || position >= len(r.Cells) {
		return cell.Cell{}
	}
	return r.Cells[position]
}

// Filled returns the cells that hold something. A merged cell counts once.
func (r Row) Filled() []cell.Cell {
	return slices.Compact(slices.DeleteFunc(slices.Clone(r.Cells), cell.Cell.Blank))
}

// add keeps a row, unless it holds nothing.
func (s *Sheet) add(row Row) {
	if slices.ContainsFunc(row.Cells, func(c cell.Cell) bool { return !c.Blank() }) {
		s.Rows = append(s.Rows, row)
	}
}

// Place says where a row is, or one of its cells if a column is named.
func (s *Sheet) Place(row int, column string) string {
	if column == "" {
		return fmt.Sprintf("%s, row %d", s.Where, row)
	}
	return fmt.Sprintf("%s, row %d, column %s", s.Where, row, strings.ReplaceAll(column, "\n", " "))
}

// Style says how the numbers in some of the sheet's cells are written.
func (s *Sheet) Style(cells []cell.Cell) cell.Style {
	switch s.separator {
	case ',':
		return cell.StyleOf(cells, '.')
	case ';':
		return cell.StyleOf(cells, ',')
	}
	return cell.StyleOf(cells, 0)
}

// Findings gather what reading has to report.
type Findings struct {
	// Problems stop the work. Warnings tell of something that was passed over.
	Problems, Warnings instances.Problems
}

// Refuse records a problem.
func (f *Findings) Refuse(where, format string, args ...any) {
	if len(f.Problems) < maxFindings {
		f.Problems = append(f.Problems, instances.Problem{Where: where, Message: fmt.Sprintf(format, args...)})
	}
}

// Fault records an error as a problem, ending it as a sentence.
func (f *Findings) Fault(where string, err error) {
	f.Refuse(where, "%s.", strings.TrimSuffix(err.Error(), "."))
}

// Tell passes on the warnings, unless warn is nil, and forgets them.
func (f *Findings) Tell(warn func(instances.Problem)) {
	for _, warning := range f.Warnings {
		if warn != nil {
			warn(warning)
		}
	}
	f.Warnings = nil
}

// maxFindings is as many problems or warnings as anyone reads.
const maxFindings = 1000

// Warn records a warning.
func (f *Findings) Warn(where, format string, args ...any) {
	if len(f.Warnings) < maxFindings {
		f.Warnings = append(f.Warnings, instances.Problem{Where: where, Message: fmt.Sprintf(format, args...)})
	}
}

// refusal is the error for a single problem.
func refusal(where, format string, args ...any) error {
	return instances.Problems{{Where: where, Message: fmt.Sprintf(format, args...)}}
}
