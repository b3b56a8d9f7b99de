package phrase

import (
	"strings"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// Visit returns the visit that a stop makes, or nil for a break.
func Visit(day *instances.Day, stop check.Stop) *instances.Visit {
	switch stop.Kind {
	case instances.PickupStop:
		return &day.Items[stop.Index].Visit
	case instances.DeliveryStop:
		return &day.Needs[stop.Index].Visit
	case instances.DepotStop:
		return &day.Depots[stop.Index].Visit
	case instances.JobStop:
		return &day.Jobs[stop.Index].Visit
	}
	return nil
}

// Contacts returns a look-up of whom the vehicle meets at an item, a need or a job.
func Contacts(day *instances.Day) func(kind instances.StopKind, id string) instances.Contact {
	type key struct {
		kind instances.StopKind
		id   string
	}
	contacts := map[key]instances.Contact{}
	for _, item := range day.Items {
		contacts[key{instances.PickupStop, item.ID}] = item.Visit.Contact
	}
	for _, need := range day.Needs {
		contacts[key{instances.DeliveryStop, need.ID}] = need.Visit.Contact
	}
	for _, job := range day.Jobs {
		contacts[key{instances.JobStop, job.ID}] = job.Visit.Contact
	}
	return func(kind instances.StopKind, id string) instances.Contact { return contacts[key{kind, id}] }
}

// Vehicle names a vehicle by its id and its name: "van (White van)".
func Vehicle(vehicle *instances.Vehicle) string {
	if vehicle.Name == "" || vehicle.Name == vehicle.ID {
		return vehicle.ID
	}
	return vehicle.ID + " (" + vehicle.Name + ")"
}

// Item names an item by its id and its kind: "D3 (sofa)".
func Item(item *instances.Item) string {
	if item.Kind == "" {
		return item.ID
	}
	return item.ID + " (" + item.Kind + ")"
}

// Action says what goes on or off at a stop.
func Action(day *instances.Day, stop check.Stop) string {
	items := make([]string, len(stop.Items))
	for i, item := range stop.Items {
		items[i] = Item(&day.Items[item])
	}
	switch stop.Kind {
	case instances.PickupStop:
		return "collect " + List(items, "and")
	case instances.DeliveryStop:
		return "deliver " + List(items, "and")
	case instances.DepotStop:
		return "unload " + List(items, "and")
	case instances.JobStop:
		return jobAction(day, &day.Jobs[stop.Index])
	}
	return "take a break"
}

func jobAction(day *instances.Day, job *instances.Job) string {
	var actions []string
	add := func(verb string, load []instances.Load) {
		for _, amount := range load {
			if amount != 0 {
				actions = append(actions, verb+" "+Load(day, load, nil))
				return
			}
		}
	}
	add("unload", job.Unload)
	add("load", job.Load)
	if len(actions) == 0 {
		return "visit"
	}
	return strings.Join(actions, "; ")
}

// Load writes a load in each dimension, out of the capacity if there is one:
// "3/10, 40/500".
func Load(day *instances.Day, load, capacity []instances.Load) string {
	amounts := make([]string, len(load))
	for i, amount := range load {
		amounts[i] = Number(day.Units.Amount(amount))
		if i < len(capacity) {
			amounts[i] += "/" + Number(day.Units.Amount(capacity[i]))
		}
	}
	return strings.Join(amounts, ", ")
}

// Window writes a window as "09:00-11:00", or "from 09:00" if it never closes.
func Window(units instances.Units, window instances.Window) string {
	if window.Close >= instances.Never {
		return "from " + units.Clock(window.Open)
	}
	return units.Clock(window.Open) + "-" + units.Clock(window.Close)
}

// Punctuality says how early or late a stop is, or nothing if it is on time.
func Punctuality(units instances.Units, early, late instances.Time) string {
	var misses []string
	if early > 0 {
		misses = append(misses, units.Span(early)+" early")
	}
	if late > 0 {
		misses = append(misses, units.Span(late)+" late")
	}
	return strings.Join(misses, ", ")
}
