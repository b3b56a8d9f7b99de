package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/provan/provan/instances/internal/cell"
)

// A Table is a sheet whose header has been found.
type Table struct {
	*Sheet
	Header Row
	// Above holds the rows over the header, and Records those under it.
	Above, Records []Row
	// Columns lists, for each heading that was asked for, the columns that bear it.
	Columns [][]Found
}

// Found is a column of a table.
type Found struct {
	Position int
	// Text is the heading as written, and Qualifier the part of it in brackets.
	Text, Qualifier string
	Style           cell.Style
}

// HeaderDepth is how many rows, empty ones aside, are searched for a header.
const HeaderDepth = 30

// FindHeader returns the position in Rows of the row that has the most headings,
// and how many it has.
func (s *Sheet) FindHeader(glossary *Glossary) (position, known int) {
	for i, row := range s.Rows[:min(len(s.Rows), HeaderDepth)] {
		seen := map[int]bool{}
		for _, c := range row.Cells {
			if heading, _, found := glossary.Find(c.Text); found {
				seen[heading] = true
			}
		}
		if len(seen) > known {
			position, known = i, len(seen)
		}
	}
	return position, known
}

// Table finds the header and the records, and reports everything in the sheet
// that will not be read. A sheet whose header is at fault gives no records.
func (s *Sheet) Table(headings []Heading, findings *Findings) *Table {
	glossary := NewGlossary(headings)
	t := &Table{Sheet: s, Columns: make([][]Found, len(headings))}
	position, known := s.FindHeader(glossary)
	if len(s.Rows) == 0 && s.separator != 0 {
		findings.Warn(s.Where, "the file is empty, without even a header. If it should not be, save it again.")
	}
	if known == 0 {
		if slices.ContainsFunc(s.Rows, func(row Row) bool { return len(row.Filled()) > 1 }) {
			findings.Refuse(s.Where, "no row names the columns. Put headings such as %s above the first row.", firstNames(headings))
		}
		return t
	}
	t.Above, t.Header = s.Rows[:position], s.Rows[position]
	before := len(findings.Problems)
	t.gather(s.Rows[position+1:], findings)
	t.nameColumns(glossary, findings)
	t.doubtAbove(findings)
	if len(findings.Problems) > before {
		t.Records = nil
	}
	return t
}

func firstNames(headings []Heading) string {
	var names []string
	for _, heading := range headings[:min(len(headings), 3)] {
		names = append(names, heading.Name)
	}
	return strings.Join(names, ", ")
}

// gather keeps the rows that are records.
func (t *Table) gather(rows []Row, findings *Findings) {
	header := t.Header.Filled()
	for _, row := range rows {
		switch filled := row.Filled(); {
		case slices.Equal(filled, header), len(filled) == 1 && IsAside(filled[0].Text):
		case t.separator != 0 && len(row.Cells) > len(t.Header.Cells) && len(Row{Cells: row.Cells[len(t.Header.Cells):]}.Filled()) > 0:
			findings.Refuse(t.Place(row.Number, ""), "this row has more cells than the header. Put a cell that holds %q in quotation marks, or give the last column a heading.", t.separator)
		case len(t.Records) == 0 && isUnits(filled):
			findings.Refuse(t.Place(row.Number, ""), "this row holds units, which are not read here. Put each in brackets after its heading, and delete the row.")
		case len(t.Records) > 0 && isTotal(filled):
			findings.Warn(t.Place(row.Number, ""), "this row holds totals, and is not read.")
		default:
			if t.Records = append(t.Records, row); row.Hidden {
				findings.Warn(t.Place(row.Number, ""), "this row is hidden, and is read all the same. Delete it to leave it out.")
			}
		}
	}
}

func isUnits(filled []cell.Cell) bool {
	return (len(filled) > 1 || len(filled[0].Text) > 2) && !slices.ContainsFunc(filled, func(c cell.Cell) bool {
		name, _ := Unqualified(c.Text)
		return name != "" && !cell.IsUnit(c.Text)
	})
}

func isTotal(filled []cell.Cell) bool {
	return slices.Contains([]string{"total", "totals", "sum", "toplam"}, cell.Fold(filled[0].Text)) &&
		!slices.ContainsFunc(filled[1:], func(c cell.Cell) bool { return c.Kind != cell.Broken && strings.ContainsFunc(c.Text, unicode.IsLetter) })
}

