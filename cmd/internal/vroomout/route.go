package vroomout

import (
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// totals are those of a route or of the whole plan. Duration is the time spent
// driving, and Service includes the breaks.
type totals struct {
	Cost        int64      `json:"cost"`
	Delivery    []float64  `json:"delivery,omitempty"`
	Amount      []float64  `json:"amount,omitempty"` // the old name of Delivery
	Pickup      []float64  `json:"pickup,omitempty"`
	Setup       int64      `json:"setup"`
	Service     int64      `json:"service"`
	Duration    int64      `json:"duration"`
	WaitingTime int64      `json:"waiting_time"`
	Priority    float64    `json:"priority"`
	Distance    *int64     `json:"distance,omitzero"`
	Violations  [0]float64 `json:"violations"`
}

type route struct {
	Vehicle     any    `json:"vehicle"`
	Description string `json:"description,omitempty"`
	totals
	Steps []step `json:"steps"`
}

// A step's Duration and Distance are running totals.
type step struct {
	task
	Job         any        `json:"job,omitzero"` // the old name of ID
	Setup       int64      `json:"setup"`
	Service     int64      `json:"service"`
	WaitingTime int64      `json:"waiting_time"`
	Load        []float64  `json:"load,omitempty"`
	Arrival     int64      `json:"arrival"`
	Duration    int64      `json:"duration"`
	Distance    *int64     `json:"distance,omitzero"`
	Violations  [0]float64 `json:"violations"`
}

func (w *writer) noTotals() totals {
	delivery := make([]float64, len(w.Dimensions))
	return totals{Delivery: delivery, Amount: delivery, Pickup: make([]float64, len(w.Dimensions))}
}

func (t *totals) add(other totals) {
	t.Cost += other.Cost
	t.Setup += other.Setup
	t.Service += other.Service
	t.Duration += other.Duration
	t.WaitingTime += other.WaitingTime
	t.Priority += other.Priority
	addTo(t.Delivery, other.Delivery)
	addTo(t.Pickup, other.Pickup)
	if other.Distance != nil {
		if t.Distance == nil {
			t.Distance = new(int64)
		}
		*t.Distance += *other.Distance
	}
}

func addTo(sum, amounts []float64) {
	for i, amount := range amounts {
		sum[i] += amount
	}
}

func (w *writer) route(given *check.Route) route {
	vehicle := &w.Vehicles[given.Vehicle]
	out := route{Vehicle: numeric(vehicle.ID), Description: vehicle.Name, totals: w.noTotals()}
	// add appends a step, given the driving and the distance since the route began.
	add := func(next step, arrive instances.Time, sofar check.Totals, load []instances.Load) {
		next.Arrival, next.Duration, next.Load = w.seconds(arrive), w.seconds(sofar.Driving), w.amounts(load)
		next.Distance = w.distance(vehicle, sofar.Distance)
		out.Steps = append(out.Steps, next)
	}
	sofar, load := check.Totals{}, given.Load
	if vehicle.Start != instances.Nowhere {
		add(step{task: w.at("start", vehicle.Start)}, given.Leave, sofar, load)
	}
	for i := range given.Stops {
		stop := &given.Stops[i]
		sofar.Driving, sofar.Distance, load = sofar.Driving+stop.Driving, sofar.Distance+stop.Distance, stop.Load
		next, moved := w.step(vehicle, stop)
		add(next, stop.Arrive, sofar, load)
		out.add(moved)
	}
	if vehicle.End != instances.Nowhere {
		add(step{task: w.at("end", vehicle.End)}, given.Return, given.Totals, load)
	}
	out.Cost = int64(given.Totals.Running) / w.Units.Cost
	out.Duration, out.Distance = w.seconds(given.Totals.Driving), w.distance(vehicle, given.Totals.Distance)
	return out
}

// step returns a stop without its running totals, and what it adds to its route's.
func (w *writer) step(vehicle *instances.Vehicle, stop *check.Stop) (made step, adds totals) {
	switch stop.Kind {
	case instances.JobStop:
		job := &w.Jobs[stop.Index]
		made.task = w.task(stop.Kind, stop.ID, &job.Visit)
		adds = totals{Delivery: w.amounts(job.Unload), Pickup: w.amounts(job.Load), Priority: w.Units.Points(job.Weight)}
	case instances.PickupStop:
		made.task = w.task(stop.Kind, stop.ID, &w.Items[stop.Index].Visit)
		adds.Pickup = w.amounts(w.Items[stop.Index].Load)
	case instances.DeliveryStop:
		need := &w.Needs[stop.Index]
		made.task = w.task(stop.Kind, stop.ID, &need.Visit)
		adds = totals{Delivery: w.amounts(w.Items[w.itemOf[stop.Index]].Load), Priority: w.Units.Points(need.Weight)}
	default: // a break: with no item left over, no plan stops at a depot
		made.task = task{Type: string(stop.Kind), ID: numeric(stop.ID), Description: vehicle.Breaks[stop.Index].Name}
	}
	if stop.Kind != instances.BreakStop {
		made.Job = made.ID
	}
	made.Setup, made.Service = w.seconds(stop.Setup), w.seconds(stop.Depart-stop.Start-stop.Setup)
	made.WaitingTime = w.seconds(stop.Start) - w.seconds(stop.Arrive)
	adds.Setup, adds.Service, adds.WaitingTime = made.Setup, made.Service, made.WaitingTime
	return made, adds
}

// seconds rounds a time down. Bare numbers are taken for seconds.
func (w *writer) seconds(t instances.Time) int64 {
	ticks, unit := w.Units.Ticks, max(w.Units.Seconds, 1)
	return int64(t)/ticks*unit + int64(t)%ticks*unit/ticks
}

// distance is nil where the vehicle's distances are unknown.
func (w *writer) distance(vehicle *instances.Vehicle, distance instances.Distance) *int64 {
	if w.Travel[vehicle.Travel].Distances == nil {
		return nil
	}
	if metres, known := metresIn[w.Units.DistanceName]; known {
		return new(int64(float64(distance) * metres / float64(w.Units.Distance)))
	}
	return new(int64(distance) / w.Units.Distance)
}

var metresIn = map[string]float64{"km": 1000, "mi": 1609.344}

func (w *writer) amounts(load []instances.Load) (amounts []float64) {
	for _, amount := range load {
		amounts = append(amounts, w.Units.Amount(amount))
	}
	return amounts
}
