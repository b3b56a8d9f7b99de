package files

import (
	"io"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/plantable"
	"github.com/provan/provan/instances/internal/table"
)

// A plan with the words that people read beside it, ready for a spreadsheet.
type (
	// A PlanTable has a Title, a Summary of labelled lines, and Routes.
	PlanTable = plantable.Plan
	// A PlanRoute has the id of its Vehicle, a Title, and Rows.
	PlanRoute = plantable.Route
	// A PlanRow is a Stop, or the start or end of a route, and its description.
	PlanRow = plantable.Row
)

// EncodePlanWorkbook writes a plan as an .xlsx workbook with a sheet for each
// driver. [ReadPlan] reads it back, also after its rows have been moved.
func EncodePlanWorkbook(w io.Writer, day *instances.Day, plan PlanTable) error {
	return table.WriteWorkbook(w, plan.Pages(day.Units))
}

// EncodePlanCSV is like [EncodePlanWorkbook], with all the routes in one table
// and no summary.
func EncodePlanCSV(w io.Writer, day *instances.Day, plan PlanTable) error {
	return table.WriteCSV(w, plan.SinglePage(day.Units))
}

func parsePlanWorkbook(name string, data []byte, day *instances.Day, options Options) (*instances.Plan, error) {
	sheets, err := table.ReadWorkbook(name, data)
	if err != nil {
		return nil, err
	}
	return plantable.Read(name, sheets, day, options.Warn)
}
