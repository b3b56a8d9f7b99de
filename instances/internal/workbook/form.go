// Package workbook reads and writes a day as sheets: those of one workbook, or a
// folder of CSV files. docs/workbook.md describes them.
//
// It translates to and from a [document.Document], and leaves every rule and
// default to that package. Each sheet is declared once, as a form that binds its
// columns to the parts of a record, so reading and writing cannot drift apart.
package workbook

import (
	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/table"
)

// A form binds the columns of a sheet to the parts of one record.
type form struct {
	*terms
	fields []field
	// finishers complete the record once its cells have been read.
	finishers []func() error
	// prefix and path begin the name and the key of each field that is added, for
	// the two ends of a trip.
	prefix, path string
}

// A field is one column of a form.
type field struct {
	column
	value
}

// A column is what is the same about a field in every record.
type column struct {
	name string
	// key is the field's path within its record in a document, by which a problem
	// that is found there is led back to the cell.
	key     string
	aliases []string
	help    string
	width   float64
	rank    rank
}

// A rank says how prominent a column is.
type rank int

const (
	rare     rank = iota // written only if a record uses it
	optional             // always written, with a grey heading
	usual
	required
)

// A value moves one part of a record into a cell and out of it.
type value struct {
	// read is called for each cell that is not blank.
	read func(entry) error
	// write is called once for each of the qualifiers, or with "" if there are none.
	write func(qualifier string) cell.Cell
	// qualifiers are written in brackets after the column's name.
	qualifiers []string
	// several columns may share the name, one for each qualifier.
	several bool
	// load says that the qualifiers are kinds of load.
	load bool
	// large figures are often written with a separator of thousands.
	large bool
	// vet, unless nil, refuses a qualifier that the value cannot be read by.
	vet     func(qualifier string) error
	holds   cell.Kind
	choices []string
}

// An entry is a cell, with what its column says about how to read it.
type entry struct {
	cell.Cell
	qualifier string
	style     cell.Style
}

func (f *form) add(c column, v value) {
	c.key = f.path + c.key
	if f.prefix != "" {
		c = c.behind(f.prefix)
	}
	f.fields = append(f.fields, field{c, v})
}

// behind returns the column as one of a trip's end: "From" becomes "Pickup from".
func (c column) behind(prefix string) column {
	if c.name != "ID" {
		c.name = cell.Lower(c.name)
	}
	c.name = prefix + " " + c.name
	aliases := make([]string, len(c.aliases))
	for i, alias := range c.aliases {
		aliases[i] = prefix + " " + alias
	}
	c.aliases = aliases
	return c
}

func (f *form) finish(finisher func() error) { f.finishers = append(f.finishers, finisher) }

func (f *form) headings() []table.Heading {
	headings := make([]table.Heading, len(f.fields))
	for i, field := range f.fields {
		headings[i] = table.Heading{Name: field.name, Aliases: field.aliases, Required: field.rank == required, Several: field.several}
	}
	return headings
}

// A binding declares the form of a sheet whose records are of type T.
type binding[T any] func(*form, *T)

func (b binding[T]) form(t *terms, record *T) *form {
	f := &form{terms: t}
	b(f, record)
	return f
}

// also lists the other names by which a column is known.
func also(aliases ...string) []string { return aliases }
