// Package check says whether a plan keeps the rules of its day, and what it costs.
//
// It imports package instances and nothing else of this module, so a fault in a
// solver cannot hide here as well. docs/model.md states the rules.
package check

import "github.com/provan/provan/instances"

// A Report is the verdict on a plan. Its figures are in the day's steps (see
// [instances.Units]), and are filled in as far as a broken plan allows.
type Report struct {
	Violations []Violation
	// Costs holds the value of each rank of the day's objective.
	Costs  []instances.Cost
	Totals Totals
	// Routes are those of the used vehicles, with every time worked out.
	Routes []Route
	// UnservedNeeds, UnservedJobs and UncollectedItems are positions in the day's lists.
	UnservedNeeds, UnservedJobs, UncollectedItems []int
}

// Valid reports whether the plan breaks no rule.
func (r *Report) Valid() bool { return len(r.Violations) == 0 }

// A Violation is one broken rule.
type Violation struct {
	// Rule is a word such as "window", "capacity" or "order".
	Rule string
	// Vehicle and Stop are ids, and are empty where they do not apply.
	Vehicle, Stop string
	// Amount is by how much, in the day's own units, or 0 where there is no measure.
	Amount float64
	// Message says all of this in a sentence.
	Message string
}

// Totals are the measures of a plan or of one route, before any weight.
type Totals struct {
	Utility, Penalty, Running, Missed instances.Cost
	Early, Late, Tour                 instances.Time
	Driving, Work, Waiting            instances.Time
	Distance                          instances.Distance
	Vehicles, MissedStops             int
}

// A Route is one vehicle's day.
type Route struct {
	// Vehicle is a position in the day's list.
	Vehicle       int
	Leave, Return instances.Time
	// Load is what is aboard on leaving.
	Load   []instances.Load
	Stops  []Stop
	Totals Totals
}

// A Stop is a stop of the plan with all that follows from it.
type Stop struct {
	Kind instances.StopKind
	ID   string
	// Index is the position of ID in its list: the day's items, needs, jobs or
	// depots, or the vehicle's breaks.
	Index int
	// Items are the positions of the items loaded or unloaded.
	Items []int
	// Place is [instances.Nowhere] for a break.
	Place int
	// Driving and Distance are those since the previous stop.
	Driving  instances.Time
	Distance instances.Distance
	// The vehicle waits from Arrive until Start, then works or rests until Depart.
	Arrive, Start, Depart instances.Time
	// Setup is the part of the work that is set-up.
	Setup instances.Time
	// Window is the position of the window that applies, or -1 if there is none.
	Window      int
	Early, Late instances.Time
	// Load is what is aboard afterwards.
	Load []instances.Load
	// Utility is that of the match, at a delivery.
	Utility instances.Cost
}
