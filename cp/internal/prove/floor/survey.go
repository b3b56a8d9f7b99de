package floor

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// A survey holds the least that each visit takes, whichever vehicle makes it.
type survey struct {
	p       *problem.Problem
	proceed func(steps int) bool
	// stops holds the visits by node, and required the nodes that every plan has.
	stops    []stop
	required []int
	// classes holds the first vehicle of each class, and roads their distinct roads.
	classes []*problem.Vehicle
	roads   []problem.Roads
	// tourRate is the least price of a tick on the road.
	tourRate int64
	// vehicleShares holds, for the first vehicle of each class, its fixed cost and
	// its shares of its first and last legs.
	vehicleShares []int64
}

type stop struct {
	place int
	// usable says that some vehicle may make the visit.
	usable bool
	// opens and closes are hard limits on its start.
	opens, closes int64
	service       int64
	// driveIn and driveOut are the shortest drives to it and from it.
	driveIn, driveOut int64
	// in and out are its shares of the legs to it and from it, and share is those
	// with the cost of its service. All are Infinity if it cannot be on a route.
	in, out, share int64
}

func newSurvey(p *problem.Problem, proceed func(steps int) bool) *survey {
	s := &survey{p: p, proceed: proceed, tourRate: infinity, vehicleShares: make([]int64, len(p.Vehicles))}
	for v := range p.Vehicles {
		if vehicle := &p.Vehicles[v]; vehicle.Class == v {
			s.classes, s.tourRate = append(s.classes, vehicle), min(s.tourRate, vehicle.TourRate)
			if !slices.Contains(s.roads, vehicle.Roads) {
				s.roads = append(s.roads, vehicle.Roads)
			}
		}
	}
	for n := range p.Nodes {
		s.stops = append(s.stops, s.newStop(n))
		if p.Nodes[n].Required {
			s.required = append(s.required, n)
		}
	}
	return s
}

func (s *survey) newStop(n int) stop {
	node := &s.p.Nodes[n]
	made := stop{place: node.Place, service: infinity, driveIn: infinity, driveOut: infinity, in: infinity, out: infinity, share: infinity}
	for _, vehicle := range s.classes {
		if vehicle.Allowed[n] && node.Kind != problem.Break {
			made.usable, made.service = true, min(made.service, vehicle.Service[n])
			made.share = min(made.share, (vehicle.WorkRate+vehicle.TourRate)*vehicle.Service[n])
		}
	}
	made.opens, made.closes = infinity, -infinity
	for _, window := range node.Windows {
		opens, closes := node.Earliest, node.Latest
		if window.Early == infinity {
			opens = max(opens, window.Open)
		}
		if window.Late == infinity {
			closes = min(closes, window.Close)
		}
		made.opens, made.closes = min(made.opens, opens), max(made.closes, closes)
	}
	return made
}

// leg returns the least time and the least cost of going straight from one visit
// to another, or Infinity twice if no route can.
func (s *survey) leg(from, to int) (time, cost int64) {
	a, b, node := &s.stops[from], &s.stops[to], &s.p.Nodes[from]
	time, cost = infinity, infinity
	if !a.usable || !b.usable || from == to || node.Kind == problem.Delivery && node.Partner == to {
		return time, cost
	}
	for r := range s.roads {
		if leg, passable := s.roads[r].Leg(a.place, b.place); passable && a.opens+a.service+leg.Time <= b.closes {
			time, cost = min(time, leg.Time), min(cost, leg.Cost+s.tourRate*leg.Time)
		}
	}
	return time, cost
}

// firstLeg is like leg, from a vehicle's start. A route cannot open with a delivery.
func (s *survey) firstLeg(vehicle *problem.Vehicle, to int) (time, cost int64) {
	leg, passable := vehicle.Roads.Leg(vehicle.Start, s.stops[to].place)
	if !passable || !s.stops[to].usable || !vehicle.Allowed[to] || s.p.Nodes[to].Kind == problem.Delivery || vehicle.Opens+leg.Time > s.stops[to].closes {
		return infinity, infinity
	}
	return leg.Time, leg.Cost + s.tourRate*leg.Time
}

// lastLeg is like leg, to a vehicle's end. A route cannot close with a pickup.
func (s *survey) lastLeg(vehicle *problem.Vehicle, from int) (time, cost int64) {
	a := &s.stops[from]
	leg, passable := vehicle.Roads.Leg(a.place, vehicle.End)
	if !passable || !a.usable || !vehicle.Allowed[from] || s.p.Nodes[from].Kind == problem.Pickup || a.opens+a.service+leg.Time > vehicle.Closes {
		return infinity, infinity
	}
	return leg.Time, leg.Cost + s.tourRate*leg.Time
}
