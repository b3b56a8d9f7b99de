package benchmark

import (
	"slices"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/rows"
)

var (
	sartoriKeys    = []string{"NAME", "LOCATION", "COMMENT", "TYPE", "SIZE", "DISTRIBUTION", "DEPOT", "ROUTE-TIME", "TIME-WINDOW", "CAPACITY"}
	sartoriColumns = partnerColumns(coordinate("latitude", 90), coordinate("longitude", 180), rows.Count)
	sizeColumn     = rows.Column{Name: "the number of nodes", Least: 1, Most: instances.MaxPlaces}
)

// IsSartori reports whether text opens with the header of a Sartori & Buriol file.
func IsSartori(text string) bool {
	reader, found := rows.NewReader("", text), 0
	for range 2 * len(sartoriKeys) {
		row, _ := reader.Next()
		if key, _ := keyOf(row); slices.Contains(sartoriKeys, key) {
			found++
		}
	}
	return 2*found > len(sartoriKeys)
}

func keyOf(row rows.Row) (key, value string) {
	key, value, _ = strings.Cut(row.Text, ":")
	return strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(value)
}

// ReadSartori reads a Sartori & Buriol file, which messages call name. The day
// asks for the fewest vehicles, and then the fewest minutes of driving.
func ReadSartori(name, text string) (*instances.Day, error) {
	reader := rows.NewReader(name, text)
	size, capacity := readSartoriHeader(reader)
	if size == 0 {
		return nil, reader.Err()
	}
	nodes := readSartoriNodes(reader, size)
	if nodes == nil {
		return nil, reader.Err()
	}
	checkPartners(nodes)
	legs := readMatrix(reader, size, rows.Count("a travel time"))
	expectEnd(reader, size)
	if err := reader.Err(); err != nil {
		return nil, err
	}
	b := newBuilder(1, fewestVehicles, leastRunning)
	b.Units.Seconds = 60
	b.addPlaces(nodes, func(n node) *instances.Position { return &instances.Position{X: n.y, Y: n.x, OnEarth: true} })
	b.addMatrix(legs)
	b.addPartners(nodes)
	// The fleet is unlimited, and no plan uses more vehicles than there are trips.
	b.addFleet(max(1, len(b.Trips)), capacity, instances.Vehicle{
		Opens: b.time(nodes[0].opens), Closes: b.time(nodes[0].closes), Rates: instances.Rates{Driving: 1},
	})
	return &b.Day, nil
}

// readSartoriHeader reads up to NODES. A size of 0 means that reading cannot go on.
// The other keys only describe how the file was drawn.
func readSartoriHeader(reader *rows.Reader) (size int, capacity float64) {
	seen := map[string]bool{}
	for {
		row, ok := reader.Next()
		key, value := keyOf(row)
		switch {
		case !ok || row.IsNumbers():
			reader.Problem("the line NODES is missing. Put it between the header and node 0.")
			return 0, 0
		case key == "NODES":
			for _, needed := range []string{"SIZE", "CAPACITY"} {
				if !seen[needed] {
					row.Problem("the header has no %s. Add a line like \"%[1]s: 101\" above this one.", needed)
				}
			}
			return size, capacity
		case !slices.Contains(sartoriKeys, key):
			continue
		case seen[key]:
			row.Problem("%s is given twice. Keep one.", key)
		case key == "SIZE":
			number, _ := row.Number(value, sizeColumn)
			size = int(number)
		case key == "CAPACITY":
			capacity, _ = row.Number(value, rows.Count(key))
		}
		seen[key] = true
	}
}

// readSartoriNodes reads up to EDGES, and returns nil if the count is wrong.
func readSartoriNodes(reader *rows.Reader, size int) (nodes []node) {
	for {
		row, ok := reader.Next()
		switch key, _ := keyOf(row); {
		case key == "EDGES" && len(nodes) == size:
			return nodes
		case !ok || key == "EDGES":
			reader.Problem("SIZE promises %d nodes and then the line EDGES, but the nodes end after %d. Add what is missing, or mend SIZE.", size, len(nodes))
			return nil
		case len(nodes) == size:
			row.Problem("the line EDGES is due here, after the %d nodes that SIZE promises. Add it, or mend SIZE.", size)
			return nil
		}
		nodes = append(nodes, readPartner(row, len(nodes), sartoriColumns))
	}
}
