package rebuild

import (
	"math"

	"github.com/provan/provan/cp/internal/problem"
)

// A guess is a way to put a pair of ends into a route, with its likely cost.
type guess struct {
	cost          float64
	ends, vehicle int
	// pickup and drop are slots of the route as it stands.
	pickup, drop int
}

// guesses is a heap with the cheapest first.
type guesses []guess

func (g guesses) Len() int           { return len(g) }
func (g guesses) Less(i, j int) bool { return g[i].cost < g[j].cost }
func (g guesses) Swap(i, j int)      { g[i], g[j] = g[j], g[i] }
func (g *guesses) Push(x any)        { *g = append(*g, x.(guess)) }

// Pop returns nothing, to spare an allocation: callers read the first guess beforehand.
func (g *guesses) Pop() any {
	*g = (*g)[:len(*g)-1]
	return nil
}

var hopeless = math.Inf(1)

// A call is a node as one vehicle would serve it.
type call struct {
	place          int
	service, setup int64
	span
}

func (s *search) call(vehicle *problem.Vehicle, n int) call {
	node := &s.p.Nodes[n]
	return call{node.Place, vehicle.Service[n], vehicle.Setup[n], spanOf(node, vehicle.Service[n])}
}

// detour guesses the cost of making some calls in a slot.
func (s *search) detour(vehicle *problem.Vehicle, in *slot, calls ...call) float64 {
	s.work += 25
	place, earliest, free := in.from, in.earliest, in.free
	cost, price := float64(-in.leg.Cost), int64(0)
	for i := range calls {
		c := &calls[i]
		leg, passable := vehicle.Roads.Leg(place, c.place)
		if earliest = max(earliest+leg.Time, c.earliest); !passable || earliest > c.latest {
			return hopeless
		}
		work := c.service
		if c.place != place {
			work += c.setup
		}
		free = max(free+leg.Time, c.open)
		cost += float64(leg.Cost+vehicle.WorkRate*work) + float64(c.price)*float64(max(0, free-c.close))
		place, earliest, free, price = c.place, earliest+c.service, min(free, c.close)+work, max(price, c.price)
	}
	leg, passable := vehicle.Roads.Leg(place, in.to)
	if !passable || earliest+leg.Time > in.latest {
		return hopeless
	}
	delay := float64(max(0, free+leg.Time-in.free-in.leg.Time))
	overrun := float64(max(0, free+leg.Time-max(in.due, in.free+in.leg.Time)))
	// Some of a delay is taken up by later waiting. It also breaks ties on days when driving is free.
	return cost + float64(leg.Cost) + float64(price)*overrun + (float64(vehicle.TourRate+vehicle.WaitRate)/2+1e-6)*delay
}

// note keeps a guess, blurred so that trials differ.
func (s *search) note(g guess) {
	if g.cost == hopeless {
		return
	}
	g.cost += math.Abs(g.cost)*0.3*s.random.Float64() + float64(s.ends[g.ends].gain.cost)
	if !s.tours[g.vehicle].used && !s.eager {
		g.cost += float64(s.p.Vehicles[g.vehicle].Fixed)
	}
	s.guesses = append(s.guesses, g)
	s.work += 25
}

// guessJob notes the slots with room for what a job takes off before it and puts aboard after.
func (s *search) guessJob(e, v int) {
	t, vehicle, n := &s.tours[v], &s.p.Vehicles[v], s.ends[e].drop
	node, visit := &s.p.Nodes[n], s.call(vehicle, n)
	first := len(t.steps) + 1
	for first > len(vehicle.Done) && t.holds(first-1, node.Load, vehicle.Capacity) && s.passes(t, first-1, node.Load) {
		first--
	}
	for at := 0; at <= len(t.steps) && t.holds(at, node.Unload, vehicle.Capacity); at++ {
		if at >= first {
			s.note(guess{cost: s.detour(vehicle, &t.slots[at], visit), ends: e, vehicle: v, drop: at})
		}
		if !s.passes(t, at, node.Unload) {
			break
		}
	}
}

// passes reports whether a further load may be aboard during the step after a slot.
func (s *search) passes(t *tour, slot int, load []int64) bool {
	if slot == len(t.steps) {
		return true
	}
	node := &s.p.Nodes[t.steps[slot].Node]
	return node.Kind != problem.Break || t.holds(slot, load, node.Room)
}

// guessPair notes, for each slot of the pickup, the drop straight after it and
// the most promising later one.
func (s *search) guessPair(e, v int) {
	t, vehicle, pair := &s.tours[v], &s.p.Vehicles[v], &s.ends[e]
	item, first := &s.p.Nodes[pair.item], len(vehicle.Done)
	pickup, drop := s.call(vehicle, pair.item), s.call(vehicle, pair.drop)
	s.guessDrops(v, pair.drop, drop)
	if item.Done {
		for at := first; at <= len(t.steps) && t.holds(at, item.Load, vehicle.Capacity); at++ {
			s.note(guess{cost: s.dropGuesses[at], ends: e, vehicle: v, drop: at})
		}
		return
	}
	for at := first; at <= len(t.steps); at++ {
		if !t.holds(at, item.Load, vehicle.Capacity) {
			continue
		}
		s.note(guess{s.detour(vehicle, &t.slots[at], pickup, drop), e, v, at, at})
		if cost := s.detour(vehicle, &t.slots[at], pickup); cost < hopeless {
			if later := s.laterDrop(v, item, at); later != none {
				s.note(guess{cost + s.dropGuesses[later], e, v, at, later})
			}
		}
	}
}

// guessDrops guesses the cost of a drop alone in each slot. Joining a stop at the
// same depot is free.
func (s *search) guessDrops(v, n int, drop call) {
	t := &s.tours[v]
	s.dropGuesses = s.dropGuesses[:0]
	for at := range t.slots {
		cost := 0.0
		if (at == 0 || t.steps[at-1].Node != n) && (at == len(t.steps) || t.steps[at].Node != n) {
			cost = s.detour(&s.p.Vehicles[v], &t.slots[at], drop)
		}
		s.dropGuesses = append(s.dropGuesses, cost)
	}
}

// laterDrop returns the best slot to which an item can be carried from a given
// one, or none. It overlooks some at random.
func (s *search) laterDrop(v int, item *problem.Node, from int) int {
	t, best, least := &s.tours[v], none, hopeless
	overlooked := s.random.Uint64() & s.random.Uint64() & s.random.Uint64()
	for at := from + 1; at <= len(t.steps); at++ {
		s.work += 6
		if !s.passes(t, at-1, item.Load) || !t.holds(at, item.Load, s.p.Vehicles[v].Capacity) ||
			t.slots[at].elapsed-t.slots[from+1].elapsed > item.LongestRide {
			break
		}
		if s.dropGuesses[at] < least && overlooked>>(at%64)&1 == 0 {
			best, least = at, s.dropGuesses[at]
		}
	}
	return best
}
