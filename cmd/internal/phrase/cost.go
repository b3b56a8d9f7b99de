package phrase

import (
	"strconv"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// A Term is one part of a sum: Amount × Weight, as people read them.
type Term struct {
	Name           string
	Amount, Weight float64
}

// Value returns what the term adds to its sum.
func (t Term) Value() float64 { return t.Amount * t.Weight }

// Terms returns the parts of one rank of a day's objective, leaving out those
// of no weight. Utility has a negative weight.
func Terms(day *instances.Day, sum instances.Sum, totals check.Totals) []Term {
	var terms []Term
	add := func(name string, amount float64, weight int64) {
		if weight != 0 {
			terms = append(terms, Term{name, amount, float64(weight) / float64(sum.Divisor)})
		}
	}
	units := day.Units
	add("Weight left unserved", units.Points(totals.Missed), sum.Missed)
	add("Stops left unserved", float64(totals.MissedStops), sum.MissedStops)
	add("Vehicles used", float64(totals.Vehicles), sum.Vehicles)
	add("Running cost", units.Points(totals.Running), sum.Running)
	add("Tour time", units.Time(totals.Tour), sum.Tour)
	add("Early and late", units.Points(totals.Penalty), sum.Penalty)
	add("Utility", units.Points(totals.Utility), -sum.Utility)
	return terms
}

// Ranks returns the value of each rank of the objective, as people read it. The
// last is the plan's cost.
func Ranks(day *instances.Day, report *check.Report) []float64 {
	ranks := make([]float64, len(report.Costs))
	for rank, value := range report.Costs {
		ranks[rank] = day.Points(day.Objective[rank], value)
	}
	return ranks
}

// RankName names a rank of the objective: "Priority 1", and so on until "Cost".
func RankName(day *instances.Day, rank int) string {
	if rank == len(day.Objective)-1 {
		return "Cost"
	}
	return "Priority " + strconv.Itoa(rank+1)
}

// Cost returns the cost of a checked plan, as people read it.
func Cost(day *instances.Day, report *check.Report) float64 {
	ranks := Ranks(day, report)
	return ranks[len(ranks)-1]
}
