package plansheet_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/provan/provan/cmd/internal/plansheet"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// errands can be run in any order, by either van. Its times fall between seconds.
const errands = `{"version": 1, "name": "errands", "units": %s,
 "places": [{"id": "yard", "x": 0, "y": 0}],
 "vehicles": [{"id": "red", "start": "yard", "shift": {"from": %[2]d}}, {"id": "blue", "start": "yard", "shift": {"from": %[2]d}}],
 "jobs": [{"id": "A", "place": {"x": 10, "y": 0}, "service": 5.001, "name": "=1+1"}, {"id": "B", "place": {"x": 20, "y": 0}, "service": 5},
  {"id": "C", "place": {"x": 30, "y": 0}}, {"id": "D, E", "place": {"x": 0, "y": 40}}]}`

func planned(t testing.TB, units string, opens int) (*instances.Day, *cp.Result) {
	day, err := files.ParseDay(t.Context(), "day.json", fmt.Appendf(nil, errands, units, opens), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	job := func(id string) instances.Stop { return instances.Stop{Kind: instances.JobStop, ID: id} }
	// Blue sets off later than it need, so a plan that lost its times would differ.
	late := job("D, E")
	late.Start = new(instances.Time(int64(opens+1000) * day.Units.Ticks))
	report := check.Plan(day, &instances.Plan{Routes: []instances.Route{
		{Vehicle: "red", Stops: []instances.Stop{job("A"), job("B"), job("C")}}, {Vehicle: "blue", Stops: []instances.Stop{late}},
	}})
	return day, &cp.Result{Status: cp.Feasible, Plan: report.Plan(day), Report: report, Cost: new(1.0)}
}

func written(t testing.TB, day *instances.Day, result *cp.Result) (xlsx, csv []byte) {
	var workbook, table bytes.Buffer
	if err := plansheet.WriteXLSX(&workbook, day, result); err != nil {
		t.Fatal(err)
	}
	if err := plansheet.WriteCSV(&table, day, result); err != nil {
		t.Fatal(err)
	}
	return workbook.Bytes(), table.Bytes()
}

func TestAnUntouchedPlanComesBackExactly(t *testing.T) {
	for units, opens := range map[string]int{`{}`: 540, `{"time": "none"}`: 0, `{"time": "seconds"}`: 1_800_000_000, `{"clock_at_zero": "23:50"}`: 0} {
		day, result := planned(t, units, opens)
		xlsx, csv := written(t, day, result)
		for _, data := range [][]byte{xlsx, csv} {
			plan, err := files.ParsePlan("plan", data, day, files.Options{Warn: func(p instances.Problem) { t.Error(p) }})
			if err != nil || !reflect.DeepEqual(plan, result.Plan) {
				t.Errorf("in %s: got %+v, %v", units, plan, err)
			}
		}
	}
}

// outline returns each route's stops, and the starts that were kept. The plan must be valid.
func outline(day *instances.Day, data []byte) string {
	plan, err := files.ParsePlan("plan", data, day, files.Options{})
	if err != nil {
		return err.Error()
	}
	var words []string
	for _, route := range plan.Routes {
		words = append(words, route.Vehicle+":")
		for _, stop := range route.Stops {
			if words = append(words, stop.ID); stop.Start != nil {
				words = append(words, day.Units.Clock(*stop.Start))
			}
		}
	}
	if report := check.Plan(day, plan); !report.Valid() {
		return report.Violations[0].Message
	}
	return strings.Join(words, " ")
}

func TestEditsMeanWhatAPersonWouldExpect(t *testing.T) {
	day, result := planned(t, `{}`, 540)
	_, csv := written(t, day, result)
	// After the header and the leaving, lines 2 to 4 are A, B and C.
	swap := func(lines []string) { lines[2], lines[4] = lines[4], lines[2] }
	replace := func(line int, old, with string) func([]string) {
		return func(lines []string) { lines[line] = strings.Replace(lines[line], old, with, 1) }
	}
	const blue = " blue: D, E 01:40 +1d"
	for _, c := range []struct {
		why, want string
		edits     []func([]string)
	}{
		{"rows moved", "red: C B A" + blue, []func([]string){swap}},
		{"rows moved and renumbered", "red: C B A" + blue, []func([]string){swap, replace(2, ",3,", ",1,"), replace(4, ",1,", ",3,")}},
		{"a number changed", "red: B A C" + blue, []func([]string){replace(2, ",1,", ",2.5,")}},
		{"ids retyped", "red: C B A" + blue, []func([]string){replace(2, ",A,", ",c,"), replace(4, ",C,", ",a,")}},
		{"a start typed", "red: A B 10:15 C" + blue, []func([]string){replace(3, "09:25,09:25", "09:25,10.15 am")}},
		{"another vehicle", "red: A B blue: C D, E", []func([]string){replace(4, "red,3", "blue,")}},
		{"two orders at once", "plan, row 3, column No.: the rows of this route are in one order", []func([]string){swap, replace(3, ",2,", ",9,")}},
		{"a bad start", `plan, row 4, column Start: "soon" is not a time`, []func([]string){replace(3, "09:25,09:25", "09:25,soon")}},
		{"a bad kind", `plan, row 3, column Stop: "jbo" is not a kind of stop`, []func([]string){replace(2, ",job,", ",jbo,")}},
	} {
		lines := strings.Split(string(csv), "\n")
		for _, edit := range c.edits {
			edit(lines)
		}
		if got := outline(day, []byte(strings.Join(lines, "\n"))); got != c.want && (!strings.HasPrefix(c.want, "plan") || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s: got %s, want %s", c.why, got, c.want)
		}
	}
}

func TestAPlanMayBeWrittenByHand(t *testing.T) {
	day, _ := planned(t, `{}`, 540)
	for text, want := range map[string]string{
		"vehicle;stop;id;start\nRed;job;a;9:30\n;job;b;\n;job;c;\n;job;D, E;\n":       "red: A 09:30 B C D, E",
		"vehicle;stop;id;start\nred;job;a;11:00\n;job;b;10:00\n;job;c;\n;job;D, E;\n": "red: A B C D, E",
		"Stop,ID\njob,A\n": "plan, row 2, column Vehicle: the day has several vehicles",
	} {
		if got := outline(day, []byte(text)); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestARowMovesToAnotherDriversSheet(t *testing.T) {
	day, result := planned(t, `{}`, 540)
	xlsx, _ := written(t, day, result)
	book, err := excelize.OpenReader(bytes.NewReader(xlsx))
	if err != nil {
		t.Fatal(err)
	}
	if sheets := book.GetSheetList(); !slices.Equal(sheets, []string{"Summary", "red", "blue"}) {
		t.Fatalf("the sheets are %v", sheets)
	}
	const rowOfA = 5
	rows, _ := book.GetRows("red")
	if formula, _ := book.GetCellFormula("red", "F5"); formula != "" || rows[rowOfA-1][5] != "=1+1" {
		t.Errorf("the name is the formula %q, in %q", formula, rows[rowOfA-1])
	}
	if book.SetSheetRow("blue", "A9", &rows[rowOfA-1]) != nil || book.RemoveRow("red", rowOfA) != nil {
		t.Fatal("the row cannot be moved")
	}
	edited, _ := book.WriteToBuffer()
	if got := outline(day, edited.Bytes()); got != "red: B C blue: D, E A" {
		t.Errorf("got %s", got)
	}
}

func TestADayWithNoPlanGetsItsCause(t *testing.T) {
	day, _ := planned(t, `{}`, 540)
	xlsx, _ := written(t, day, &cp.Result{Status: cp.Infeasible, Clash: &cp.Clash{Reason: "Too far."}})
	book, err := excelize.OpenReader(bytes.NewReader(xlsx))
	if err != nil {
		t.Fatal(err)
	}
	if rows, _ := book.GetRows("Summary"); !strings.Contains(fmt.Sprint(rows), "Cause Too far.") {
		t.Errorf("the summary is %q", rows)
	}
}

func FuzzPlan(f *testing.F) {
	day, result := planned(f, `{}`, 540)
	xlsx, csv := written(f, day, result)
	f.Add(csv)
	f.Add([]byte("Vehicle: red\nNo.;Stop;ID;Start;As planned\n2;job;A;2026-03-05 09:00;0_1_5\n1;job;B;01:00 +1d;\n"))
	f.Add(xlsx)
	f.Fuzz(func(t *testing.T, data []byte) {
		if outline(day, data) == "" {
			t.Error("a plan with no routes passed for one that does the jobs")
		}
	})
}
