package planjson

import (
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

// An Explanation says whether a need or a job can be served, and at what price.
type Explanation struct {
	Version int                `json:"version"`
	Day     string             `json:"day"`
	Kind    instances.StopKind `json:"kind"`
	ID      string             `json:"id"`
	Answer  cp.Answer          `json:"answer"`
	Proved  bool               `json:"proved"`
	Text    string             `json:"text"`
	Extra   *float64           `json:"extra"`
	Losers  []string           `json:"losers"`
	Gainers []string           `json:"gainers"`
	Best    *Result            `json:"best"`
	With    *Result            `json:"with"`
}

// NewExplanation describes the answer to "why not this one?".
func NewExplanation(day *instances.Day, found *cp.Explanation) *Explanation {
	object := &Explanation{
		Version: version, Day: day.Name, Kind: found.Kind, ID: found.ID, Answer: found.Answer, Proved: found.Proved, Text: found.Text,
		Losers: append([]string{}, found.Losers...), Gainers: append([]string{}, found.Gainers...), Best: NewResult(day, found.Best),
	}
	if found.Answer == cp.Possible {
		object.Extra = &found.Extra
	}
	if found.With != nil {
		object.With = NewResult(day, found.With)
	}
	return object
}

// A Front lists plans that trade utility, punctuality and tour time.
type Front struct {
	Version  int        `json:"version"`
	Day      string     `json:"day"`
	Complete bool       `json:"complete"`
	Unproved int        `json:"unproved"`
	Seconds  float64    `json:"seconds"`
	Plans    []Tradeoff `json:"plans"`
	Clash    *Clash     `json:"clash,omitempty"`
}

// A Tradeoff is one plan of a front, and the weights under which it is best.
type Tradeoff struct {
	Utility float64  `json:"utility"`
	Penalty float64  `json:"penalty"`
	Tour    float64  `json:"tour"`
	Weights [3]int64 `json:"weights"`
	Plan    *Result  `json:"plan"`
}

// NewFront describes the trade-offs of a day.
func NewFront(day *instances.Day, front *cp.Front) *Front {
	object := &Front{
		Version: version, Day: day.Name, Complete: front.Complete, Unproved: front.Unproved,
		Seconds: seconds(front.Elapsed), Plans: []Tradeoff{},
	}
	for _, plan := range front.Plans {
		object.Plans = append(object.Plans, Tradeoff{plan.Utility, plan.Penalty, plan.Tour, plan.Weights, NewResult(plan.Day, plan.Result)})
	}
	if front.Impossible != nil {
		object.Clash = newClash(front.Impossible.Clash)
	}
	return object
}

// An Audit is the verdict on a certificate. Its status and cost are the claim.
type Audit struct {
	Version int       `json:"version"`
	Day     string    `json:"day"`
	Holds   bool      `json:"holds"`
	Faults  []string  `json:"faults"`
	Status  cp.Status `json:"status"`
	Cost    *float64  `json:"cost"`
	Clauses int       `json:"clauses"`
	Derived int       `json:"derived"`
	Solver  string    `json:"solver"`
}

// NewAudit describes the verdict on a certificate.
func NewAudit(day *instances.Day, verdict *cp.Verdict) *Audit {
	return &Audit{
		Version: version, Day: day.Name, Holds: verdict.Holds, Faults: append([]string{}, verdict.Faults...),
		Status: verdict.Status, Cost: verdict.Cost, Clauses: verdict.Clauses, Derived: verdict.Derived, Solver: verdict.Solver,
	}
}
