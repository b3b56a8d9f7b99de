package route

import "github.com/provan/provan/cp/internal/problem"

// A way is the least that a vehicle spends between two visits, in each measure
// on its own. The time and the cost include the work at visits on the way.
type way struct {
	time, driving, distance, cost int64
}

// Shortcuts hold the best ways between a vehicle's visits, by any other visits.
// A detour may beat the direct road, so only these bound a leg that may have
// further stops on it.
type Shortcuts struct {
	// ways is indexed [from*size+to]. The last row is the start, and the last
	// column the end.
	ways []way
	size int
	// work is the least work at each node.
	work []int64
	// anchor is the last visit that is done, or none.
	anchor int
}

// NewShortcuts works out the shortcuts of a vehicle, which also serve the rest of
// its class. That takes cubic time. It reports its progress in steps to proceed,
// and returns nil if that returns false.
func NewShortcuts(p *problem.Problem, v int, proceed func(steps int) bool) *Shortcuts {
	vehicle, size := &p.Vehicles[v], len(p.Nodes)+1
	s := &Shortcuts{ways: make([]way, size*size), size: size, work: leastWork(p, vehicle), anchor: none}
	for _, step := range vehicle.Done {
		if p.Nodes[step.Node].Kind != problem.Break {
			s.anchor = step.Node
		}
	}
	s.fillDirect(p, vehicle)
	for n := range p.Nodes {
		if !vehicle.Allowed[n] || p.Nodes[n].Kind == problem.Break {
			continue
		}
		if !proceed(size * size) {
			return nil
		}
		s.allowThrough(n, vehicle.WorkRate)
	}
	return s
}

// leastWork counts a set-up only where the vehicle cannot already be at the
// place: it does not start there, no other node is there, and the node is not a
// depot, which may be visited again.
func leastWork(p *problem.Problem, vehicle *problem.Vehicle) []int64 {
	sharing := map[int]int{vehicle.Start: 1}
	for n := range p.Nodes {
		sharing[p.Nodes[n].Place]++
	}
	work := make([]int64, len(p.Nodes))
	for n := range p.Nodes {
		work[n] = vehicle.Service[n]
		if node := &p.Nodes[n]; sharing[node.Place] == 1 && node.Kind != problem.Depot {
			work[n] += vehicle.Setup[n]
		}
	}
	return work
}

func (s *Shortcuts) fillDirect(p *problem.Problem, vehicle *problem.Vehicle) {
	place := func(n, outer int) int {
		if n == len(p.Nodes) {
			return outer
		}
		return p.Nodes[n].Place
	}
	for from := range s.size {
		for to := range s.size {
			direct := way{infinity, infinity, infinity, infinity}
			if leg, passable := vehicle.Roads.Leg(place(from, vehicle.Start), place(to, vehicle.End)); passable {
				direct = way{leg.Time, leg.Time, leg.Distance, leg.Cost}
			}
			s.ways[from*s.size+to] = direct
		}
	}
}

// allowThrough is one round of the Floyd-Warshall method.
func (s *Shortcuts) allowThrough(n int, workRate int64) {
	onward := s.ways[n*s.size:][:s.size]
	for from := range s.size {
		row := s.ways[from*s.size:][:s.size]
		first := row[n]
		if first.time == infinity {
			continue
		}
		first.time += s.work[n]
		first.cost += workRate * s.work[n]
		for to, second := range onward {
			best := &row[to]
			best.time, best.driving = min(best.time, first.time+second.time), min(best.driving, first.driving+second.driving)
			best.distance, best.cost = min(best.distance, first.distance+second.distance), min(best.cost, first.cost+second.cost)
		}
	}
}

// between takes none for the start as from, and for the end as to.
func (s *Shortcuts) between(from, to int) way {
	if from == none {
		from = s.size - 1
	}
	if to == none {
		to = s.size - 1
	}
	return s.ways[from*s.size+to]
}

// fromNow returns the least time from now until a visit that is not done: the
// vehicle has yet to leave its last done visit.
func (s *Shortcuts) fromNow(n int) int64 { return s.between(s.anchor, n).time }
