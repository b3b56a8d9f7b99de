// Package direct looks for good plans of direct deliveries.
//
// It starts as Tzur and Drezner (2011) do: it packs tasks into hauls with an eye
// both on filling them and on leaving them free to move in time, and then chains
// the hauls. It goes on by ruin and recreate, on tasks and on whole hauls. It proves nothing.
package direct

import (
	"math/rand/v2"

	"github.com/provan/provan/cp/internal/freight"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/search/anneal"
)

const (
	infinity = problem.Infinity
	none     = problem.None

	// A round cools from hot to cold, as parts of the cost of a haul.
	hot, cold = 0.08, 0.008
)

var speedup = race.Speedup{Name: "packing", About: "look for plans of direct deliveries by packing hauls and chaining them"}

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{speedup}

// Handles reports whether the search runs on a problem.
func Handles(p *problem.Problem, s *race.Settings) bool {
	day := freight.View(p)
	return s.On(speedup) && day != nil && p.Dimensions <= mostDimensions && tasksOf(p, day) != nil
}

// Methods returns a search for each worker.
func Methods(p *problem.Problem, s *race.Settings) []race.Method {
	if !Handles(p, s) {
		return nil
	}
	return anneal.Searches("packing hauls", s, func(lane *race.Lane, random *rand.Rand) { newSearch(lane, random).run() })
}

// A search is one run of the method.
type search struct {
	*model
	draft
	lane   *race.Lane
	random *rand.Rand
	over   bool
	// urgency grows for each task while it is left out.
	urgency []float64
	// lookahead is the weight, in this trial, of keeping hauls free to move against filling them.
	lookahead float64

	// The rest is memory that is reused.
	queue         []int
	keys          []float64
	loose         route
	spare, second route
}

func newSearch(lane *race.Lane, random *rand.Rand) *search {
	m := newModel(lane.Problem)
	s := &search{model: m, lane: lane, random: random, urgency: make([]float64, len(m.tasks)), keys: make([]float64, len(m.tasks))}
	s.clear()
	return s
}

func (s *search) run() {
	s.begin()
	cooling := anneal.New(s.random, 10*len(s.tasks))
	// Packing tighter is nearly all that counts on one busy lane, and little among many quiet ones.
	effort := max(0.3, 5/float64(len(s.day.Lanes)))
	for idleRounds := 0; s.proceed(); {
		upper := s.lane.Upper()
		if upper == infinity {
			s.repair(cooling.Steps() << min(idleRounds, 20))
		} else {
			s.adoptBest()
			s.economise(int(effort * float64(cooling.Steps())))
			s.improve(cooling)
		}
		if idleRounds++; s.lane.Upper() < upper {
			idleRounds = 0
		}
		s.lane.SetShare(anneal.Share(len(s.tasks), idleRounds))
	}
}

// improve anneals for a round.
func (s *search) improve(cooling *anneal.Cooling) {
	for cooling.Step() && s.proceed() {
		limit := s.energy() + cooling.Margin(hot*s.haulCost, cold*s.haulCost)
		if s.vary(0) && s.energy() <= limit {
			s.commit()
			s.offer()
		} else {
			s.undo()
		}
	}
}

// energy is the cost, less a bonus for uneven loads: a haul that is nearly empty is nearly saved.
func (s *search) energy() float64 { return float64(s.cost) - s.haulCost*s.fullness/2 }

func (s *search) offer() {
	if len(s.absent) == 0 && s.cost < s.lane.Upper() {
		s.lane.Offer(s.plan())
		s.work += 500 * len(s.tasks)
	}
}

// proceed reports the work done, and whether to go on.
func (s *search) proceed() bool {
	s.over = s.over || !s.lane.Spend(race.Work(s.work)+50)
	s.work = 0
	return !s.over
}
