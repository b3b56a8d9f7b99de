package vroom

import (
	"cmp"
	"math"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
)

// An output is the part of VROOM's answer that says what the vehicles do. An
// input whose vehicles have steps says that too.
type output struct {
	Code     int     `json:"code"`
	Error    string  `json:"error"`
	Routes   []route `json:"routes"`
	Vehicles []route `json:"vehicles"`
}

type route struct {
	// An answer names the vehicle by Vehicle, and an input by ID.
	Vehicle string     `json:"vehicle"`
	ID      string     `json:"id"`
	Steps   []madeStep `json:"steps"`
}

type madeStep struct {
	step
	// Job is the old key for the id.
	Job         string `json:"job"`
	Arrival     number `json:"arrival"`
	WaitingTime number `json:"waiting_time"`
}

// latestStart bounds a plan's times, in ticks, so that sums of them cannot overflow.
const latestStart = 1e15

type planReader struct {
	*document.Source
	itemOfTrip map[string]string
	// ticks is how many make a second, or 0 if the plan's times are not to be used.
	ticks float64
	// dropped says that a time was passed over for that reason.
	dropped bool
}

// ParsePlan reads VROOM's output, or the steps in its input, as a plan for a day.
// Whether the ids exist is for the checker to say. warn may be nil.
//
// VROOM prints whole seconds. Where the day has finer times, those would break
// rules that the plan keeps, so only the order of the stops is read.
func ParsePlan(name string, data []byte, day *instances.Day, warn func(instances.Problem)) (*instances.Plan, error) {
	out, file := document.Decode[output](name, data, document.AsPlan)
	r := &planReader{Source: file, itemOfTrip: map[string]string{}}
	if seconds := max(day.Units.Seconds, 1); seconds%day.Units.Ticks == 0 {
		r.ticks = float64(day.Units.Ticks) / float64(seconds)
	}
	for _, trip := range day.Trips {
		r.itemOfTrip[day.Needs[trip.Need].ID] = day.Items[trip.Item].ID
	}
	plan := r.plan(out)
	if err := file.Err(); err != nil {
		return nil, err
	}
	if r.dropped && warn != nil {
		warn(instances.Problem{Where: name, Message: "VROOM's whole seconds are too coarse for this day, so the order of the stops is checked and their times are not"})
	}
	return plan, nil
}

func (r *planReader) plan(out *output) *instances.Plan {
	list, routes := "routes", out.Routes
	switch {
	case out.Code != 0:
		r.Fail("code", "this is not a plan, but VROOM's report of an error: %.200q", out.Error)
	case routes == nil && out.Vehicles == nil:
		r.Fail(list, `this is not a plan: it has no list of "routes"`)
	case routes == nil:
		list, routes = "vehicles", out.Vehicles
	}
	plan := new(instances.Plan)
	for i, given := range routes {
		at, route := index(list, i)+".steps", instances.Route{Vehicle: cmp.Or(given.Vehicle, given.ID)}
		if given.Steps == nil && list == "routes" {
			r.Fail(at, `this route has no list of "steps"; write [] if the vehicle stays unused`)
		}
		for j, step := range given.Steps {
			if at := index(at, j); isStop(r.Source, at, step.Type) {
				route.Stops = append(route.Stops, r.stop(at, step))
			}
		}
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}

// isStop reports whether a step of the type is a stop of a plan, as the start and
// the end are not. It refuses a type that is unknown.
func isStop(file *document.Source, at, stepType string) bool {
	switch stepType {
	case "job", "pickup", "delivery", "break":
		return true
	case "start", "end":
	default:
		file.Fail(at+".type", "%.40q is not a type of step; write start, job, pickup, delivery, break or end", stepType)
	}
	return false
}

func (r *planReader) stop(at string, given madeStep) instances.Stop {
	stop := instances.Stop{Kind: instances.StopKind(given.Type), ID: cmp.Or(given.ID, given.Job)}
	if stop.ID == "" {
		r.Fail(at+".id", "this step has no id; name its %s", given.Type)
	}
	if item, known := r.itemOfTrip[stop.ID]; known && stop.Kind == instances.DeliveryStop {
		stop.Items = []string{item}
	} else if stop.Kind == instances.PickupStop {
		stop.Items = []string{stop.ID}
	}
	arrival := cmp.Or(given.Arrival, given.ServiceAt)
	switch ticks := math.Round((arrival.Float() + given.WaitingTime.Float()) * r.ticks); {
	case !arrival.Given():
	case r.ticks == 0:
		r.dropped = true
	case math.Abs(ticks) > latestStart:
		r.Fail(at+".arrival", "%v is far outside the day; correct it, or leave it out", arrival)
	default:
		stop.Start = new(instances.Time(ticks))
	}
	return stop
}
