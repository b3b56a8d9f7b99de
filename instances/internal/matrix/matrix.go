// Package matrix builds the square tables of a day's travel.
package matrix

// Of returns a square matrix, in one block of memory, with zeros on its diagonal
// and leg(from, to) everywhere else.
func Of[T ~int64](size int, leg func(from, to int) T) [][]T {
	cells, rows := make([]T, size*size), make([][]T, size)
	for from := range rows {
		row := cells[from*size : (from+1)*size : (from+1)*size]
		for to := range row {
			if to != from {
				row[to] = leg(from, to)
			}
		}
		rows[from] = row
	}
	return rows
}
