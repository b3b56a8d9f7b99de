package route

import (
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/timing"
)

// A Chain is some of the stops of a vehicle's route, in their order. Other
// stops may lie before, between and after them, except at a tight link.
type Chain struct {
	Vehicle int
	Links   []Link
	// TightEnd says that the last stop of the chain is the last of the route.
	TightEnd bool
	// WindowsOnly prices nothing but the chain's own windows. Such a price can be
	// added to that of another chain of the same route, if they share no stop.
	WindowsOnly bool
}

// A Link is one stop of a chain.
type Link struct {
	Node int
	// Tight says that no stop lies between this one and the previous one, or
	// the vehicle's start.
	Tight bool
}

// Chain returns a lower bound on the cost of every route that holds the chain,
// leaving aside the vehicle's fixed cost and the matches. It is Infinity if there
// is no such route. If every link is tight the bound is exact, and shortcuts may be nil.
//
// No route is lost, because each rule is kept in a form that further stops
// cannot ease. A leg that is not tight takes the least time, distance and cost
// of any way between its ends, and its waiting is free. A set-up counts against
// the route only where it is sure, and for it (in a ride's limit, or as time not
// spent waiting) wherever it may happen. The windows of other stops, and the
// load, are ignored.
func (r *Pricer) Chain(chain *Chain, shortcuts *Shortcuts) int64 {
	if r.p.Rules.Has(problem.DirectTrips) && !r.goesDirect(chain.Links) {
		return infinity
	}
	w := walk{Pricer: r, vehicle: &r.p.Vehicles[chain.Vehicle], shortcuts: shortcuts}
	w.begin(chain.WindowsOnly)
	passable := true
	for _, link := range chain.Links {
		w.tight = w.tight && link.Tight
		if r.p.Nodes[link.Node].Kind == problem.Break {
			w.rest(link.Node)
		} else if passable = w.visit(link.Node); !passable {
			break
		}
	}
	for _, link := range chain.Links {
		r.at[link.Node] = 0
	}
	if w.tight = w.tight && chain.TightEnd; !passable || !w.end() {
		return infinity
	}
	times := r.schedule.Cheapest()
	if times == infinity || chain.WindowsOnly {
		return times
	}
	return times + w.cost
}

// goesDirect reports whether the chain keeps to the places of each direct trip
// that it holds. Further stops could not mend that.
func (r *Pricer) goesDirect(links []Link) bool {
	for i, link := range links {
		pickup := &r.p.Nodes[link.Node]
		if !pickup.Direct || pickup.Kind != problem.Pickup {
			continue
		}
		at, strayed := pickup.Place, false
		for _, later := range links[i+1:] {
			if later.Node == pickup.Partner {
				if strayed {
					return false
				}
				break
			}
			if node := &r.p.Nodes[later.Node]; node.Kind != problem.Break && node.Place != at {
				at = r.p.Nodes[pickup.Partner].Place
				strayed = strayed || node.Place != at
			}
		}
	}
	return true
}

// A walk turns a chain into a schedule, one stop at a time. The first event is
// the opening of the shift, the second the leaving and the last the return.
type walk struct {
	*Pricer
	vehicle   *problem.Vehicle
	shortcuts *Shortcuts
	// latest is the end of the shift, and waitRate and tourRate the prices that apply.
	latest, waitRate, tourRate int64

	// from is the node of the last visit, or none at the start; place, event and
	// busy are its place, its event and its work.
	from, place, event int
	busy               int64
	// unsure says that the last visit may have taken a set-up besides.
	unsure bool
	// rested is the length of the breaks since, and pause that of the last event.
	rested, pause int64
	// tight says that the leg under way has no further stops, and fresh that no
	// visit so far is still to be made.
	tight, fresh bool

	stops, driving, distance, cost int64
}

func (w *walk) begin(windowsOnly bool) {
	v := w.vehicle
	w.latest, w.from, w.place, w.event, w.tight, w.fresh = min(v.Closes, w.p.Horizon), none, v.Start, 1, true, true
	if !windowsOnly {
		w.waitRate, w.tourRate = v.WaitRate, v.TourRate
	}
	w.schedule.Reset()
	w.schedule.Events = append(w.schedule.Events,
		timing.Event{Earliest: v.Opens, Latest: v.Opens}, timing.Event{Earliest: v.Opens, Latest: w.latest})
}

