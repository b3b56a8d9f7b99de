package cp

import (
	"time"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// Status says how much a search established.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // a plan, and a proof that none is better
	Feasible   Status = "feasible"   // a plan, with no such proof
	Infeasible Status = "infeasible" // a proof that there is no plan
	Unknown    Status = "unknown"    // neither a plan nor a proof
)

// A Result is what a search found.
type Result struct {
	Status Status
	// Plan is the best plan found, and Report is the checker's account of it.
	// Both are nil if there is no plan.
	Plan   *instances.Plan
	Report *check.Report
	// Cost is the value of the objective's last rank, as people read it, or nil
	// if there is no plan.
	Cost *float64
	// Bound is a cost below which there is no plan. It is nil until the earlier
	// ranks of the objective are proved, and for a day with no plan.
	Bound *float64
	// Method names the method that completed the proof, or is empty.
	Method string
	// Notes tell of anything that limited the search, such as its memory budget.
	Notes   []string
	Elapsed time.Duration

	// Unserved gives the reason for each need or job that the plan leaves out.
	Unserved []Unserved
	// Clash is the cause, if the day is infeasible.
	Clash *Clash
	// Certificate is there if it was asked for and the day was proved.
	Certificate *Certificate
}

// Unserved is a need or a job that a plan leaves out.
type Unserved struct {
	// Kind is [instances.DeliveryStop] or [instances.JobStop].
	Kind instances.StopKind
	ID   string
	// Cause is one word for programs, and Reason a sentence for people.
	Cause, Reason string
	// Certain says that the cause rules out every plan, and not only this one.
	Certain bool
}

// A Clash is a set of demands that no plan meets together.
type Clash struct {
	Demands []Demand
	// Minimal says that dropping any one of them lets the others be met. It is
	// false if time ran out before that was shown.
	Minimal bool
	// Reason says why, in plain words.
	Reason string
}

// A Demand is something that a day insists on.
type Demand struct {
	// Kind and ID name the stop that must be made.
	Kind instances.StopKind
	ID   string
	// Text says so in words.
	Text string
}
