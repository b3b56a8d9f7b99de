package itinerary

import (
	"strings"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

func (p *page) routes(day *instances.Day, report *check.Report) {
	if len(report.Routes) == 0 {
		p.gap()
		p.line("No vehicle goes out.")
	}
	for _, route := range report.Routes {
		p.gap()
		p.route(day, route)
	}
}

func (p *page) route(day *instances.Day, route check.Route) {
	vehicle, units := &day.Vehicles[route.Vehicle], day.Units
	summary := []string{phrase.Count(len(route.Stops), "stop"), units.Span(route.Totals.Driving) + " driving"}
	if route.Totals.Distance > 0 && units.DistanceName != "" {
		summary = append(summary, phrase.Number(units.Length(route.Totals.Distance))+" "+units.DistanceName)
	}
	p.line("Route of %s: leaves %s, finishes %s; %s", phrase.Vehicle(vehicle),
		units.Clock(route.Leave), units.Clock(route.Return), strings.Join(summary, ", "))
	rows := make([][]string, len(route.Stops))
	for i, stop := range route.Stops {
		rows[i] = []string{
			units.Clock(stop.Arrive), units.Clock(stop.Start), units.Clock(stop.Depart), who(day, vehicle, stop),
			phrase.Action(day, stop), phrase.Load(day, stop.Load, vehicle.Capacity), timing(units, stop),
		}
	}
	p.table([]string{"Arrive", "Start", "Leave", "Who", "What", "Load", "Timing"}, rows)
}

func who(day *instances.Day, vehicle *instances.Vehicle, stop check.Stop) string {
	if visit := phrase.Visit(day, stop); visit != nil {
		return phrase.Named(stop.ID, visit.Contact.Name)
	}
	return phrase.Named(stop.ID, vehicle.Breaks[stop.Index].Name)
}

// timing tells of a wait, and of a window missed.
func timing(units instances.Units, stop check.Stop) string {
	var remarks []string
	if stop.Start > stop.Arrive {
		remarks = append(remarks, "wait "+units.Span(stop.Start-stop.Arrive))
	}
	if missed := phrase.Punctuality(units, stop.Early, stop.Late); missed != "" {
		remarks = append(remarks, missed)
	}
	return strings.Join(remarks, ", ")
}
