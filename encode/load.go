package encode

import (
	"cmp"
	"slices"

	"github.com/provan/provan/instances"
)

// loadLevels is the resolution of a counter of load. It is exact for the usual
// few sizes of item, and a cover makes up for any rounding.
const loadLevels = 100

// A site is somewhere that a load is limited: a vehicle after a stop, or at its
// start if the stop is None; or a depot at the end of the day, if the vehicle is None.
type site struct{ vehicle, at int }

// A hold has a literal for each parcel at a site. The parcels are the items, then
// what each job loads, then what each job unloads. A literal may be false whenever
// its parcel is not there, so limiting their sum loses no valid plan.
type hold struct {
	site
	there   []Lit
	counted []bool // by dimension
}

func (f *Formula) parcels() int { return len(f.day.Items) + 2*len(f.day.Jobs) }

func (f *Formula) size(parcel, dimension int) int64 {
	var load []instances.Load
	switch job := parcel - len(f.day.Items); {
	case job < 0:
		load = f.day.Items[parcel].Load
	case job < len(f.day.Jobs):
		load = f.day.Jobs[job].Load
	default:
		load = f.day.Jobs[job-len(f.day.Jobs)].Unload
	}
	if len(load) == 0 {
		return 0
	}
	return int64(load[dimension])
}

// room returns the limit at a site, if there is one.
func (f *Formula) room(at site, dimension int) (limit int64, limited bool) {
	keep := func(limits []instances.Load) {
		if len(limits) > 0 && (!limited || int64(limits[dimension]) < limit) {
			limit, limited = int64(limits[dimension]), true
		}
	}
	if at.vehicle == None {
		keep(f.day.Depots[at.at].Storage)
		return limit, limited
	}
	vehicle := &f.day.Vehicles[at.vehicle]
	keep(vehicle.Capacity)
	if at.at != None && f.Stops[at.at].Kind == instances.BreakStop {
		keep(vehicle.Breaks[f.Stops[at.at].Index].MaxLoad)
	}
	return limit, limited
}

// applies says that a site is part of the plan.
func (f *Formula) applies(at site) Lit {
	if at.vehicle == None || at.at == None {
		return True
	}
	return f.on[at.at][at.vehicle]
}

func (f *Formula) holdAt(at site) *hold {
	if known := slices.IndexFunc(f.holds, func(h *hold) bool { return h.site == at }); known != None {
		return f.holds[known]
	}
	h := &hold{site: at, there: slices.Repeat([]Lit{False}, f.parcels()), counted: make([]bool, len(f.day.Dimensions))}
	f.holds = append(f.holds, h)
	for item := range f.day.Items {
		switch {
		case at.vehicle == None:
			h.there[item] = f.leftAt(item, at.at)
		case at.at == item:
			h.there[item] = True
		case at.at != None:
			h.there[item] = f.NewLit()
			for _, to := range f.ends[item] {
				f.carry(h, item, to)
			}
		}
	}
	if at.vehicle != None {
		f.holdJobs(h)
	}
	return h
}

func (f *Formula) leftAt(item, depot int) Lit {
	for _, to := range f.ends[item] {
		if stop := f.Stops[to.stop]; stop.Kind == instances.DepotStop && stop.Index == depot && stop.Done != None {
			return True
		}
	}
	return f.stored[item][depot]
}

// carry has an item aboard at a stop that lies between its pickup and its end.
func (f *Formula) carry(h *hold, item int, to end) {
	if h.vehicle != None && h.at != None {
		f.Add(-f.on[item][h.vehicle], -to.lit, -f.Before(item, h.at), -f.Before(h.at, to.stop), h.there[item])
	}
}

func (f *Formula) holdJobs(h *hold) {
	for i := range f.day.Jobs {
		ahead := True
		if h.at != None {
			ahead = f.Before(h.at, f.job(i))
		}
		on, parcel := f.on[f.job(i)][h.vehicle], len(f.day.Items)+i
		h.there[parcel], h.there[parcel+len(f.day.Jobs)] = f.both(on, -ahead), f.both(on, ahead)
	}
}

// limit adds a weighted at-most over the parcels at a site, and reports whether it is exact.
func (f *Formula) limit(h *hold, dimension int, room int64) bool {
	f.note(Extension{Kind: limitExtension, Vehicle: h.vehicle, At: h.at, Dimension: dimension})
	h.counted[dimension] = true
	counters := make([]Counter, len(h.there))
	for parcel, there := range h.there {
		counters[parcel] = f.Largest([]Term{{there, f.size(parcel, dimension)}})
	}
	total := f.Sum(counters, room+1, loadLevels)
	f.Add(-f.applies(h.site), -total.AtLeast(room+1))
	return total.Slack == 0
}

// cover forbids some parcels, which do not fit, to be at a site together.
func (f *Formula) cover(h *hold, dimension int, parcels []int) {
	f.note(Extension{Kind: coverExtension, Vehicle: h.vehicle, At: h.at, Dimension: dimension, Parcels: parcels})
	clause := []Lit{-f.applies(h.site)}
	for _, parcel := range parcels {
		clause = append(clause, -h.there[parcel])
	}
	f.Add(clause...)
}

// LimitLoad looks for a limit on load that the last model breaks. If there is one,
// it adds a counter for that limit or, if the counter has let the model through,
// a clause that does not; and returns true.
func (f *Formula) LimitLoad() bool {
	var sites []site
	for depot := range f.day.Depots {
		sites = append(sites, site{None, depot})
	}
	for v := range f.day.Vehicles {
		for _, stop := range append([]int{None}, f.Route(v, nil)...) {
			sites = append(sites, site{v, stop})
		}
	}
	for _, at := range sites {
		for dimension := range f.day.Dimensions {
			if room, limited := f.room(at, dimension); limited && f.relieve(at, dimension, room) {
				return true
			}
		}
	}
	return false
}

func (f *Formula) relieve(at site, dimension int, room int64) bool {
	var parcels []int
	for parcel := range f.parcels() {
		if f.isThere(parcel, at) {
			parcels = append(parcels, parcel)
		}
	}
	slices.SortStableFunc(parcels, func(a, b int) int { return cmp.Compare(f.size(b, dimension), f.size(a, dimension)) })
	count := f.firstTooMany(parcels, dimension, room)
	if count == None {
		return false
	}
	if h := f.holdAt(at); h.counted[dimension] {
		f.cover(h, dimension, parcels[:count])
	} else {
		f.limit(h, dimension, room)
	}
	return true
}

// firstTooMany returns how many of the parcels it takes to pass the room, or None.
func (f *Formula) firstTooMany(parcels []int, dimension int, room int64) int {
	for i, parcel := range parcels {
		if room -= f.size(parcel, dimension); room < 0 {
			return i + 1
		}
	}
	return None
}

// isThere reports whether the last model has a parcel at a site.
func (f *Formula) isThere(parcel int, at site) bool {
	job := parcel - len(f.day.Items)
	switch {
	case at.vehicle == None:
		return job < 0 && f.Value(f.leftAt(parcel, at.at))
	case job >= 0:
		stop := f.job(job % len(f.day.Jobs))
		ahead := at.at == None || f.Value(f.Before(at.at, stop))
		return f.Value(f.on[stop][at.vehicle]) && ahead == (job >= len(f.day.Jobs))
	case at.at == None || at.at == parcel:
		return at.at == parcel
	}
	to := f.End(parcel)
	return to != None && f.Value(f.on[parcel][at.vehicle]) && f.Value(f.Before(parcel, at.at)) && f.Value(f.Before(at.at, to))
}
