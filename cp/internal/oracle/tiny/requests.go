package tiny

import (
	"slices"

	"github.com/provan/provan/instances"
)

func (d *draft) left() int { return d.stops - len(d.Items) - len(d.Needs) - len(d.Jobs) }

func (d *draft) newVisit() instances.Visit { return instances.Visit{Place: d.newPlace()} }

func (d *draft) addItem(kind string) {
	d.Items = append(d.Items, instances.Item{ID: id("i", d.Items), Kind: kind, Load: d.load(0, 4), Visit: d.newVisit()})
}

func (d *draft) addNeed(kind string) {
	d.Needs = append(d.Needs, instances.Need{ID: id("n", d.Needs), Kind: kind, Visit: d.newVisit()})
}

// addDonations adds items and needs, so many in all, and matches those of a
// kind. There is an item for each need, and at most three to spare.
func (d *draft) addDonations(stops int) {
	firstItem, firstNeed := len(d.Items), len(d.Needs)
	needs := stops / 2
	if needs > 0 && stops%2 == 0 && d.chance(40) || needs == 1 && d.chance(15) {
		needs--
	}
	kinds := []string{"bed", "bed", "sofa", "lamp"}[:d.between(2, 4)]
	for i := range stops - needs {
		kind := pick(d, kinds...)
		if d.addItem(kind); i < needs {
			d.addNeed(kind)
		}
	}
	top := pick(d, 0, 3, 10, 30)
	for i := firstItem; i < len(d.Items); i++ {
		for n := firstNeed; n < len(d.Needs); n++ {
			if d.Items[i].Kind == d.Needs[n].Kind {
				d.Matches = append(d.Matches, instances.Match{Item: i, Need: n, Utility: d.cost(0, top)})
			}
		}
	}
}

func donations(d *draft) {
	d.addDonations(d.left())
	d.Depots = []instances.Depot{{ID: "d1"}}
}

func (d *draft) addTrip() {
	d.Trips = append(d.Trips, instances.Trip{Item: len(d.Items), Need: len(d.Needs)})
	d.addItem("")
	d.addNeed("")
	d.Items[len(d.Items)-1].Optional = true
}

func trips(d *draft) {
	for d.addTrip(); d.left() >= 2; {
		d.addTrip()
	}
}

// addJob adds a job with no load.
func (d *draft) addJob() {
	d.Jobs = append(d.Jobs, instances.Job{ID: id("j", d.Jobs), Visit: d.newVisit()})
}

func jobs(d *draft) {
	for d.left() > 0 {
		d.addJob()
	}
}

func jobLoads(d *draft) {
	unloads, loads := pick(d, 0, 60, 100), pick(d, 0, 60, 60)
	for i := range d.Jobs {
		if d.chance(unloads) {
			d.Jobs[i].Unload = d.load(0, 3)
		}
		if d.chance(loads) {
			d.Jobs[i].Load = d.load(0, 3)
		}
	}
}

// medley mixes donations, trips and jobs.
func medley(d *draft) {
	for d.left() >= 2 && d.chance(40) {
		d.addTrip()
	}
	for d.left() >= 1 && d.chance(40) {
		d.addJob()
	}
	donations(d)
	if len(d.Items) == len(d.Trips) || d.chance(10) {
		d.Depots = nil
	}
	jobLoads(d)
}

// optional lets some or all of the needs and jobs go unserved.
func optional(d *draft) {
	percent, top := pick(d, 50, 100, 100), pick(d, 0, 5, 40)
	for i := range d.Needs {
		if d.chance(percent) {
			d.Needs[i].Optional, d.Needs[i].Weight = true, d.cost(0, top)
		}
	}
	for i := range d.Jobs {
		if d.chance(percent) {
			d.Jobs[i].Optional, d.Jobs[i].Weight = true, d.cost(0, top)
		}
	}
}

// stock makes some items optional, and puts most of those at the base.
func stock(d *draft) {
	for i := range d.Items {
		if item := &d.Items[i]; !item.Optional && d.chance(40) {
			item.Optional, item.Stock = true, d.chance(70)
			if item.Stock {
				item.Visit = instances.Visit{}
			}
		}
	}
}

