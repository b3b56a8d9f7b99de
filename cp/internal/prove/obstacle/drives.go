package obstacle

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/instances"
)

// An origin is a place under one of the day's sets of travel times.
type origin struct{ travel, place int }

func (s *Screen) direct(v, from, to int) int64 {
	if leg, passable := s.p.Vehicles[v].Roads.Leg(from, to); passable {
		return leg.Time
	}
	return problem.Infinity
}

// shortest returns the least driving between two places by way of any stops. A
// spent screen says 0, which rules nothing out.
func (s *Screen) shortest(v, from, to int) int64 {
	if from == instances.Nowhere || to == instances.Nowhere {
		return 0
	}
	key := origin{s.p.Day.Vehicles[v].Travel, from}
	if s.drives[key] == nil {
		s.drives[key] = s.drivesFrom(v, from)
	}
	if s.drives[key] == nil {
		return 0
	}
	return s.drives[key][to]
}

// drivesFrom is Dijkstra's method. It returns nil if the screen is spent.
func (s *Screen) drivesFrom(v, from int) []int64 {
	if s.spent {
		return nil
	}
	drives := slices.Repeat([]int64{problem.Infinity}, len(s.p.Day.Places))
	// A route turns only at its stops, so the other places lead nowhere.
	open := make([]bool, len(drives))
	for n := range s.p.Nodes {
		if place := s.p.Nodes[n].Place; place != instances.Nowhere {
			open[place] = true
		}
	}
	drives[from] = 0
	for at := from; at != problem.None; {
		if !s.spend(len(drives)) {
			return nil
		}
		open[at] = false
		next, here := problem.None, drives[at]
		for to := range drives {
			drives[to] = min(drives[to], here+s.direct(v, at, to))
			if open[to] && drives[to] < problem.Infinity && (next == problem.None || drives[to] < drives[next]) {
				next = to
			}
		}
		at = next
	}
	return drives
}
