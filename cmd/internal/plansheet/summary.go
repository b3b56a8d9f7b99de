package plansheet

import (
	"fmt"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

// summary is the coordinator's sheet: the verdict, and who goes without and why.
func summary(day *instances.Day, result *cp.Result) (lines [][2]string) {
	add := func(label, text string) { lines = append(lines, [2]string{label, text}) }
	add("Verdict", phrase.Verdict(result))
	add("The day", phrase.Size(day))
	for _, source := range phrase.TravelSources(day) {
		add("Travel times", source)
	}
	for _, note := range result.Notes {
		add("Note", note)
	}
	if clash := result.Clash; clash != nil {
		add("Cause", clash.Reason)
		for _, demand := range clash.Demands {
			add("Clashing demand", demand.Text)
		}
	}
	if result.Report == nil {
		return lines
	}
	for _, route := range result.Report.Routes {
		add("Route of "+phrase.Vehicle(&day.Vehicles[route.Vehicle]),
			fmt.Sprintf("%s, from %s to %s", phrase.Count(len(route.Stops), "stop"), day.Units.Clock(route.Leave), day.Units.Clock(route.Return)))
	}
	contact := phrase.Contacts(day)
	for _, unserved := range result.Unserved {
		add("Not served: "+phrase.Named(unserved.ID, contact(unserved.Kind, unserved.ID).Name), unserved.Reason)
	}
	add("If you change the plan", "Move whole rows on the drivers' sheets, save, and run provan check. This summary is not updated.")
	return lines
}
