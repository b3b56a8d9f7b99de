package direct

import "math"

// These are in the unit of a task's price, which is a full vehicle.
const (
	// urging is what a trial adds to the price of each absent task.
	urging = 0.004
	// leniency is how much more a trial may leave out than the one before, on average.
	leniency = 0.01
	// thrift is what the cost of a haul counts for while tasks are absent.
	thrift = 0.1
)

// priceOf returns what it counts for that a task is left out.
func (s *search) priceOf(q int) float64 { return s.tasks[q].size + s.urgency[q] }

// economise spends so many trials on doing with fewer vehicles, and as many on
// fewer hauls. It leaves the last draft that had every task.
func (s *search) economise(trials int) {
	for _, cut := range []func(){s.cutVehicle, s.cutHaul} {
		for s.hauls > 1 && len(s.absent) == 0 {
			kept := s.snapshot()
			if cut(); !s.repair(trials) {
				s.revert(kept)
				break
			}
		}
	}
	s.mostVehicles, s.mostHauls = len(s.routes), len(s.tasks)
}

func (s *search) snapshot() []route {
	routes := make([]route, len(s.routes))
	for v := range routes {
		routes[v].CopyFrom(&s.routes[v])
	}
	s.work += 100 * (len(routes) + s.hauls)
	return routes
}

func (s *search) revert(routes []route) {
	s.clear()
	s.routes = routes
	for v := range routes {
		s.count(&routes[v], 1)
	}
	s.commit()
}

// cutVehicle gives up a vehicle with little to carry, and allows as many more
// hauls as its fixed cost would pay for.
func (s *search) cutVehicle() {
	lightest := s.anyUsed()
	for range s.vehicles {
		if v := s.anyUsed(); s.routes[v].fullness < s.routes[lightest].fullness {
			lightest = v
		}
	}
	s.mostVehicles = s.vehicles - 1
	s.mostHauls = s.hauls + int(min(float64(s.hauls), float64(s.p.Vehicles[lightest].Fixed)/s.haulCost))
	r := s.edit(lightest)
	s.detach(r, 0, len(r.hauls))
	s.chainLoose(func(h *haul) float64 { return s.filled(&h.room) })
	s.recreate(math.Inf(1))
	s.commit()
}

// cutHaul gives up a haul with little to carry.
func (s *search) cutHaul() {
	vehicle, at, most := none, none, -1.0
	for v := range s.routes {
		for h := range s.routes[v].hauls {
			if room := s.filled(&s.routes[v].hauls[h].room) * (1 + s.random.Float64()); room > most {
				vehicle, at, most = v, h, room
			}
		}
	}
	s.mostVehicles, s.mostHauls = s.vehicles, s.hauls-1
	r := s.edit(vehicle)
	s.queue = append(s.queue, r.tasksOf(at)...)
	r.dropHaul(at)
	s.settle(r)
	s.recreate(math.Inf(1))
	s.commit()
}

// repair looks for room for the absent tasks, within so many trials, and reports
// whether it found it. A task grows dearer while it is out, until others make way.
func (s *search) repair(trials int) bool {
	defer clear(s.urgency)
	for ; trials > 0 && len(s.absent) > 0 && s.proceed(); trials-- {
		for _, q := range s.absent {
			s.urgency[q] += urging
		}
		allowance := s.absentPrice() + leniency*s.random.ExpFloat64()
		if s.vary(allowance+thrift) && (len(s.absent) == 0 || s.absentPrice()+thrift*float64(s.cost-s.before.cost)/s.haulCost <= allowance) {
			s.commit()
		} else {
			s.undo()
		}
	}
	s.offer()
	return len(s.absent) == 0 && !s.over
}

func (s *search) absentPrice() (total float64) {
	for _, q := range s.absent {
		total += s.priceOf(q)
	}
	return total
}
