package fleet

import "github.com/provan/provan/cp/internal/problem"

// blinkOdds is one in how many good insertions is overlooked, so that trials differ.
const blinkOdds = 64

// An insertion is the search for the cheapest place for one request.
type insertion struct {
	request *request
	// cost is that of the best place so far: in this vehicle, after these stops.
	cost                            int64
	vehicle, afterPickup, afterDrop int

	// The rest is the request as the vehicles of one class see it.
	class                                  int
	allowed                                bool
	pickup, drop                           stop
	toPickup, fromPickup, toDrop, fromDrop []leg
	capacity, work                         int64
}

// insert puts a request where it adds least, if that is less than limit, and
// reports whether it did.
func (s *search) insert(q int, limit int64) bool {
	in := insertion{request: &s.requests[q], cost: limit, vehicle: none, class: none}
	for v := range s.routes {
		if r := &s.routes[v]; r.used() {
			s.tryRoute(&in, r, 0)
		}
	}
	s.work += 50 + 2*len(s.routes)
	for class := 0; class < len(s.classes) && s.vehicles < s.mostVehicles; class++ {
		fixed := s.scale * s.p.Vehicles[s.classes[class][0]].Fixed
		if class == s.favoured {
			fixed = 0
		}
		if fixed >= in.cost {
			continue
		}
		if v := s.spareOf(class); v != none {
			s.tryRoute(&in, &s.routes[v], fixed)
		}
	}
	if in.vehicle == none {
		return false
	}
	r := s.edit(in.vehicle)
	if !r.used() {
		s.favoured = none
	}
	s.putRequest(r, in.request, in.afterPickup, in.afterDrop)
	s.refresh(r)
	s.countRoute(r, 1)
	s.vehicleOf[q] = in.vehicle
	return true
}

func (m *model) putRequest(r *route, q *request, afterPickup, afterDrop int) {
	m.put(r, afterDrop, q.drop)
	if q.pickup != none {
		m.put(r, afterPickup, q.pickup)
	}
}

func (s *search) tryRoute(in *insertion, r *route, fixed int64) {
	if s.p.Vehicles[r.vehicle].Class != in.class {
		s.prepare(in, r.vehicle)
	}
	switch {
	case !in.allowed:
	case in.request.pickup == none:
		s.tryJob(in, r, fixed+in.work)
	default:
		s.tryTrip(in, r, fixed+in.work)
	}
}

func (m *model) prepare(in *insertion, v int) {
	vehicle, table, q := &m.p.Vehicles[v], m.tables[v], in.request
	in.class, in.allowed = vehicle.Class, vehicle.Allowed[q.drop] && (q.pickup == none || vehicle.Allowed[q.pickup])
	in.drop, in.capacity = m.stopAt(vehicle, q.drop), capacityOf(vehicle)
	in.toDrop, in.fromDrop = table.to(in.drop.place), table.from(in.drop.place)
	if q.pickup != none {
		in.pickup = m.stopAt(vehicle, q.pickup)
		in.toPickup, in.fromPickup = table.to(in.pickup.place), table.from(in.pickup.place)
	}
	in.work = m.scale * vehicle.WorkRate * (in.pickup.service + in.drop.service)
	m.work += 30
}

// tryTrip tries the pickup after each stop, and the drop straight after it.
func (s *search) tryTrip(in *insertion, r *route, base int64) {
	stops, pickup, drop := r.stops, &in.pickup, &in.drop
	room, soonest, direct := in.capacity-pickup.change, pickup.open+pickup.service, in.fromPickup[drop.place]
	for i := range len(stops) - 1 {
		before, next := &stops[i], &stops[i+1]
		if next.latest < soonest || before.load > room {
			continue
		}
		time := before.earliest + before.service
		if time > pickup.close {
			break
		}
		s.work += 10
		arrive := in.toPickup[before.place]
		if time += arrive.time; time > pickup.close {
			continue
		}
		time = max(time+pickup.service, soonest)
		cost := base + arrive.cost - next.in.cost
		onward := in.fromPickup[next.place]
		if leave := in.fromDrop[next.place]; cost+direct.cost+leave.cost < in.cost &&
			drop.fits(time+direct.time, next.latest-leave.time) && direct.time <= s.p.Nodes[drop.node].LongestRide {
			s.consider(in, r, cost+direct.cost+leave.cost, i, i)
		}
		if cost += onward.cost; cost < in.cost && time+onward.time <= next.latest {
			s.tryLaterDrops(in, r, i, cost, time+onward.time, onward.time)
		}
	}
	s.work += 10 + len(stops)
}

// fits reports whether a stop can be made between an arrival and a time to leave by.
func (s *stop) fits(arrival, leaveBy int64) bool {
	return max(arrival, s.open) <= min(s.close, leaveBy-s.service)
}

// tryLaterDrops carries a trip on from a pickup, which has added so much cost,
// and leads to the next stop at a given time after so long a ride.
func (s *search) tryLaterDrops(in *insertion, r *route, afterPickup int, cost, time, ride int64) {
	stops, drop := r.stops, &in.drop
	room, longestRide := in.capacity-in.pickup.change, s.p.Nodes[drop.node].LongestRide
	j := afterPickup + 1
	for ; j < len(stops)-1; j++ {
		before, next := &stops[j], &stops[j+1]
		time, ride = max(time, before.earliest)+before.service, ride+before.service
		if before.load > room || time > drop.close || ride > longestRide {
			break
		}
		arrive, leave := in.toDrop[before.place], in.fromDrop[next.place]
		if total := cost + arrive.cost + leave.cost - next.in.cost; total < in.cost &&
			drop.fits(time+arrive.time, next.latest-leave.time) && ride+arrive.time <= longestRide {
			s.consider(in, r, total, afterPickup, j)
		}
		time, ride = time+next.in.time, ride+next.in.time
	}
	s.work += 5 + 5*(j-afterPickup)
}

// tryJob tries the slots that have room for what a job unloads up to them, and
// for what it loads from them on.
func (s *search) tryJob(in *insertion, r *route, base int64) {
	stops, job := r.stops, &in.drop
	first, room := 0, in.capacity
	if s.p.Rules.Has(problem.JobLoads) {
		node := &s.p.Nodes[job.node]
		first, room = len(stops)-1, room-node.Unload[0]
		for first > 0 && stops[first-1].load+node.Load[0] <= in.capacity {
			first--
		}
	}
	for i := 0; i < len(stops)-1 && stops[i].load <= room && stops[i].earliest <= job.close; i++ {
		before, next := &stops[i], &stops[i+1]
		arrive, leave := in.toDrop[before.place], in.fromDrop[next.place]
		if cost := base + arrive.cost + leave.cost - next.in.cost; cost < in.cost && i >= first &&
			job.fits(before.earliest+before.service+arrive.time, next.latest-leave.time) {
			s.consider(in, r, cost, i, i)
		}
	}
	s.work += 10 + 4*len(stops)
}

// consider takes a place that has passed the quick test and is the cheapest yet.
func (s *search) consider(in *insertion, r *route, cost int64, afterPickup, afterDrop int) {
	if in.vehicle != none && s.random.Uint32()%blinkOdds == 0 {
		return
	}
	if s.p.Rules.Has(checkedInFull) {
		s.spare.CopyFrom(r)
		s.putRequest(&s.spare, in.request, afterPickup, afterDrop)
		if s.work += 100; !s.valid(&s.spare) {
			return
		}
	}
	in.cost, in.vehicle, in.afterPickup, in.afterDrop = cost, r.vehicle, afterPickup, afterDrop
}
