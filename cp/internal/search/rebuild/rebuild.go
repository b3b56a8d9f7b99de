// Package rebuild looks for good plans of any day, by ruin and recreate: take
// some stops out, put each back where it costs least, and anneal.
//
// It knows the rules only well enough to guess where a stop may go. The best
// guesses are priced by package route, so a rule needs no code here to be kept.
// It proves nothing.
package rebuild

import (
	"math/rand/v2"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/cp/internal/search/anneal"
	"github.com/provan/provan/cp/internal/search/direct"
	"github.com/provan/provan/cp/internal/search/fleet"
	"github.com/provan/provan/cp/internal/search/vansearch"
)

const (
	infinity = problem.Infinity
	none     = problem.None
)

var speedup = race.Speedup{Name: "rebuild", About: "look for plans of any day by ruin and recreate"}

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{speedup}

// Methods returns the search.
func Methods(p *problem.Problem, s *race.Settings) []race.Method {
	if !s.On(speedup) || len(p.Vehicles) == 0 {
		return nil
	}
	method := race.Method{Name: "ruin and recreate", Share: 1}
	if fleet.Handles(p, s) || direct.Handles(p, s) || vansearch.Handles(p) {
		// A faster search is made for the day. This one is only there for what that overlooks.
		method.Share, method.After = 0.03, 50*race.Millisecond
	}
	method.Run = func(lane *race.Lane) { newSearch(lane).run(method.Share) }
	return []race.Method{method}
}

// A search is one run of the method.
type search struct {
	draft
	lane   *race.Lane
	random *rand.Rand
	gauge  gauge
	// over says that the race has ended.
	over bool
	// eager makes the trial under way serve optional stops even at a loss, which
	// several of them together may repay.
	eager bool
	// groupsClosed forbids beginning a group, once there is no time left to finish it.
	groupsClosed bool

	// The rest is memory that is reused.
	queue, related []int
	failures       []int
	keys           []float64
	ends           []ends
	guesses        guesses
	dropGuesses    []float64
	steps          []problem.Step
}

func newSearch(lane *race.Lane) *search {
	return &search{
		draft: newDraft(lane.Problem, route.NewPricer(lane.Problem)), lane: lane,
		random: rand.New(rand.NewPCG(lane.Seed, 0x72656275)), keys: make([]float64, len(lane.Problem.Nodes)),
		failures: make([]int, len(lane.Problem.Vehicles)),
	}
}

func (s *search) run(share float64) {
	cooling := anneal.New(s.random, 50+4*s.p.Depot(0))
	current, idleRounds, upper := s.start(), 0, infinity
	for s.proceed() {
		current = s.try(current, cooling)
		if cooling.Step() {
			continue
		}
		if idleRounds++; s.lane.Upper() < upper {
			idleRounds, upper = 0, s.lane.Upper()
		}
		s.lane.SetShare(share / float64(1+idleRounds))
		if best, _ := s.lane.Best(); best != nil && idleRounds%2 == 0 {
			s.adopt(best)
			current = s.score()
		}
	}
}

// start takes the board's plan, or else builds one.
func (s *search) start() score {
	if best, _ := s.lane.Best(); best != nil {
		s.adopt(best)
	} else {
		s.recreate(true)
		s.commit()
	}
	first := s.score()
	s.offer(first)
	return first
}

// try makes one trial, and returns the score of the draft that it leaves.
func (s *search) try(current score, cooling *anneal.Cooling) score {
	s.eager = s.random.IntN(4) == 0
	s.ruin()
	s.recreate(false)
	next := s.score()
	s.offer(next)
	if next.faults == current.faults {
		s.gauge.observe(next.cost - current.cost)
	}
	margin := cooling.Margin(s.gauge.temperatures())
	// Among drafts that are not plans yet, cost matters little, and roaming much.
	roams := next.faults > 0 && s.random.IntN(4) == 0
	if next.faults < current.faults || next.faults == current.faults && (roams || float64(next.cost-current.cost) <= margin) {
		s.commit()
		return next
	}
	s.undo()
	return current
}

func (s *search) offer(reached score) {
	if reached.faults == 0 && reached.cost < s.lane.Upper() {
		s.lane.Offer(s.routes())
		s.work += 200 * len(s.p.Nodes)
	}
}

// proceed reports the work done, and whether to go on.
func (s *search) proceed() bool {
	s.over = s.over || !s.lane.Spend(race.Work(s.work)+100)
	s.work = 0
	return !s.over
}
