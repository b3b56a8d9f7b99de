package planjson

import (
	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// A Plan is a set of routes with all that follows from them. Every figure is
// in the day's own units.
type Plan struct {
	Ranks  []float64 `json:"ranks,omitempty"`
	Totals *Totals   `json:"totals"`
	Routes []Route   `json:"routes"`
}

// Totals are the measures of a plan, before any weight.
type Totals struct {
	Utility  float64 `json:"utility"`
	Early    float64 `json:"early"`
	Late     float64 `json:"late"`
	Tour     float64 `json:"tour"`
	Vehicles int     `json:"vehicles"`
	Penalty  float64 `json:"penalty"`
	Running  float64 `json:"running"`
	Missed   float64 `json:"missed"`
	Driving  float64 `json:"driving"`
	Work     float64 `json:"work"`
	Waiting  float64 `json:"waiting"`
	Distance float64 `json:"distance"`
}

// A Route is one vehicle's day.
type Route struct {
	Vehicle string  `json:"vehicle"`
	Leave   float64 `json:"leave"`
	Return  float64 `json:"return"`
	Stops   []Stop  `json:"stops"`
}

// A Stop is one visit or break.
type Stop struct {
	Kind      instances.StopKind `json:"kind"`
	ID        string             `json:"id"`
	Items     []string           `json:"items"`
	Start     float64            `json:"start"`
	Clock     string             `json:"clock,omitempty"`
	Arrival   float64            `json:"arrival"`
	Departure float64            `json:"departure"`
	Early     float64            `json:"early,omitempty"`
	Late      float64            `json:"late,omitempty"`
	Load      []float64          `json:"load,omitempty"`
	Utility   float64            `json:"utility,omitempty"`
}

func newPlan(day *instances.Day, report *check.Report) Plan {
	plan := Plan{Routes: []Route{}}
	if report == nil {
		return plan
	}
	units, t := day.Units, report.Totals
	plan.Ranks = phrase.Ranks(day, report)
	plan.Totals = &Totals{
		Utility: units.Points(t.Utility), Early: units.Time(t.Early), Late: units.Time(t.Late),
		Tour: units.Time(t.Tour), Vehicles: t.Vehicles, Penalty: units.Points(t.Penalty),
		Running: units.Points(t.Running), Missed: units.Points(t.Missed), Driving: units.Time(t.Driving),
		Work: units.Time(t.Work), Waiting: units.Time(t.Waiting), Distance: units.Length(t.Distance),
	}
	for _, route := range report.Routes {
		stops := make([]Stop, len(route.Stops))
		for i, stop := range route.Stops {
			stops[i] = newStop(day, stop)
		}
		plan.Routes = append(plan.Routes, Route{day.Vehicles[route.Vehicle].ID, units.Time(route.Leave), units.Time(route.Return), stops})
	}
	return plan
}

func newStop(day *instances.Day, stop check.Stop) Stop {
	units := day.Units
	object := Stop{
		Kind: stop.Kind, ID: stop.ID, Items: make([]string, len(stop.Items)),
		Start: units.Time(stop.Start), Arrival: units.Time(stop.Arrive), Departure: units.Time(stop.Depart),
		Early: units.Time(stop.Early), Late: units.Time(stop.Late), Utility: units.Points(stop.Utility),
	}
	if units.Seconds != 0 {
		object.Clock = units.Clock(stop.Start)
	}
	for i, item := range stop.Items {
		object.Items[i] = day.Items[item].ID
	}
	for _, amount := range stop.Load {
		object.Load = append(object.Load, units.Amount(amount))
	}
	return object
}
