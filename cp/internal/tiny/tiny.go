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

func (f Family) draft(seed uint64) *draft {
	name := fnv.New64a()
	name.Write([]byte(f.Name))
	return newDraft(f.Name, seed, rand.New(rand.NewPCG(seed, name.Sum64())))
}
