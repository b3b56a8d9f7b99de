package tiny

import (
	"slices"

	"github.com/provan/provan/instances"
)

func sharedPlaces(d *draft) {
	d.someVisits(40, func(visit *instances.Visit) { visit.Place = d.anyPlace() })
}

func service(d *draft) {
	d.someVisits(80, func(visit *instances.Visit) { visit.Service = d.time(0, 3) })
}

func setups(d *draft) {
	d.someVisits(70, func(visit *instances.Visit) { visit.Setup = d.time(1, 4) })
}

func workByType(d *draft) {
	d.someVehicles(60, func(vehicle *instances.Vehicle) { vehicle.Type = "lorry" })
	d.someVisits(50, func(visit *instances.Visit) {
		visit.WorkByType = map[string]instances.Work{"lorry": {Setup: pick[instances.Time](d, 0, 0, 2), Service: d.time(0, 5)}}
	})
}

func skills(d *draft) {
	d.someVehicles(70, func(vehicle *instances.Vehicle) { vehicle.Skills = []string{"lift", "ramp"}[:d.between(1, 2)] })
	d.someVisits(25, func(visit *instances.Visit) { visit.Skills = []string{pick(d, "lift", "lift", "ramp")} })
}

func finishInside(d *draft) {
	percent := pick(d, 50, 100)
	d.someVisits(percent, func(visit *instances.Visit) { visit.FinishInside = true })
}

func (d *draft) window(latestOpen, widest int) instances.Window {
	open := d.time(0, latestOpen)
	return instances.Window{Open: open, Close: open + d.time(0, widest)}
}

// softWindows are the thesis's: a point for each tick early or late. They open
// within so many hundredths of the day's span.
func softWindows(spread int) step {
	return func(d *draft) {
		for _, visit := range d.visits() {
			if d.chance(90) {
				window := d.window(d.span*spread/100, longestLeg)
				window.SoftOpen, window.SoftClose, window.EarlyPrice, window.LatePrice = true, true, 1, 1
				visit.Windows = []instances.Window{window}
			}
		}
	}
}

// hardWindows tend to open sooner for items than for needs.
func hardWindows(d *draft) {
	for i, visit := range d.visits() {
		window := d.window(d.span/2, d.span*2/3)
		if i >= len(d.Items) {
			window.Open, window.Close = window.Open+longestLeg/2, window.Close+2*longestLeg
		}
		if d.chance(85) {
			visit.Windows = []instances.Window{window}
		}
	}
}

// oddWindow has ends that are hard or soft, at any price.
func (d *draft) oddWindow() instances.Window {
	window := d.window(d.span, pick(d, 0, longestLeg, d.span, d.span))
	if d.chance(55) {
		window.SoftOpen, window.EarlyPrice = true, d.cost(0, 4)
	}
	if d.chance(10) {
		window.Close = instances.Never
	} else if d.chance(65) {
		window.SoftClose, window.LatePrice = true, d.cost(0, 4)
	}
	return window
}

func oddWindows(d *draft) {
	d.someVisits(70, func(visit *instances.Visit) { visit.Windows = []instances.Window{d.oddWindow()} })
}

// moreWindows adds windows in no order, which may overlap.
func moreWindows(d *draft) {
	odd := d.chance(50)
	d.someVisits(40, func(visit *instances.Visit) {
		for range d.between(1, 2) {
			window := d.window(d.span*3/2, longestLeg)
			if odd {
				window = d.oddWindow()
			}
			visit.Windows = append(slices.Clip(visit.Windows), window)
		}
	})
}

func depotHours(d *draft) {
	for i := range d.Depots {
		window := d.window(d.span/2, d.span)
		window.Close += instances.Time(d.span / 2)
		d.Depots[i].Visit.Windows = []instances.Window{window}
	}
}

func pins(d *draft) {
	for i := range d.Matches {
		d.Matches[i].Pinned = d.chance(15)
	}
	for _, visit := range d.visits() {
		if !d.chance(25) {
			continue
		}
		visit.Pin = &instances.Pin{}
		if d.chance(50) {
			visit.Pin.Vehicle = pick(d, d.Vehicles...).ID
		}
		if d.chance(40) {
			visit.Pin.Start = new(d.time(longestLeg, d.span))
			if len(visit.Windows) > 0 {
				*visit.Pin.Start = visit.Windows[0].Open + d.time(0, 2)
			}
		}
	}
}

// instants has hard windows that touch, and no service, so that stops start at the same moment.
func instants(d *draft) {
	d.someVisits(100, func(visit *instances.Visit) {
		open := d.time(2, 3)
		visit.Service, visit.Windows = 0, []instances.Window{{Open: open, Close: open + d.time(0, 1)}}
	})
}

// appointments are narrow hard windows, those of the items before most of the
// rest. They fix the order of stops even across vehicles.
func appointments(d *draft) {
	for i, visit := range d.visits() {
		window, later := d.window(d.span, 2), instances.Time(longestLeg)
		if i >= len(d.Items) {
			later += instances.Time(d.span)
		}
		visit.Windows = []instances.Window{{Open: window.Open + later, Close: window.Close + later}}
	}
}
