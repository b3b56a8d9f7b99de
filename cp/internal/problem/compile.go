package problem

import (
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
)

// Compile turns a valid day into a problem.
func Compile(day *instances.Day) (*Problem, error) {
	weights, factors, err := day.Flatten()
	if err != nil {
		return nil, fmt.Errorf("compiling the day: %w", err)
	}
	c := compiler{Problem: &Problem{
		Day: day, Weights: weights, Factors: factors,
		Horizon: int64(day.Horizon()), Dimensions: len(day.Dimensions),
	}}
	c.nothing, c.unlimited = make([]int64, c.Dimensions), slices.Repeat([]int64{Infinity}, c.Dimensions)
	c.addVisits()
	c.addPairs()
	c.addGroups()
	c.addVehicles()
	c.Rules = c.usedRules()
	return c.Problem, nil
}

type compiler struct {
	*Problem
	// visits holds the visit of each node, and nil for a break.
	visits []*instances.Visit
	// owners holds the one vehicle that may have a node, where there is one.
	owners map[int]int
	// nothing and unlimited are loads.
	nothing, unlimited []int64
}

func (c *compiler) addVisits() {
	day := c.Day
	c.Nodes = make([]Node, 0, c.Depot(len(day.Depots)))
	for i := range day.Items {
		item := &day.Items[i]
		node := c.addVisit(Pickup, i, &item.Visit)
		node.Required = node.Required || !item.Optional
		node.Storable = !item.Optional
		node.Load = c.load(item.Load, c.nothing)
	}
	for i := range day.Needs {
		need := &day.Needs[i]
		c.price(c.addVisit(Delivery, i, &need.Visit), need.Optional, need.Weight)
	}
	for i := range day.Jobs {
		job := &day.Jobs[i]
		node := c.addVisit(Job, i, &job.Visit)
		c.price(node, job.Optional, job.Weight)
		node.Load, node.Unload = c.load(job.Load, c.nothing), c.load(job.Unload, c.nothing)
	}
	for i := range day.Depots {
		c.addDepot(i)
	}
}

func (c *compiler) addDepot(index int) {
	depot := &c.Day.Depots[index]
	c.addVisit(Depot, index, &depot.Visit).Room = c.load(depot.Storage, c.unlimited)
}

// addNode returns a pointer that holds until the next node is added.
func (c *compiler) addNode(kind Kind, index int, visit *instances.Visit, windows []instances.Window) *Node {
	node := Node{
		Kind: kind, Index: index, Place: instances.Nowhere, Windows: c.windows(windows), Latest: Infinity,
		Group: None, Load: c.nothing, Unload: c.nothing, Room: c.unlimited, Partner: None, LongestRide: Infinity,
	}
	if c.Day.Now != nil {
		node.Earliest = int64(*c.Day.Now)
	}
	c.Nodes, c.visits = append(c.Nodes, node), append(c.visits, visit)
	return &c.Nodes[len(c.Nodes)-1]
}

func (c *compiler) addVisit(kind Kind, index int, visit *instances.Visit) *Node {
	node := c.addNode(kind, index, visit, visit.Windows)
	node.Place, node.FinishInside, node.Required = visit.Place, visit.FinishInside, visit.Pin != nil
	node.keepPin(visit)
	return node
}

func (n *Node) keepPin(visit *instances.Visit) {
	if visit != nil && visit.Pin != nil && visit.Pin.Start != nil {
		n.Earliest = max(n.Earliest, int64(*visit.Pin.Start))
		n.Latest = min(n.Latest, int64(*visit.Pin.Start))
	}
}

// price sets what it costs to leave out a need or a job.
func (c *compiler) price(node *Node, optional bool, weight instances.Cost) {
	node.Required = node.Required || !optional
	if optional {
		node.Skip = c.Weights.Missed*int64(weight) + c.Weights.MissedStops*c.Day.Units.Cost
	}
}

func (c *compiler) windows(windows []instances.Window) []Window {
	if len(windows) == 0 {
		return []Window{{Close: Infinity, Early: Infinity, Late: Infinity}}
	}
	priced := make([]Window, len(windows))
	for i, window := range windows {
		priced[i] = Window{Open: int64(window.Open), Close: moment(window.Close), Early: Infinity, Late: Infinity}
		if window.SoftOpen {
			priced[i].Early = c.Weights.Penalty * int64(window.EarlyPrice)
		}
		if window.SoftClose {
			priced[i].Late = c.Weights.Penalty * int64(window.LatePrice)
		}
	}
	return priced
}

func moment(time instances.Time) int64 {
	if time >= instances.Never {
		return Infinity
	}
	return int64(time)
}

func (c *compiler) load(amounts []instances.Load, ifEmpty []int64) []int64 {
	if len(amounts) == 0 {
		return ifEmpty
	}
	load := make([]int64, len(amounts))
	for i, amount := range amounts {
		load[i] = int64(amount)
	}
	return load
}

// addPairs gives each pickup and delivery its options. A pinned match requires
// both its ends and leaves them no other option; if pins clash, it leaves none.
func (c *compiler) addPairs() {
	pins := make([]int, len(c.Nodes))
	for _, match := range c.Day.Matches {
		if match.Pinned {
			for _, end := range []int{match.Item, c.Need(match.Need)} {
				pins[end]++
				c.Nodes[end].Required, c.Nodes[end].Storable = true, false
			}
		}
	}
	for _, pair := range c.Day.Pairs() {
		item, need, own := pair.Item, c.Need(pair.Need), 0
		if pair.Pinned {
			own = 1
		}
		if pins[item] == own && pins[need] == own {
			cost := -c.Weights.Utility * int64(pair.Utility)
			c.Nodes[item].Options = append(c.Nodes[item].Options, Option{need, cost})
			c.Nodes[need].Options = append(c.Nodes[need].Options, Option{item, cost})
		}
	}
	for _, trip := range c.Day.Trips {
		c.addTrip(trip)
	}
}

func (c *compiler) addTrip(trip instances.Trip) {
	pickup, delivery := &c.Nodes[trip.Item], &c.Nodes[c.Need(trip.Need)]
	pickup.Partner, delivery.Partner = c.Need(trip.Need), trip.Item
	if c.Day.Needs[trip.Need].Optional {
		delivery.Skip += c.Weights.MissedStops * c.Day.Units.Cost // a trip counts twice
	}
	required := pickup.Required || delivery.Required
	for _, end := range []*Node{pickup, delivery} {
		end.Required, end.Direct, end.LongestRide = required, trip.Direct, limit(trip.LongestRide)
	}
}

func limit[T ~int | ~int64](value *T) int64 {
	if value == nil {
		return Infinity
	}
	return int64(*value)
}

func (c *compiler) addGroups() {
	numbers := map[string]int{}
	for i, need := range c.Day.Needs {
		if need.Group == "" {
			continue
		}
		number, known := numbers[need.Group]
		if !known {
			number = len(c.Groups)
			numbers[need.Group], c.Groups = number, append(c.Groups, nil)
		}
		c.Nodes[c.Need(i)].Group = number
		c.Groups[number] = append(c.Groups[number], c.Need(i))
	}
}
