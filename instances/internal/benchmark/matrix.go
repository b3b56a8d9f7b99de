package benchmark

import (
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/matrix"
	"github.com/provan/provan/instances/internal/rows"
)

// readMatrix reads a square of numbers, a row to a line. It sets memory aside
// only for rows that the file really holds.
func readMatrix(reader *rows.Reader, size int, column rows.Column) (legs [][]float64) {
	for from := range size {
		row, ok := reader.NextNumbers()
		if !ok {
			reader.Problem("the file ends after %d of its %d rows of travel times. Add the rest, or mend the number of nodes.", from, size)
			return nil
		}
		if len(row.Fields) != size {
			row.Problem("the travel times from node %d need %d numbers, one for each node, but this line has %d.", from, size, len(row.Fields))
			continue
		}
		times := make([]float64, size)
		for to, field := range row.Fields {
			times[to], _ = row.Number(field, column)
		}
		legs = append(legs, times)
	}
	return legs
}

// expectEnd allows only words after the last row.
func expectEnd(reader *rows.Reader, size int) {
	if row, ok := reader.NextNumbers(); ok {
		row.Problem("this row comes after all that %d nodes need. Remove it, or mend the number of nodes.", size)
	}
}

// addMatrix passes over the diagonal, which no route drives.
func (b *builder) addMatrix(legs [][]float64) {
	b.Travel = []instances.Travel{{
		Source: "the file's matrix",
		Times:  matrix.Of(len(legs), func(from, to int) instances.Time { return b.time(legs[from][to]) }),
	}}
}
