package encode

import (
	"errors"
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
)

// Unlimited is the target that any plan beats.
const Unlimited int64 = 1 << 61

// A Grid adds time to a formula, with a literal for each stop and tick. The two
// then state the day outright: their models are its plans.
//
// It knows one vehicle with capacity and a shift; items, needs, jobs and depots;
// windows, service times and pins; and the cost of windows and of the tour. The
// caller must refuse a day with any other rule.
type Grid struct {
	f       *Formula
	vehicle *instances.Vehicle
	weights instances.Sum
	// A tick is step of the day's own long. Ticks count from the opening of the shift.
	step, ticks int64
	// later[s][t] says that stop s starts after tick t. The last row is the return.
	later [][]Lit
	// room is the most that losses and routes may cost, plus 1.
	room int64
	// spent holds, by price, lists of literals that each cost that price when true.
	spent map[int64][][]Lit
	// The cost beyond the base is the sum of these two.
	most, rest Counter
	budget     int64
}

// ErrTooLarge is the cause of a grid's being refused for its size.
var ErrTooLarge = errors.New("the formula would be too large")

// NewGrid completes a new, priced formula so that its models are the plans that
// cost less than the target. It adds no more than about the given number of clauses.
func NewGrid(f *Formula, target, clauses int64, pace Pace) (*Grid, error) {
	weights, _, err := f.day.Flatten()
	if err != nil {
		return nil, fmt.Errorf("building the grid: %w", err)
	}
	g := &Grid{f: f, vehicle: &f.day.Vehicles[0], weights: weights, room: Unlimited, spent: map[int64][][]Lit{}, budget: clauses}
	if target < Unlimited {
		g.room = min(max(target-f.base, 0), Unlimited-1)
	}
	g.openAllSlots()
	g.measure()
	if stops := int64(len(f.Stops) + 1); g.ticks > clauses/stops/stops {
		return nil, fmt.Errorf("%w: it has %d stops, with %d ticks each", ErrTooLarge, len(f.Stops), g.ticks)
	}
	for _, part := range []func() error{g.limitLoads, g.addTimes, func() error { return g.addLegs(pace) }, g.addCosts} {
		if err := part(); err != nil {
			return nil, err
		}
	}
	if !f.Order(pace) {
		return nil, errStopped
	}
	g.Below(target)
	return g, nil
}

var errStopped = errors.New("it was stopped")

// openAllSlots makes room for as many depot stops as there can be items left over.
func (g *Grid) openAllSlots() {
	f, spare := g.f, len(g.f.day.Items)
	for need := range f.day.Needs {
		if f.used[f.need(need)] == True {
			spare--
		}
	}
	for at := range f.bays {
		for range spare - 1 {
			f.openSlot(at)
		}
		f.Add(-f.bays[at].more)
	}
}

// measure picks the longest tick that divides every time in the day. Limits on
// differences of times have a best solution on that grid. It ends at the horizon,
// or where the tour alone would use up the room.
func (g *Grid) measure() {
	day, opens := g.f.day, g.vehicle.Opens
	note := func(times ...instances.Time) {
		for _, time := range times {
			for rest := int64(max(time, -time)); rest != 0 && time < instances.Never/2; {
				g.step, rest = rest, g.step%rest
			}
		}
	}
	note(g.vehicle.Closes - opens)
	for from := range len(g.f.Stops) + 1 {
		for to := range len(g.f.Stops) + 1 {
			note(g.leg(from, to))
		}
	}
	for _, stop := range g.f.Stops {
		visit := g.f.visit(stop)
		note(visit.WorkFor(g.vehicle.Type).Service)
		for _, window := range visit.Windows {
			note(window.Open-opens, window.Close-opens)
		}
		if visit.Pin != nil && visit.Pin.Start != nil {
			note(*visit.Pin.Start - opens)
		}
	}
	g.step = max(g.step, 1)
	g.ticks = max(int64(day.Horizon()-opens)+g.step-1, 0) / g.step
	if price := g.tourPrice(); price > 0 {
		g.ticks = min(g.ticks, g.room/price)
	}
}

