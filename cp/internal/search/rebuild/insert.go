package rebuild

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

const (
	// mostEnds limits the matches that one insertion weighs.
	mostEnds = 6
	// Guesses are priced until so many have proved valid, or so many have not.
	enoughValid, enoughInvalid = 6, 60
)

// ends are an item and the node that takes it, or a job with the item none.
type ends struct {
	item, drop int
	// gain is the change in the score, leaving aside the route.
	gain score
}

// insert settles an open node in the best way that it finds, and reports whether
// it did. Unless forced, it does so only for a gain.
func (s *search) insert(n int, forced bool) bool {
	s.listEnds(n)
	s.guesses = s.guesses[:0]
	for e := range s.ends {
		s.guessEverywhere(e)
	}
	best, change := s.bestGuess()
	if best.vehicle == none || !forced && !change.below(score{cost: 1}) {
		return false
	}
	s.set(best.vehicle, s.stepsWith(best))
	return true
}

// listEnds lists the likeliest ways to settle a node.
func (s *search) listEnds(n int) {
	node := &s.p.Nodes[n]
	s.ends = s.ends[:0]
	for _, option := range node.Options {
		if s.open(option.Node) {
			s.addEnds(min(n, option.Node), max(n, option.Node), option.Cost) // items come before needs
		}
	}
	if len(s.ends) > mostEnds {
		s.random.Shuffle(len(s.ends), func(i, j int) { s.ends[i], s.ends[j] = s.ends[j], s.ends[i] })
		// Half are the best by their match, and the rest are left to chance.
		slices.SortFunc(s.ends[mostEnds/2:], func(a, b ends) int { return cmp.Compare(a.gain.cost, b.gain.cost) })
		s.ends = s.ends[:mostEnds]
	}
	if node.Kind == problem.Job {
		s.addEnds(none, n, 0)
	}
	for depot := range s.p.Day.Depots {
		if node.Storable && s.hasRoom(depot, node.Load) {
			s.addEnds(n, s.p.Depot(depot), 0)
		}
	}
	s.work += 40 * len(node.Options)
}

func (s *search) addEnds(item, drop int, cost int64) {
	gain := score{cost: cost - s.p.Nodes[drop].Skip}
	if s.p.Nodes[drop].Required || s.begun(drop) {
		gain.faults--
	} else if s.p.Nodes[drop].Group != none && s.groupsClosed {
		return
	}
	if item != none && s.p.Nodes[item].Required {
		gain.faults--
	}
	s.ends = append(s.ends, ends{item, drop, gain})
}

func (s *search) hasRoom(depot int, load []int64) bool {
	for dimension, amount := range load {
		if s.stored[depot*len(load)+dimension]+amount > s.p.Nodes[s.p.Depot(depot)].Room[dimension] {
			return false
		}
	}
	return true
}

// guessEverywhere notes guesses for each vehicle that may have a pair of ends.
// Of like vehicles in a row that are unused, one stands for all.
func (s *search) guessEverywhere(e int) {
	pair, spareClass := s.ends[e], none
	for v := range s.tours {
		vehicle := &s.p.Vehicles[v]
		if !s.tours[v].used {
			if vehicle.Class == spareClass {
				continue
			}
			spareClass = vehicle.Class
		}
		switch {
		case !vehicle.Allowed[pair.drop]:
		case pair.item == none:
			s.guessJob(e, v)
		case vehicle.Allowed[pair.item]:
			s.guessPair(e, v)
		}
	}
	s.work += 3 * len(s.tours)
}

// bestGuess prices the likeliest guesses. It returns the best, whose vehicle is
// none if all are invalid, and the change that it makes to the score.
func (s *search) bestGuess() (best guess, least score) {
	best.vehicle, least.faults = none, 1
	heap.Init(&s.guesses)
	clear(s.failures)
	wanted := 1 + s.random.IntN(2*enoughValid)
	for valid, invalid := 0, 0; len(s.guesses) > 0 && valid < wanted && s.proceed(); {
		g := s.guesses[0]
		heap.Pop(&s.guesses)
		s.work += 60
		// Once patience is spent, each route still gets a try, lest a full one hide the rest.
		if invalid >= enoughInvalid && (valid > 0 || s.failures[g.vehicle] > 1) {
			continue
		}
		change, ok := s.price(g)
		if !ok {
			invalid++
			s.failures[g.vehicle]++
			continue
		}
		if valid++; change.below(least) {
			best, least = g, change
		}
	}
	return best, least
}

func (s *search) price(g guess) (change score, valid bool) {
	t, running := &s.tours[g.vehicle], s.running(g.vehicle, s.stepsWith(g))
	change = s.ends[g.ends].gain
	switch {
	case running == infinity:
		return change, false
	case t.running == infinity:
		change.faults--
	case !t.used && s.eager:
		change.cost += running - s.p.Vehicles[g.vehicle].Fixed
	default:
		change.cost += running - t.running
	}
	return change, true
}

// stepsWith returns a route with a guess put in, in memory that is reused.
func (s *search) stepsWith(g guess) []problem.Step {
	old, pair := s.tours[g.vehicle].steps, s.ends[g.ends]
	s.steps = append(s.steps[:0], old[:g.pickup]...)
	if pair.item != none && !s.p.Nodes[pair.item].Done {
		s.steps = append(s.steps, problem.Step{Node: pair.item, Item: pair.item})
	}
	s.steps = append(append(s.steps, old[g.pickup:g.drop]...), problem.Step{Node: pair.drop, Item: pair.item})
	s.steps = append(s.steps, old[g.drop:]...)
	return s.steps
}
