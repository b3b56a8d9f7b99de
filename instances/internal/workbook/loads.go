package workbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
)

// soleDimension is what a document calls the one kind of load that has no name.
const soleDimension = "load"

// load adds a column for each kind of load. Where a row fills some of them, the
// others are 0.
func (f *form) load(c column, part *document.Several[document.Number]) {
	f.add(c, f.amounts(part))
	f.finish(func() error {
		for i, amount := range *part {
			if !amount.Given() {
				(*part)[i] = document.Whole(0)
			}
		}
		return nil
	})
}

// room is like load for a limit, where an empty cell could mean none or no limit.
func (f *form) room(c column, part *document.Several[document.Number]) {
	f.add(c, f.amounts(part))
	f.finish(func() error {
		if i := slices.Index(*part, document.Number{}); i >= 0 {
			return fmt.Errorf("%s (%s) is empty, and could mean no room or no limit. Write 0 or a large figure", c.name, f.dimensions[i])
		}
		return nil
	})
}

func (t *terms) amounts(part *document.Several[document.Number]) value {
	v := value{holds: cell.Numeric, several: true, load: true, qualifiers: t.dimensions, vet: t.vetDimension}
	if slices.Equal(t.dimensions, []string{soleDimension}) {
		v.qualifiers = nil
	}
	v.read = func(e entry) error {
		amount, err := e.Without(e.qualifier).Figure(e.style)
		if err != nil {
			return err
		}
		if len(*part) == 0 {
			*part = make([]document.Number, max(1, len(t.dimensions)))
		}
		(*part)[max(0, t.dimension(e.qualifier))] = amount
		return nil
	}
	v.write = func(dimension string) cell.Cell {
		if len(*part) == 0 {
			return cell.Cell{}
		}
		return cell.OfFigure((*part)[max(0, t.dimension(dimension))])
	}
	return v
}

// dimension returns the position of a kind of load, or -1.
func (t *terms) dimension(name string) int {
	if i := slices.Index(t.dimensions, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(t.dimensions, func(known string) bool { return cell.Fold(known) == cell.Fold(name) })
}

func (t *terms) vetDimension(name string) error {
	if t.dimension(name) >= 0 || name == "" && len(t.dimensions) <= 1 {
		return nil
	}
	return fmt.Errorf("the heading must name, in brackets, a kind of load that the vehicles' Capacity has. Write one of: %s", strings.Join(t.dimensions, ", "))
}

// nameDimensions gives each kind of load a name that a heading can hold and tell
// from the others.
func (t *terms) nameDimensions(names []string) {
	for i, name := range names {
		for name = cell.Clean(name); name == "" || t.dimension(name) >= 0; {
			name = strings.TrimSpace(fmt.Sprintf("%s %s %d", name, soleDimension, i+1))
		}
		t.dimensions = append(t.dimensions, name)
	}
}
