// Package instances says what a day and a plan are, as plain data.
//
// Every file format is read into the same [Day], and nothing downstream asks
// where a day came from. The parts of a day refer to each other by their
// position in its lists; a [Plan] refers to them by id. docs/model.md states
// the rules that a plan must keep and what it costs.
package instances

// A Day is everything that there is to plan.
type Day struct {
	Name string
	// Note is free text about the day, such as where its data come from.
	Note  string
	Units Units
	// Dimensions names each kind of load, such as volume or seats. Every load,
	// capacity and storage in the day is empty or has one entry for each.
	Dimensions []string

	Places []Place
	// Travel holds one set of matrices for each way of getting about.
	Travel []Travel

	Items   []Item
	Needs   []Need
	Matches []Match
	Trips   []Trip
	Jobs    []Job
	// Policy, unless nil, says how the matches' utilities came about. It changes
	// no rule.
	Policy *Policy

	Depots   []Depot
	Vehicles []Vehicle

	// Objective lists the sums to minimise, most important first. The last one
	// is the plan's cost.
	Objective []Sum

	// Now is the moment of re-planning, or nil before the day has begun. Only
	// the stops in [Vehicle.Done] lie before it.
	Now *Time
}

// A Place is somewhere that a vehicle can be.
type Place struct {
	Name string
	// Position is nil where the day gives travel times alone.
	Position *Position
}

// A Position is a point on the Earth or on a plane.
type Position struct {
	// X and Y are longitude and latitude, in degrees, if OnEarth is set.
	X, Y    float64
	OnEarth bool
}

// Nowhere stands for the place of an open route's start or end. Driving from
// it or to it takes no time and costs nothing.
const Nowhere = -1

// NoRoad in [Travel.Times] says that one place cannot be driven to directly
// from another.
const NoRoad Time = -1

// Travel gives the legs between places, indexed [from][to]. The matrices may be
// asymmetric, hold zeros and break the triangle inequality. Their diagonals are
// zero.
type Travel struct {
	Name string
	// Source says in words where the times come from.
	Source string
	Times  [][]Time
	// Distances is nil where they are unknown, and then they count as zero.
	Distances [][]Distance
	// Costs, unless nil, are paid for each leg on top of the vehicle's rates.
	Costs [][]Cost
}

// An Item is something to collect.
type Item struct {
	ID   string
	Kind string
	// Load is the room that the item takes while it is aboard.
	Load []Load
	// Visit is where and when it is collected.
	Visit Visit
	// Optional items may stay where they are. One is collected only if a need
	// gets it. Any other item must be collected, and goes to a need or a depot.
	Optional bool
	// Stock marks an item that lies at a depot. It changes no rule.
	Stock bool
	// Facts are what a [Policy] may ask about the item, such as its age.
	Facts map[string]float64
}

// A Need is a wish for one item.
type Need struct {
	ID   string
	Kind string
	// Visit is where and when the item is handed over.
	Visit Visit
	// Optional needs may go unserved, at the price of their Weight.
	Optional bool
	Weight   Cost
	// Needs with the same Group, unless it is empty, are all served or none is.
	Group string
	// Facts are what a [Policy] may ask about the client, such as their income.
	Facts map[string]float64
}

// A Match allows an item to go to a need. Kinds are only labels: a pair that is
// neither a match nor a trip is not allowed.
type Match struct {
	Item, Need int
	Utility    Cost
	// Pinned matches are part of every plan.
	Pinned bool
}

// A Trip ties an item and a need to each other: a shipment or a ride. Its item
// is optional, its need says whether the trip is, and neither is in any match
// or any other trip.
type Trip struct {
	Item, Need int
	// LongestRide limits the time from the end of the work at the pickup to the
	// start of the delivery. Nil means no limit.
	LongestRide *Time
	// Direct trips go straight there: every visit between the pickup and the
	// delivery is at one of their two places, those at the first place first.
	Direct bool
}

// A Job is a single visit that is tied to no other.
type Job struct {
	ID    string
	Visit Visit
	// Unload is aboard from the start of the route until the visit, and Load
	// from the visit until the end of the route.
	Unload, Load []Load
	// Optional jobs may be left out, at the price of their Weight.
	Optional bool
	Weight   Cost
}

// A Depot takes the items that no need gets, as often as a route likes.
type Depot struct {
	ID string
	// Visit applies to each stop at the depot. It is never pinned.
	Visit Visit
	// Storage limits the total load left here during the day. Empty means no limit.
	Storage []Load
}

// Pairs returns every allowed pair of an item and a need: the day's matches,
// then one of no utility for each trip.
func (d *Day) Pairs() []Match {
	pairs := make([]Match, 0, len(d.Matches)+len(d.Trips))
	pairs = append(pairs, d.Matches...)
	for _, trip := range d.Trips {
		pairs = append(pairs, Match{Item: trip.Item, Need: trip.Need})
	}
	return pairs
}
