package instances

import (
	"maps"
	"slices"
)

// checkStops checks the items, needs, jobs and depots, each by itself.
func (v *validation) checkStops() {
	d := v.day
	v.items = make(map[string]int, len(d.Items))
	for i := range d.Items {
		item := &d.Items[i]
		v.enter("item", item.ID, i, v.items)
		v.checkLoad("its load", item.Load)
		v.checkVisit(&item.Visit)
	}
	v.needs = make(map[string]int, len(d.Needs))
	for i := range d.Needs {
		need := &d.Needs[i]
		v.enter("need", need.ID, i, v.needs)
		checkRange(v, "its weight", need.Weight, MaxCost)
		v.checkVisit(&need.Visit)
	}
	v.jobs = make(map[string]int, len(d.Jobs))
	for i := range d.Jobs {
		job := &d.Jobs[i]
		v.enter("job", job.ID, i, v.jobs)
		v.checkLoad("what it unloads", job.Unload)
		v.checkLoad("what it loads", job.Load)
		checkRange(v, "its weight", job.Weight, MaxCost)
		v.checkVisit(&job.Visit)
	}
	v.depots = make(map[string]int, len(d.Depots))
	for i := range d.Depots {
		depot := &d.Depots[i]
		v.enter("depot", depot.ID, i, v.depots)
		v.checkLoad("its storage", depot.Storage)
		v.checkVisit(&depot.Visit)
		if depot.Visit.Pin != nil {
			v.fail("a depot cannot be pinned; remove the pin")
		}
	}
}

func (v *validation) checkVisit(visit *Visit) {
	v.checkIndex("its place", visit.Place, len(v.day.Places))
	v.checkWork(visit.Work)
	if len(visit.WorkByType) > 0 {
		for _, vehicleType := range slices.Sorted(maps.Keys(visit.WorkByType)) {
			v.checkWork(visit.WorkByType[vehicleType])
		}
	}
	v.checkWindows(visit.Windows)
	if pin := visit.Pin; pin != nil {
		checkOptional(v, "its pinned start", pin.Start)
		if _, known := v.vehicles[pin.Vehicle]; pin.Vehicle != "" && !known {
			v.fail("it is pinned to vehicle %q, which the day does not have", pin.Vehicle)
		}
	}
}

func (v *validation) checkWork(work Work) {
	checkRange(v, "its set-up time", work.Setup, MaxSteps)
	checkRange(v, "its service time", work.Service, MaxSteps)
}

func (v *validation) checkWindows(windows []Window) {
	v.atMost("windows", len(windows), maxWindows)
	for _, window := range windows {
		v.checkSpan("a window", window.Open, window.Close)
		checkRange(v, "the price of being early", window.EarlyPrice, MaxCost)
		checkRange(v, "the price of being late", window.LatePrice, MaxCost)
		if !window.SoftOpen && window.EarlyPrice != 0 || !window.SoftClose && window.LatePrice != 0 {
			v.fail("a hard end of a window has a price; make the end soft, or remove the price")
		}
	}
}

func (v *validation) checkSpan(what string, opens, closes Time) {
	switch {
	case closes < opens:
		v.fail("%s ends before it starts; swap or correct its two times", what)
	case closes != Never && closes > MaxSteps:
		checkRange(v, "the end of "+what, closes, MaxSteps)
	case opens < 0 || opens > MaxSteps:
		checkRange(v, "the start of "+what, opens, MaxSteps)
	}
}

// checkPairs checks the matches and the trips.
func (v *validation) checkPairs() {
	d := v.day
	itemTaken, needTaken := make([]bool, len(d.Items)), make([]bool, len(d.Needs))
	listed := make(map[[2]int]bool, len(d.Matches))
	for i, match := range d.Matches {
		v.at("match", "", i)
		if !v.checkPair(match.Item, match.Need) {
			continue
		}
		if listed[[2]int{match.Item, match.Need}] {
			v.fail("item %q and need %q are matched twice; keep one", d.Items[match.Item].ID, d.Needs[match.Need].ID)
		}
		if match.Utility < -MaxCost || match.Utility > MaxCost {
			checkRange[Cost](v, "its utility", MaxCost+1, MaxCost)
		}
		listed[[2]int{match.Item, match.Need}], itemTaken[match.Item], needTaken[match.Need] = true, true, true
	}
	for i, trip := range d.Trips {
		v.at("trip", "", i)
		if !v.checkPair(trip.Item, trip.Need) {
			continue
		}
		item, need := &d.Items[trip.Item], &d.Needs[trip.Need]
		v.at("trip", need.ID, i)
		if itemTaken[trip.Item] || needTaken[trip.Need] {
			v.fail("its item %q or its need is also in a match or another trip; a trip keeps both to itself", item.ID)
		}
		if !item.Optional {
			v.fail("its item %q must be optional: the need says whether the trip is", item.ID)
		}
		checkOptional(v, "its longest ride", trip.LongestRide)
		itemTaken[trip.Item], needTaken[trip.Need] = true, true
	}
}

func (v *validation) checkPair(item, need int) bool {
	itemKnown := v.checkIndex("its item", item, len(v.day.Items))
	return v.checkIndex("its need", need, len(v.day.Needs)) && itemKnown
}
