// Package benchmark reads the text formats of the field's benchmark sets: Li &
// Lim, Sartori & Buriol, Cordeau and Dumas.
//
// Each lists numbered nodes, of which node 0 is the depot. A node's number is
// the id of its item, need or job, and the position of its place.
package benchmark

import (
	"math"
	"strconv"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/matrix"
	"github.com/provan/provan/instances/internal/rows"
)

// fine is the number of steps in a unit of Euclidean distance and time.
const fine = 10_000_000

// These bounds keep a figure, in fine steps, within what a day may hold.
const farthest, latest = 100_000, 1_000_000

// A node is one row of a file.
type node struct {
	row rows.Row
	// sound is false if the row has a problem, so that its figures mean nothing.
	sound                  bool
	x, y                   float64
	opens, closes, service float64
	load                   int
	// pickup and delivery are the numbers of a node's partner, or 0.
	pickup, delivery int
}

func coordinate(name string, most float64) rows.Column {
	return rows.Column{Name: name, Least: -most, Most: most, Decimal: true}
}

func moment(name string) rows.Column { return rows.Column{Name: name, Most: latest, Decimal: true} }

var fleetColumn = rows.Column{Name: "vehicles", Least: 1, Most: instances.MaxVehicles}

// readNodes reads rows of numbers to the end of the file.
func readNodes(reader *rows.Reader, read func(row rows.Row, number int) node) (nodes []node) {
	for row, ok := reader.NextNumbers(); ok; row, ok = reader.NextNumbers() {
		if len(nodes) == instances.MaxPlaces {
			row.Problem("the file has more than the limit of %d nodes. Split the day.", instances.MaxPlaces)
			return nil
		}
		nodes = append(nodes, read(row, len(nodes)))
	}
	if len(nodes) == 0 {
		reader.Problem("the file has no nodes. List the depot, as node 0, and then the stops.")
	}
	return nodes
}

// checked returns the node after checking its id and its window.
func (n node) checked(id float64, number int) node {
	if !n.sound {
		return n
	}
	if int(id) != number {
		n.row.Problem("this is node %.0f, but node %d is due here. Number the nodes from 0, in order, with none left out.", id, number)
		n.sound = false
	}
	if n.closes < n.opens {
		n.row.Problem("the window closes at %v, before it opens at %v. Swap or mend the two.", n.closes, n.opens)
	}
	return n
}

func (n node) checkDepot() {
	if n.sound && (n.load != 0 || n.service != 0 || n.pickup != 0 || n.delivery != 0) {
		n.row.Problem("this node is the depot, which has no load, service or partner. Write 0 for each.")
	}
}

func checkLoads(pickup, delivery node) {
	if pickup.sound && delivery.sound && (pickup.load < 0 || delivery.load != -pickup.load) {
		pickup.row.Problem("this pickup loads %d, and its delivery on line %d loads %d. Give the pickup the amount, and the delivery its negative.",
			pickup.load, delivery.row.Line, delivery.load)
	}
}

// A builder makes a day whose times and costs have so many steps to the unit.
type builder struct {
	instances.Day
	steps float64
}

func newBuilder(steps int64, objective ...instances.Sum) *builder {
	return &builder{steps: float64(steps), Day: instances.Day{
		Units:     instances.Units{Ticks: steps, Distance: 1, Load: 1, Cost: steps},
		Objective: objective,
	}}
}

var (
	fewestVehicles = instances.Sum{Vehicles: 1, Divisor: 1}
	leastRunning   = instances.Sum{Running: 1, Divisor: 1}
)

func (b *builder) time(figure float64) instances.Time {
	return instances.Time(math.Round(figure * b.steps))
}

func (b *builder) visit(nodes []node, number int) instances.Visit {
	n := nodes[number]
	return instances.Visit{
		Place: number, Work: instances.Work{Service: b.time(n.service)},
		Windows: []instances.Window{{Open: b.time(n.opens), Close: b.time(n.closes)}},
	}
}

func (b *builder) addTrip(nodes []node, pickup, delivery int, longestRide *instances.Time) {
	b.Trips = append(b.Trips, instances.Trip{Item: len(b.Items), Need: len(b.Needs), LongestRide: longestRide})
	b.Items = append(b.Items, instances.Item{
		ID: strconv.Itoa(pickup), Load: []instances.Load{instances.Load(nodes[pickup].load)}, Visit: b.visit(nodes, pickup), Optional: true,
	})
	b.Needs = append(b.Needs, instances.Need{ID: strconv.Itoa(delivery), Visit: b.visit(nodes, delivery)})
}

// addFleet adds vehicles like the given one, numbered from 1.
func (b *builder) addFleet(count int, capacity float64, vehicle instances.Vehicle) {
	b.Dimensions = []string{"load"}
	for i := range count {
		vehicle.ID, vehicle.Capacity = strconv.Itoa(i+1), []instances.Load{instances.Load(capacity)}
		b.Vehicles = append(b.Vehicles, vehicle)
	}
}

func (b *builder) addPlaces(nodes []node, position func(node) *instances.Position) {
	for number, n := range nodes {
		b.Places = append(b.Places, instances.Place{Name: strconv.Itoa(number), Position: position(n)})
	}
}

// addPlane adds the nodes' places, with Euclidean legs between them.
//
// Distances are rounded to the nearest step, so that their errors cancel in a
// total. Times are rounded up: a plan that is on time here is on time with
// unrounded legs, and the triangle inequality still holds. A route that meets a
// window's close exactly stays valid, since a sum of square roots is a decimal
// only if each root is one, and such legs are not rounded at all.
func (b *builder) addPlane(nodes []node) {
	b.addPlaces(nodes, func(n node) *instances.Position { return &instances.Position{X: n.x, Y: n.y} })
	points := make([][2]float64, len(nodes))
	for i, n := range nodes {
		points[i] = [2]float64{math.Round(n.x * fine), math.Round(n.y * fine)}
	}
	length := func(from, to int) float64 {
		dx, dy := points[from][0]-points[to][0], points[from][1]-points[to][1]
		return math.Sqrt(float64(dx*dx) + float64(dy*dy)) // the conversions forbid fused arithmetic, which differs by machine
	}
	const roundingError = 1e-15
	b.Units.Distance = fine
	b.Travel = []instances.Travel{{
		Source: "Euclidean distances, to 7 decimals",
		Times: matrix.Of(len(nodes), func(from, to int) instances.Time {
			return instances.Time(math.Ceil(length(from, to) * (1 - roundingError)))
		}),
		Distances: matrix.Of(len(nodes), func(from, to int) instances.Distance { return instances.Distance(math.Round(length(from, to))) }),
	}}
}
