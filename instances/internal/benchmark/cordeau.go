package benchmark

import (
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/rows"
)

// CordeauWidths are the lengths of the first three rows of a Cordeau file.
var CordeauWidths = [3]int{len(cordeauHeader), len(cordeauColumns), len(cordeauColumns)}

var (
	cordeauHeader = []rows.Column{fleetColumn, rows.Count("requests"), moment("longest route"), rows.Count("capacity"), moment("longest ride")}

	cordeauColumns = []rows.Column{
		rows.Count("id"), coordinate("x", farthest), coordinate("y", farthest), moment("service"), rows.Signed("load"), moment("earliest"), moment("latest"),
	}
)

// ReadCordeau reads a Cordeau dial-a-ride file, which messages call name. The
// day asks for the least distance.
func ReadCordeau(name, text string) (*instances.Day, error) {
	reader := rows.NewReader(name, text)
	header, headerOK := reader.Expect("the first line", cordeauHeader)
	nodes := readNodes(reader, readCordeauNode)
	if headerOK && len(nodes) > 0 {
		checkRides(reader, nodes, int(header[1]))
	}
	if err := reader.Err(); err != nil {
		return nil, err
	}
	b, requests := newBuilder(fine, leastRunning), (len(nodes)-1)/2
	start, end := nodes[0], endDepot(nodes)
	vehicle := instances.Vehicle{Opens: b.time(start.opens), Closes: b.time(end.closes), Rates: instances.Rates{Distance: 1}}
	if duty := b.time(header[2]); duty < vehicle.Closes-vehicle.Opens {
		vehicle.Limits.Duty = &duty
	}
	if start.x == end.x && start.y == end.y {
		nodes = nodes[:2*requests+1]
	} else {
		vehicle.End = len(nodes) - 1
	}
	b.addPlane(nodes)
	for pickup := 1; pickup <= requests; pickup++ {
		b.addTrip(nodes, pickup, requests+pickup, new(b.time(header[4])))
	}
	b.addFleet(int(header[0]), header[3], vehicle)
	return &b.Day, nil
}

func readCordeauNode(row rows.Row, number int) node {
	n, ok := row.Read("a node", cordeauColumns)
	return node{row: row, sound: ok, x: n[1], y: n[2], service: n[3], load: int(n[4]), opens: n[5], closes: n[6]}.checked(n[0], number)
}

// endDepot is the node after the last delivery, or else node 0.
func endDepot(nodes []node) node {
	if len(nodes)%2 == 0 {
		return nodes[len(nodes)-1]
	}
	return nodes[0]
}

// checkRides allows for both layouts in use. One declares the requests and has
// an end depot. The other declares the stops, and may do without.
func checkRides(reader *rows.Reader, nodes []node, declared int) {
	requests := (len(nodes) - 1) / 2
	if len(nodes) != 2*declared+2 && declared != 2*requests {
		reader.Problem("the file has %d nodes, but the %d requests on its first line need %d, with the two depots. Add the rows or mend the count.",
			len(nodes), declared, 2*declared+2)
		return
	}
	for pickup := 1; pickup <= requests; pickup++ {
		checkLoads(nodes[pickup], nodes[requests+pickup])
	}
	start, end := nodes[0], endDepot(nodes)
	start.checkDepot()
	if len(nodes)%2 == 0 {
		end.checkDepot()
	}
	if start.sound && end.sound && (start.closes < end.closes || end.opens > start.opens || end.closes < start.opens) {
		end.row.Problem("a shift runs from the start depot's earliest to the end depot's latest, and has no other bounds. Give both depots that window.")
	}
}
