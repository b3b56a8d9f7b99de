package labelling

import (
	"cmp"
	"iter"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// A Router searches the routes of a day's classes of vehicle, one search at a time.
type Router struct {
	// Lighter lets a label be beaten by one with fewer trips aboard, where the roads make that safe.
	Lighter bool

	classes []class
	search  search
}

type class struct {
	forward, backward *network
	// memory starts with each stop's nearest requests, and grows by each loop found.
	memory []Set
}

// NetworkBytes returns about the memory that a router holds for each class.
func NetworkBytes(p *problem.Problem) int64 { return 120 * int64(len(p.Nodes)) * int64(len(p.Nodes)) }

// NewRouter returns a router whose classes are those of the given vehicles. It and
// its searches report their work, in about nanoseconds, to proceed, and give up if
// that returns false: NewRouter then returns nil.
func NewRouter(p *problem.Problem, vehicles []int, proceed func(work int) bool) *Router {
	r, requests := &Router{search: search{proceed: proceed}}, Requests(p)
	for _, v := range vehicles {
		n := newNetwork(p, requests, v, proceed)
		if n == nil || !proceed(100*len(n.arcs)) {
			return nil
		}
		r.classes = append(r.classes, class{forward: n, memory: n.neighbours()})
	}
	return r
}

// neighbours returns, for each stop, its own request and those that it could loop through soonest.
func (n *network) neighbours() []Set {
	const size = 8
	memory := make([]Set, n.base)
	for at := range memory {
		loop := func(r int) int64 { return n.time(at, n.requests[r].First) + n.time(n.requests[r].Last, at) }
		near := slices.SortedStableFunc(n.usable.All, func(a, b int) int { return cmp.Compare(loop(a), loop(b)) })
		memory[at] = Only(n.stops[at].request)
		for _, r := range near[:min(size, len(near))] {
			memory[at] = memory[at].With(r)
		}
	}
	return memory
}

// Extent returns a figure that no route of a class passes in cost, either way, nor
// any part of one.
func (r *Router) Extent(c int) float64 {
	n := r.classes[c].forward
	total := float64(n.tourRate+n.waitRate) * float64(max(0, n.stops[n.base].latest-n.stops[n.base].earliest))
	for row := range slices.Chunk(n.arcs, len(n.stops)) {
		dearest := int64(0)
		for _, a := range row {
			if a.drive < infinity {
				dearest = max(dearest, a.cost, -a.cost)
			}
		}
		total += float64(dearest)
	}
	return total
}

// Costs lists figures of which every cost of a route of a class is a sum of multiples.
func (r *Router) Costs(c int) iter.Seq[int64] {
	n := r.classes[c].forward
	return func(yield func(int64) bool) {
		for _, a := range n.arcs {
			if a.drive < infinity && !yield(a.cost) {
				return
			}
		}
		_ = yield(n.tourRate) && yield(n.waitRate)
	}
}

// Labels returns how many labels the last search made.
func (r *Router) Labels() int { return len(r.search.labels) }

// Some returns up to count of the wanted routes, from a search that grows only the
// beam cheapest labels so far at each stop. It may miss any.
func (r *Router) Some(c int, q *Query, beam, count int) []*Route {
	r.search.run(r.classes[c].forward, q, mode{beam: beam})
	return r.search.cheapest(count)
}

// Least returns a reduced cost that no route is below, and up to count of the wanted
// routes. If there are none of those, the cost is the query's limit.
func (r *Router) Least(c int, q *Query, count int) (least int64, routes []*Route, ok bool) {
	const lessons = 30
	class, s := &r.classes[c], &r.search
	for r.relax(class, class.forward, q) {
		if len(s.endings) == 0 {
			return q.Below, nil, true
		}
		routes = s.cheapest(count)
		for _, e := range s.endings[:min(lessons, len(s.endings))] {
			class.rememberLoops(s.path(e.label))
		}
		if len(routes) > 0 {
			return s.endings[0].reduced, routes, true
		}
	}
	return 0, nil, false
}

// relax finishes a search in which labels forget distant requests.
func (r *Router) relax(c *class, n *network, q *Query) bool {
	for s := &r.search; ; {
		if outcome := s.run(n, q, mode{memory: c.memory, lighter: !n.backward && r.Lighter && len(q.Closed)+len(q.Forced) == 0}); outcome != looped {
			return outcome == finished
		}
		c.rememberLoops(s.path(int32(len(s.labels) - 1)))
	}
}

// rememberLoops makes each stop from one visit to the next at the same stop remember its request.
func (c *class) rememberLoops(path []int16) {
	for i, at := range path {
		if length := slices.Index(path[i+1:], at); length >= 0 {
			for _, between := range path[i:][:length+1] {
				c.memory[between] = c.memory[between].With(c.forward.stops[at].request)
			}
		}
	}
}

// List returns, for each set of requests that includes must and has a wanted route,
// the cheapest such route. With bounded, it first searches backwards, and then grows
// only the labels that can end as a wanted route.
func (r *Router) List(c int, q *Query, must Set, bounded bool) (routes []*Route, ok bool) {
	class, s, m := &r.classes[c], &r.search, mode{listing: true, must: must}
	if bounded {
		if class.backward == nil {
			class.backward = class.forward.mirror()
		}
		if !r.relax(class, class.backward, q) {
			return nil, false
		}
		m.bounds = s.collectBounds()
	}
	if s.run(class.forward, q, m) != finished {
		return nil, false
	}
	return s.cheapest(len(s.endings)), true
}

// cheapest sorts the endings, and returns up to count of the cheapest routes among
// them, no two of which serve the same requests.
func (s *search) cheapest(count int) []*Route {
	slices.SortFunc(s.endings, func(a, b ending) int {
		return cmp.Or(cmp.Compare(a.reduced, b.reduced), cmp.Compare(a.label, b.label))
	})
	s.proceed(150 * len(s.endings))
	var routes []*Route
	seen := map[Set]bool{}
	for _, e := range s.endings {
		if len(routes) == count {
			break
		}
		if s.proceed(300); s.listing && seen[s.begun[e.label]] {
			continue
		}
		if route := s.route(e); route != nil && !seen[route.Serves] {
			seen[route.Serves], routes = true, append(routes, route)
		}
	}
	return routes
}
