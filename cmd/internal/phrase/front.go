package phrase

import (
	"fmt"

	"github.com/provan/provan/cp"
)

// FrontVerdict says what a search for trade-offs established.
func FrontVerdict(front *cp.Front) string {
	took := Duration(front.Elapsed)
	switch {
	case front.Impossible != nil:
		return Verdict(front.Impossible)
	case len(front.Plans) == 0:
		return fmt.Sprintf("No plan was proved in %s.", took)
	}
	text := fmt.Sprintf("%s proved in %s: none can gain in utility, punctuality or tour time without losing in another.", Count(len(front.Plans), "plan"), took)
	if front.Plans[0].Day.Objective[0].Missed > 0 {
		text += " Utility here includes the weight of each optional need, trip or job that is served."
	}
	switch {
	case front.Complete:
		return text + " No weighting of the three gives a better plan, unless one weight is under about a thousandth of their sum."
	case front.Unproved > 0:
		return text + fmt.Sprintf(" There may be others: %s could not be proved within the limits.", Count(front.Unproved, "weighting"))
	}
	return text + " There may be others."
}
