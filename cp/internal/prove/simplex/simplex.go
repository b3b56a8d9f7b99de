// Package simplex solves small linear programmes whose matrix holds only zeros
// and ones, and solves them again quickly after a change.
//
// It is the dual simplex method on a dense inverse. Every variable has two finite
// bounds, so any basis is a valid start once each other variable sits at the
// bound that its reduced cost prefers. Rows, columns, costs and bounds may
// therefore all change between calls.
//
// The arithmetic is floating point. Its results may guide a proof, but are none.
package simplex

import (
	"math"
	"slices"
)

// A Column is a variable.
type Column struct {
	// Rows lists the rows in which it has a one.
	Rows               []int32
	Cost, Lower, Upper float64
	// Value and Reduced are its value and its reduced cost after a solve.
	Value, Reduced float64

	basic bool
}

// Basic reports whether the column is in the basis.
func (c *Column) Basic() bool { return c.basic }

// An LP minimises the cost of its columns. The zero value is empty.
type LP struct {
	columns []*Column
	// slacks holds, for each row, a column that is the row's sum negated.
	slacks []*Column

	basis []*Column
	// inverse holds the rows of the basis's inverse, and norms their squared lengths.
	inverse [][]float64
	norms   []float64
	duals   []float64
	// age counts the pivots since the inverse was built.
	age int

	// free holds the columns that can move, and entries those of the pivot row.
	free      []*Column
	entries   []entry
	blockers  []entry
	direction []float64
	shift     []float64
	tolerance float64
	work      int
}

const (
	// feasible is how far a value may pass its bound.
	feasible = 1e-9
	// smallestPivot is the least entry that is taken for more than rounding noise.
	smallestPivot = 1e-7
	// oldest is the most pivots before the inverse is built afresh.
	oldest = 1000
)

// AddRow adds a row with bounds on its sum, and returns its number. The columns
// that have a one there must be given that number before the next solve.
func (lp *LP) AddRow(lower, upper float64) int32 {
	row := int32(len(lp.slacks))
	lp.slacks = append(lp.slacks, &Column{Rows: []int32{row}, basic: true})
	lp.SetRow(row, lower, upper)
	lp.age = oldest
	return row
}

// SetRow changes the bounds on a row's sum.
func (lp *LP) SetRow(row int32, lower, upper float64) {
	lp.slacks[row].Lower, lp.slacks[row].Upper = -upper, -lower
}

// Binding reports whether one of a row's bounds holds the solution in place.
func (lp *LP) Binding(row int32) bool { return !lp.slacks[row].basic }

// DropRows removes the rows for which drop is true, and numbers the rest afresh
// in every column.
func (lp *LP) DropRows(drop func(row int32) bool) {
	numbers, kept := make([]int32, len(lp.slacks)), lp.slacks[:0]
	for row, slack := range lp.slacks {
		numbers[row] = -1
		if !drop(int32(row)) {
			numbers[row], slack.Rows[0] = int32(len(kept)), int32(len(kept))
			kept = append(kept, slack)
		}
	}
	lp.slacks, lp.age = kept, oldest
	for _, column := range lp.columns {
		rows := column.Rows[:0]
		for _, row := range column.Rows {
			if numbers[row] >= 0 {
				rows = append(rows, numbers[row])
			}
		}
		column.Rows = rows
	}
}

// Add adds a column.
func (lp *LP) Add(column *Column) { lp.columns = append(lp.columns, column) }

// Drop removes the columns for which drop is true. None of them may be basic.
func (lp *LP) Drop(drop func(*Column) bool) { lp.columns = slices.DeleteFunc(lp.columns, drop) }

// Dual returns the price of a row after a solve.
func (lp *LP) Dual(row int32) float64 { return lp.duals[row] }

// Tolerance returns the size of a reduced cost that the last solve took for zero.
func (lp *LP) Tolerance() float64 { return lp.tolerance }

// Cost returns the cost of the columns at their values.
func (lp *LP) Cost() float64 {
	total := 0.0
	for _, column := range lp.columns {
		total += column.Cost * column.Value
	}
	return total
}

// Solve makes at most the given number of pivots, and reports whether it reached
// an optimum. If it did not, Cost is an estimate from below. It reports its work,
// in about nanoseconds, to proceed, and stops if that returns false.
func (lp *LP) Solve(pivots int, proceed func(work int) bool) bool {
	lp.restart()
	for moved := false; ; pivots-- {
		position := lp.mostViolated()
		work := lp.work
		if lp.work = 0; !proceed(work) {
			return false
		}
		switch {
		case position < 0 && !moved:
			return true
		case pivots <= 0:
			return false
		case position < 0, lp.age >= oldest:
			lp.restart() // sheds the errors that the updates have gathered
			moved = false
		case lp.leave(position):
			moved = true
		case lp.age == 0:
			return false
		default:
			lp.age = oldest
		}
	}
}

// restart works out the duals and the values from the basis.
func (lp *LP) restart() {
	if lp.age >= oldest || len(lp.basis) != len(lp.slacks) {
		lp.invert()
	}
	lp.findDuals()
	lp.free = lp.free[:0]
	clear(lp.shift)
	for _, columns := range [][]*Column{lp.slacks, lp.columns} {
		for _, column := range columns {
			lp.settle(column)
		}
	}
	lp.absorbShift()
}

// findDuals takes a second pass to correct the errors of the first.
func (lp *LP) findDuals() {
	clear(lp.duals)
	for range 2 {
		for position, column := range lp.basis {
			lp.direction[position] = column.Cost - sum(lp.duals, column.Rows)
		}
		for position, row := range lp.inverse {
			addMultiple(lp.duals, row, lp.direction[position])
		}
	}
	lp.tolerance = 1e-9
	for _, dual := range lp.duals {
		lp.tolerance = max(lp.tolerance, 2e-14*math.Abs(dual))
	}
	lp.work += 3 * len(lp.basis) * len(lp.basis)
}

// settle puts a column at the bound that its reduced cost prefers, and a basic one at zero.
func (lp *LP) settle(column *Column) {
	column.Reduced = column.Cost - sum(lp.duals, column.Rows)
	lp.work += 10 + len(column.Rows)
	if column.Lower < column.Upper {
		lp.free = append(lp.free, column)
	}
	wasUpper := column.Value == column.Upper && column.Value != 0
	column.Value = 0
	switch {
	case column.basic:
	case column.Reduced < -4*lp.tolerance, wasUpper && column.Reduced < 4*lp.tolerance:
		lp.move(column, column.Upper)
	default:
		lp.move(column, column.Lower)
	}
}

// move sets a column's value, and notes the change in the rows' sums.
func (lp *LP) move(column *Column, value float64) {
	if change := value - column.Value; change != 0 {
		for _, row := range column.Rows {
			lp.shift[row] += change
		}
	}
	column.Value = value
}

// absorbShift lets the basic columns make up for the moves.
func (lp *LP) absorbShift() {
	for row, change := range lp.shift {
		if change == 0 {
			continue
		}
		for position, column := range lp.basis {
			column.Value -= change * lp.inverse[position][row]
		}
		lp.work += 2 * len(lp.basis)
	}
	clear(lp.shift)
}

func sum(values []float64, rows []int32) float64 {
	total := 0.0
	for _, row := range rows {
		total += values[row]
	}
	return total
}

// addMultiple adds factor times from to a vector, and returns its squared length.
func addMultiple(to, from []float64, factor float64) float64 {
	norm := 0.0
	for i, value := range from[:len(to)] {
		value = to[i] + factor*value
		to[i] = value
		norm += value * value
	}
	return norm
}
