// Package problem holds a day in the form that the solvers work on: numbered
// nodes, and one flattened objective whose weights are already in every price.
//
// The cost of a plan is the cost of its routes, which includes that of their
// matches, plus the Skip of every node that it leaves out.
package problem

import "github.com/provan/provan/instances"

// Infinity is more than any cost, and stands for "no limit" in times and loads.
// Two of it can be added without overflow.
const Infinity int64 = 1 << 61

// None stands for no node, item or group.
const None = -1

// A Problem is a compiled day. Nothing changes it, so it may be shared.
type Problem struct {
	Day *instances.Day
	// Weights is the flattened objective, and Factors the part of each rank in it.
	Weights instances.Sum
	Factors []int64
	// Horizon is a time by which every vehicle is home in some best plan.
	Horizon int64

	// Nodes holds the day's items in their order, so that an item's number is
	// that of its pickup; then its needs, jobs and depots; then each vehicle's
	// breaks and the depot stops that it has already made.
	Nodes    []Node
	Vehicles []Vehicle
	// Groups lists the deliveries that are made together or not at all.
	Groups [][]int
	// Dimensions is the length of every load, capacity and storage.
	Dimensions int
	// Rules says which rules this day uses.
	Rules Rules
}

// Kind says what happens at a node.
type Kind uint8

// The kinds of node. Only a Depot can occur more than once in a plan.
const (
	Pickup Kind = iota
	Delivery
	Job
	Depot
	Break
)

// A Node is a visit or a break that a route may hold.
type Node struct {
	Kind Kind
	// Index is the position in the day's items, needs, jobs or depots, or in the
	// vehicle's breaks.
	Index int
	// Place is instances.Nowhere for a break.
	Place int

	// Windows is never empty.
	Windows      []Window
	FinishInside bool
	// Earliest and Latest limit the start whatever the windows say. They come
	// from pins, done stops and the time now.
	Earliest, Latest int64
	// Done marks a stop that has been made already.
	Done bool

	// Required nodes are in every plan. Depots and breaks never are.
	Required bool
	// Skip is the cost of leaving the node out. It is never negative.
	Skip int64
	// Group is a position in Problem.Groups, or None.
	Group int

	// Load is what a pickup or a job puts aboard, and Unload what a job takes off.
	Load, Unload []int64
	// Room is a depot's storage, or the most that may be aboard during a break.
	Room []int64

	// Options lists the deliveries that a pickup's item may go to, or the pickups
	// that a delivery may be served from.
	Options []Option
	// Storable says that a pickup's item may go to a depot.
	Storable bool
	// Partner is the other end of a trip, or None. Both ends carry its rules.
	Partner     int
	LongestRide int64
	Direct      bool
}

// A Window is a span of time for a start, and the price of each tick outside it.
// A hard end has the price Infinity; a soft one may have the price 0. A window
// that never closes has the Close Infinity.
type Window struct {
	Open, Close int64
	Early, Late int64
}

// An Option is the other end of an allowed match.
type Option struct {
	Node int
	// Cost is the weighted utility, negated.
	Cost int64
}

// Need returns the node of the day's need at the given position.
func (p *Problem) Need(index int) int { return len(p.Day.Items) + index }

// Job returns the node of the day's job at the given position.
func (p *Problem) Job(index int) int { return p.Need(len(p.Day.Needs)) + index }

// Depot returns the node of the day's depot at the given position.
func (p *Problem) Depot(index int) int { return p.Job(len(p.Day.Jobs)) + index }

// MatchCost returns the cost of giving an item to a delivery, if that is allowed.
func (p *Problem) MatchCost(item, delivery int) (cost int64, allowed bool) {
	for _, option := range p.Nodes[delivery].Options {
		if option.Node == item {
			return option.Cost, true
		}
	}
	return 0, false
}