// shortSupply turns the last item into one more need, of the same kind as the first.
func shortSupply(d *draft) {
	last := len(d.Items) - 1
	if last <= len(d.Trips) || len(d.Needs) == len(d.Trips) {
		return
	}
	first, visit := len(d.Trips), d.Items[last].Visit
	d.Items = d.Items[:last]
	d.Matches = slices.DeleteFunc(d.Matches, func(m instances.Match) bool { return m.Item == last })
	for _, match := range d.Matches {
		if match.Need == first {
			d.Matches = append(d.Matches, instances.Match{Item: match.Item, Need: len(d.Needs), Utility: d.cost(0, 10)})
		}
	}
	d.Needs = append(d.Needs, instances.Need{ID: id("n", d.Needs), Kind: d.Needs[first].Kind, Visit: visit})
}

// oddMatches forbids some matches, and makes others worse than none.
func oddMatches(d *draft) {
	d.Matches = slices.DeleteFunc(d.Matches, func(instances.Match) bool { return d.chance(15) })
	for i := range d.Matches {
		if d.chance(25) {
			d.Matches[i].Utility = d.cost(-10, 0)
		}
	}
}

func groups(d *draft) {
	for i := range d.Needs {
		d.Needs[i].Group = pick(d, "", "family", "family", "family", "couple")
	}
}

func storage(d *draft) {
	for i := range d.Depots {
		d.Depots[i].Storage = d.load(0, 7)
	}
}

func depotApart(d *draft) {
	for i := range d.Depots {
		d.Depots[i].Visit.Place = d.newPlace()
	}
}

func secondDepot(d *draft) {
	if len(d.Depots) == 1 && len(d.Items)-len(d.Trips) <= 3 {
		d.Depots = append(d.Depots, instances.Depot{ID: "d2", Visit: instances.Visit{Place: d.anyPlace()}})
	}
}

func twoDimensions(d *draft) { d.Dimensions = []string{"volume", "weight"} }

func longestRides(d *draft) {
	for i := range d.Trips {
		if d.chance(75) {
			d.Trips[i].LongestRide = new(d.time(longestLeg/2, 2*longestLeg))
		}
	}
}

func someDirect(d *draft) {
	for i := range d.Trips {
		d.Trips[i].Direct = d.chance(60)
	}
}

// lanes makes every trip direct, from one of a few factories to one of a few
// centres. It may be loaded from one time on and must arrive by another.
func lanes(d *draft) {
	factories, centres := []int{d.newPlace(), d.newPlace()}[:d.between(1, 2)], []int{0, d.newPlace()}[:d.between(1, 2)]
	loading, unloading := instances.Work{Setup: d.time(0, 2)}, instances.Work{Setup: d.time(0, 1)}
	for i := range d.Trips {
		trip, ready := &d.Trips[i], d.time(0, d.span/2)
		trip.Direct = true
		d.Items[trip.Item].Visit = instances.Visit{Place: pick(d, factories...), Work: loading,
			Windows: []instances.Window{{Open: ready, Close: instances.Never}}}
		d.Needs[trip.Need].Visit = instances.Visit{Place: pick(d, centres...), Work: unloading, FinishInside: unloading.Setup > 0,
			Windows: []instances.Window{{Close: ready + d.time(longestLeg, d.span)}}}
	}
}

// twins makes the last two items alike, and the last two needs and jobs, which
// tempts a solver to break symmetries.
func twins(d *draft) {
	if n := len(d.Items); n >= 2 {
		d.Items[n-1].Visit, d.Items[n-1].Load = d.Items[n-2].Visit, slices.Clone(d.Items[n-2].Load)
	}
	if n := len(d.Needs); n >= 2 && d.chance(50) {
		d.Needs[n-1].Visit = d.Needs[n-2].Visit
	}
	if n := len(d.Jobs); n >= 2 {
		d.Jobs[n-1].Visit = d.Jobs[n-2].Visit
	}
}
