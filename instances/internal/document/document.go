// Package document is provan's own format for a day: the day as a person writes
// it, with decimal figures, clock times, ids and defaults.
//
// A [Document] is read from JSON or filled in from a workbook, and [Build] turns
// it into a day. [FromDay] goes the other way and loses nothing. The zero value
// of every field means that its key was left out. docs/json.md describes each
// key, and docs/day.schema.json states them for other tools.
package document

// Version is the version of the format that this package writes, and the latest
// that it reads.
const Version = 1

// A Document is a day as it is written.
type Document struct {
	Schema  string `json:"$schema"`
	Version int    `json:"version"`
	Name    string `json:"name"`
	Note    string `json:"note"`
	Units   Units  `json:"units"`
	// Dimensions names the kinds of load. A day with one kind need not name it.
	Dimensions Several[string] `json:"dimensions"`
	// Objective lists sums to minimise, most important first. By default it is the
	// weight missed, if anything is optional, and then utility, penalty, tour and
	// running costs at a weight of 1 each.
	Objective Several[Sum] `json:"objective"`
	Policy    *Policy      `json:"policy"`
	Now       Moment       `json:"now"`

	Vehicles []Vehicle `json:"vehicles"`
	Depots   []Depot   `json:"depots"`
	Items    []Item    `json:"items"`
	Needs    []Need    `json:"needs"`
	// Matches, unless nil, are the only pairs allowed. Otherwise an item may go to
	// any need of the same kind, whatever the letter case.
	Matches []Match `json:"matches"`
	Trips   []Trip  `json:"trips"`
	Jobs    []Job   `json:"jobs"`

	Places []Place `json:"places"`
	// Travel is worked out from the places' positions if it is left out.
	Travel Several[Travel] `json:"travel"`
}

// Several is a list that may be written without brackets if it has one entry.
type Several[T any] []T

// Units say what the figures of a document count.
type Units struct {
	// Time is "minutes" (the default), "seconds", "hours", a length such as
	// "15 minutes", or "none" for bare numbers.
	Time string `json:"time"`
	// Distance is a label. Distances from positions on the Earth need it to be
	// "km" (their default), "m" or "mi".
	Distance string `json:"distance"`
	// ClockAtZero is the time of day at time 0. The default is midnight.
	ClockAtZero Moment `json:"clock_at_zero"`
}

// A Sum weighs the measures of a plan. A weight left out is 0.
type Sum struct {
	Utility     Number `json:"utility"`
	Penalty     Number `json:"penalty"`
	Tour        Number `json:"tour"`
	Running     Number `json:"running"`
	Vehicles    Number `json:"vehicles"`
	Missed      Number `json:"missed"`
	MissedStops Number `json:"missed_stops"`
}

// A Place is a row and a column of the matrices.
type Place struct {
	ID string `json:"id"`
	// Name is the ID by default.
	Name string `json:"name"`
	Position
}

// A Position is a latitude and a longitude, or an x and a y, or empty.
type Position struct {
	Lat Number `json:"lat"`
	Lon Number `json:"lon"`
	X   Number `json:"x"`
	Y   Number `json:"y"`
}

// A Location is the id of a place or a depot, or else a position. Equal
// positions are one place. In JSON it is a string or an object.
type Location struct {
	ID string `json:"-"`
	Position
}

// Travel is one way of getting about.
type Travel struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	// Speed applies along straight lines where Times is nil: km/h on the Earth,
	// and units of distance for each unit of time on a plane.
	Speed Number `json:"speed"`
	// The matrices are indexed [from][to], in the order of Document.Places. A time
	// that is left out (null in JSON) means that there is no road.
	Times     Matrix `json:"times"`
	Distances Matrix `json:"distances"`
	Costs     Matrix `json:"costs"`
}

// A Matrix is a table of figures, a row at a time.
type Matrix [][]Number
