package fleet

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/instances"
)

// A stop is a visit on a route, or the route's start or end, whose node is none.
type stop struct {
	node, place int32
	// earliest and latest are the starts that the rest of the route allows.
	earliest, latest int64
	service          int64
	// load is what is aboard afterwards, and change what the stop adds, in the first dimension.
	load int64
	// in is the leg that leads here.
	in          leg
	open, close int64
	change      int64
}

// A route is one vehicle's stops, from its start to its end.
type route struct {
	vehicle int
	stops   []stop
	cost    int64
}

func (r *route) used() bool { return len(r.stops) > 2 }

func (r *route) visits() []stop { return r.stops[1 : len(r.stops)-1] }

// find returns the position of a node that is on the route.
func (r *route) find(n int) (at int) {
	for int(r.stops[at].node) != n {
		at++
	}
	return at
}

// firstFrom returns the position of the first visit that starts at a time or later, or else of the end.
func (r *route) firstFrom(time int64) int {
	at := 1
	for at < len(r.stops)-1 && r.stops[at].earliest < time {
		at++
	}
	return at
}

// CopyFrom makes r a copy of another route, in its own memory.
func (r *route) CopyFrom(other *route) {
	r.vehicle, r.stops, r.cost = other.vehicle, append(r.stops[:0], other.stops...), other.cost
}

// empty leaves a route with its start and end. The leg between them is never driven.
func (m *model) empty(r *route, v int) {
	vehicle := &m.p.Vehicles[v]
	closes := min(vehicle.Closes, m.p.Horizon)
	start := stop{node: none, place: placeOf(vehicle.Start), earliest: vehicle.Opens, latest: closes, open: vehicle.Opens, close: closes}
	end := start
	end.place = placeOf(vehicle.End)
	r.vehicle, r.stops, r.cost = v, append(r.stops[:0], start, end), 0
}

// put adds a node after the stop at a position. The route then needs a refresh.
func (m *model) put(r *route, after, n int) {
	table, added := m.tables[r.vehicle], m.stopAt(&m.p.Vehicles[r.vehicle], n)
	r.stops = append(r.stops, stop{})
	copy(r.stops[after+2:], r.stops[after+1:])
	next := &r.stops[after+2]
	added.in, next.in = table.to(added.place)[r.stops[after].place], table.from(added.place)[next.place]
	r.stops[after+1] = added
}

// refresh works out a used route's times, loads and cost, and reports whether it is valid.
func (m *model) refresh(r *route) bool {
	if !m.valid(r) {
		return false
	}
	vehicle, stops := &m.p.Vehicles[r.vehicle], r.stops
	legs, work, latest := int64(0), int64(0), never
	for i := len(stops) - 1; i >= 0; i-- {
		s := &stops[i]
		s.latest = min(s.close, latest-s.service)
		latest, legs, work = s.latest-s.in.time, legs+s.in.cost, work+s.service
	}
	r.cost = legs + m.scale*(vehicle.Fixed+vehicle.WorkRate*work)
	if m.p.Rules.Has(spanLimits) {
		m.narrow(r)
	}
	return true
}

// valid reports whether a used route keeps every rule. It sets the loads and the earliest times.
func (m *model) valid(r *route) bool {
	vehicle, stops := &m.p.Vehicles[r.vehicle], r.stops
	m.work += 20 + 10*len(stops)
	time, load, capacity := int64(0), m.startLoad(r, 0), capacityOf(vehicle)
	for i := range stops {
		s := &stops[i]
		s.earliest, s.load = max(time+s.in.time, s.open), load+s.change
		if s.earliest > s.close || s.load > capacity {
			return false
		}
		time, load = s.earliest+s.service, s.load
	}
	rules := m.p.Rules
	return (!rules.Has(spanLimits) || m.keepsSpans(r)) &&
		(!rules.Has(problem.SeveralLoads) || m.keepsOtherLoads(r)) &&
		(!rules.Has(totalLimits) || keepsTotals(vehicle, stops))
}

func capacityOf(vehicle *problem.Vehicle) int64 {
	if len(vehicle.Capacity) == 0 {
		return infinity
	}
	return vehicle.Capacity[0]
}

func (m *model) startLoad(r *route, dimension int) (load int64) {
	if m.p.Rules.Has(problem.JobLoads) {
		for _, s := range r.visits() {
			load += m.p.Nodes[s.node].Unload[dimension]
		}
	}
	return load
}

func (m *model) keepsOtherLoads(r *route) bool {
	capacity := m.p.Vehicles[r.vehicle].Capacity
	for dimension := 1; dimension < len(capacity); dimension++ {
		load := m.startLoad(r, dimension)
		peak := load
		for _, s := range r.visits() {
			load += m.change(int(s.node), dimension)
			peak = max(peak, load)
		}
		if peak > capacity[dimension] {
			return false
		}
	}
	return true
}

func keepsTotals(vehicle *problem.Vehicle, stops []stop) bool {
	var driving, distance int64
	for i, s := range stops[1:] {
		driving += s.in.time
		if vehicle.MaxDistance < infinity {
			drive, _ := vehicle.Roads.Leg(int(stops[i].place)+instances.Nowhere, int(s.place)+instances.Nowhere)
			distance += drive.Distance
		}
	}
	return int64(len(stops)-2) <= vehicle.MaxStops && driving <= vehicle.MaxDriving && distance <= vehicle.MaxDistance
}
