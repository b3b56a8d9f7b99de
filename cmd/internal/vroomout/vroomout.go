// Package vroomout prints a result in the output format of the VROOM routing engine.
//
// As in VROOM, times, distances and costs are rounded down to whole numbers, and
// times are in seconds. What VROOM cannot say, the proof and the exact cost, is
// under the extra key "provan".
package vroomout

import (
	"encoding/json"
	"errors"
	"io"
	"strconv"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// VROOM's codes for a run that gave no plan.
const (
	internalError = 1
	inputError    = 2
)

type output struct {
	Code       int      `json:"code"`
	Error      string   `json:"error,omitempty"`
	Summary    *summary `json:"summary,omitzero"`
	Unassigned []task   `json:"unassigned,omitzero"`
	Routes     []route  `json:"routes,omitzero"`
	Proof      proof    `json:"provan"`
}

type proof struct {
	Status cp.Status `json:"status"`
	Cost   *float64  `json:"cost"`
	Bound  *float64  `json:"bound"`
}

type summary struct {
	Routes     int `json:"routes"`
	Unassigned int `json:"unassigned"`
	totals
	ComputingTimes map[string]int64 `json:"computing_times"`
}

// A task names a job, one end of a shipment or a break, or else a route's start or end.
type task struct {
	Type          string    `json:"type"`
	ID            any       `json:"id,omitzero"`
	Description   string    `json:"description,omitempty"`
	Location      []float64 `json:"location,omitzero"`
	LocationIndex any       `json:"location_index,omitzero"`
}

// Accepts returns an error if the day's plans cannot be told in VROOM's format,
// which knows jobs and shipments alone.
func Accepts(day *instances.Day) error {
	if len(day.Items) > len(day.Trips) || len(day.Needs) > len(day.Trips) {
		return errors.New("VROOM's format cannot say which item goes to which need or depot; use --json for this day")
	}
	return nil
}

// Write prints the result on one line.
func Write(w io.Writer, day *instances.Day, result *cp.Result) error {
	if err := Accepts(day); err != nil {
		return err
	}
	out := output{Proof: proof{result.Status, result.Cost, result.Bound}}
	switch {
	case result.Report != nil:
		newWriter(day).fill(&out, result.Report)
		out.Summary.ComputingTimes = map[string]int64{"loading": 0, "solving": result.Elapsed.Milliseconds(), "routing": 0}
	case result.Status == cp.Infeasible:
		out.Code, out.Error = inputError, "No plan keeps every rule of this day."
	default:
		out.Code, out.Error = internalError, "No plan was found in the time allowed."
	}
	return json.NewEncoder(w).Encode(out)
}

type writer struct {
	*instances.Day
	// itemOf gives the item of each need.
	itemOf []int
}

func newWriter(day *instances.Day) *writer {
	w := &writer{Day: day, itemOf: make([]int, len(day.Needs))}
	for _, trip := range day.Trips {
		w.itemOf[trip.Need] = trip.Item
	}
	return w
}

func (w *writer) fill(out *output, report *check.Report) {
	out.Summary, out.Unassigned, out.Routes = &summary{totals: w.noTotals()}, []task{}, []route{}
	for _, job := range report.UnservedJobs {
		out.Unassigned = append(out.Unassigned, w.task(instances.JobStop, w.Jobs[job].ID, &w.Jobs[job].Visit))
	}
	for _, unserved := range report.UnservedNeeds {
		item, need := &w.Items[w.itemOf[unserved]], &w.Needs[unserved]
		out.Unassigned = append(out.Unassigned, w.task(instances.PickupStop, item.ID, &item.Visit), w.task(instances.DeliveryStop, need.ID, &need.Visit))
	}
	for i := range report.Routes {
		route := w.route(&report.Routes[i])
		out.Routes = append(out.Routes, route)
		out.Summary.add(route.totals)
	}
	out.Summary.Routes, out.Summary.Unassigned = len(out.Routes), len(out.Unassigned)
}

func (w *writer) task(kind instances.StopKind, id string, visit *instances.Visit) task {
	named := w.at(string(kind), visit.Place)
	named.ID, named.Description = numeric(id), visit.Contact.Name
	return named
}

// at returns a task that has only its place. A place that was a row of VROOM's
// matrices is named by that row's index.
func (w *writer) at(stepType string, place int) task {
	located := task{Type: stepType}
	if position := w.Places[place].Position; position != nil {
		located.Location = []float64{position.X, position.Y}
	}
	if row, isRow := numeric(w.Places[place].Name).(uint64); isRow {
		located.LocationIndex = row
	}
	return located
}

// numeric returns an id as a number, as VROOM has it, unless it is not one.
func numeric(id string) any {
	if value, err := strconv.ParseUint(id, 10, 64); err == nil && strconv.FormatUint(value, 10) == id {
		return value
	}
	return id
}
