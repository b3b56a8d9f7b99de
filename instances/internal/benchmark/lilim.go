package benchmark

import (
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/rows"
)

// LiLimWidths are the lengths of the first three rows of a Li & Lim file.
var LiLimWidths = [3]int{len(liLimHeader), len(liLimColumns), len(liLimColumns)}

var (
	liLimHeader = []rows.Column{fleetColumn, rows.Count("capacity"), {Name: "speed", Most: 1}} // some files hold 0 and mean 1

	liLimColumns = partnerColumns(coordinate("x", farthest), coordinate("y", farthest), moment)
)

// partnerColumns describe a node that names its partner.
func partnerColumns(first, second rows.Column, time func(name string) rows.Column) []rows.Column {
	return []rows.Column{
		rows.Count("id"), first, second, rows.Signed("demand"), time("earliest"), time("latest"), time("service"),
		rows.Count("pickup"), rows.Count("delivery"),
	}
}

// ReadLiLim reads a Li & Lim file, which messages call name. The day asks for
// the fewest vehicles, and then the least distance.
func ReadLiLim(name, text string) (*instances.Day, error) {
	reader := rows.NewReader(name, text)
	header, _ := reader.Expect("the first line", liLimHeader)
	nodes := readNodes(reader, func(row rows.Row, number int) node { return readPartner(row, number, liLimColumns) })
	checkPartners(nodes)
	if err := reader.Err(); err != nil {
		return nil, err
	}
	b := newBuilder(fine, fewestVehicles, leastRunning)
	b.addPlane(nodes)
	b.addPartners(nodes)
	b.addFleet(int(header[0]), header[1], instances.Vehicle{
		Opens: b.time(nodes[0].opens), Closes: b.time(nodes[0].closes), Rates: instances.Rates{Distance: 1},
	})
	return &b.Day, nil
}

func readPartner(row rows.Row, number int, columns []rows.Column) node {
	n, ok := row.Read("a node", columns)
	return node{
		row: row, sound: ok, x: n[1], y: n[2], load: int(n[3]), opens: n[4], closes: n[5], service: n[6], pickup: int(n[7]), delivery: int(n[8]),
	}.checked(n[0], number)
}

// checkPartners makes sure that the stops name each other in pairs.
func checkPartners(nodes []node) {
	for number, n := range nodes {
		partner := n.pickup + n.delivery
		switch {
		case number == 0:
			n.checkDepot()
		case !n.sound:
		case (n.pickup == 0) == (n.delivery == 0):
			n.row.Problem("pickup is %d and delivery is %d, but exactly one of them must be 0. A pickup names its delivery, and a delivery its pickup.", n.pickup, n.delivery)
		case partner >= len(nodes):
			n.row.Problem("its partner is node %d, but the last node is %d. Is the file cut short?", partner, len(nodes)-1)
		case !nodes[partner].sound:
		case n.delivery != 0 && nodes[partner].pickup != number, n.pickup != 0 && nodes[partner].delivery != number:
			n.row.Problem("its partner is node %d, on line %d, which does not name node %d in return. Mend one of the two.", partner, nodes[partner].row.Line, number)
		case n.delivery != 0:
			checkLoads(n, nodes[partner])
		}
	}
}

func (b *builder) addPartners(nodes []node) {
	for number, n := range nodes {
		if n.delivery != 0 {
			b.addTrip(nodes, number, n.delivery, nil)
		}
	}
}
