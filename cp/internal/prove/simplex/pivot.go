package simplex

import (
	"math"
	"slices"
)

// An entry is a column's part in the pivot row.
type entry struct {
	column *Column
	value  float64
	// room is how far its reduced cost may move before it prefers its other bound.
	room float64
}

// mostViolated returns the position in the basis whose value is furthest out of
// bounds, by the steepest edge, or -1 if all are within them.
func (lp *LP) mostViolated() int {
	pick, most := -1, 0.0
	for position, column := range lp.basis {
		excess := max(column.Lower-column.Value, column.Value-column.Upper)
		if score := excess * excess / lp.norms[position]; excess > feasible && score > most {
			pick, most = position, score
		}
	}
	return pick
}

// leave takes the column at a position out of the basis, to the bound that it
// has passed. It returns false if no column can take its place.
func (lp *LP) leave(position int) bool {
	leaving := lp.basis[position]
	bound := min(max(leaving.Value, leaving.Lower), leaving.Upper)
	lp.readRow(position, leaving.Value > bound)
	entering, found := lp.choose(math.Abs(leaving.Value - bound))
	lp.absorbShift()
	if !found {
		return false
	}
	step := entering.column.Reduced / entering.value
	for _, e := range lp.entries {
		e.column.Reduced -= step * e.value
	}
	leaving.Reduced = -step

	lp.aim(entering.column)
	distance := (leaving.Value - bound) / entering.value
	for i, column := range lp.basis {
		column.Value -= distance * lp.direction[i]
	}
	entering.column.Value += distance
	leaving.Value = bound
	lp.exchange(position, entering.column)
	lp.age++
	return true
}

// readRow finds the pivot row's entries, and among them the blockers: the columns
// that could move the leaving value towards its bound.
func (lp *LP) readRow(position int, mustFall bool) {
	row := lp.inverse[position]
	lp.entries, lp.blockers = lp.entries[:0], lp.blockers[:0]
	for _, column := range lp.free {
		if column.basic {
			continue
		}
		lp.work += 10 + len(column.Rows)
		e := entry{column: column, value: sum(row, column.Rows), room: column.Reduced}
		size := math.Abs(e.value)
		if size < 1e-14 {
			continue
		}
		lp.entries = append(lp.entries, e)
		canRise := column.Value == column.Lower
		if size > smallestPivot && (e.value > 0) == (mustFall == canRise) {
			if !canRise {
				e.room = -e.room
			}
			lp.blockers = append(lp.blockers, e)
		}
	}
}

// choose returns the blocker that enters the basis. It passes the blockers in
// groups that are tied within the tolerance, moving them to their other bounds for
// as long as that leaves some of the excess, and then takes the largest pivot.
func (lp *LP) choose(excess float64) (entry, bool) {
	for len(lp.blockers) > 0 {
		reach := math.Inf(1)
		for _, e := range lp.blockers {
			if room, size := max(e.room, 0)+lp.tolerance, math.Abs(e.value); room < reach*size {
				reach = room / size
			}
		}
		lp.work += 5 * len(lp.blockers)
		rest, best := len(lp.blockers), entry{}
		for i := rest - 1; i >= 0; i-- {
			if e, size := lp.blockers[i], math.Abs(lp.blockers[i].value); e.room <= reach*size {
				rest--
				lp.blockers[i], lp.blockers[rest] = lp.blockers[rest], e
				excess -= size * (e.column.Upper - e.column.Lower)
				if size > math.Abs(best.value) {
					best = e
				}
			}
		}
		if excess <= feasible || best.column == nil {
			return best, best.column != nil
		}
		for _, e := range lp.blockers[rest:] {
			lp.move(e.column, e.column.Lower+e.column.Upper-e.column.Value)
		}
		lp.blockers = lp.blockers[:rest]
	}
	return entry{}, false
}

// aim expresses a column in terms of the basis.
func (lp *LP) aim(column *Column) {
	for position, row := range lp.inverse {
		lp.direction[position] = sum(row, column.Rows)
	}
	lp.work += 2 * len(lp.basis) * len(column.Rows)
}

// exchange puts the column that was last aimed into the basis.
func (lp *LP) exchange(position int, column *Column) {
	pivotRow, scale := lp.inverse[position], 1/lp.direction[position]
	for i := range pivotRow {
		pivotRow[i] *= scale
	}
	lp.norms[position] *= scale * scale
	for i, factor := range lp.direction {
		if i != position && math.Abs(factor) > 1e-13 {
			lp.norms[i] = addMultiple(lp.inverse[i], pivotRow, -factor)
			lp.work += len(pivotRow)
		}
	}
	lp.basis[position].basic, column.basic = false, true
	lp.basis[position] = column
}

// invert builds the inverse afresh, by pivoting the basic columns into a basis of
// slacks. A column that depends on the others is left out.
func (lp *LP) invert() {
	size := len(lp.slacks)
	if len(lp.basis) != size {
		lp.inverse = slices.Collect(slices.Chunk(make([]float64, size*size), size))
		lp.norms, lp.duals = make([]float64, size), make([]float64, size)
		lp.direction, lp.shift = make([]float64, size), make([]float64, size)
	}
	lp.basis = append(lp.basis[:0], lp.slacks...)
	vacant := make([]bool, size)
	for row, slack := range lp.slacks {
		clear(lp.inverse[row])
		lp.inverse[row][row], lp.norms[row] = 1, 1
		vacant[row], slack.basic = !slack.basic, true
	}
	for _, column := range lp.columns {
		if !column.basic {
			continue
		}
		lp.aim(column)
		pick, largest := -1, smallestPivot
		for position, value := range lp.direction {
			if vacant[position] && math.Abs(value) > largest {
				pick, largest = position, math.Abs(value)
			}
		}
		if column.basic = false; pick >= 0 {
			lp.exchange(pick, column)
			vacant[pick] = false
		}
	}
	lp.age = 0
}