// doubtAbove speaks of a row over the header that is too full to be a title,
// as happens when the header is sorted along with the rest.
func (t *Table) doubtAbove(findings *Findings) {
	for _, row := range t.Above {
		if len(row.Filled()) > max(2, len(t.Header.Filled())/3) {
			findings.Warn(t.Place(row.Number, ""), "this row is above the header in row %d, and is not read. Move it down if it should be.", t.Header.Number)
		}
	}
}

func (t *Table) nameColumns(glossary *Glossary, findings *Findings) {
	var strangers []Found
	for position, cells := range t.cellsByColumn() {
		column := Found{Position: position, Text: t.Header.At(position).Text, Style: t.Style(cells)}
		heading, qualifier, found := glossary.Find(column.Text)
		if column.Qualifier = qualifier; found && !t.outranked(column, glossary, heading) {
			t.addColumn(heading, glossary.headings[heading], column, findings)
		} else if len(cells) > 0 && !IsAside(column.Text) {
			strangers = append(strangers, column)
		}
	}
	before := len(findings.Problems)
	for _, column := range strangers {
		t.passOver(column, glossary, findings)
	}
	misspelt := len(findings.Problems) > before
	for i, heading := range glossary.headings {
		if heading.Required && len(t.Columns[i]) == 0 && len(t.Records) > 0 && !misspelt {
			findings.Refuse(t.Place(t.Header.Number, ""), "there is no column %s. Add it.", heading.Name)
		}
	}
}

// outranked reports whether a column goes by an alias of a heading whose own name
// is in the header too. Then it is an extra column, such as Type beside Kind.
func (t *Table) outranked(column Found, glossary *Glossary, heading int) bool {
	byName := func(c cell.Cell) bool {
		name, qualifier := Unqualified(c.Text)
		return !IsAside(name) && cell.Fold(name) == cell.Fold(glossary.headings[heading].Name) &&
			(!glossary.headings[heading].Several || cell.Lower(qualifier) == cell.Lower(column.Qualifier))
	}
	return !byName(cell.OfText(column.Text)) && slices.ContainsFunc(t.Header.Cells, byName)
}

// cellsByColumn returns the cells of the records that hold something.
func (t *Table) cellsByColumn() [][]cell.Cell {
	columns := make([][]cell.Cell, len(t.Header.Cells))
	for _, row := range t.Records {
		for position, c := range row.Cells {
			if position == len(columns) {
				columns = append(columns, nil)
			}
			if !c.Blank() {
				columns[position] = append(columns[position], c)
			}
		}
	}
	return columns
}

func (t *Table) addColumn(index int, heading Heading, column Found, findings *Findings) {
	for _, earlier := range t.Columns[index] {
		if !heading.Several || cell.Lower(earlier.Qualifier) == cell.Lower(column.Qualifier) {
			findings.Refuse(t.Place(t.Header.Number, Letters(column.Position)), "%q means the same as %q in column %s. Remove one, or begin its heading with # so that it is not read.",
				column.Text, earlier.Text, Letters(earlier.Position))
			return
		}
	}
	t.Columns[index] = append(t.Columns[index], column)
}

// passOver reports a column that holds something under no known heading.
func (t *Table) passOver(column Found, glossary *Glossary, findings *Findings) {
	where, text := t.Place(t.Header.Number, Letters(column.Position)), cell.OfText(column.Text).Quote()
	heading, likely, found := glossary.Resembles(column.Text)
	switch name := glossary.headings[heading].Name; {
	case column.Text == "":
		findings.Warn(where, "this column has no heading, and is not read.")
	case found && likely && (len(t.Columns[heading]) == 0 || glossary.headings[heading].Several):
		findings.Refuse(where, "%s looks like a misspelling of %q. Correct it, or begin it with # so that the column is not read.", text, name)
	case found && len(t.Columns[heading]) > 0:
		findings.Warn(where, "the column %s is not read, since there is a column %q. Begin its heading with # if that is as it should be.", text, name)
	case found:
		findings.Warn(where, "the column %s is not read. Did you mean %q? If not, begin its heading with #.", text, name)
	default:
		findings.Warn(where, "the column %s is not one that provan knows, and is not read. Begin its heading with # if that is as it should be.", text)
	}
}
