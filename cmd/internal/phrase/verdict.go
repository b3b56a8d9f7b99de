package phrase

import (
	"fmt"
	"math"
	"time"

	"github.com/provan/provan/cp"
)

// Verdict says what a search established, in a sentence or two.
func Verdict(result *cp.Result) string {
	took := Duration(result.Elapsed)
	proof := "in " + took
	if result.Method != "" {
		proof += ", method: " + result.Method
	}
	switch {
	case result.Status == cp.Optimal:
		return fmt.Sprintf("Proved optimal: no plan is better than this one, at cost %s (%s).", Number(*result.Cost), proof)
	case result.Status == cp.Infeasible:
		return fmt.Sprintf("Proved infeasible: no plan keeps every rule of this day (%s).", proof)
	case result.Cost == nil && result.Bound == nil:
		return fmt.Sprintf("No plan was found in %s, and none was ruled out.", took)
	case result.Cost == nil:
		return fmt.Sprintf("No plan was found in %s. If there is one, it costs at least %s.", took, Bound(*result.Bound))
	case result.Bound == nil && result.Elapsed == 0:
		return fmt.Sprintf("Checked, not proved: this plan keeps every rule and costs %s. No search was made for a better one.", Number(*result.Cost))
	case result.Bound == nil:
		return fmt.Sprintf("Not proved: this plan costs %s, and there may be a better one (no bound after %s).", Number(*result.Cost), took)
	}
	cost, bound := *result.Cost, *result.Bound
	return fmt.Sprintf("Not proved: this plan costs %s, and no plan costs less than %s (a gap of %s, or %s, after %s).",
		Number(cost), Bound(bound), Number(cost-bound), Percent(Gap(cost, bound)), took)
}

// Bound writes a lower bound like [Number], but never rounds it up.
func Bound(bound float64) string {
	shown := math.Round(bound*1e4) / 1e4
	if shown > bound {
		shown -= 1e-4
	}
	return Number(shown)
}

// Gap returns the distance from a cost down to its bound, as a share of
// whichever is further from zero. Either may be negative.
func Gap(cost, bound float64) float64 {
	if cost == bound {
		return 0
	}
	return (cost - bound) / max(math.Abs(cost), math.Abs(bound))
}

// Percent writes a share as a percentage. Only zero is written as zero.
func Percent(share float64) string {
	if share > 0 && share < 0.0001 {
		return "under 0.01%"
	}
	return fmt.Sprintf("%.2f%%", 100*share)
}

// Duration writes the time that a search took.
func Duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}