func (w *walk) eventFor(node *problem.Node) timing.Event {
	return timing.Event{Earliest: max(node.Earliest, w.vehicle.Opens), Latest: min(node.Latest, w.latest), Windows: node.Windows}
}

func (w *walk) rest(n int) {
	event := w.eventFor(&w.p.Nodes[n])
	event.Gap, w.pause = w.pause, w.vehicle.Service[n]
	w.rested += w.pause
	w.schedule.Events = append(w.schedule.Events, event)
}

func (w *walk) visit(n int) bool {
	node := &w.p.Nodes[n]
	leg, passable := w.legTo(n, node.Place)
	if !passable || w.splitsDepotStop(n) {
		return false
	}
	least, most := w.workAt(n)
	event := w.eventFor(node)
	if node.FinishInside {
		event.Lead = least
	}
	if now := w.p.Day.Now; now != nil && w.fresh && !node.Done {
		drive := leg.time
		if !w.tight {
			drive = w.shortcuts.fromNow(n)
		}
		event.Earliest, w.fresh = max(event.Earliest, int64(*now)+drive), false
	}
	w.arrive(event, leg)
	if node.LongestRide < infinity {
		w.limitRide(n, most)
	}
	w.from, w.place, w.busy, w.pause, w.unsure = n, node.Place, least, least, most > least
	w.stops++
	w.cost += w.vehicle.WorkRate * least
	return true
}

// splitsDepotStop reports whether only breaks lie between a stop at a depot and
// another there, which the model forbids.
func (w *walk) splitsDepotStop(n int) bool {
	return w.tight && n == w.from && w.event < len(w.schedule.Events)-1
}

// workAt returns the least and the most work that the next visit may take.
func (w *walk) workAt(n int) (least, most int64) {
	service, setup := w.vehicle.Service[n], w.vehicle.Setup[n]
	switch {
	case !w.tight:
		return w.shortcuts.work[n], service + setup
	case w.p.Nodes[n].Place == w.place:
		return service, service
	default:
		return service + setup, service + setup
	}
}

func (w *walk) limitRide(n int, work int64) {
	node := &w.p.Nodes[n]
	if node.Kind == problem.Pickup {
		w.at[n], w.work[n] = w.event, work
	} else if pickup := w.at[node.Partner]; pickup > 0 {
		most := w.work[node.Partner] + node.LongestRide
		w.schedule.Spans = append(w.schedule.Spans, timing.Span{From: pickup, To: w.event, Most: most})
	}
}

// legTo returns the leg from the last visit to a node, or to the end if n is none.
func (w *walk) legTo(n, place int) (way, bool) {
	if !w.tight {
		leg := w.shortcuts.between(w.from, n)
		return leg, leg.time < infinity
	}
	leg, passable := w.vehicle.Roads.Leg(w.place, place)
	return way{time: leg.Time, driving: leg.Time, distance: leg.Distance, cost: leg.Cost}, passable
}

// arrive adds the event at the end of a leg. Breaks on the leg are events of
// their own, so a span then holds the drive.
func (w *walk) arrive(event timing.Event, leg way) {
	events := &w.schedule.Events
	least, idle := w.busy+w.rested+leg.time, int64(0)
	if w.tight && !w.unsure {
		idle = w.waitRate
	}
	if w.event == len(*events)-1 {
		event.Gap, event.Idle = least, idle
	} else {
		event.Gap = w.pause
		w.schedule.Spans = append(w.schedule.Spans, timing.Span{From: w.event, To: len(*events), Least: least, Most: infinity, Idle: idle})
	}
	w.event, w.rested, w.tight = len(*events), 0, true
	*events = append(*events, event)
	w.driving += leg.driving
	w.distance += leg.distance
	w.cost += leg.cost
}

// end adds the return, and reports whether the route's limits hold.
func (w *walk) end() bool {
	v := w.vehicle
	leg, passable := w.legTo(none, v.End)
	if !passable {
		return false
	}
	w.arrive(timing.Event{Earliest: v.Opens, Latest: w.latest}, leg)
	if v.MaxDuty < w.latest-v.Opens {
		w.schedule.Spans = append(w.schedule.Spans, timing.Span{From: 1, To: w.event, Most: v.MaxDuty})
	}
	if w.tourRate > 0 {
		w.schedule.Spans = append(w.schedule.Spans, timing.Span{To: w.event, Most: infinity, Idle: w.tourRate})
	}
	return w.stops <= v.MaxStops && w.driving <= v.MaxDriving && w.distance <= v.MaxDistance
}
