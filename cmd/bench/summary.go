package main

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
)

// A sample is one figure from each of several days.
type sample []float64

func (s sample) mean() (mean float64) {
	for _, x := range s {
		mean += x / float64(len(s))
	}
	return mean
}

func (s sample) median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (sorted[(len(s)-1)/2] + sorted[len(s)/2]) / 2
}

// A tally gathers the figures of a set of days.
type tally struct {
	days, proved, planned int
	methods               map[string]int
	// referenced days have a plan and a reference; versus counts those where the
	// plan is better, equal and worse.
	referenced, fleets                      int
	versus                                  [3]int
	solving, wall, megabytes                sample
	excess, gap, overBound, open, openShare sample
}

func (b *bench) tally(records []record) *tally {
	t := &tally{days: len(records), methods: map[string]int{}}
	for _, r := range records {
		t.solving, t.wall, t.megabytes = append(t.solving, 1000*r.Seconds), append(t.wall, 1000*r.wall), append(t.megabytes, r.megabytes)
		if r.proved() {
			t.proved++
			t.methods[r.Method]++
		}
		if r.Cost == nil {
			continue
		}
		t.planned++
		if r.known != nil {
			t.addReference(&r)
		}
		if r.Bound != nil {
			t.addBound(&r, b.weights)
		}
	}
	return t
}

func (t *tally) addReference(r *record) {
	t.referenced++
	t.versus[1+r.known.compare(&r.answer)]++
	if r.known.vehicles > 0 && r.Totals.Vehicles <= r.known.vehicles {
		t.fleets++
	}
	if r.known.sameFleet(&r.answer) {
		t.excess = append(t.excess, *r.Cost-r.known.cost)
		if r.known.cost != 0 {
			t.gap = append(t.gap, 100*(*r.Cost-r.known.cost)/math.Abs(r.known.cost))
		}
	}
}

// addBound also measures an open gap against the parts of the cost that cannot
// be negative, since utility may bring the whole close to zero.
func (t *tally) addBound(r *record, weights []float64) {
	gap := *r.Cost - *r.Bound
	if *r.Bound > 0 {
		t.overBound = append(t.overBound, 100*gap / *r.Bound)
	}
	if r.proved() {
		return
	}
	t.open = append(t.open, gap)
	if weights == nil {
		weights = []float64{1, 1, 1}
	}
	if effort := weights[1]*r.Totals.Penalty + weights[2]*r.Totals.Tour; effort > 0 {
		t.openShare = append(t.openShare, 100*gap/effort)
	}
}

func (b *bench) summarise(records []record) {
	t := b.tally(records)
	var methods []string
	for _, name := range slices.Sorted(maps.Keys(t.methods)) {
		methods = append(methods, fmt.Sprintf("; %d by %s", t.methods[name], name))
	}
	fmt.Fprintf(b.out, "\n%d days, %v each, %d workers: %d with a plan, %d proved%s.\n", t.days, b.limit, b.workers, t.planned, t.proved, strings.Join(methods, ""))
	if t.referenced > 0 {
		fmt.Fprintf(b.out, "Against the reference: %d better, %d equal, %d worse.\n", t.versus[0], t.versus[1], t.versus[2])
	}
	if slices.ContainsFunc(records, func(r record) bool { return r.known != nil && r.known.vehicles > 0 }) {
		fmt.Fprintf(b.out, "The record's fleet, or a smaller one: %d. Gaps cover only the days with the same fleet.\n", t.fleets)
	}
	if len(t.overBound) < t.planned {
		t.overBound = nil // a mean over some of the days would flatter
	}
	fmt.Fprintf(b.out, "\n%-46s %5s %10s %10s %10s\n", "", "days", "median", "mean", "most")
	b.describe("Solving, ms", t.solving)
	b.describe("Whole process, ms", t.wall)
	b.describe("Peak memory, MB", t.megabytes)
	b.describe("Cost - reference", t.excess)
	b.describe("Cost - reference, % of reference", t.gap)
	b.describe("Cost - bound, % of bound", t.overBound)
	b.describe("Unproved: cost - bound", t.open)
	b.describe("Unproved: cost - bound, % of tour + penalty", t.openShare)
	fmt.Fprintln(b.out)
}

func (b *bench) describe(title string, s sample) {
	if len(s) > 0 {
		fmt.Fprintf(b.out, "%-46s %5d %10.3f %10.3f %10.3f\n", title, len(s), s.median(), s.mean(), slices.Max(s))
	}
}

func (b *bench) summariseGroups(records []record, grouping *regexp.Regexp) {
	groups := map[string][]record{}
	for _, r := range records {
		name := grouping.FindString(r.name)
		groups[name] = append(groups[name], r)
	}
	fmt.Fprintf(b.out, "%-24s %5s %7s %6s %12s %12s\n", "group", "days", "proved", "worse", "median ms", "most ms")
	for _, name := range slices.Sorted(maps.Keys(groups)) {
		t := b.tally(groups[name])
		fmt.Fprintf(b.out, "%-24s %5d %7d %6d %12.3f %12.3f\n", name, t.days, t.proved, t.versus[2], t.solving.median(), slices.Max(t.solving))
	}
	fmt.Fprintln(b.out)
}
