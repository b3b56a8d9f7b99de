// Package fleet looks for good plans of days that are made of trips and jobs with
// hard windows. It follows slack induction by string removals (Christiaens and
// Vanden Berghe, 2020), and tests each insertion in constant time. It proves nothing.
package fleet

import (
	"math/rand/v2"

	"github.com/provan/provan/cp/internal/anneal"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
)

const (
	infinity = problem.Infinity
	none     = problem.None

	known = problem.Fleet | problem.UnlikeVehicles | problem.Jobs | problem.JobLoads | problem.OptionalStops |
		problem.FinishInside | problem.PinnedTimes | problem.LegCosts | problem.WorkCosts | checkedInFull
	// checkedInFull are the rules that the constant-time test does not settle.
	checkedInFull = problem.SeveralLoads | problem.LongestRides | problem.DutyLimit | totalLimits
	totalLimits   = problem.DrivingLimit | problem.DistanceLimit | problem.StopsLimit
)

var (
	speedup   = race.Speedup{Name: "strings", About: "look for plans of trips and jobs by removing strings of stops"}
	shrinking = race.Speedup{Name: "fewer-vehicles", About: "empty a route, and search until its stops fit in the others"}
)

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{speedup, shrinking}

// Handles reports whether the search runs on a problem.
func Handles(p *problem.Problem, s *race.Settings) bool {
	return s.On(speedup) && p.Rules.Within(known) && len(p.Vehicles) > 0 && p.Depot(0) > 0 && tableBytes(p) <= s.Memory/2
}

// Methods returns a search for each worker.
func Methods(p *problem.Problem, s *race.Settings) []race.Method {
	if !Handles(p, s) {
		return nil
	}
	return anneal.Searches("string removal", s, func(lane *race.Lane, random *rand.Rand) { newSearch(lane, random).run() })
}

// A search is one run of the method.
type search struct {
	*model
	lane   *race.Lane
	random *rand.Rand
	over   bool

	// draft is what trials change, and idle the other of the two that take turns:
	// one is being made cheaper, and one has had a vehicle taken away.
	*draft
	idle *draft
	// absences counts, for each request, the trials that have failed to place it.
	absences []int64
	// weight sums the absences of the requests that the trial has failed to place.
	weight int64
	// favoured is a class of vehicle whose fixed cost the trial overlooks once, or none.
	favoured int

	// The rest is memory that is reused.
	queue         []int
	keys          []int64
	leaving       []bool
	spare, second route
}

func newSearch(lane *race.Lane, random *rand.Rand) *search {
	m := newModel(lane.Problem)
	count := len(m.requests)
	return &search{
		model: m, lane: lane, random: random, draft: m.newDraft(), idle: m.newDraft(),
		absences: make([]int64, count), keys: make([]int64, count), leaving: make([]bool, count), favoured: none,
	}
}

func (s *search) run() {
	s.begin()
	cooling := anneal.New(s.random, 4*len(s.requests)+20)
	for round, idleRounds := 0, 0; s.proceed(); round++ {
		upper := s.lane.Upper()
		if upper == infinity {
			s.repair(cooling.Steps())
			continue
		}
		if s.shrinks() {
			s.shrink(int(float64(cooling.Steps()) * 1))
		}
		s.adoptBest()
		s.improve(cooling, round)
		if idleRounds++; s.lane.Upper() < upper {
			idleRounds = 0
		}
		s.lane.SetShare(anneal.Share(len(s.requests), idleRounds))
	}
}

// begin builds a first draft.
func (s *search) begin() {
	s.queueAbsent(len(s.requests))
	s.recreate(func() bool { return true })
	s.commit()
	s.offer()
}

// improve anneals for a round.
func (s *search) improve(cooling *anneal.Cooling, round int) {
	hot, cold := s.temperatures(round)
	for cooling.Step() && s.proceed() {
		limit := s.cost + int64(min(cooling.Margin(hot, cold), float64(never)))
		s.ruin()
		s.queueAbsent(oldChances)
		slack := s.varyFleet()
		// Where no detour is a shortcut, the cost only grows from here, so a trial can stop early.
		if s.recreate(func() bool { return s.missing == 0 && s.cost-slack <= limit }) {
			s.cheapenFleet()
			if s.cost <= limit {
				s.commit()
				s.offer()
				continue
			}
		}
		s.undo()
	}
}

// temperatures scales a round to the mean cost of a leg. If stops may be left
// out, every other round begins hot enough to give some up.
func (s *search) temperatures(round int) (hot, cold float64) {
	var legs, cost, skips float64
	for _, r := range s.routes {
		for _, stop := range r.stops[1:] {
			legs, cost = legs+float64(min(1, len(r.stops)-2)), cost+float64(stop.in.cost)
		}
	}
	for _, request := range s.requests {
		skips += float64(request.skip)
	}
	leg := max(1, cost/max(1, legs))
	hot, cold = 0.7*leg, 0.04*leg
	if round%2 == 1 {
		hot = max(hot, 0.3*skips/float64(len(s.requests)))
	}
	return hot, cold
}

func (s *search) adoptBest() {
	best, _ := s.lane.Best()
	s.adopt(best)
}

func (s *search) offer() {
	if s.missing == 0 && s.cost/s.scale < s.lane.Upper() {
		s.lane.Offer(s.plan())
		s.work += 150 * len(s.p.Nodes)
	}
}

// proceed reports the work done, and whether to go on.
func (s *search) proceed() bool {
	s.over = s.over || !s.lane.Spend(race.Work(s.work)+50)
	s.work = 0
	return !s.over
}
