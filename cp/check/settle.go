package check

import (
	"slices"

	"github.com/provan/provan/instances"
)

// A balance finds the cheapest timing when each event has a single window, so
// that its bill is convex in its time.
//
// Picture an event that would be cheaper later as pushing with that slope. Gaps
// with no slack pass the push on, and events that would be dearer later, or
// cannot move, take it up. When a push finds nothing to take it up, all that it
// reaches is cheaper later, and moves together. Once no push is left over, the
// forces in the gaps solve the dual linear programme, so the timing is cheapest.
// Events start at their earliest and move only for gain, so of the cheapest
// timings this is the earliest.
type balance struct {
	tariff tariff
	times  []instances.Time
	bodies []body
	gaps   []gap
	// Gap g gives link 2g along it and link 2g+1 against it.
	links []link
	// force is what each gap passes on. It is never negative.
	force   []bill
	reached []int
	search  int
}

// A body is an event in the balance.
type body struct {
	window instances.Window
	latest instances.Time
	// push is the force on the body from its gaps, less its own constant slope.
	push      bill
	firstLink int
	// The search of this number last reached the body, by this link.
	search, via int
}

// A link leads to a body. Next is another link from the same body, or none.
type link struct{ to, next int }

// settle moves the earliest valid times to the cheapest under the hull of each
// event's windows.
func (s *schedule) settle(times []instances.Time) {
	gaps := slices.Concat(s.legs, s.limits)
	b := balance{
		tariff: s.tariff, times: times, gaps: gaps,
		bodies:  make([]body, len(times)),
		links:   make([]link, 0, 2*len(gaps)),
		force:   make([]bill, len(gaps)),
		reached: make([]int, 0, len(times)),
	}
	for i, event := range s.events {
		body := &b.bodies[i]
		body.window, body.latest, body.firstLink = hull(event.windows), event.latest, none
		body.push = body.push.minus(event.slope)
		if !body.window.SoftClose {
			body.latest = min(body.latest, body.window.Close)
		}
	}
	for _, gap := range gaps {
		b.connect(gap.from, gap.to)
		b.connect(gap.to, gap.from)
	}
	for source := len(times) - 1; source >= 0; source-- {
		for !b.stuck(source) && b.tariff.sign(b.spare(source)) > 0 {
			if sink := b.findSupport(source); sink != none {
				b.lean(source, sink)
			} else {
				b.shift()
			}
		}
	}
}

func (b *balance) connect(from, to int) {
	b.links = append(b.links, link{to, b.bodies[from].firstLink})
	b.bodies[from].firstLink = len(b.links) - 1
}

func (b *balance) stuck(at int) bool { return b.times[at] >= b.bodies[at].latest }

// spare returns the push on a body that its window does not take up. If that is
// negative, the body can take up more.
func (b *balance) spare(at int) bill {
	body := &b.bodies[at]
	spare := body.push
	if b.times[at] < body.window.Open {
		spare = spare.plus(bill{penalty: int64(body.window.EarlyPrice), missed: 1})
	}
	if b.times[at] >= body.window.Close {
		spare = spare.minus(bill{penalty: int64(body.window.LatePrice), missed: 1})
	}
	return spare
}

// passes reports whether a link can carry a push: along a gap that has no
// slack, or against one by easing its force.
func (b *balance) passes(link int) bool {
	if link%2 == 0 {
		return b.gaps[link/2].slack(b.times) == 0
	}
	return b.tariff.sign(b.force[link/2]) > 0
}

// findSupport returns the nearest body that can take up a push from the source.
// If there is none, reached lists all the bodies that the push reaches.
func (b *balance) findSupport(source int) int {
	b.search++
	b.bodies[source].search = b.search
	b.reached = append(b.reached[:0], source)
	for i := 0; i < len(b.reached); i++ {
		for link := b.bodies[b.reached[i]].firstLink; link != none; link = b.links[link].next {
			to := b.links[link].to
			if b.bodies[to].search == b.search || !b.passes(link) {
				continue
			}
			b.bodies[to].search, b.bodies[to].via = b.search, link
			if b.stuck(to) || b.tariff.sign(b.spare(to)) < 0 {
				return to
			}
			b.reached = append(b.reached, to)
		}
	}
	return none
}

// lean passes as much of the source's push to the sink as the path allows.
func (b *balance) lean(source, sink int) {
	amount := b.spare(source)
	if room := (bill{}).minus(b.spare(sink)); !b.stuck(sink) && b.tariff.less(room, amount) {
		amount = room
	}
	for at := sink; at != source; at = b.cameFrom(at) {
		if link := b.bodies[at].via; link%2 == 1 && b.tariff.less(b.force[link/2], amount) {
			amount = b.force[link/2]
		}
	}
	for at := sink; at != source; at = b.cameFrom(at) {
		if link := b.bodies[at].via; link%2 == 0 {
			b.force[link/2] = b.force[link/2].plus(amount)
		} else {
			b.force[link/2] = b.force[link/2].minus(amount)
		}
	}
	b.bodies[source].push = b.bodies[source].push.minus(amount)
	b.bodies[sink].push = b.bodies[sink].push.plus(amount)
}

func (b *balance) cameFrom(at int) int { return b.links[b.bodies[at].via^1].to }

// shift moves the reached bodies later, until a slope changes or a gap closes.
func (b *balance) shift() {
	step := instances.Time(tooLarge)
	for _, at := range b.reached {
		body := &b.bodies[at]
		for _, edge := range [...]instances.Time{body.window.Open, body.window.Close, body.latest} {
			if edge > b.times[at] {
				step = min(step, edge-b.times[at])
			}
		}
		for link := body.firstLink; link != none; link = b.links[link].next {
			if link%2 == 0 && b.bodies[b.links[link].to].search != b.search {
				step = min(step, b.gaps[link/2].slack(b.times))
			}
		}
	}
	for _, at := range b.reached {
		b.times[at] += step
	}
}
