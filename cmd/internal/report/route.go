package report

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// colours is how many the style sheet has, as classes c0, c1 and so on.
const colours = 10

// A route is a checked route with the names and numbers that all sections share.
type route struct {
	*check.Route
	driver
	vehicle *instances.Vehicle
	stops   []stop
}

// A driver identifies a route on the page.
type driver struct {
	Name string
	// Ordinal counts the routes from 1. Anchors use it, since an id may be any text.
	Ordinal, Colour int
}

// A stop is a checked stop as the page refers to it.
type stop struct {
	check.Stop
	badge
	// visit is nil for a break.
	visit   *instances.Visit
	windows []instances.Window
	who     string
}

// A badge is the mark by which a stop is known on the map, the timeline and the sheet.
type badge struct {
	// Number counts a route's stops from 1, breaks too, as the plan's workbook does.
	Number int
	Shape  instances.StopKind
}

func routesOf(day *instances.Day, report *check.Report) []route {
	routes := make([]route, len(report.Routes))
	for i := range report.Routes {
		checked := &report.Routes[i]
		vehicle := &day.Vehicles[checked.Vehicle]
		routes[i] = route{
			Route:   checked,
			driver:  driver{Name: vehicleName(vehicle), Ordinal: i + 1, Colour: i % colours},
			vehicle: vehicle,
			stops:   stopsOf(day, vehicle, checked.Stops),
		}
	}
	return routes
}

func vehicleName(vehicle *instances.Vehicle) string {
	name := cmp.Or(vehicle.Name, vehicle.ID)
	if numeral(name) {
		return "Vehicle " + name
	}
	return name
}

// numeral reports whether a name is empty or a bare number, which would be taken for a stop's.
func numeral(name string) bool { return strings.Trim(name, "0123456789") == "" }

func placeName(day *instances.Day, place int) string {
	if name := day.Places[place].Name; !numeral(name) {
		return name
	}
	return ""
}

func stopsOf(day *instances.Day, vehicle *instances.Vehicle, checked []check.Stop) []stop {
	stops := make([]stop, len(checked))
	for i, made := range checked {
		s := stop{Stop: made, badge: badge{i + 1, made.Kind}, visit: phrase.Visit(day, made)}
		if s.visit == nil {
			rest := &vehicle.Breaks[made.Index]
			s.windows, s.who = rest.Windows, cmp.Or(rest.Name, rest.ID)
		} else {
			s.windows, s.who = s.visit.Windows, known(made.ID, s.visit)
		}
		if made.Kind == instances.DeliveryStop && day.Items[made.Items[0]].ID == made.ID {
			// Both ends of a trip have its id, so the place says more.
			s.who = cmp.Or(s.visit.Contact.Name, placeName(day, made.Place), made.ID)
		}
		stops[i] = s
	}
	return stops
}

// outline sums a route up in a line.
func (r *route) outline(units instances.Units) string {
	parts := []string{
		units.Clock(r.Leave) + " to " + units.Clock(r.Return),
		phrase.Count(len(r.stops)-len(r.vehicle.Breaks), "stop"),
	}
	if r.Totals.Distance > 0 && units.DistanceName != "" {
		parts = append(parts, length(units, r.Totals.Distance))
	}
	return strings.Join(parts, " · ")
}

// terminus returns what is known of a place where a route starts or ends, which
// is most if a depot is there.
func terminus(day *instances.Day, place int) instances.Contact {
	for _, depot := range day.Depots {
		if depot.Visit.Place == place {
			contact := depot.Visit.Contact
			contact.Name = cmp.Or(contact.Name, depot.ID)
			return contact
		}
	}
	return instances.Contact{Name: placeName(day, place)}
}

// length writes a distance no more finely than an odometer would.
func length(units instances.Units, distance instances.Distance) string {
	return strings.TrimSpace(phrase.Number(math.Round(units.Length(distance)*10)/10) + " " + units.DistanceName)
}

func windowsText(units instances.Units, windows []instances.Window) string {
	texts := make([]string, len(windows))
	for i, window := range windows {
		texts[i] = phrase.Window(units, window)
	}
	return phrase.List(texts, "or")
}

// capital starts our own wording with a capital letter.
func capital(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// known returns the name of whoever a visit is to, or failing that its id.
func known(id string, visit *instances.Visit) string { return cmp.Or(visit.Contact.Name, id) }

// otherEnd returns the stop that unloads a pickup's item or collects a
// delivery's, if s is one of those.
func (r *route) otherEnd(s stop) (stop, bool) {
	if s.Kind != instances.PickupStop && s.Kind != instances.DeliveryStop {
		return stop{}, false
	}
	for _, other := range r.stops {
		if other.Number != s.Number && slices.Contains(other.Items, s.Items[0]) {
			return other, true
		}
	}
	return stop{}, false
}
