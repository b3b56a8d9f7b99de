package problem

import "slices"

// Rules is a set of the model's rules. A method that handles only some days
// lists the rules that it knows, and so declines any rule that is added later.
type Rules uint32

// The rules. A day uses one if it could bear on a plan or on its cost. Pickups,
// deliveries, hard single windows, service times, shifts, one dimension of
// capacity, fixed costs and Vehicle.Allowed are not listed: every method must
// handle those.
const (
	Fleet          Rules = 1 << iota // more than one vehicle
	UnlikeVehicles                   // more than one class of vehicle
	Matching                         // a pickup or a delivery that is not part of a trip
	Jobs                             // a job
	JobLoads                         // a job that loads or unloads
	OptionalStops                    // a pickup, delivery or job that is not required
	Groups                           // needs that are met together
	Depots                           // a storable item, and a depot for it
	SeveralDepots                    // more than one such depot
	Storage                          // a limit on what such a depot takes
	SeveralLoads                     // more than one dimension of load
	SoftWindows                      // a window with a soft end
	SeveralWindows                   // a node with more than one window
	FinishInside                     // a window that the work must end in
	Setups                           // a set-up time
	LongestRides                     // a limit on a ride
	DirectTrips                      // a direct trip
	Breaks                           // a break
	DutyLimit                        // Vehicle.MaxDuty
	DrivingLimit                     // Vehicle.MaxDriving
	DistanceLimit                    // Vehicle.MaxDistance
	StopsLimit                       // Vehicle.MaxStops
	LegCosts                         // a leg that may cost something
	WorkCosts                        // Vehicle.WorkRate
	WaitingCosts                     // Vehicle.WaitRate
	TourCosts                        // Vehicle.TourRate
	PinnedTimes                      // a node with its own Earliest or Latest
	UnderWay                         // done stops, or a time now
)

// Within reports whether every rule in r is among the known ones.
func (r Rules) Within(known Rules) bool { return r&^known == 0 }

// Has reports whether r holds any of the given rules.
func (r Rules) Has(rules Rules) bool { return r&rules != 0 }

func (r *Rules) note(rule Rules, used bool) {
	if used {
		*r |= rule
	}
}

func (p *Problem) usedRules() Rules {
	var rules Rules
	rules.note(Fleet, len(p.Vehicles) > 1)
	rules.note(Groups, len(p.Groups) > 0)
	rules.note(SeveralLoads, p.Dimensions > 1)
	rules.note(UnderWay, p.Day.Now != nil)
	for n := range p.Nodes {
		rules |= p.Nodes[n].usedRules()
	}
	if len(p.Day.Depots) > 0 && slices.ContainsFunc(p.Nodes, func(node Node) bool { return node.Storable }) {
		rules |= Depots
		rules.note(SeveralDepots, len(p.Day.Depots) > 1)
		for _, depot := range p.Day.Depots {
			rules.note(Storage, len(depot.Storage) > 0)
		}
	}
	for v := range p.Vehicles {
		if p.Vehicles[v].Class == v {
			rules.note(UnlikeVehicles, v > 0)
			rules |= p.Vehicles[v].usedRules()
		}
	}
	return rules
}

func (n *Node) usedRules() Rules {
	var rules Rules
	rules.note(Matching, n.Kind <= Delivery && n.Partner == None)
	rules.note(Jobs, n.Kind == Job)
	rules.note(JobLoads, n.Kind == Job && (anyPositive(n.Load) || anyPositive(n.Unload)))
	rules.note(OptionalStops, n.Kind <= Job && !n.Required)
	rules.note(SeveralWindows, len(n.Windows) > 1)
	rules.note(FinishInside, n.FinishInside)
	rules.note(LongestRides, n.LongestRide < Infinity)
	rules.note(DirectTrips, n.Direct)
	rules.note(PinnedTimes, n.Earliest > 0 || n.Latest < Infinity)
	for _, window := range n.Windows {
		rules.note(SoftWindows, window.Early < Infinity || window.Late < Infinity)
	}
	return rules
}

func (v *Vehicle) usedRules() Rules {
	var rules Rules
	rules.note(Setups, anyPositive(v.Setup))
	rules.note(Breaks, len(v.Breaks) > 0)
	rules.note(UnderWay, len(v.Done) > 0)
	rules.note(DutyLimit, v.MaxDuty < v.Closes-v.Opens)
	rules.note(DrivingLimit, v.MaxDriving < Infinity)
	rules.note(DistanceLimit, v.MaxDistance < Infinity)
	rules.note(StopsLimit, v.MaxStops < Infinity)
	rules.note(LegCosts, !v.Roads.free())
	rules.note(WorkCosts, v.WorkRate > 0)
	rules.note(WaitingCosts, v.WaitRate > 0)
	rules.note(TourCosts, v.TourRate > 0)
	return rules
}

func anyPositive(amounts []int64) bool {
	return slices.ContainsFunc(amounts, func(amount int64) bool { return amount > 0 })
}
