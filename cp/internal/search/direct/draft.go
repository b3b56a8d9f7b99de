package direct

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/search/anneal"
)

// A draft is a set of valid routes, which may leave out some tasks. It can go
// back to how it was at the last commit.
type draft struct {
	routes []route
	absent []int
	tally
	// mostVehicles and mostHauls limit what the draft may use.
	mostVehicles, mostHauls int

	journal      anneal.Journal[route, *route]
	before       tally
	absentBefore []int
}

type tally struct {
	cost            int64
	fullness        float64
	vehicles, hauls int
}

func (t *tally) count(r *route, sign int) {
	t.cost += int64(sign) * r.cost
	t.fullness += float64(sign) * r.fullness
	t.vehicles += sign * min(1, len(r.hauls))
	t.hauls += sign * len(r.hauls)
}

// clear empties the draft, and lifts its limits.
func (s *search) clear() {
	count := len(s.p.Vehicles)
	s.draft = draft{routes: make([]route, count), journal: anneal.NewJournal[route](count), mostVehicles: count, mostHauls: len(s.tasks)}
	for v := range s.routes {
		s.routes[v].vehicle = v
	}
	s.work += 100 * count
}

// edit returns a route that is about to change, and takes it out of the tally.
func (s *search) edit(v int) *route {
	s.journal.Save(s.routes, v)
	s.count(&s.routes[v], -1)
	s.work += 60
	return &s.routes[v]
}

func (s *search) commit() {
	s.journal.Commit()
	s.before, s.absentBefore = s.tally, append(s.absentBefore[:0], s.absent...)
}

func (s *search) undo() {
	s.journal.Restore(s.routes)
	s.tally, s.absent, s.queue = s.before, append(s.absent[:0], s.absentBefore...), s.queue[:0]
	s.commit()
}

// adoptBest replaces the draft by the board's plan. That can fail where the plan
// relies on the order within a haul, and then the routes in question are packed afresh.
func (s *search) adoptBest() {
	best, _ := s.lane.Best()
	s.clear()
	for v, steps := range best {
		r := &s.routes[v]
		var tasks []int
		for _, step := range steps {
			if step.Node == step.Item {
				tasks = append(tasks, step.Item)
			} else if len(tasks) > 0 {
				r.addHaul(len(r.hauls), s.haulOf(tasks), tasks)
				tasks = tasks[:0]
			}
		}
		s.settle(r)
	}
	s.recreate(float64(infinity))
	s.commit()
}

// settle relinks an edited route and puts it back in the tally. If it has become
// invalid, as it can where a detour beats the direct road, its tasks are queued.
func (s *search) settle(r *route) {
	if !s.relink(r) {
		s.queue = append(s.queue, r.tasks...)
		r.reset(r.vehicle)
	}
	s.count(r, 1)
}

func (s *search) plan() problem.Routes {
	plan := make(problem.Routes, len(s.routes))
	for v := range s.routes {
		for h := range s.routes[v].hauls {
			tasks := s.routes[v].tasksOf(h)
			for _, q := range tasks {
				plan[v] = append(plan[v], problem.Step{Node: q, Item: q})
			}
			for _, q := range tasks {
				plan[v] = append(plan[v], problem.Step{Node: s.p.Nodes[q].Partner, Item: q})
			}
		}
	}
	return plan
}
