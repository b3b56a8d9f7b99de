package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/instances"
)

// A sheet is all that a driver is told.
type sheet struct {
	driver
	Day, Outline string
	Calls        []call
}

// A call is one line of a sheet: a stop, or the route's start or end.
type call struct {
	badge
	Time, Action, Who string
	// Link names the stop at the item's other end.
	Link                 string
	Address, Note        string
	Phone                phone
	Directions, Position string
	Drive                string
	Hours, Mistimed      string
	Wait, Until          string
	Done                 bool
}

// terminusShape is the shape of a route's start and end, which are not stops.
const terminusShape = "terminus"

func sheetsOf(day *instances.Day, routes []route) []sheet {
	sheets := make([]sheet, len(routes))
	for i := range routes {
		r := &routes[i]
		sheets[i] = sheet{driver: r.driver, Day: title(day) + edition(day), Outline: r.outline(day.Units), Calls: callsOf(day, r)}
	}
	return sheets
}

func callsOf(day *instances.Day, r *route) []call {
	var calls []call
	at := r.vehicle.Start
	if at != instances.Nowhere {
		calls = append(calls, departure(day, r))
	}
	driving, distance := r.Totals.Driving, r.Totals.Distance // what is left for the last leg
	for i, s := range r.stops {
		c := callOf(day, r, s)
		c.Done = i < len(r.vehicle.Done)
		if s.visit != nil {
			c.locate(day, s.Place, s.visit.Contact, s.Place != at)
			at = s.Place
		}
		calls = append(calls, c)
		driving, distance = driving-s.Driving, distance-s.Distance
	}
	if end := r.vehicle.End; end != instances.Nowhere {
		c := terminusCall(day, "Finish", end, r.Return, end != at)
		c.Drive = drive(day.Units, driving, distance)
		calls = append(calls, c)
	}
	return calls
}

func departure(day *instances.Day, r *route) call {
	action := "Set off"
	if slices.ContainsFunc(r.Load, func(load instances.Load) bool { return load != 0 }) {
		action += " with " + phrase.Load(day, r.Load, nil) + " aboard"
	}
	return terminusCall(day, action, r.vehicle.Start, r.Leave, false)
}

func terminusCall(day *instances.Day, action string, place int, at instances.Time, driven bool) call {
	contact := terminus(day, place)
	contact.Note = "" // a depot's note is about unloading there
	c := call{badge: badge{Shape: terminusShape}, Time: day.Units.Clock(at), Action: action, Who: contact.Name}
	c.locate(day, place, contact, driven)
	return c
}

func callOf(day *instances.Day, r *route, s stop) call {
	units := day.Units
	c := call{
		badge: s.badge, Time: units.Clock(s.Start), Action: capital(phrase.Action(day, s.Stop)), Who: s.who,
		Drive: drive(units, s.Driving, s.Distance), Hours: windowsText(units, s.windows),
		Mistimed: phrase.Punctuality(units, s.Early, s.Late),
	}
	if s.Depart > s.Start {
		c.Until = units.Clock(s.Depart)
	}
	if s.Start > s.Arrive {
		c.Wait = units.Span(s.Start - s.Arrive)
	}
	if other, found := r.otherEnd(s); found {
		word := "for"
		if s.Kind == instances.DeliveryStop {
			word = "from"
		}
		c.Link = fmt.Sprintf("%s stop %d", word, other.Number)
	}
	return c
}

// locate says how to find and reach whoever is at a place. There are directions
// only if the vehicle has to be driven there.
func (c *call) locate(day *instances.Day, place int, contact instances.Contact, driven bool) {
	c.Address, c.Note, c.Phone = contact.Address, contact.Note, phoneOf(contact.Phone)
	if name := placeName(day, place); name != c.Who {
		c.Address = cmp.Or(c.Address, name)
	}
	if !driven {
		return
	}
	position := day.Places[place].Position
	c.Directions = directions(position, contact.Address)
	if contact.Address == "" { // on paper there is no link to follow
		c.Position = coordinates(position)
	}
}

func drive(units instances.Units, driving instances.Time, distance instances.Distance) string {
	switch {
	case driving == 0:
		return ""
	case distance == 0 || units.DistanceName == "":
		return units.Span(driving)
	}
	return units.Span(driving) + ", " + length(units, distance)
}
