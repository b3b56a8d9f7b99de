package vroom

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/provan/provan/instances"
)

const (
	// largest is VROOM's own limit on a time, a distance or a cost.
	largest         = math.MaxUint32
	highestPriority = 100
)

// whole returns a figure from 0 to most. One that is left out or wrong is 0.
func (r *reader) whole(at string, given number, most int64) int64 {
	value, ok := given.Int()
	if ok && 0 <= value && value <= most {
		return value
	}
	if given.Given() {
		r.Fail(at, "%v does not fit here; write a whole number from 0 to %d", given, most)
	}
	return 0
}

// wholes is like whole for a list.
func (r *reader) wholes(at string, given []number, most int64) []int64 {
	values := make([]int64, len(given))
	for i, figure := range given {
		values[i] = r.whole(index(at, i), figure, most)
	}
	return values
}

func (r *reader) time(at string, seconds number) instances.Time {
	return instances.Time(r.whole(at, seconds, largest) * r.day.Units.Ticks)
}

func (r *reader) priority(owner string, given number) instances.Cost {
	return instances.Cost(r.whole(owner+".priority", given, highestPriority) * r.day.Units.Cost)
}

// id checks the id of the part at a path. It need be unique only within its kind.
func (r *reader) id(owner, kind, id string) string {
	value, err := strconv.ParseUint(id, 10, 64)
	switch key := [2]string{kind, id}; {
	case id == "":
		r.Fail(owner+".id", "this has no id; give it a whole number")
	case err != nil || strconv.FormatUint(value, 10) != id:
		r.Fail(owner+".id", `%.40q is not one of VROOM's ids; write a whole number, or add "version": 1 if this is provan's own JSON`, id)
	case r.ids[key]:
		r.Fail(owner+".id", "an earlier %s has the id %s too; give each its own", kind, id)
	default:
		r.ids[key] = true
	}
	return id
}

func (r *reader) skills(owner string, given []number) (skills []string) {
	for _, skill := range r.wholes(owner+".skills", given, largest) {
		skills = append(skills, strconv.FormatInt(skill, 10))
	}
	return skills
}

func (r *reader) load(at string, given []number) (load []instances.Load) {
	if want := len(r.day.Dimensions); given != nil && len(given) != want {
		r.Fail(at, "there are %d amounts here and %d in the first vehicle's capacity; give the same number everywhere", len(given), want)
	}
	for _, amount := range r.wholes(at, given, instances.MaxSteps) {
		load = append(load, instances.Load(amount))
	}
	return load
}

func (r *reader) window(at string, given []number) instances.Window {
	if len(given) != 2 {
		r.Fail(at, "a window is a start and an end in seconds; write it like [28800, 43200]")
		return instances.Window{}
	}
	if given[1].Float() < given[0].Float() {
		r.Fail(at, "this ends at %v, before it starts at %v; correct one of the two", given[1], given[0])
	}
	return instances.Window{Open: r.time(at+"[0]", given[0]), Close: r.time(at+"[1]", given[1])}
}

func (r *reader) windows(at string, given [][]number) (windows []instances.Window) {
	if given != nil && len(given) == 0 {
		r.Fail(at, "this list of windows is empty; add one, or remove the key to allow any time")
	}
	for i, pair := range given {
		windows = append(windows, r.window(index(at, i), pair))
	}
	slices.SortFunc(windows, func(a, b instances.Window) int { return cmp.Compare(a.Open, b.Open) })
	for i := 1; i < len(windows); i++ {
		if open := windows[i].Open; open <= windows[i-1].Close && windows[i].Close > 0 {
			r.Fail(at, "two of these windows overlap or touch at %d, which VROOM forbids; join them", int64(open)/r.day.Units.Ticks)
		}
	}
	return windows
}

// keysOf returns the keys that are in either map, in order.
func keysOf(a, b map[string]number) []string {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(keys)
	return slices.Compact(keys)
}
