package benchmark

import (
	"math"
	"strconv"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/rows"
)

var dumasWindow = []rows.Column{moment("earliest"), moment("latest")}

// DumasWidths returns the lengths that the first three rows of a Dumas file
// have, if it has the given number of nodes.
func DumasWidths(nodes int) [3]int { return [3]int{1, nodes, nodes} }

// ReadDumas reads a travelling salesman's day with time windows, which messages
// call name. The day asks for the least driving.
func ReadDumas(name, text string) (*instances.Day, error) {
	reader := rows.NewReader(name, text)
	header, ok := reader.Expect("the first line", []rows.Column{sizeColumn})
	if !ok {
		return nil, reader.Err()
	}
	size := int(header[0])
	legs := readMatrix(reader, size, moment("a travel time"))
	nodes := readWindows(reader, size)
	expectEnd(reader, size)
	if err := reader.Err(); err != nil {
		return nil, err
	}
	b := newBuilder(stepsFor(legs, nodes), leastRunning)
	b.addPlaces(nodes, func(node) *instances.Position { return nil })
	b.addMatrix(legs)
	for number := 1; number < size; number++ {
		b.Jobs = append(b.Jobs, instances.Job{ID: strconv.Itoa(number), Visit: b.visit(nodes, number)})
	}
	b.Vehicles = []instances.Vehicle{{ID: "1", Opens: b.time(nodes[0].opens), Closes: b.time(nodes[0].closes), Rates: instances.Rates{Driving: 1}}}
	return &b.Day, nil
}

func readWindows(reader *rows.Reader, size int) (nodes []node) {
	for number := range size {
		row, ok := reader.NextNumbers()
		if !ok {
			reader.Problem("the file ends after %d of its %d windows. Add the rest, or mend the number of nodes.", number, size)
			return nil
		}
		n, ok := row.Read("a window", dumasWindow)
		nodes = append(nodes, node{row: row, sound: ok, opens: n[0], closes: n[1]}.checked(float64(number), number))
	}
	return nodes
}

// stepsFor returns the least power of ten, up to fine, that makes every figure
// whole. Dumas's own are whole already, but other sets share their layout.
func stepsFor(legs [][]float64, nodes []node) int64 {
	steps := 1.0
	admit := func(figures ...float64) {
		for _, figure := range figures {
			for steps < fine && math.Round(figure*steps)/steps != figure {
				steps *= 10
			}
		}
	}
	for number, n := range nodes {
		admit(n.opens, n.closes)
		admit(legs[number]...)
	}
	return int64(steps)
}
