package subsets

import (
	"math/bits"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/walks"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/van"
)

// A search builds routes a stop at a time, in passes.
type search struct {
	*van.Day
	lane *race.Lane
	// table may be nil.
	table    *walks.Table
	ledger   *ledger
	likeness likeness
	twins    []twins
	// all and required are sets of stops.
	all, required uint64

	// width is the most labels that a layer keeps. Those at or over the cutoff are
	// dropped, and dropped is the least cutoff so far.
	width           int
	cutoff, dropped int64
	// hunting fills every layer in search of plans. The bound gains nothing from
	// labels over one that has been dropped.
	hunting bool

	current, next, scratch layer
	move                   move
	// trail holds the steps of each finished layer.
	trail [][]step
	// steps is the work not yet reported, and spent the rest. Over says that the search is.
	steps, spent int
	over         bool
}

func run(lane *race.Lane) {
	if s := newSearch(lane); s != nil {
		s.prove()
	}
}

// newSearch returns nil if there is nothing for the programme to do.
func newSearch(lane *race.Lane) *search {
	day := van.New(lane.Problem)
	s := &search{Day: day, lane: lane, all: 1<<len(day.Stops) - 1, likeness: newLikeness(day), twins: make([]twins, len(day.Stops))}
	if !s.spend(50*len(day.Stops)*len(day.Stops)) || !suits(day) {
		return nil
	}
	matched := matching.Solve(lane.Problem, s.spend)
	if matched == nil {
		return nil
	}
	if !matched.Feasible {
		lane.Prove(problem.Infinity)
		return nil
	}
	for at, stop := range day.Stops {
		if stop.Required {
			s.required |= 1 << at
		}
	}
	// To stay at home is the one plan that has no stop, and no pass would find it.
	lane.Offer(problem.Routes{nil})
	// A plan costs at least its matching and its tour, so a better one is home by then.
	if upper := lane.Upper(); day.Rate > 0 && upper < problem.Infinity {
		day.Closes = min(day.Closes, (upper-matched.Cost)/day.Rate)
	}
	if lane.On(twinOrder) {
		s.twins = s.likeness.findTwins()
	}
	if lane.On(walkBound) {
		s.table = walks.New(day, matched.Price, s.spend)
	}
	return s
}

func (s *search) spend(steps int) bool {
	s.spent += steps
	s.over = s.over || !s.lane.Spend(race.Work(steps))
	return !s.over
}

// prove shares the work between better bounds and wider passes.
func (s *search) prove() {
	// eagerness is the work that bounds get for each unit that passes get.
	const eager, lazy = 1.5, 0.25
	if s.table != nil {
		s.table.Settle()
	}
	// If time costs nothing, or there are no walks, so many parts tie that clauses do better.
	if s.table == nil || !s.lane.Problem.Rules.Has(problem.TourCosts|problem.LegCosts) {
		s.lane.SetShare(0.3)
	}
	priced, searched, eagerness := 0, 0, eager
	for s.width, s.hunting = 32, true; !s.over; {
		began := s.spent
		if s.table == nil || float64(priced) >= eagerness*float64(searched+s.width*len(s.Stops)*150) {
			s.attempt()
			searched += s.spent - began
			continue
		}
		if eagerness = eager; !s.improve() {
			eagerness = lazy
		}
		priced += s.spent - began + 1
	}
}

// attempt makes one pass and plans the next.
func (s *search) attempt() {
	// Passes stop hunting after this width, unless they still find better plans or a proof is far off.
	const wide = 10_000
	// A label takes a place in three layers, with room to grow, and one in the trail.
	widest := int(max(s.lane.Memory*3/2/int64(900+8*len(s.Stops)), 1))
	upper := s.lane.Upper()
	bound, finished := s.pass(min(s.width, widest))
	if finished {
		s.claim(bound)
	}
	improved := s.lane.Upper() < upper
	if !s.over && s.width == widest && !improved {
		s.lane.Note("The dynamic programme stopped at the limit on memory.")
		s.over = true
	}
	growth := 6
	if s.hunting = s.width < wide || improved || s.farOff(bound); s.hunting {
		growth = 3
	}
	if s.width *= growth; 2*s.width > widest {
		s.width = widest
	}
}

// farOff reports whether a pass's bound leaves most of the table's gap open.
func (s *search) farOff(bound int64) bool {
	limit := walks.Limit(s.lane.Upper())
	return s.table == nil || limit-bound > (limit-s.table.Root())/3*2
}

// improve takes the table a round further, and reports whether that was worth it.
func (s *search) improve() bool {
	before := s.table.Root()
	if s.table.Improve(s.lane.Upper(), s.lane.Memory/4); s.over {
		return false
	}
	root := s.table.Root()
	s.claim(root)
	return max(root-before, before-root) > (walks.Limit(s.lane.Upper())-before)/50
}

// claim proves a scaled bound that holds for every plan that beats the best.
func (s *search) claim(bound int64) {
	if upper := s.lane.Upper(); bound >= walks.Limit(upper) {
		s.lane.Prove(upper)
	} else {
		// Every plan's cost is whole, so the bound rounds up.
		s.lane.Prove((bound + walks.Scale - 1) >> bits.TrailingZeros(walks.Scale))
	}
	s.spend(0)
}