func (g *Grid) tourPrice() int64 {
	return g.weights.Tour * (g.f.day.Units.Cost / g.f.day.Units.Ticks) * g.step
}

// tick returns the tick of a moment.
func (g *Grid) tick(moment instances.Time) int64 { return int64(moment-g.vehicle.Opens) / g.step }

// from says that a stop starts at a tick or later.
func (g *Grid) from(stop int, tick int64) Lit {
	switch {
	case tick <= 0:
		return True
	case tick > g.ticks:
		return False
	default:
		return g.later[stop][tick-1]
	}
}

func (g *Grid) limitLoads() error {
	sites := []site{{0, None}}
	for s := range g.f.Stops {
		sites = append(sites, site{0, s})
	}
	for depot := range g.f.day.Depots {
		sites = append(sites, site{None, depot})
	}
	for _, at := range sites {
		for dimension := range g.f.day.Dimensions {
			if room, limited := g.f.room(at, dimension); limited && !g.f.limit(g.f.holdAt(at), dimension, room) {
				return fmt.Errorf("%w: its loads add up in more than %d ways", ErrTooLarge, loadLevels)
			}
		}
	}
	return nil
}

// addTimes gives each stop its ticks, and has it keep a window if it is made.
func (g *Grid) addTimes() error {
	f := g.f
	for range len(f.Stops) + 1 {
		g.later = append(g.later, f.unary(int(g.ticks)))
	}
	for s, stop := range f.Stops {
		visit := f.visit(stop)
		if visit.Pin != nil && visit.Pin.Start != nil {
			g.keep(s, f.used[s], instances.Window{Open: *visit.Pin.Start, Close: *visit.Pin.Start})
		}
		kept := []Lit{-f.used[s]}
		for _, window := range visit.Windows {
			if visit.FinishInside {
				window.Close -= visit.WorkFor(g.vehicle.Type).Service
			}
			if kept = append(kept, f.used[s]); len(visit.Windows) > 1 {
				kept[len(kept)-1] = f.NewLit()
			}
			g.keep(s, kept[len(kept)-1], window)
		}
		if len(visit.Windows) > 1 {
			f.Add(kept...)
		}
	}
	g.spend(g.tourPrice(), slices.Clone(g.later[len(f.Stops)]))
	return nil
}

// keep has a stop keep a window, or pay for each tick outside it, if the literal is true.
func (g *Grid) keep(stop int, chosen Lit, window instances.Window) {
	opens, closes := g.tick(window.Open), g.tick(window.Close)
	if window.SoftOpen {
		g.charge(chosen, g.weights.Penalty*int64(window.EarlyPrice)*g.step, opens, func(k int64) Lit { return -g.from(stop, opens-k) })
	} else {
		g.f.Add(-chosen, g.from(stop, opens))
	}
	if window.SoftClose {
		g.charge(chosen, g.weights.Penalty*int64(window.LatePrice)*g.step, g.ticks-closes, func(k int64) Lit { return g.from(stop, closes+k+1) })
	} else {
		g.f.Add(-chosen, -g.from(stop, closes+1))
	}
}

// charge has a price paid for each of up to most ticks, where missed(k) says that
// there are more than k. Those beyond the room need no counting.
func (g *Grid) charge(chosen Lit, price, most int64, missed func(k int64) Lit) {
	if price == 0 || g.room == Unlimited {
		return
	}
	var ticks []Lit
	for k := range min(most, g.room/price+1, g.budget+1) {
		ticks = append(ticks, g.f.both(chosen, missed(k)))
	}
	g.spend(price, ticks)
}

func (g *Grid) spend(price int64, ticks []Lit) {
	if price > 0 && len(ticks) > 0 {
		g.spent[price] = append(g.spent[price], ticks)
	}
}
