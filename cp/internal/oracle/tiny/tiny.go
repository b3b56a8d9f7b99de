// Package tiny draws valid days that are small enough for exhaustive search.
//
// The days come in families. Some keep to the few rules of one problem, so that
// the methods made for it accept them, and others mix everything. All are
// awkward on purpose: numbers are small so that ties abound, stops share places,
// legs take no time, detours beat direct roads, and many a day has no plan.
package tiny

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"github.com/provan/provan/instances"
)

// A Family is a kind of day.
type Family struct {
	Name string
	// stops is the most items, needs and jobs that [Family.Day] draws.
	stops int
	// steps build a day, in this order.
	steps []step
}

// Families returns every family.
func Families() []Family { return slices.Clone(families) }

// Named returns the families of the given names, and panics if one is unknown.
func Named(names ...string) []Family {
	named := make([]Family, len(names))
	for i, name := range names {
		at := slices.IndexFunc(families, func(f Family) bool { return f.Name == name })
		if at < 0 {
			panic("tiny: no family is named " + name)
		}
		named[i] = families[at]
	}
	return named
}

// Day draws the family's day for a seed. The day's name holds both.
func (f Family) Day(seed uint64) *instances.Day {
	d := f.draft(seed)
	return d.build(f, max(d.between(1, f.stops), d.between(f.stops/2+1, f.stops)))
}

// Sized is like Day, but with a given number of items, needs and jobs in all.
// Each one more than Day would draw makes exhaustive search several times slower.
func (f Family) Sized(seed uint64, stops int) *instances.Day {
	return f.draft(seed).build(f, stops)
}

// SetUpOnTheClock returns a day with one plan, which costs nothing. A trip's pickup
// takes a set-up that a job at the same place might have spared it, and the windows
// leave just the time for that. A bound that takes the set-up for paid waiting, or
// for part of the ride, is too high. Few drawn days are so tight.
func SetUpOnTheClock() *instances.Day {
	at := func(place int, start, setup instances.Time) instances.Visit {
		return instances.Visit{Place: place, Work: instances.Work{Setup: setup}, Windows: []instances.Window{{Open: start, Close: start}}}
	}
	return &instances.Day{
		Name: "set-up-on-the-clock", Units: instances.Units{Ticks: 1, Distance: 1, Load: 1, Cost: 1},
		Places:    []instances.Place{{Name: "base"}, {Name: "p1"}},
		Travel:    []instances.Travel{{Times: [][]instances.Time{{0, 1}, {1, 0}}}},
		Items:     []instances.Item{{ID: "i1", Optional: true, Visit: at(1, 1, 5)}},
		Needs:     []instances.Need{{ID: "n1", Visit: at(0, 7, 0)}},
		Trips:     []instances.Trip{{LongestRide: new(instances.Time(1))}},
		Jobs:      []instances.Job{{ID: "j1", Visit: at(1, 8, 0)}},
		Vehicles:  []instances.Vehicle{{ID: "v1", Closes: instances.Never, Rates: instances.Rates{Waiting: 1}}},
		Objective: []instances.Sum{{Running: 1, Divisor: 1}},
	}
}

func (f Family) draft(seed uint64) *draft {
	name := fnv.New64a()
	name.Write([]byte(f.Name))
	return newDraft(f.Name, seed, rand.New(rand.NewPCG(seed, name.Sum64())))
}
