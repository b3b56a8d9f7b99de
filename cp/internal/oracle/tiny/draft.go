package tiny

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/provan/provan/instances"
)

// A draft is a day in the making.
type draft struct {
	*instances.Day
	random *rand.Rand
	// stops is how many items, needs and jobs the day is to have.
	stops int
	// span is about as long as a route through all of them takes.
	span int
}

// A step adds something to a draft.
type step func(*draft)

// longestLeg bounds most legs, in ticks.
const longestLeg = 6

func newDraft(family string, seed uint64, random *rand.Rand) *draft {
	return &draft{random: random, Day: &instances.Day{
		Name:       fmt.Sprintf("%s-%d", family, seed),
		Units:      instances.Units{Ticks: 1, Distance: 1, Load: 1, Cost: 1},
		Dimensions: []string{"volume"},
	}}
}

func (d *draft) build(f Family, stops int) *instances.Day {
	d.stops, d.span = stops, 4*stops+4
	d.Places = []instances.Place{{Name: "base"}}
	all(f.steps...)(d)
	return d.Day
}

func all(steps ...step) step {
	return func(d *draft) {
		for _, step := range steps {
			step(d)
		}
	}
}

// maybe takes each of the steps on so many days in a hundred.
func maybe(percent int, steps ...step) step {
	return func(d *draft) {
		for _, step := range steps {
			if d.chance(percent) {
				step(d)
			}
		}
	}
}

func oneOf(steps ...step) step { return func(d *draft) { pick(d, steps...)(d) } }

func pick[T any](d *draft, choices ...T) T { return choices[d.random.IntN(len(choices))] }

func (d *draft) chance(percent int) bool { return d.random.IntN(100) < percent }

func (d *draft) between(least, most int) int { return least + d.random.IntN(max(0, most-least)+1) }

func (d *draft) time(least, most int) instances.Time { return instances.Time(d.between(least, most)) }

func (d *draft) cost(least, most int) instances.Cost { return instances.Cost(d.between(least, most)) }

func (d *draft) load(least, most int) []instances.Load {
	load := make([]instances.Load, len(d.Dimensions))
	for i := range load {
		load[i] = instances.Load(d.between(least, most))
	}
	return load
}

// id names the next entry of a list.
func id[T any](prefix string, list []T) string { return prefix + strconv.Itoa(len(list)+1) }

func (d *draft) newPlace() int {
	d.Places = append(d.Places, instances.Place{Name: id("p", d.Places[1:])})
	return len(d.Places) - 1
}

func (d *draft) anyPlace() int { return d.random.IntN(len(d.Places)) }

// visits returns those of the items, needs and jobs.
func (d *draft) visits() []*instances.Visit {
	var visits []*instances.Visit
	for i := range d.Items {
		visits = append(visits, &d.Items[i].Visit)
	}
	for i := range d.Needs {
		visits = append(visits, &d.Needs[i].Visit)
	}
	for i := range d.Jobs {
		visits = append(visits, &d.Jobs[i].Visit)
	}
	return visits
}

// someVisits calls f with so many in a hundred of the visits, the depots' too.
func (d *draft) someVisits(percent int, f func(*instances.Visit)) {
	visits := d.visits()
	for i := range d.Depots {
		visits = append(visits, &d.Depots[i].Visit)
	}
	for _, visit := range visits {
		if d.chance(percent) {
			f(visit)
		}
	}
}

func (d *draft) someVehicles(percent int, f func(*instances.Vehicle)) {
	for i := range d.Vehicles {
		if d.chance(percent) {
			f(&d.Vehicles[i])
		}
	}
}
