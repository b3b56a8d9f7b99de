package cp_test

import (
	"context"
	"slices"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
)

// eachTinyDay calls f with days of four stops from every family.
func eachTinyDay(seeds uint64, f func(day *instances.Day)) {
	if testing.Short() {
		seeds = 1
	}
	for _, family := range tiny.Families() {
		for seed := range seeds {
			f(family.Sized(seed, 4))
		}
	}
}

func TestExplanationsAgreeWithExhaustiveSearch(t *testing.T) {
	answers := map[cp.Answer]int{}
	eachTinyDay(8, func(day *instances.Day) {
		plans := slices.Collect(exhaustive.All(day))
		slices.SortFunc(plans, func(a, b *exhaustive.Solution) int { return slices.Compare(a.Costs, b.Costs) })
		for n, need := range day.Needs {
			if !need.Optional {
				continue
			}
			e, err := cp.Explain(t.Context(), day, need.ID, cp.Options{Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			answers[e.Answer]++
			serving := slices.IndexFunc(plans, func(s *exhaustive.Solution) bool { return !slices.Contains(s.Report.UnservedNeeds, n) })
			right := e.Proved && (e.Answer == cp.Impossible) == (serving < 0)
			if right && serving >= 0 {
				rank := len(day.Objective) - 1
				right = e.Extra == day.Points(day.Objective[rank], plans[serving].Costs[rank]-plans[0].Costs[rank])
			}
			if !right {
				t.Errorf("%s, %s: %+v; the first plan to serve it is number %d", day.Name, need.ID, e, serving)
			}
		}
	})
	if !testing.Short() && len(answers) != 3 {
		t.Errorf("the answers were %v; want some served, possible and impossible", answers)
	}
}

const shortOfBeds = town + `, "objective": {"utility": 1, "tour": 1}, "vehicles": [{"start": "base"}],
	"items": [{"id": "bed", "place": "A", "optional": true}], "jobs": [{"id": "ann", "place": "base"}],
	"needs": [{"id": "ann", "place": "B", "optional": true}, {"id": "bob", "place": "B", "optional": true},
		{"id": "cat", "place": "B", "optional": true, "windows": {"to": 15}}],
	"matches": [{"item": "bed", "need": "ann", "utility": 50}, {"item": "bed", "need": "bob", "utility": 42.5}, {"item": "bed", "need": "cat", "utility": 99}]`

func TestExplanationsInWords(t *testing.T) {
	for id, want := range map[string]string{
		"delivery:ann": "The best plan found serves ann with bed at 00:20.",
		"bob": "A plan can serve bob with bed at 00:20. That would raise the cost by 7.5, through 7.5 less utility. " +
			"In that plan, ann would go without. It is proved that there is no better way to do it.",
		"cat": "It is proved that no plan serves cat. The delivery to cat cannot start before 00:20, even by the quickest way, and must start by 00:15.",
		"ann": `both a need and a job have the id "ann"; write delivery:ann or job:ann`,
		"bed": `the day has no need, trip or job with the id "bed"; those that may go unserved are ann, bob and cat`,
	} {
		var got string
		if e, err := cp.Explain(t.Context(), dayOf(t, shortOfBeds), id, cp.Options{}); err != nil {
			got = err.Error()
		} else {
			got = e.Text
		}
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", id, got, want)
		}
	}
}

func TestWithNoTimeAnExplanationClaimsNothing(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if e, err := cp.Explain(ctx, dayOf(t, shortOfBeds), "bob", cp.Options{}); err != nil || e.Answer != cp.Undecided || e.Proved {
		t.Errorf("got %+v, %v", e, err)
	}
}

func TestAnUnservedNeedIsToldWhoGotItsItem(t *testing.T) {
	result := proved(t, dayOf(t, shortOfBeds))
	wantUnserved(t, result, "bob:taken cat:window")
	if bob, want := result.Unserved[0], "Every item that it could get goes elsewhere: bed to ann."; bob.Reason != want || bob.Certain {
		t.Errorf("got %+v, want %q", bob, want)
	}
}
