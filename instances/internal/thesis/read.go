// Package thesis reads and writes the text format of the 2014 thesis on a
// donation centre's van, and turns such a file into a day.
//
//	clients donors capacity hours
//	width height depotX depotY types levels
//	id x y opens closes type income household age services    for each client
//	id x y opens closes type volume age minutes               for each donor
//
// All are whole numbers, and windows are in hours. Lines of words may come
// before the first row and after the last.
package thesis

import (
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/rows"
)

// A File holds the figures of one file.
type File struct {
	Capacity, Hours int
	Width, Height   int
	Depot           Point
	Clients         []Client
	Donors          []Donor
}

// A Point is a position on the grid.
type Point struct{ X, Y int }

// A Stop is what clients and donors have in common.
type Stop struct {
	ID int
	Point
	Opens, Closes int
	// Type is a position in Types, counted from 1.
	Type int
}

// A Client asks for one item. The figures are levels from 1 to 3, but one of
// Household and Age is 0.
type Client struct {
	Stop
	Income, Household, Age, Services int
}

// A Donor gives one item, whose Age is a level from 1 to 3.
type Donor struct {
	Stop
	Volume, Age, Minutes int
}

// Widths are the lengths of the first three rows, by which the format is known.
var Widths = [3]int{len(sizeColumns), len(gridColumns), len(clientColumns)}

const (
	levels = 3
	// These bounds keep every cost far inside 64 bits.
	farthest, latestHour, longestService = 1_000_000, 10_000, 100_000
)

var (
	sizeColumns = []rows.Column{
		{Name: "clients", Most: rows.MaxStops}, {Name: "donors", Most: rows.MaxStops}, rows.Count("capacity"), rows.Count("hours"),
	}
	gridColumns = []rows.Column{
		rows.Count("width"), rows.Count("height"), coordinate("depot x"), coordinate("depot y"), rows.Count("types"), rows.Count("levels"),
	}
	clientColumns = stopColumns(level("income", 1), level("household", 0), level("age", 0), level("services", 1))
	donorColumns  = stopColumns(rows.Count("volume"), level("age", 1), rows.Column{Name: "minutes", Most: longestService})
)

func coordinate(name string) rows.Column {
	return rows.Column{Name: name, Least: -farthest, Most: farthest}
}

func level(name string, least float64) rows.Column {
	return rows.Column{Name: name, Least: least, Most: levels}
}

func stopColumns(own ...rows.Column) []rows.Column {
	return append([]rows.Column{
		rows.Count("id"), coordinate("x"), coordinate("y"), {Name: "opens", Most: latestHour}, {Name: "closes", Most: latestHour},
		{Name: "type", Least: 1, Most: float64(len(Types))},
	}, own...)
}

// Read parses a file, which messages call name.
func Read(name, text string) (*File, error) {
	reader, file := rows.NewReader(name, text), new(File)
	clients, donors, ok := file.readHeader(reader)
	if !ok {
		return nil, reader.Err()
	}
	clientLines, donorLines := map[int]int{}, map[int]int{}
	for i := range clients + donors {
		row, ok := reader.NextNumbers()
		switch {
		case !ok:
			reader.Problem("the file ends after %d rows of clients and donors, but its first line promises %d clients and %d donors. Add the rows or mend the counts.", i, clients, donors)
			return nil, reader.Err()
		case i < clients:
			file.Clients = append(file.Clients, readClient(row, clientLines))
		default:
			file.Donors = append(file.Donors, readDonor(row, donorLines))
		}
	}
	for row, ok := reader.NextNumbers(); ok; row, ok = reader.NextNumbers() {
		if len(row.Fields) >= len(donorColumns)-1 {
			row.Problem("this row comes after the %d clients and %d donors that the first line promises. Remove it or mend the counts.", clients, donors)
		}
	}
	if pairs := file.Pairs(); pairs > instances.MaxMatches {
		reader.Problem("%d pairs of a donor and a client share a type, and the limit is %d. Split the day.", pairs, instances.MaxMatches)
	}
	if err := reader.Err(); err != nil {
		return nil, err
	}
	return file, nil
}

// readHeader reports false if the rows after it cannot be told apart.
func (f *File) readHeader(reader *rows.Reader) (clients, donors int, ok bool) {
	first, _ := reader.NextNumbers()
	second, ok := reader.NextNumbers()
	if !ok {
		reader.Problem("the file ends before its two opening lines do. They give the counts, then the grid.")
		return 0, 0, false
	}
	size, ok := first.Read("the first line", sizeColumns)
	clients, donors, f.Capacity, f.Hours = int(size[0]), int(size[1]), int(size[2]), int(size[3])
	if clients+donors > rows.MaxStops {
		first.Problem("%d clients and donors are more than the limit of %d. Split the day.", clients+donors, rows.MaxStops)
		return 0, 0, false
	}
	grid, gridOK := second.Read("the second line", gridColumns)
	f.Width, f.Height, f.Depot = int(grid[0]), int(grid[1]), Point{int(grid[2]), int(grid[3])}
	if gridOK && grid[5] != levels {
		second.Problem("levels is %.0f, but scores are defined for %d levels only. Write %[2]d.", grid[5], levels)
	}
	return clients, donors, ok || clients > 0 && donors > 0
}

func readClient(row rows.Row, lines map[int]int) Client {
	n, ok := row.Read("a client", clientColumns)
	client := Client{stopOf(n), int(n[6]), int(n[7]), int(n[8]), int(n[9])}
	if ok {
		client.check(row, "client", lines)
		if (client.Household == 0) == (client.Age == 0) {
			row.Problem("household is %d and age is %d, but exactly one of them must be 0. Age counts for someone who lives alone, and household otherwise.", client.Household, client.Age)
		}
	}
	return client
}

func readDonor(row rows.Row, lines map[int]int) Donor {
	n, ok := row.Read("a donor", donorColumns)
	donor := Donor{stopOf(n), int(n[6]), int(n[7]), int(n[8])}
	if ok {
		donor.check(row, "donor", lines)
	}
	return donor
}

func stopOf(n []float64) Stop {
	return Stop{ID: int(n[0]), Point: Point{int(n[1]), int(n[2])}, Opens: int(n[3]), Closes: int(n[4]), Type: int(n[5])}
}

// check records in lines where each id was first seen.
func (s Stop) check(row rows.Row, role string, lines map[int]int) {
	if line, seen := lines[s.ID]; seen {
		row.Problem("%s %d is already on line %d. Give each %[1]s an id of its own.", role, s.ID, line)
	} else {
		lines[s.ID] = row.Line
	}
	if s.Closes < s.Opens {
		row.Problem("the window closes at hour %d, before it opens at hour %d. Swap or mend the two.", s.Closes, s.Opens)
	}
}
