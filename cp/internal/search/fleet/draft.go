package fleet

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/search/anneal"
)

// A draft is a set of valid routes, which may leave out required requests. It
// can go back to how it was at the last commit.
type draft struct {
	routes []route
	// vehicleOf holds each request's vehicle, or none.
	vehicleOf []int
	tally
	// mostVehicles limits the vehicles in use.
	mostVehicles int

	journal anneal.Journal[route, *route]
	before  tally
}

// A tally sums up a draft. A request that waits in the queue counts for nothing.
type tally struct {
	cost int64
	// missing counts the required requests that are left out.
	missing, vehicles int
}

func (m *model) newDraft() *draft {
	count := len(m.p.Vehicles)
	d := &draft{
		routes: make([]route, count), journal: anneal.NewJournal[route](count),
		vehicleOf: slices.Repeat([]int{none}, len(m.requests)), mostVehicles: count,
	}
	for v := range d.routes {
		m.empty(&d.routes[v], v)
	}
	for q := range m.requests {
		d.countAbsent(&m.requests[q], 1)
	}
	return d
}

// countAbsent enters a request as left out, or with the sign -1 takes that back.
func (t *tally) countAbsent(q *request, sign int) {
	if t.cost += int64(sign) * q.skip; q.required {
		t.missing += sign
	}
}

func (t *tally) countRoute(r *route, sign int) {
	if t.cost += int64(sign) * r.cost; r.used() {
		t.vehicles += sign
	}
}

// edit returns a route that is about to change, and takes it out of the tally.
func (s *search) edit(v int) *route {
	r := &s.routes[v]
	s.journal.Save(s.routes, v)
	s.work += 3 * len(r.stops)
	s.countRoute(r, -1)
	return r
}

func (s *search) commit() {
	s.journal.Commit()
	s.before = s.tally
}

func (s *search) undo() {
	for _, v := range s.journal.Changed {
		s.assign(&s.routes[v], none)
	}
	s.journal.Restore(s.routes)
	for _, v := range s.journal.Changed {
		s.assign(&s.routes[v], v)
	}
	s.tally, s.queue = s.before, s.queue[:0]
	s.commit()
}

// assign notes the vehicle of every request on a route.
func (s *search) assign(r *route, v int) {
	visits := r.visits()
	for i := range visits {
		s.vehicleOf[s.requestOf[visits[i].node]] = v
	}
	s.work += 3 * len(visits)
}

// adopt replaces the draft by a valid plan.
func (s *search) adopt(plan problem.Routes) {
	s.tally, s.mostVehicles = tally{}, len(s.routes)
	for q := range s.vehicleOf {
		s.vehicleOf[q] = none
	}
	for v, steps := range plan {
		r := &s.routes[v]
		s.empty(r, v)
		for i, step := range steps {
			s.put(r, i, step.Node)
		}
		if r.used() {
			s.refresh(r)
		}
		s.assign(r, v)
		s.countRoute(r, 1)
	}
	for q, v := range s.vehicleOf {
		if v == none {
			s.countAbsent(&s.requests[q], 1)
		}
	}
	s.commit()
	s.work += 50 * len(s.p.Nodes)
}

func (s *search) plan() problem.Routes {
	plan := make(problem.Routes, len(s.routes))
	for v := range s.routes {
		visits := s.routes[v].visits()
		plan[v] = make([]problem.Step, len(visits))
		for i := range visits {
			n := int(visits[i].node)
			plan[v][i] = problem.Step{Node: n, Item: s.requests[s.requestOf[n]].pickup}
		}
	}
	return plan
}

// spareOf returns an unused vehicle of a class, or none.
func (s *search) spareOf(class int) int {
	for _, v := range s.classes[class] {
		if !s.routes[v].used() {
			return v
		}
	}
	return none
}
