// Package plansheet writes a result as a spreadsheet, which files.ReadPlan reads
// back. A driver's rows hold no one's income or score.
package plansheet

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// WriteXLSX writes a workbook with a summary and a sheet for each driver.
func WriteXLSX(w io.Writer, day *instances.Day, result *cp.Result) error {
	return files.EncodePlanWorkbook(w, day, files.PlanTable{Title: "Plan for " + day.Name, Summary: summary(day, result), Routes: routes(day, result)})
}

// WriteCSV writes the stops of every route as one table.
func WriteCSV(w io.Writer, day *instances.Day, result *cp.Result) error {
	return files.EncodePlanCSV(w, day, files.PlanTable{Routes: routes(day, result)})
}

func routes(day *instances.Day, result *cp.Result) (routes []files.PlanRoute) {
	if result.Report == nil {
		return nil
	}
	plan := result.Report.Plan(day)
	for i, route := range result.Report.Routes {
		vehicle, units := &day.Vehicles[route.Vehicle], day.Units
		leaving, returning := terminus(day, vehicle.Start), terminus(day, vehicle.End)
		leaving.What, leaving.Leave, leaving.Load = "set off", units.Clock(route.Leave), phrase.Load(day, route.Load, nil)
		returning.What, returning.Arrive = "finish", units.Clock(route.Return)
		rows := []files.PlanRow{leaving}
		for j, stop := range route.Stops {
			row := describe(day, vehicle, stop)
			row.Stop = &plan.Routes[i].Stops[j]
			rows = append(rows, row)
		}
		title := day.Name + ", " + cmp.Or(vehicle.Name, vehicle.ID)
		routes = append(routes, files.PlanRoute{Vehicle: vehicle.ID, Title: title, Rows: append(rows, returning)})
	}
	return routes
}

// terminus describes where a route starts or ends.
func terminus(day *instances.Day, place int) files.PlanRow {
	if place == instances.Nowhere {
		return files.PlanRow{}
	}
	if i := slices.IndexFunc(day.Depots, func(depot instances.Depot) bool { return depot.Visit.Place == place }); i >= 0 {
		contact := day.Depots[i].Visit.Contact
		return files.PlanRow{Name: cmp.Or(contact.Name, day.Depots[i].ID), Address: contact.Address, Phone: contact.Phone}
	}
	return files.PlanRow{Address: day.Places[place].Name}
}

func describe(day *instances.Day, vehicle *instances.Vehicle, stop check.Stop) files.PlanRow {
	units := day.Units
	row := files.PlanRow{Arrive: units.Clock(stop.Arrive), Leave: units.Clock(stop.Depart), What: phrase.Action(day, stop), Load: phrase.Load(day, stop.Load, nil)}
	var windows []instances.Window
	if visit := phrase.Visit(day, stop); visit != nil {
		contact := visit.Contact
		row.Name, row.Phone, row.Note, windows = contact.Name, contact.Phone, contact.Note, visit.Windows
		if row.Address = contact.Address; row.Address == "" && !slices.Contains([]string{contact.Name, stop.ID}, day.Places[visit.Place].Name) {
			row.Address = day.Places[visit.Place].Name
		}
	} else {
		row.Name, windows = vehicle.Breaks[stop.Index].Name, vehicle.Breaks[stop.Index].Windows
	}
	if stop.Window >= 0 {
		row.Window = strings.TrimSpace(phrase.Window(units, windows[stop.Window]) + " " + phrase.Punctuality(units, stop.Early, stop.Late))
	}
	return row
}
