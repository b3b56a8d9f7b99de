package cp

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/prove/obstacle"
	"github.com/provan/provan/instances"
)

// sentence makes a sentence of a clause, which must begin with a word of ours
// and not with an id.
func sentence(clause string) string { return strings.ToUpper(clause[:1]) + clause[1:] + "." }

func lowerFirst(sentence string) string { return strings.ToLower(sentence[:1]) + sentence[1:] }

// difference says what a change of plan does, in words that follow "would": to
// the first rank of the objective that it changes, and to the measures behind it.
func difference(day *instances.Day, before, after *check.Report) string {
	for rank, sum := range day.Objective {
		change := day.Points(sum, after.Costs[rank]-before.Costs[rank])
		if change == 0 {
			continue
		}
		parts := obstacle.List(changes(day.Units, sum, before.Totals, after.Totals))
		if rank < len(day.Objective)-1 {
			return "mean " + parts + ", which the day ranks above its cost"
		}
		verb := "raise"
		if change < 0 {
			verb = "lower"
		}
		return fmt.Sprintf("%s the cost by %s, through %s", verb, figure(math.Abs(change)), parts)
	}
	return "leave the cost as it is"
}

// changes lists the measures that a sum weighs and that differ between two plans.
func changes(units instances.Units, sum instances.Sum, before, after check.Totals) (parts []string) {
	points := func(amount int64) string { return figure(units.Points(instances.Cost(amount))) }
	count := func(amount int64) string { return strconv.FormatInt(amount, 10) }
	span := func(amount int64) string { return units.Span(instances.Time(amount)) }
	for _, measure := range []struct {
		weight, change int64
		show           func(int64) string
		more, less     string
	}{
		{sum.Utility, int64(after.Utility - before.Utility), points, "more utility", "less utility"},
		{sum.Missed, int64(after.Missed - before.Missed), points, "less weight served", "more weight served"},
		{sum.MissedStops, int64(after.MissedStops - before.MissedStops), count, "more in unserved stops", "fewer in unserved stops"},
		{sum.Vehicles, int64(after.Vehicles - before.Vehicles), count, "more in vehicles", "fewer in vehicles"},
		{sum.Penalty, int64(after.Penalty - before.Penalty), points, "more for missed windows", "less for missed windows"},
		{sum.Tour, int64(after.Tour - before.Tour), span, "more tour time", "less tour time"},
		{sum.Running, int64(after.Running - before.Running), points, "more in running costs", "less in running costs"},
	} {
		if measure.weight > 0 && measure.change > 0 {
			parts = append(parts, measure.show(measure.change)+" "+measure.more)
		} else if measure.weight > 0 && measure.change < 0 {
			parts = append(parts, measure.show(-measure.change)+" "+measure.less)
		}
	}
	return parts
}

// figure writes a number to ten significant digits, which hides the noise of fractions.
func figure(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) }
