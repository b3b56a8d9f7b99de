package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/table"
)

// An origin turns what is left of a document's path, after the part that led to
// it, into the place that a person should look at.
type origin func(rest string) string

// A record is a row that has been read.
type record[T any] struct {
	value  T
	origin origin
}

// A source is a sheet of records whose header has been read.
type source[T any] struct {
	*reader
	bind binding[T]
	// table is nil if the day has no such sheet.
	table  *table.Table
	fields []field
}

func open[T any](r *reader, kind *sheet, bind binding[T]) source[T] {
	f := bind.form(r.terms, new(T))
	return source[T]{reader: r, bind: bind, table: r.table(kind, f.headings()), fields: f.fields}
}

func (r *reader) table(kind *sheet, headings []table.Heading) *table.Table {
	if r.sheets[kind] == nil {
		return nil
	}
	before := len(r.Problems)
	t := r.sheets[kind].Table(headings, &r.Findings)
	r.unsound = r.unsound || len(r.Problems) > before
	return t
}

// list reads the records that a document holds at a path.
func (s source[T]) list(path string) (values []T) {
	for i, row := range s.read() {
		values, s.origins[indexed(path, i)] = append(values, row.value), row.origin
	}
	return values
}

func indexed(path string, i int) string { return path + "[" + strconv.Itoa(i) + "]" }

func (s source[T]) read() []record[T] {
	if s.table == nil || !s.vetColumns() {
		return nil
	}
	records := make([]record[T], 0, len(s.table.Records))
	for _, row := range s.table.Records {
		if s.holdsSomething(row) {
			records = append(records, s.readRow(row))
		}
	}
	return records
}

// vetColumns looks at the brackets of each column that is in use.
func (s source[T]) vetColumns() bool {
	sound := true
	for i, field := range s.fields {
		for j, found := range s.table.Columns[i] {
			where := s.table.Place(s.table.Header.Number, found.Text)
			if s.inUse(found) && !s.vetted(where, field, found.Qualifier) {
				sound, s.unsound = false, true
			}
			if field.large {
				s.table.Columns[i][j].Style = s.allowThousands(where, found)
			}
		}
	}
	return sound
}

func (s source[T]) allowThousands(where string, found table.Found) cell.Style {
	cells := make([]cell.Cell, len(s.table.Records))
	for i, row := range s.table.Records {
		cells[i] = row.At(found.Position)
	}
	style, example := found.Style.Grouped(cells)
	if figure, err := example.Figure(style); err == nil {
		s.Warn(where, "%s is read as %v, and the rest of the column likewise. If it is a decimal, write it with four decimals.", example.Quote(), figure)
	}
	return style
}

func (s source[T]) inUse(found table.Found) bool {
	return slices.ContainsFunc(s.table.Records, func(row table.Row) bool { return !row.At(found.Position).Blank() })
}

func (r *reader) vetted(where string, f field, qualifier string) bool {
	if f.vet == nil {
		return true
	}
	err := f.vet(qualifier)
	if err != nil {
		r.Fault(where, err)
	}
	return err == nil
}

// holdsSomething is false for a row that has cells only in columns that are not read.
func (s source[T]) holdsSomething(row table.Row) bool {
	return slices.ContainsFunc(s.table.Columns, func(columns []table.Found) bool {
		return slices.ContainsFunc(columns, func(found table.Found) bool { return !row.At(found.Position).Blank() })
	})
}

func (s source[T]) readRow(row table.Row) record[T] {
	var value T
	f := s.bind.form(s.terms, &value)
	for i, field := range f.fields {
		for _, found := range s.table.Columns[i] {
			where := func() string { return s.table.Place(row.Number, found.Text) }
			s.readCell(where, field, entry{row.At(found.Position), found.Qualifier, found.Style})
		}
	}
	for _, finish := range f.finishers {
		if err := finish(); err != nil {
			s.Fault(s.table.Place(row.Number, ""), err)
		}
	}
	return record[T]{value, func(rest string) string { return s.table.Place(row.Number, s.columnOf(rest, row)) }}
}

func (r *reader) readCell(where func() string, f field, e entry) {
	if e.Kind == cell.Broken {
		r.Refuse(where(), "%s", e.Text)
	} else if !e.Blank() {
		if err := f.read(e); err != nil {
			r.Fault(where(), err)
		}
	}
}

// columnOf names the column that holds a path within a record. Of several it
// prefers the longest key, then one that the row fills, then one that is there.
func (s source[T]) columnOf(path string, row table.Row) (name string) {
	path, best := strings.TrimPrefix(path, "."), 0
	for i, field := range s.fields {
		if rest, inside := strings.CutPrefix(path, field.key); !inside || field.key == "" || rest != "" && rest[0] != '.' && rest[0] != '[' {
			continue
		}
		consider := func(text string, merit int) {
			if merit += 3 * len(field.key); merit > best {
				name, best = text, merit
			}
		}
		consider(field.name, 0)
		for _, found := range s.table.Columns[i] {
			if consider(found.Text, 1); !row.At(found.Position).Blank() {
				consider(found.Text, 2)
			}
		}
	}
	return name
}

// loadQualifiers returns what the headings of loads say in brackets, for the
// columns that are in use.
func (s source[T]) loadQualifiers() (qualifiers []string) {
	for i, field := range s.fields {
		if s.table == nil || !field.load {
			continue
		}
		for _, found := range s.table.Columns[i] {
			if found.Qualifier != "" && s.inUse(found) {
				qualifiers = append(qualifiers, found.Qualifier)
			}
		}
	}
	return qualifiers
}
