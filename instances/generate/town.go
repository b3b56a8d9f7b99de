package generate

import (
	"fmt"
	"strconv"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/matrix"
	"github.com/provan/provan/instances/internal/thesis"
)

// The thesis's grid and working day, which three of the other designs share.
const (
	gridSize   = 75
	dayMinutes = 720
	// mostRequests keeps a day's places within the limit.
	mostRequests = 2000
)

var depotPoint = thesis.Point{X: 25, Y: 25}

func (d *draw) point() thesis.Point {
	return thesis.Point{X: d.between(0, gridSize), Y: d.between(0, gridSize)}
}

// A town is a day in whole minutes whose places lie on the grid.
type town struct {
	instances.Day
	points          []thesis.Point
	blocksPerMinute int
}

func newTown(blocksPerMinute int, dimension string, costPerPoint int64, objective instances.Sum) *town {
	objective.Divisor = 1
	return &town{blocksPerMinute: blocksPerMinute, Day: instances.Day{
		Units:      instances.Units{Ticks: 1, Distance: 1, Load: 1, Cost: costPerPoint, Seconds: 60, ClockAtZero: 8 * 3600},
		Dimensions: []string{dimension},
		Objective:  []instances.Sum{objective},
	}}
}

func (t *town) addPlace(name string, at thesis.Point) int {
	t.points = append(t.points, at)
	t.Places = append(t.Places, instances.Place{Name: name, Position: &instances.Position{X: float64(at.X), Y: float64(at.Y)}})
	return len(t.points) - 1
}

func (t *town) drive(from, to int) int {
	return (thesis.Blocks(t.points[from], t.points[to]) + t.blocksPerMinute - 1) / t.blocksPerMinute
}

// withRoads returns the day with travel times between the places added so far.
func (t *town) withRoads() *instances.Day {
	t.Travel = []instances.Travel{{
		Source: fmt.Sprintf("a grid, at %d blocks a minute", t.blocksPerMinute),
		Times:  matrix.Of(len(t.points), func(from, to int) instances.Time { return instances.Time(t.drive(from, to)) }),
	}}
	return &t.Day
}

func visit(place, service int) instances.Visit {
	return instances.Visit{Place: place, Work: instances.Work{Service: instances.Time(service)}}
}

func window(opens, length int) []instances.Window {
	return []instances.Window{{Open: instances.Time(opens), Close: instances.Time(opens + length)}}
}

// numbered returns the id of the thing at a position counted from 0.
func numbered(prefix string, position int) string { return prefix + strconv.Itoa(position+1) }

// addTrip ties the item and the need to each other, under one id.
func addTrip(day *instances.Day, id string, item instances.Item, need instances.Need, trip instances.Trip) {
	item.ID, need.ID, item.Optional = id, id, true
	trip.Item, trip.Need = len(day.Items), len(day.Needs)
	day.Items, day.Needs, day.Trips = append(day.Items, item), append(day.Needs, need), append(day.Trips, trip)
}
