// Package obstacle finds simple reasons why no plan can make a stop, or why a
// day has no plan, and puts them into plain words.
//
// Whatever it finds is true of every plan. It asks only whether each stop could
// be made if nothing else had to be, so finding nothing shows nothing.
package obstacle

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// An Obstacle keeps a stop out of every plan.
type Obstacle struct {
	// Cause is one word for programs, and Reason a clause for people.
	Cause, Reason string
}

// A Screen looks for obstacles. It serves one goroutine.
type Screen struct {
	p *problem.Problem
	// proceed is told of the work done, in steps. Once it has returned false the
	// screen is spent, and finds nothing more.
	proceed func(steps int) bool
	spent   bool
	drives  map[origin][]int64
	own     map[int]*Obstacle
}

// NewScreen returns a screen that works for as long as proceed allows.
func NewScreen(p *problem.Problem, proceed func(steps int) bool) *Screen {
	return &Screen{p: p, proceed: proceed, drives: map[origin][]int64{}, own: map[int]*Obstacle{}}
}

func (s *Screen) spend(steps int) bool {
	s.spent = s.spent || !s.proceed(steps)
	return !s.spent
}

// Of returns an obstacle to a pickup, a delivery or a job, or nil.
func (s *Screen) Of(n int) *Obstacle {
	node := &s.p.Nodes[n]
	if found := s.alone(n); found != nil || node.Group == problem.None {
		return found
	}
	for _, other := range s.p.Groups[node.Group] {
		if found := s.alone(other); found != nil {
			return &Obstacle{"group", fmt.Sprintf("it is served together with %s or not at all, and %s cannot be: %s",
				s.id(other), s.id(other), found.Reason)}
		}
	}
	return nil
}

// alone leaves groups aside.
func (s *Screen) alone(n int) *Obstacle {
	found, known := s.own[n]
	if !known {
		found = s.examine(n)
		s.own[n] = found
	}
	return found
}

// examine tries each errand that includes the node with each class of vehicle.
// A plan that makes the stop has one of those errands on one of its routes, so
// it is enough that they all fail. The failure that got furthest is reported.
func (s *Screen) examine(n int) *Obstacle {
	errands := s.errands(n)
	if len(errands) == 0 {
		return s.unmatched(n)
	}
	var nearest failure
	for _, errand := range errands {
		for v := range s.p.Vehicles {
			if s.p.Vehicles[v].Class != v {
				continue
			}
			failed := s.attempt(v, errand)
			if failed.stage == passed || !s.spend(attemptSteps) {
				return nil
			}
			if nearest.errand == nil || cmp.Or(cmp.Compare(failed.stage, nearest.stage), cmp.Compare(nearest.over, failed.over)) > 0 {
				nearest = failed
			}
		}
	}
	reason := s.describe(nearest)
	if len(errands) > 1 && s.p.Nodes[n].Kind == problem.Delivery {
		reason = fmt.Sprintf("it cannot get any of the %d items that match it; with %s, %s", len(errands), s.id(nearest.errand[0]), reason)
	} else if len(errands) > 1 && nearest.node != n {
		reason = "nowhere that it could go will do; for one, " + reason
	}
	return &Obstacle{causes[nearest.stage], reason}
}

// errands lists the ways to make a stop, each as the least that a route must
// hold for it: a job, or a pickup and the place where its item goes.
func (s *Screen) errands(n int) (errands [][]int) {
	node := &s.p.Nodes[n]
	if node.Kind == problem.Job {
		return [][]int{{n}}
	}
	if node.Storable {
		for depot := s.p.Depot(0); depot < len(s.p.Nodes); depot++ {
			if s.p.Nodes[depot].Kind == problem.Depot {
				errands = append(errands, []int{n, depot})
			}
		}
	}
	ends := make([]int, 0, 2*len(node.Options))
	for _, option := range node.Options {
		ends = append(ends, min(n, option.Node), max(n, option.Node)) // items are numbered before needs
	}
	return slices.AppendSeq(errands, slices.Chunk(ends, 2))
}
