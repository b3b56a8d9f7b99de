package phrase_test

import (
	"strings"
	"testing"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
)

func TestFigures(t *testing.T) {
	for _, row := range [][2]string{
		{phrase.Number(100), "100"},
		{phrase.Number(0.1 + 0.2), "0.3"},
		{phrase.Number(-0.00001), "-1e-05"}, // not zero, so it must not look it
		{phrase.Bound(354.1), "354.1"},
		{phrase.Bound(1.99999), "1.9999"}, // rounding up would make a bound false
		{phrase.Bound(-1.00001), "-1.0001"},
		{phrase.Percent(phrase.Gap(-50, -100)), "50.00%"},
		{phrase.Percent(phrase.Gap(0, 0)), "0.00%"},
		{phrase.Percent(1e-9), "under 0.01%"},
		{phrase.Printable("a\tb\x1b\u202e"), "a b\uFFFD\uFFFD"},
	} {
		if row[0] != row[1] {
			t.Errorf("got %q, want %q", row[0], row[1])
		}
	}
}

func TestOnlyAProofIsCalledProved(t *testing.T) {
	cost, bound := new(10.0), new(8.0)
	for want, result := range map[string]cp.Result{
		"Proved optimal":    {Status: cp.Optimal, Cost: cost, Bound: cost},
		"Proved infeasible": {Status: cp.Infeasible},
		"Not proved: this plan costs 10, and no plan costs less than 8 (a gap of 2, or 20.00%": {Status: cp.Feasible, Cost: cost, Bound: bound},
		"Not proved: this plan costs 10, and there may be a better one":                        {Status: cp.Feasible, Cost: cost, Elapsed: 1},
		"Checked, not proved": {Status: cp.Feasible, Cost: cost},
		"No plan was found in 0.0 ms. If there is one, it costs at least 8": {Status: cp.Unknown, Bound: bound},
		"No plan was found in 0.0 ms, and none was ruled out":               {Status: cp.Unknown},
	} {
		if got := phrase.Verdict(&result); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
