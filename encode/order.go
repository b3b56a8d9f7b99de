package encode

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/provan/provan/instances"
)

// Order forbids cycles among the stops added since its last call, and must follow
// [New] and [Formula.OpenSlot] before a model is read. Fixing pairs first saves
// most of its clauses. It returns false if the pace stops it.
func (f *Formula) Order(pace Pace) bool {
	f.note(Extension{Kind: orderExtension})
	for ; f.ordered < len(f.Stops); f.ordered++ {
		last := f.earlier[f.ordered]
		for j, second := range last {
			for i, first := range f.earlier[j] {
				f.Add(-first, -second, last[i])
				f.Add(first, second, -last[i])
			}
		}
		if !f.Report(pace) {
			return false
		}
	}
	return true
}

// orderByWindows puts a stop before any that cannot start until its own last
// hard close has passed. That holds on all vehicles, since the order is by time.
func (f *Formula) orderByWindows() {
	opens, closes := make([]instances.Time, f.visits()), make([]instances.Time, f.visits())
	for s := range opens {
		opens[s], closes[s] = hardLimits(f.visit(f.Stops[s]).Windows)
	}
	for first := range opens {
		for second := range opens {
			if closes[first] < opens[second] {
				f.Add(f.Before(first, second))
			}
		}
	}
}

func hardLimits(windows []instances.Window) (opens, closes instances.Time) {
	if len(windows) == 0 {
		return -instances.Never, instances.Never
	}
	opens, closes = instances.Never, -instances.Never
	for _, window := range windows {
		opens, closes = min(opens, window.Open), max(closes, window.Close)
		if window.SoftOpen {
			opens = -instances.Never
		}
		if window.SoftClose {
			closes = instances.Never
		}
	}
	return opens, closes
}

// orderOwnStops keeps each vehicle's breaks in their order, and its done stops in
// theirs ahead of all its others.
func (f *Formula) orderOwnStops() {
	for v := range f.day.Vehicles {
		var breaks, done []int
		for s, stop := range f.Stops {
			if stop.Vehicle == v && stop.Kind == instances.BreakStop {
				breaks = append(breaks, s)
			}
			if stop.Vehicle == v && stop.Done != None {
				done = append(done, s)
			}
		}
		slices.SortFunc(done, func(a, b int) int { return cmp.Compare(f.Stops[a].Done, f.Stops[b].Done) })
		for _, sequence := range [][]int{breaks, done} {
			for i := 1; i < len(sequence); i++ {
				f.Add(-f.active[v], f.Before(sequence[i-1], sequence[i]))
			}
		}
		f.lastDone = append(f.lastDone, None)
		if len(done) > 0 {
			f.lastDone[v] = done[len(done)-1]
		}
		for s := range f.Stops {
			f.followDone(s, v)
		}
	}
}

func (f *Formula) followDone(stop, v int) {
	if f.lastDone[v] != None && f.Stops[stop].Done == None {
		f.Add(-f.on[stop][v], f.Before(f.lastDone[v], stop))
	}
}

// breakSymmetry has like vehicles take their routes in the order of each route's
// lowest-numbered stop, the unused ones last. They can swap routes at no cost, so
// every plan has a twin in this form.
func (f *Formula) breakSymmetry() {
	latest := map[string]int{}
	for v := range f.day.Vehicles {
		likeness := f.likeness(v)
		twin, known := latest[likeness]
		if latest[likeness] = v; !known {
			continue
		}
		var lower []Lit
		for s := range f.visits() {
			f.Add(append(slices.Clip(lower), -f.on[s][v])...)
			lower = append(lower, f.on[s][twin])
		}
	}
}

// likeness is the same for two vehicles just if they differ in name alone. No stop
// may be open to just one of them, which rules out pins, breaks and done stops.
func (f *Formula) likeness(v int) string {
	vehicle := f.day.Vehicles[v]
	vehicle.ID, vehicle.Name = "", ""
	text, err := json.Marshal(vehicle)
	if err != nil {
		panic(err) // a vehicle is plain data
	}
	text = strconv.AppendQuote(text, vehicle.Type) // JSON blurs bytes that are not UTF-8
	for _, stop := range f.Stops {
		text = strconv.AppendBool(text, f.allows(stop, v))
	}
	return string(text)
}

// Gap returns a literal that says that a vehicle has a further stop between two of
// its stops. None stands for its start or its end.
//
// The literal is also true whenever the vehicle makes more depot stops than there
// are slots, since one of those might lie between.
func (f *Formula) Gap(vehicle, from, to int) Lit {
	key := [3]int{vehicle, from, to}
	if gap, known := f.gaps[key]; known {
		return gap
	}
	f.note(Extension{Kind: gapExtension, Vehicle: vehicle, From: from, To: to})
	gap := f.NewLit()
	causes := []Lit{-gap}
	for s := range f.Stops {
		if s == from || s == to || f.on[s][vehicle] == False {
			continue
		}
		between := f.NewLit()
		f.Add(-between, f.on[s][vehicle])
		if from != None {
			f.Add(-between, f.Before(from, s))
		}
		if to != None {
			f.Add(-between, f.Before(s, to))
		}
		causes = append(causes, between)
	}
	for _, bay := range f.bays {
		if bay.vehicle == vehicle {
			causes = append(causes, bay.more)
		}
	}
	f.Add(causes...)
	f.gaps[key] = gap
	return gap
}
