// Package planjson is the object that --json prints for each day. It is also
// the plan file that check reads. docs/commands.md lists its keys.
package planjson

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// version changes only if a key changes its meaning; adding keys leaves it.
const version = 1

// A Result is what solving one day established.
type Result struct {
	Version int       `json:"version"`
	Day     string    `json:"day"`
	Status  cp.Status `json:"status"`
	Cost    *float64  `json:"cost"`
	Bound   *float64  `json:"bound"`
	Gap     *float64  `json:"gap"`
	Method  string    `json:"method,omitempty"`
	Seconds float64   `json:"seconds"`
	Plan
	Unserved []Unserved `json:"unserved"`
	Clash    *Clash     `json:"clash,omitempty"`
	Travel   []string   `json:"travel,omitempty"`
	Notes    []string   `json:"notes,omitempty"`
}

// Unserved is a need or a job that the plan leaves out.
type Unserved struct {
	Kind    instances.StopKind `json:"kind"`
	ID      string             `json:"id"`
	Cause   string             `json:"cause"`
	Reason  string             `json:"reason"`
	Certain bool               `json:"certain"`
}

// A Clash is why a day has no plan.
type Clash struct {
	Reason  string   `json:"reason"`
	Minimal bool     `json:"minimal"`
	Demands []Demand `json:"demands"`
}

// A Demand is one member of a clash.
type Demand struct {
	Kind instances.StopKind `json:"kind,omitempty"`
	ID   string             `json:"id,omitempty"`
	Text string             `json:"text"`
}

// NewResult describes the result of solving a day.
func NewResult(day *instances.Day, result *cp.Result) *Result {
	object := &Result{
		Version: version, Day: day.Name, Status: result.Status,
		Cost: result.Cost, Bound: result.Bound, Method: result.Method,
		Seconds:  seconds(result.Elapsed),
		Plan:     newPlan(day, result.Report),
		Unserved: []Unserved{},
		Clash:    newClash(result.Clash),
		Travel:   phrase.TravelSources(day),
		Notes:    result.Notes,
	}
	if result.Cost != nil && result.Bound != nil {
		// Rounding up keeps an open gap from reading as a closed one. The small
		// allowance keeps an exact gap, such as 0.07, from gaining a digit.
		gap := math.Ceil(phrase.Gap(*result.Cost, *result.Bound)*1e6*(1-1e-12)) / 1e6
		object.Gap = &gap
	}
	for _, left := range result.Unserved {
		object.Unserved = append(object.Unserved, Unserved{left.Kind, left.ID, left.Cause, left.Reason, left.Certain})
	}
	return object
}

func seconds(elapsed time.Duration) float64 { return float64(elapsed.Microseconds()) / 1e6 }

func newClash(clash *cp.Clash) *Clash {
	if clash == nil {
		return nil
	}
	object := &Clash{Reason: clash.Reason, Minimal: clash.Minimal, Demands: []Demand{}}
	for _, demand := range clash.Demands {
		object.Demands = append(object.Demands, Demand{demand.Kind, demand.ID, demand.Text})
	}
	return object
}

// A Check is the verdict on a given plan.
type Check struct {
	Version    int         `json:"version"`
	Day        string      `json:"day"`
	Valid      bool        `json:"valid"`
	Cost       float64     `json:"cost"`
	Violations []Violation `json:"violations"`
	*Proof
	Plan
}

// A Violation is one broken rule.
type Violation struct {
	Rule    string  `json:"rule"`
	Vehicle string  `json:"vehicle,omitempty"`
	Stop    string  `json:"stop,omitempty"`
	Amount  float64 `json:"amount"`
	Message string  `json:"message"`
}

// A Proof is what came of trying to beat a valid plan. Its status is that of
// the given plan, which is only feasible if there is a better one.
type Proof struct {
	Status  cp.Status `json:"status"`
	Bound   *float64  `json:"bound"`
	Method  string    `json:"method,omitempty"`
	Seconds float64   `json:"seconds"`
	Better  *Result   `json:"better"`
}

// NewCheck describes the checker's report on a plan.
func NewCheck(day *instances.Day, report *check.Report) *Check {
	object := &Check{
		Version: version, Day: day.Name, Valid: report.Valid(), Cost: phrase.Cost(day, report),
		Violations: []Violation{}, Plan: newPlan(day, report),
	}
	for _, v := range report.Violations {
		object.Violations = append(object.Violations, Violation{v.Rule, v.Vehicle, v.Stop, v.Amount, v.Message})
	}
	return object
}

// NewProof describes a search that started from a given plan, and either beat
// it or did not.
func NewProof(day *instances.Day, result *cp.Result, beaten bool) *Proof {
	found := NewResult(day, result)
	if beaten {
		return &Proof{Status: cp.Feasible, Bound: found.Bound, Seconds: found.Seconds, Better: found}
	}
	return &Proof{Status: found.Status, Bound: found.Bound, Method: found.Method, Seconds: found.Seconds}
}

// Write prints an object on one line, with every control character escaped.
func Write(w io.Writer, object any) error {
	var encoded, line bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(object); err != nil {
		return err
	}
	// The encoder leaves those above the space as they are.
	for _, r := range encoded.String() {
		if r > ' ' && phrase.Steers(r) {
			fmt.Fprintf(&line, `\u%04x`, r)
		} else {
			line.WriteRune(r)
		}
	}
	_, err := line.WriteTo(w)
	return err
}
