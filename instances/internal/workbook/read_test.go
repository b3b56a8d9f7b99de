package workbook_test

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
	"github.com/provan/provan/instances/internal/workbook"
)

// A folder holds the text of each CSV file, by the name of its sheet.
type folder map[string]string

var clean = folder{
	"Day":      "Setting,Value\nName,small\nPolicy preset,thesis\n",
	"Vehicles": "ID,Capacity (m³),From,To\nvan,5,09:00,17:00\n",
	"Depots":   "ID,Position\ncentre,\"38.43, 27.16\"\n",
	"Items":    "ID,Kind,Load (m³),Name,Position,Service time (min),Age\nD1,sofa,2.5,Ayşe Çığır,\"38.44, 27.15\",90,4\n",
	"Needs":    "ID,Kind,Optional,Position,From,To,Income,Household,Earlier services,Gets\nC1,sofa,yes,\"38.41, 27.17\",09:00,14:30,12500,3,1,D1\n",
}

func (f folder) with(changes folder) folder {
	changed := maps.Clone(f)
	maps.Copy(changed, changes)
	return changed
}

// edited returns one file of the clean folder, with some replacements.
func edited(sheet string, pairs ...string) folder {
	return folder{sheet: strings.NewReplacer(pairs...).Replace(clean[sheet])}
}

