// Package fleet looks for good plans of days that are made of trips and jobs with
// hard windows. It follows slack induction by string removals (Christiaens and
// Vanden Berghe, 2020), and tests each insertion in constant time. It proves nothing.
package fleet

import (
	"math/rand/v2"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/search/anneal"
)

const (
	infinity = problem.Infinity
	none     = problem.None

	known = problem.Fleet | problem.UnlikeVehicles | problem.Jobs | problem.JobLoads | problem.OptionalStops |
		problem.FinishInside | problem.PinnedTimes | problem.LegCosts | problem.WorkCosts | checkedInFull
	// checkedInFull are the rules that the constant-time test does not settle.
	checkedInFull = problem.SeveralLoads | spanLimits | totalLimits
	spanLimits    = problem.LongestRides | problem.DutyLimit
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
	// Leaving out a required request has a price. While a draft is repaired, that is the
	// number of its absences so far, and while one is improved it is a fine.
	prices, absences, fines []int64
	// owed sums the prices of the requests that the trial has failed to place.
	owed int64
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
		absences: make([]int64, count), fines: make([]int64, count), prices: make([]int64, count), keys: make([]int64, count), leaving: make([]bool, count), favoured: none,
	}
}

func (s *search) run() {
	s.begin()
	cooling := anneal.New(s.random, 4*len(s.requests)+20)
	for round, idleRounds := 0, 0; s.proceed(); round++ {
		upper := s.lane.Upper()
		if upper == infinity {
			s.repair(cooling.Steps() << min(idleRounds, 20))
		} else {
			s.shrink(cooling.Steps() * 2 / 3)
			s.adoptBest()
			s.improve(cooling, round)
		}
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
