// Package vroom reads the JSON of the VROOM routing engine: its input as a day,
// and its output as a plan.
//
// A day means what it means to VROOM. Every task is optional, and plans rank by
// the priority served, then the tasks served, then their cost. Unlike VROOM,
// this reader refuses a key that it does not know. docs/formats.md has the rest.
package vroom

import "github.com/provan/provan/instances/internal/document"

type number = document.Number

// An input is VROOM's problem as it is written. Ids are held as their digits,
// because they may need all of 64 bits.
type input struct {
	Vehicles  []vehicle           `json:"vehicles"`
	Jobs      []job               `json:"jobs"`
	Shipments []shipment          `json:"shipments"`
	Matrices  map[string]matrices `json:"matrices"`
	// Matrix is the old way to give the durations of the default profile.
	Matrix document.Matrix `json:"matrix"`
}

type matrices struct {
	Durations document.Matrix `json:"durations"`
	Distances document.Matrix `json:"distances"`
	Costs     document.Matrix `json:"costs"`
}

// A task is a job, or one end of a shipment.
type task struct {
	ID             string            `json:"id"`
	Description    string            `json:"description"`
	Location       []number          `json:"location"`
	LocationIndex  number            `json:"location_index"`
	Setup          number            `json:"setup"`
	Service        number            `json:"service"`
	SetupPerType   map[string]number `json:"setup_per_type"`
	ServicePerType map[string]number `json:"service_per_type"`
	TimeWindows    [][]number        `json:"time_windows"`
}

// A demand holds the keys that jobs and shipments share.
type demand struct {
	Amount   []number `json:"amount"`
	Skills   []number `json:"skills"`
	Priority number   `json:"priority"`
}

type job struct {
	task
	Delivery []number `json:"delivery"`
	Pickup   []number `json:"pickup"`
	demand
}

type shipment struct {
	Pickup   *task `json:"pickup"`
	Delivery *task `json:"delivery"`
	demand
}

type vehicle struct {
	ID            string   `json:"id"`
	Profile       string   `json:"profile"`
	Description   string   `json:"description"`
	Type          string   `json:"type"`
	Start         []number `json:"start"`
	StartIndex    number   `json:"start_index"`
	End           []number `json:"end"`
	EndIndex      number   `json:"end_index"`
	Capacity      []number `json:"capacity"`
	Skills        []number `json:"skills"`
	TimeWindow    []number `json:"time_window"`
	SpeedFactor   number   `json:"speed_factor"`
	MaxTasks      number   `json:"max_tasks"`
	MaxTravelTime number   `json:"max_travel_time"`
	MaxDistance   number   `json:"max_distance"`
	Costs         costs    `json:"costs"`
	Breaks        []pause  `json:"breaks"`
	Steps         []step   `json:"steps"`
}

type costs struct {
	Fixed       number `json:"fixed"`
	PerHour     number `json:"per_hour"`
	PerTaskHour number `json:"per_task_hour"`
	PerKm       number `json:"per_km"`
}

type pause struct {
	ID          string     `json:"id"`
	Description string     `json:"description"`
	Service     number     `json:"service"`
	TimeWindows [][]number `json:"time_windows"`
	MaxLoad     []number   `json:"max_load"`
}

// A step is part of a route that the input suggests.
type step struct {
	Type          string `json:"type"`
	ID            string `json:"id"`
	ServiceAt     number `json:"service_at"`
	ServiceAfter  number `json:"service_after"`
	ServiceBefore number `json:"service_before"`
}
