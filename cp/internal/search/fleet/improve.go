package fleet

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/search/anneal"
)

// These are multiples of the mean cost of a leg.
const (
	// A round cools from hot to cold.
	hot, cold = 0.7, 0.04
	// A required request that is left out costs at least firstFine, and fineRise more for each trial.
	firstFine, fineRise = 4, 0.005
)

// improve anneals for a round.
//
// With few vehicles, valid plans lie far apart. So a couple of required requests
// may be left out for a fine, which grows for as long as they are.
func (s *search) improve(cooling *anneal.Cooling, round int) {
	leg, mostMissing := s.meanLeg(), 2
	// Every other round begins hot enough to give up optional stops, or to change vehicles.
	first := max(hot*leg, float64(round%2)*max(s.meanSkip()/3, s.meanFixed()/4))
	if s.p.Rules.Has(problem.OptionalStops) {
		mostMissing = 0
	}
	if s.shrinks() && s.p.Weights.Vehicles > 0 {
		s.mostVehicles = s.vehicles
	}
	s.prices = s.fines
	for q := range s.fines {
		s.fines[q] = whole(firstFine * leg * float64(1+round%3))
	}
	for cooling.Step() && s.proceed() {
		seed, fines := s.chargeMissing(1 + whole(fineRise*leg))
		s.try(seed, s.cost+fines+whole(cooling.Margin(first, cold*leg)), mostMissing)
	}
}

// whole turns an amount into a cost that is safe to add a few times.
func whole(amount float64) int64 { return int64(min(amount, float64(never/4))) }

// try makes a trial, and keeps it if its cost and fines are within a limit.
func (s *search) try(seed int, limit int64, mostMissing int) {
	s.ruin(seed)
	s.queueAbsent(oldChances)
	saving := s.varyFleet()
	// Where no detour is a shortcut, the cost only grows from here, so a trial can stop early.
	if s.recreate(func() bool { return s.missing <= mostMissing && s.cost+s.owed-saving <= limit }) {
		if s.cheapenFleet(); s.cost+s.owed <= limit {
			s.commit()
			s.offer()
			return
		}
	}
	s.undo()
}

func (s *search) meanLeg() float64 {
	var legs, cost float64
	for _, r := range s.routes {
		for i := 1; r.used() && i < len(r.stops); i++ {
			legs, cost = legs+1, cost+float64(r.stops[i].in.cost)
		}
	}
	return max(1, cost/max(1, legs))
}

func (m *model) meanSkip() (mean float64) {
	for _, request := range m.requests {
		mean += float64(request.skip) / float64(len(m.requests))
	}
	return mean
}

// meanFixed is zero where the vehicles are alike, or are counted in a rank of their own.
func (m *model) meanFixed() (mean float64) {
	if len(m.classes) == 1 || m.p.Weights.Vehicles > 0 {
		return 0
	}
	for _, class := range m.classes {
		mean += float64(m.scale*m.p.Vehicles[class[0]].Fixed) / float64(len(m.classes))
	}
	return mean
}
