package vroomout

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

const fixtures = "../../../instances/files/testdata/"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readDay(t *testing.T, path string) *instances.Day {
	return must(files.ReadDay(t.Context(), path, files.Options{}))
}

// rewrite checks a plan and prints it.
func rewrite(t *testing.T, day *instances.Day, planText []byte) []byte {
	t.Helper()
	plan := must(files.ParsePlan("plan", planText, day, files.Options{}))
	report := check.Plan(day, plan)
	if !report.Valid() {
		t.Fatal(report.Violations)
	}
	var out bytes.Buffer
	if err := Write(&out, day, &cp.Result{Status: cp.Feasible, Plan: plan, Report: report}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// vroomsPart parses an output, and drops the keys that differ from run to run or are ours.
func vroomsPart(t *testing.T, text []byte) (object map[string]any) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&object); err != nil {
		t.Fatal(err)
	}
	delete(object, "provan")
	delete(object["summary"].(map[string]any), "computing_times")
	return object
}

func TestAnOutputThatIsReadIsPrintedAgainKeyForKey(t *testing.T) {
	const theirs = "../../../../shared/days/vroom/"
	for name, paths := range map[string][2]string{
		"every key":          {fixtures + "vroom.day.json", fixtures + "vroom.plan.json"},
		"VROOM's example":    {theirs + "example_2.json", theirs + "example_2_sol.json"},
		"the old matrix key": {theirs + "vroom_custom_matrix.json", theirs + "example_2_sol.json"},
	} {
		t.Run(name, func(t *testing.T) {
			want, err := os.ReadFile(paths[1])
			if err != nil {
				t.Skipf("VROOM's examples are other people's work, and are not here: %v", err)
			}
			if got := rewrite(t, readDay(t, paths[0]), want); !reflect.DeepEqual(vroomsPart(t, got), vroomsPart(t, want)) {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestOtherFormatsArePrintedInSecondsAndReadBack(t *testing.T) {
	for name, want := range map[string]string{
		"sartori": `"arrival":3600,"duration":120`, // minutes
		"lilim":   `"arrival":31,"duration":23`,    // bare numbers, rounded down
	} {
		day := readDay(t, fixtures+name+".day.txt")
		printed := rewrite(t, day, must(os.ReadFile(fixtures+name+".plan.txt")))
		if again := rewrite(t, day, printed); !strings.Contains(string(printed), want) || !bytes.Equal(again, printed) {
			t.Errorf("want %s in\n%s\nand the same in\n%s", want, printed, again)
		}
	}
}

func TestNoPlanIsAnError(t *testing.T) {
	for status, want := range map[cp.Status]string{cp.Infeasible: `{"code":2,"error":`, cp.Unknown: `{"code":1,"error":`} {
		var out strings.Builder
		if err := Write(&out, readDay(t, fixtures+"dumas.day.txt"), &cp.Result{Status: status}); err != nil || !strings.HasPrefix(out.String(), want) {
			t.Errorf("%s: got %s, %v", status, &out, err)
		}
	}
}

func TestADonationDayIsRefused(t *testing.T) {
	var out bytes.Buffer
	if err := Write(&out, readDay(t, fixtures+"thesis.day.txt"), &cp.Result{}); err == nil || out.Len() > 0 {
		t.Errorf("got %s, %v", &out, err)
	}
}