// read returns the day and its warnings. A file with no text is left out.
func (f folder) read(t *testing.T) (day *instances.Day, warnings string, err error) {
	dir := t.TempDir()
	for name, text := range f {
		if text == "" {
			continue
		}
		if err := os.WriteFile(filepath.Join(dir, name+".csv"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	day, err = files.ReadDay(t.Context(), dir, files.Options{Warn: func(p instances.Problem) { warnings += p.String() + "\n" }})
	return day, warnings, err
}

func asJSON(t testing.TB, day *instances.Day, err error) string {
	t.Helper()
	var out bytes.Buffer
	if err == nil {
		err = files.EncodeDay(&out, day)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func encoded(sheet string, as encoding.Encoding) folder {
	text, _ := as.NewEncoder().String(clean[sheet])
	return folder{sheet: text}
}

func TestFilesAsPeopleSaveThemGiveTheSameDay(t *testing.T) {
	day, warnings, err := clean.read(t)
	want := asJSON(t, day, err)
	if warnings != "" {
		t.Error(warnings)
	}
	for why, c := range map[string]struct {
		changes folder
		warning string
	}{
		"semicolons and decimal commas": {changes: folder{"Items": "ID;Kind;Load (m³);Name;Position;Service time (min);Age\nD1;sofa;2,5;Ayşe Çığır;38,44 27,15;90;4\n"}},
		"UTF-16":                        {changes: encoded("Items", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))},
		"the Turkish code page":         {encoded("Items", charmap.Windows1254), "read as Windows 1254"},
		"a code page's m³ alone":        {encoded("Vehicles", charmap.Windows1252), "read as Windows 1252"},
		"Turkish capitals":              {changes: edited("Needs", "Kind", "KİND", "Income", "ıncome", "yes", "EVET", "D1", "d1")},
		"a title and empty rows":        {changes: edited("Needs", "ID,", "Monday's needs\n,,\n\nID,", "\nC1", "\n,,,\nC1")},
		"times as typed":                {changes: edited("Needs", "09:00", "9 AM", "14:30", "2.30 pm")},
		"times with a date":             {changes: edited("Needs", "09:00", "2026-03-05 09:00:00", "14:30", "2026-03-05 14:30:00")},
		"a window in one cell":          {changes: edited("Needs", "From,To", "Window", "09:00,14:30", "9:00–14:30")},
		"a position in two cells":       {changes: edited("Needs", "Position", "lat,lng", `"38.41, 27.17"`, "38.41,27.17")},
		"another unit":                  {changes: edited("Items", "Service time (min)", "service_time_hours", ",90,", ",1.5,", "2.5", "2.5 m³")},
		"an exported sheet's name":      {changes: folder{"Needs": "", "day - NEEDS": clean["Needs"]}},
		"a column set aside":            {changes: edited("Needs", "Gets", "Gets,#Form", "D1", "D1,paper")},
		"an extra column":               {edited("Needs", "Gets", "Gets,Referred by", "D1", "D1,school"), `row 1, column K: the column "Referred by"`},
		"an extra column with an alias": {edited("Needs", "Gets", "Gets,Type", "D1", "D1,urgent"), `since there is a column "Kind"`},
		"thousands":                     {edited("Needs", "12500", `"12,500"`), `"12,500" is read as 12500`},
		"a row of totals":               {folder{"Needs": clean["Needs"] + "Total,,,,,,12500,3,1,\n"}, "row 3: this row holds totals"},
		"another file":                  {folder{"plan": "a,b\n1,2\n"}, "plan.csv: this is not one of a day's sheets"},
	} {
		t.Run(why, func(t *testing.T) {
			day, warnings, err := clean.with(c.changes).read(t)
			if got := asJSON(t, day, err); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("the warnings are %q; want %q", warnings, c.warning)
			}
		})
	}
}

const travel = "From \\ To,centre,D1,C1\ncentre,,10,20\nD1,12,,no road\nC1,,,\n"

func TestAProblemIsNamedOnceWithItsPlaceAndCause(t *testing.T) {
	for want, changes := range map[string]folder{
		`Needs.csv, row 2, column From: "9.75" is not a time of day. Write it like 09:45.`: edited("Needs", "09:00", "9.75"),
		`Needs.csv, row 1, column E: "Form" looks like a misspelling of "From"`:            edited("Needs", "From", "Form"),
		`Needs.csv, row 1, column G: "Incme" looks like a misspelling of "Income"`:         edited("Needs", "Income", "Incme"),
		`Neds.csv: the name looks like a misspelling of "Needs"`:                           {"Needs": "", "Neds": clean["Needs"]},
		`Day.csv, row 4, column Setting: "Sped" looks like a misspelling of "Speed"`:       {"Day": clean["Day"] + "Sped,30\n"},
		`Day.csv, row 4, column Value: this day is of version 2`:                           {"Day": clean["Day"] + "Version,2\n"},
		`Needs.csv, row 1, column F: "From" means the same as "From" in column E`:          edited("Needs", "To", "From"),
		`Needs.csv, row 2: this row has more cells than the header`:                        edited("Needs", `"`, ""),
		`Items.csv, row 2: a cell opens with a quotation mark`:                             edited("Items", `27.15"`, "27.15"),
		`Items.csv, row 2, column Load (m³): "2,500" could mean 2.5 or 2500`:               edited("Items", "2.5", `"2,500"`),
		`Items.csv, row 1, column Load (kg): the heading must name`:                        edited("Items", "m³", "kg"),
		`Items.csv, row 1, column Service time (days): "days" is not a unit`:               edited("Items", "(min)", "(days)"),
		`Needs.csv, row 2, column To: this ends at 02:30, before it starts`:                edited("Needs", "14:30", "2:30"),
		`Needs.csv, row 2, column Income: the policy asks for this need's income`:          edited("Needs", "12500", ""),
		`Needs.csv, row 2, column Gets: there is no item "D7"`:                             edited("Needs", "D1", "D7"),
		`Needs.csv, row 2, column Position: "Konak" is not a position`:                     edited("Needs", "38.41, 27.17", "Konak"),
		`Needs.csv, row 3, column ID: an earlier need has the id "C1" too`:                 {"Needs": clean["Needs"] + "C1,cot,yes,38.4 27.1\n"},
		`Vehicles.csv, row 2: Capacity (kg) is empty`:                                      {"Vehicles": "ID,Capacity (m³),Capacity (kg)\nvan,5,\nbike,1,50\n"},
		`Vehicles.csv, row 2, column Start: "09:00" is a time`:                             edited("Vehicles", "From", "Start"),
		`sheet Vehicles: the day has no vehicle`:                                           {"Vehicles": ""},
		`Breaks.csv, row 2, column Vehicle: no row of the sheet Vehicles has the ID "bus"`: {"Breaks": "Vehicle,Length\nbus,30\n"},
		`Breaks.csv, row 2, column Length: -5 is negative`:                                 {"Breaks": "Vehicle,Length\n,-5\n"},
		`Travel.csv, row 3, column C1: this leg has no figure`:                             {"Travel": strings.Replace(travel, "no road", "", 1)},
		`Travel.csv, row 2, column D1: "ten" is not a length of time`:                      {"Travel": strings.Replace(travel, "10", "ten", 1)},
		`Travel.csv, row 3, column centre: -12 is negative`:                                {"Travel": strings.Replace(travel, "12", "-12", 1)},
		`Matches.csv: the sheet Day says that matches are by kind`:                         {"Day": clean["Day"] + "Matches,by kind\n", "Matches": "Item,Need\nD1,C1\n"},
		`Policy.csv, row 2: the sheet Day names a preset`:                                  {"Policy": "Criterion,Under,Score\nincome,5,1\n"},
		`Policy.csv, row 3: the band before this one already holds`: {
			"Day": "", "Policy": "Criterion,Weight,Fact,Under,Score\nincome,1,Need: income,9,3\n,,,5,2\n,,,,1\n",
		},
	} {
		_, _, err := clean.with(changes).read(t)
		if problems, _ := errors.AsType[instances.Problems](err); len(problems) != 1 || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s\n got %v", want, err)
		}
	}
}

func TestATravelSheetIsLabelledByTheStopsOwnIDs(t *testing.T) {
	day, _, err := clean.with(folder{"Travel": "Minutes by van\n" + travel}).read(t)
	if err != nil {
		t.Fatal(err)
	}
	if want := [][]instances.Time{{0, 10, 20}, {12, 0, instances.NoRoad}, {20, instances.NoRoad, 0}}; !slices.EqualFunc(day.Travel[0].Times, want, slices.Equal) {
		t.Errorf("the times are %v", day.Travel[0].Times)
	}
	if place := day.Places[day.Needs[0].Visit.Place]; place.Name != "C1" || place.Position.Y != 38.41 {
		t.Errorf("the need is at %+v", place)
	}
}

// The rows and columns are in another order than the preset's criteria.
func TestJudgementsGiveThePublishedWeights(t *testing.T) {
	day, warnings, err := clean.with(folder{"Judgements": ",Income,travel,age or household,services,item age\n" +
		"travel,1/7,,1/5,1/9,3\nincome,,,7,3,9\nage or household,,,,1/5,5\nservices,,,,,7\nitem age\n"}).read(t)
	if err != nil {
		t.Fatal(err)
	}
	var weights []float64
	for _, criterion := range day.Policy.Criteria {
		weights = append(weights, criterion.Weight)
	}
	if !slices.Equal(weights, []float64{.0574, .4895, .1252, .2947, .0332}) || !strings.Contains(warnings, "Judgements.csv: the judgements contradict") {
		t.Errorf("got %v and %q", weights, warnings)
	}
}

func TestAKindMatchesHoweverItsLettersAreStored(t *testing.T) {
	day, _, err := clean.with(edited("Needs", "sofa", "ＳＯＦＡ")).read(t)
	if err != nil || len(day.Matches) != 1 {
		t.Errorf("got %+v, %v", day, err)
	}
}

func TestAnOptionalJobThatNothingRewardsIsWarnedOf(t *testing.T) {
	_, warnings, err := clean.with(folder{"Objective": "Utility,Tour\n1,1\n", "Jobs": "ID,Optional,Place\nJ1,yes,CENTRE\n"}).read(t)
	if err != nil || !strings.Contains(warnings, "no rank gives Missed a weight") {
		t.Errorf("got %v and %q", err, warnings)
	}
}

// FuzzSheet replaces or adds one sheet. What is accepted must be a valid day.
func FuzzSheet(f *testing.F) {
	seeds := clean.with(folder{
		"Travel": travel, "Distances": "Mode,km,centre\n,centre,0\n", "Modes": "Mode,Speed\nvan,20\n", "Places": "ID,X,Y\na,1,2\n",
		"Policy": "Criterion,Weight\nincome,1\n", "Judgements": ",income,travel\nincome,,3\ntravel\n", "Objective": "Rank,Tour\n2,1\n1,0\n",
		"Breaks": "Length,Windows,Max load\n30,12-13 (late 2); 14:00-,1\n", "Done": "Stop,ID,Start\npickup,D1,9:30\n", "Matches": "Item,Need,Utility\nD1,C1,3\n",
		"Trips": "ID,Pickup place,Delivery place,Pickup service for type (a)\nT,centre,centre,1\n", "Jobs": "ID,Place,Pinned start\nJ,centre,t=5\n",
	})
	for name, text := range seeds {
		f.Add(name, text)
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		var sheets []*table.Sheet
		all := clean.with(folder{name: text})
		for _, name := range slices.Sorted(maps.Keys(all)) {
			sheet, err := table.ReadCSV("day/"+name+".csv", all[name])
			if err != nil {
				return
			}
			sheets = append(sheets, sheet)
		}
		day, err := workbook.Read(t.Context(), "day", sheets, document.Options{})
		if err == nil {
			if err := day.Validate(); err != nil {
				t.Error(err)
			}
		} else if !strings.HasPrefix(err.Error(), "day") {
			t.Errorf("this does not say where: %v", err)
		}
	})
}
