package workbook

import (
	"path/filepath"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/table"
)

// A sheet is one of those that a day may have.
type sheet struct {
	name    string
	aliases []string
	// title and note stand above the header in a workbook.
	title, note string
	// A blank sheet is written to a workbook even if the day has nothing for it.
	blank bool
}

var (
	daySheet = &sheet{
		name: "Day", aliases: also("settings"), title: "The day",
		note: "Fill in Items and Needs, and look over Vehicles and Depots. Select a cell for help. Grey columns and tabs may stay empty.",
	}
	itemsSheet = &sheet{
		name: "Items", aliases: also("item", "donations", "donors"), blank: true, title: "Items to collect",
		note: "One row for each item, donated or in stock. A donation that nobody gets is taken to the depot.",
	}
	needsSheet = &sheet{
		name: "Needs", aliases: also("need", "clients"), blank: true, title: "What people need",
		note: "One row for each thing that is needed. Write yes under Optional unless it must be delivered today.",
	}
	vehiclesSheet = &sheet{name: "Vehicles", aliases: also("vehicle", "vans", "van", "fleet"), blank: true, title: "Vehicles", note: "One row for each vehicle, or for several that are alike. Give each a Distance cost, so that it makes no needless detour."}
	depotsSheet   = &sheet{name: "Depots", aliases: also("depot"), blank: true, title: "Depots", note: "Where vehicles start, stock lies, and items that nobody gets are left."}
	policySheet   = &sheet{
		name: "Policy", blank: true, title: "Who comes first",
		note: "A match is worth each criterion's weight times its score, added up. The first row that fits gives the score; the row with no limit takes the rest.",
	}
	objectiveSheet = &sheet{
		name: "Objective", blank: true, title: "What makes a plan best",
		note: "Rank 1 is settled first, and later ranks choose among the plans that tie. The figures are weights.",
	}
	judgementsSheet = &sheet{
		name: "Judgements", aliases: also("judgments"), title: "Weights from comparisons",
		note: "To have the weights worked out, say how many times each row matters more than each column, from 1/9 to 9. Half the table is enough.",
	}
	breaksSheet    = &sheet{name: "Breaks", aliases: also("break"), blank: true, title: "Breaks", note: "A vehicle that goes out takes all its breaks, in this order."}
	tripsSheet     = &sheet{name: "Trips", aliases: also("trip", "rides", "shipments"), blank: true, title: "Rides and shipments", note: "One row for each person or load that goes from one given place to another."}
	jobsSheet      = &sheet{name: "Jobs", aliases: also("job"), blank: true, title: "Single visits", note: "One row for each visit that is tied to no other."}
	doneSheet      = &sheet{name: "Done", title: "Stops already made", note: "In the order in which they were made. Give the time now on the sheet Day."}
	matchesSheet   = &sheet{name: "Matches", title: "Allowed matches", note: "An item may go only to the needs that it is listed with here."}
	placesSheet    = &sheet{name: "Places", title: "Places", note: "Other sheets name these under Place, Start and End."}
	modesSheet     = &sheet{name: "Modes", title: "Ways of getting about", note: "Each has its own speed, or its own rows on the sheet Travel."}
	travelSheet    = &sheet{name: "Travel", aliases: also("travel times"), title: "Travel times", note: "From each row to each column. An empty cell is the same as the way back. Write no road where there is none."}
	distancesSheet = &sheet{name: "Distances", title: "Distances", note: "From each row to each column. An empty cell is the same as the way back."}
	costsSheet     = &sheet{name: "Costs", title: "The cost of each leg", note: "From each row to each column. An empty cell is the same as the way back."}

	allSheets = []*sheet{
		daySheet, itemsSheet, needsSheet, vehiclesSheet, depotsSheet, policySheet, objectiveSheet, judgementsSheet, breaksSheet,
		tripsSheet, jobsSheet, doneSheet, matchesSheet, placesSheet, modesSheet, travelSheet, distancesSheet, costsSheet,
	}
)

func sheetGlossary() *table.Glossary {
	headings := make([]table.Heading, len(allSheets))
	for i, s := range allSheets {
		headings[i] = table.Heading{Name: s.name, Aliases: s.aliases}
	}
	return table.NewGlossary(headings)
}

// ownName drops the workbook's name from that of an exported sheet, "day - Needs".
func ownName(name string) string {
	if table.IsAside(name) {
		return name
	}
	return name[strings.LastIndexByte(name, '-')+1:]
}

// IsSheetFile reports whether a file of a folder may be a sheet: it ends in .csv
// or .tsv, or it ends in .txt and has a sheet's name. Hidden files, and those that
// a spreadsheet keeps beside an open one, are not.
func IsSheetFile(name string) bool {
	if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") {
		return false
	}
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".csv" || extension == ".tsv" || extension == ".txt" && NamesSheet(name)
}

// NamesSheet reports whether a file has the name of one of a day's sheets.
func NamesSheet(file string) bool {
	base := filepath.Base(file)
	_, _, found := sheetGlossary().Find(ownName(strings.TrimSuffix(base, filepath.Ext(base))))
	return found
}

// recognise sorts out which of the given sheets is which. A name that is spelt
// out in full outranks one such as "Needs (2)" or "old - Needs".
func (r *reader) recognise(given []*table.Sheet) {
	glossary := sheetGlossary()
	var rest []*table.Sheet
	exact := map[*sheet]bool{}
	for _, s := range given {
		if i, qualifier, found := glossary.Find(s.Name); found && qualifier == "" && cell.Fold(s.Name) == cell.Fold(allSheets[i].name) {
			r.adopt(allSheets[i], s)
			exact[allSheets[i]] = true
		} else if len(s.Rows) > 0 && !table.IsAside(s.Name) {
			rest = append(rest, s)
		}
	}
	for _, s := range rest {
		if i, _, found := glossary.Find(ownName(s.Name)); found && !exact[allSheets[i]] {
			r.adopt(allSheets[i], s)
		} else if i, likely, _ := glossary.Resembles(ownName(s.Name)); likely && !exact[allSheets[i]] {
			r.Refuse(s.Where, "the name looks like a misspelling of %q. Correct it, or begin it with # so that the sheet is not read.", allSheets[i].name)
		} else {
			r.Warn(s.Where, "this is not one of a day's sheets, and is not read. Begin its name with # if that is as it should be.")
		}
	}
}

func (r *reader) adopt(kind *sheet, s *table.Sheet) {
	if earlier := r.sheets[kind]; earlier != nil {
		r.Refuse(s.Where, "this and %q could both be the sheet %s. Remove one, or begin its name with # so that it is not read.", earlier.Name, kind.name)
		return
	}
	r.sheets[kind] = s
}
