package thesis

import (
	"strconv"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/matrix"
)

// An ItemType is one of the things that people give.
type ItemType struct {
	Name string
	// Volume is that of the thesis's experiment. A file states each item's own.
	Volume int
	// Minutes is the service at a client.
	Minutes int
}

// Types lists the item types, which files number from 1.
var Types = [...]ItemType{{"appliance", 15, 15}, {"furniture", 30, 20}, {"clothing", 8, 10}, {"textile", 10, 10}}

// Time runs in half minutes, and cost in tenths of a point.
const (
	ticksPerMinute  = 2
	ticksPerHour    = 60 * ticksPerMinute
	costPerPoint    = 10
	blocksPerMinute = 10
	// StockCloses ends the window, from hour 0, that marks a donor at the depot as stock.
	StockCloses = 12
)

// The first two places. The van leaves from and returns to home, and unloads at
// the depot. They are one position, but legs to them are timed differently.
const (
	home = iota
	depot
)

// A site is a place with the service, in minutes, that its legs carry half of.
type site struct {
	Point
	minutes int
}

// Day returns the day that the file describes.
//
// The thesis puts half of a stop's service on the leg before it and half on the
// leg after, and none on a leg from or to home. So each stop gets a place of
// its own, and its service is part of the travel times.
func (f *File) Day() *instances.Day {
	day := &instances.Day{
		Units:      instances.Units{Ticks: ticksPerMinute, Distance: 1, Load: 1, Cost: costPerPoint, Seconds: 60, ClockAtZero: 8 * 3600},
		Dimensions: []string{"volume"},
		Depots:     []instances.Depot{{ID: "depot", Visit: instances.Visit{Place: depot}}},
		Vehicles: []instances.Vehicle{{
			ID: "van", Start: home, End: home, Closes: instances.Never, Capacity: []instances.Load{instances.Load(f.Capacity)},
		}},
		Objective: []instances.Sum{{Utility: 1, Penalty: 1, Tour: 1, Divisor: 1}},
	}
	var sites []site
	addPlace := func(name string, at site) int {
		sites = append(sites, at)
		day.Places = append(day.Places, instances.Place{Name: name, Position: &instances.Position{X: float64(at.X), Y: float64(at.Y)}})
		return len(sites) - 1
	}
	addPlace("home", site{Point: f.Depot})
	addPlace("depot", site{Point: f.Depot})
	for _, donor := range f.Donors {
		item := instances.Item{
			ID: "D" + strconv.Itoa(donor.ID), Kind: Types[donor.Type-1].Name, Load: []instances.Load{instances.Load(donor.Volume)},
			Stock: donor.Point == f.Depot && donor.Opens == 0 && donor.Closes == StockCloses, Facts: donor.facts(),
		}
		item.Visit.Place = addPlace(item.ID, site{donor.Point, donor.Minutes})
		if !item.Stock {
			item.Visit.Windows = donor.windows()
		}
		day.Items = append(day.Items, item)
	}
	for _, client := range f.Clients {
		id, kind := "C"+strconv.Itoa(client.ID), Types[client.Type-1]
		visit := instances.Visit{Place: addPlace(id, site{client.Point, kind.Minutes}), Windows: client.windows()}
		day.Needs = append(day.Needs, instances.Need{ID: id, Kind: kind.Name, Visit: visit, Facts: client.facts()})
	}
	day.Travel = []instances.Travel{{
		Source: "the thesis's grid, with half of each stop's service in each leg",
		Times:  legs(sites),
		Distances: matrix.Of(len(sites), func(from, to int) instances.Distance {
			return instances.Distance(Blocks(sites[from].Point, sites[to].Point))
		}),
	}}
	day.Matches, day.Policy = f.matches(), levelPolicy()
	return day
}

func (s Stop) windows() []instances.Window {
	const price = costPerPoint / ticksPerMinute
	return []instances.Window{{
		Open: instances.Time(s.Opens * ticksPerHour), Close: instances.Time(s.Closes * ticksPerHour),
		SoftOpen: true, SoftClose: true, EarlyPrice: price, LatePrice: price,
	}}
}

// drive returns the minutes that it takes to drive between two points.
func drive(a, b Point) int {
	return (Blocks(a, b) + blocksPerMinute - 1) / blocksPerMinute
}

// Blocks returns the Manhattan distance between two points.
func Blocks(a, b Point) int {
	return max(a.X-b.X, b.X-a.X) + max(a.Y-b.Y, b.Y-a.Y)
}

func legs(sites []site) [][]instances.Time {
	return matrix.Of(len(sites), func(from, to int) instances.Time {
		ticks := drive(sites[from].Point, sites[to].Point) * ticksPerMinute
		if from != home && to != home {
			ticks += (sites[from].minutes + sites[to].minutes) * ticksPerMinute / 2
		}
		return instances.Time(ticks)
	})
}
