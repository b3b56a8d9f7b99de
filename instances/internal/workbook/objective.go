package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/provan/provan/instances/internal/document"
)

// A goal is one rank of the objective.
type goal struct {
	rank *int
	document.Sum
}

func bindGoal(f *form, g *goal) {
	f.add(column{name: "Rank", key: "rank", rank: usual, help: "1 is the most important."}, count(&g.rank))
	add := func(name, help string, weight *document.Number) {
		f.add(column{name: name, key: strings.ReplaceAll(strings.ToLower(name), " ", "_"), rank: optional, width: 13, help: help}, number(weight))
	}
	add("Utility", "The worth of the matches made, by the policy. More is better.", &g.Utility)
	add("Penalty", "The price of being early and late.", &g.Penalty)
	add("Tour", "The time from the opening of each shift to the return.", &g.Tour)
	add("Running", "The vehicles' fixed, distance and time costs.", &g.Running)
	add("Vehicles", "How many vehicles go out.", &g.Vehicles)
	add("Missed", "The weights of what is left unserved.", &g.Missed)
	add("Missed stops", "How many stops are left unserved.", &g.MissedStops)
}

// readObjective puts the rows in the order of their ranks, if they have any.
func (r *reader) readObjective() {
	rows := open(r, objectiveSheet, bindGoal).read()
	rankOf := func(row record[goal]) int { return *cmp.Or(row.value.rank, new(0)) }
	slices.SortStableFunc(rows, func(a, b record[goal]) int { return cmp.Compare(rankOf(a), rankOf(b)) })
	for i, row := range rows {
		if i > 0 && rankOf(rows[len(rows)-1]) != 0 && (rankOf(row) == rankOf(rows[i-1]) || rows[i-1].value.rank == nil) {
			r.Refuse(rows[i-1].origin("rank"), "this row needs a rank that no other row has. Give it one, or put the weights of one rank in one row.")
		}
		r.doc.Objective = append(r.doc.Objective, row.value.Sum)
		r.origins[indexed("objective", i)] = row.origin
	}
}

// doubtObjective speaks up when an optional trip or job has been added to a day
// whose objective gives no reason to serve it.
func (r *reader) doubtObjective() {
	rewards := func(sum document.Sum) bool { return sum.Missed.Float()+sum.MissedStops.Float() != 0 }
	optional := slices.ContainsFunc(r.doc.Trips, func(trip document.Trip) bool { return trip.Optional }) ||
		slices.ContainsFunc(r.doc.Jobs, func(job document.Job) bool { return job.Optional })
	if optional && len(r.doc.Objective) > 0 && !slices.ContainsFunc(r.doc.Objective, rewards) {
		r.Warn(r.sheets[objectiveSheet].Where, "no rank gives Missed a weight, so nothing is gained by serving an optional trip or job. Write 1 under Missed.")
	}
}

func (w *writer) writeObjective() {
	goals := make([]goal, len(w.doc.Objective))
	for i, sum := range w.doc.Objective {
		goals[i] = goal{new(i + 1), sum}
	}
	write(w, objectiveSheet, bindGoal, goals)
}
