// Package vansearch finds good plans for a donation day with one van. It takes the
// best matching, inserts the stops one by one, and then anneals the order, the
// matching and the calls at the depot together.
package vansearch

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/van"
)

var annealing = race.Speedup{Name: "van-search", About: "find plans for one van by annealing its order and matching"}

// Speedups lists what can be switched off.
var Speedups = []race.Speedup{annealing}

// mostStops is where pricing the whole route for each move becomes too slow.
const mostStops = 150

// Handles reports whether the problem is one that this search is made for.
func Handles(p *problem.Problem) bool {
	return van.Fits(p) && p.Rules.Has(problem.Matching) && p.Depot(0) <= mostStops
}

// Methods returns the search, if it handles the problem.
func Methods(p *problem.Problem, settings *race.Settings) []race.Method {
	if !Handles(p) || !settings.On(annealing) {
		return nil
	}
	return []race.Method{{Name: annealing.Name, Share: 1, Run: run}}
}

type search struct {
	driver
	lane   *race.Lane
	random rand.PCG

	current, next, best *draft
	// fine is the price of a unit of fault. It rises while drafts stay faulty.
	fine float64
	// passed is scratch for mend.
	passed []bool
}

func newSearch(lane *race.Lane) *search {
	day := van.New(lane.Problem)
	return &search{
		driver: newDriver(day), lane: lane, random: *rand.NewPCG(lane.Seed, 1), passed: make([]bool, len(day.Stops)),
		next: new(draft), best: &draft{faults: problem.Infinity}, fine: 1e12,
	}
}

// run anneals in rounds that grow longer, and asks for less time as they stop paying.
// A larger day gets more rounds first, since fewer of them end on its best plan.
func run(lane *race.Lane) {
	matched := matching.Solve(lane.Problem, func(steps int) bool { return lane.Spend(race.Work(3 * steps)) })
	if matched == nil || !matched.Feasible {
		return
	}
	s := newSearch(lane)
	if !s.build(matched) {
		return
	}
	count, idle := len(s.day.Stops), 0
	for moves := 40 * count; ; moves = min(moves*3/2, 200*count*count) {
		before := lane.Upper()
		s.adopt()
		if !s.cool(moves) {
			return
		}
		if idle++; lane.Upper() < before {
			idle = 0
		}
		patience := float64(count*count) / 150
		lane.SetShare(max(patience/(patience+float64(idle)), 0.05))
	}
}

func (s *search) spend(drafts int) bool {
	return s.lane.Spend(race.Work(drafts * (40 + 9*len(s.day.Stops))))
}

func (s *search) value(d *draft) float64 { return float64(d.cost) + s.fine*float64(d.faults) }

// build makes the first draft. It inserts the stops where they cost least, the
// earliest to close first, and each need after its item.
func (s *search) build(matched *matching.Result) bool {
	stops := s.day.Stops
	d := &draft{mates: s.day.Mates(matched.Mate), unloads: make([]bool, len(stops))}
	waiting := make([]int, len(stops))
	for at := range waiting {
		waiting[at] = at
	}
	slices.SortStableFunc(waiting, func(a, b int) int { return cmp.Compare(stops[a].Close, stops[b].Close) })
	for _, at := range waiting {
		if mate := d.mates[at]; stops[at].Kind == problem.Delivery && mate != none {
			s.insert(d, mate)
		}
		s.insert(d, at)
		if !s.spend(len(d.order) / 2) {
			return false
		}
	}
	s.current = d
	s.price(d)
	s.record(d)
	return true
}

func (s *search) insert(d *draft, at int) {
	if slices.Contains(d.order, at) {
		return
	}
	earliest := d.position(d.mates[at]) + 1
	d.order = append(d.order, at)
	best, least := earliest, math.Inf(1)
	for position := len(d.order) - 1; ; position-- {
		if s.price(d); s.value(d) < least {
			best, least = position, s.value(d)
		}
		if position == earliest {
			break
		}
		d.move(position, position-1)
	}
	d.move(earliest, best)
}

// record keeps the draft that was priced last, if it is the best yet.
func (s *search) record(d *draft) {
	if d.faults < s.best.faults || d.faults == s.best.faults && d.cost < s.best.cost {
		s.best.set(d)
		if d.faults == 0 && d.cost < s.lane.Upper() {
			s.lane.Offer(s.day.Routes(s.calls, d.mates))
		}
	}
}

// adopt takes up a better plan that another method has found.
func (s *search) adopt() {
	routes, cost := s.lane.Best()
	if routes == nil || s.best.faults == 0 && s.best.cost <= cost {
		return
	}
	d, stopOf := s.current, map[int]int{}
	for at, stop := range s.day.Stops {
		stopOf[stop.Node], d.mates[at], d.unloads[at] = at, none, false
	}
	made, unloads := 0, false
	for _, step := range routes[0] {
		at, isStop := stopOf[step.Node]
		if isStop {
			d.move(d.position(at), made)
			made, d.unloads[at] = made+1, unloads
			switch s.day.Stops[at].Kind {
			case problem.Delivery:
				d.mates[at], d.mates[stopOf[step.Item]] = stopOf[step.Item], at
			case problem.Job:
				d.mates[at] = at
			}
		}
		unloads = !isStop
	}
	s.price(d)
	s.record(d)
}

// propose prices a neighbour of the current draft as next, if the move drawn gives one.
func (s *search) propose() bool {
	s.next.set(s.current)
	if !s.change(s.next) {
		return false
	}
	s.price(s.next)
	s.record(s.next)
	return true
}

// typicalRise returns the size of a small change in cost near the current draft,
// which sets the scale of the temperature whatever the weights.
func (s *search) typicalRise(samples int) float64 {
	var rises []float64
	for range samples {
		if s.propose() && s.next.cost != s.current.cost {
			rises = append(rises, math.Abs(float64(s.next.cost-s.current.cost)))
		}
	}
	if len(rises) == 0 {
		return 1
	}
	slices.Sort(rises)
	return rises[len(rises)/5]
}

// cool runs one round, from a temperature drawn at random down to almost none.
func (s *search) cool(moves int) bool {
	const batch, fall = 32, 25.0
	if s.below(2) == 0 {
		s.current.set(s.best)
	}
	samples := min(moves/16, 256)
	rise := s.typicalRise(samples)
	heat, cooling := rise*math.Exp2(float64(s.below(5)-2)), math.Pow(fall, -batch/float64(moves))
	s.fine = 20 * rise / float64(s.grave)
	for done := 0; done < moves; done += batch {
		for range batch {
			if s.propose() && s.accepts(s.value(s.next)-s.value(s.current), heat) {
				s.current, s.next = s.next, s.current
			}
		}
		if heat *= cooling; s.current.faults > 0 {
			s.fine /= cooling * cooling * cooling
		}
		if !s.spend(batch) {
			return false
		}
	}
	return s.spend(samples)
}

func (s *search) accepts(rise, heat float64) bool {
	const grains = 1 << 20
	return rise <= 0 || rise < 10*heat && float64(s.below(grains)) < grains*math.Exp(-rise/heat)
}
