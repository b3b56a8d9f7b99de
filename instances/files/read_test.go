package files_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
	"github.com/provan/provan/instances/generate"
	"github.com/provan/provan/instances/internal/sample"
)

func succeed[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fixtureDay(tb testing.TB, path string) *instances.Day {
	return succeed(files.ReadDay(tb.Context(), path, files.Options{}))
}

// A textFixture is a day and a plan in formats that are text.
type textFixture struct {
	name      string
	day, plan []byte
}

func textFixtures() (fixtures []textFixture) {
	for _, pattern := range []string{"testdata/*.day.json", "testdata/*.day.txt"} {
		for _, path := range succeed(filepath.Glob(pattern)) {
			stem, _, _ := strings.Cut(path, ".")
			plan := succeed(filepath.Glob(stem + ".plan.[jt]*"))[0]
			fixtures = append(fixtures, textFixture{path, succeed(os.ReadFile(path)), succeed(os.ReadFile(plan))})
		}
	}
	return fixtures
}

func TestHowTextIsSavedChangesNothing(t *testing.T) {
	replace := func(old, with string) func([]byte) []byte {
		return func(text []byte) []byte { return bytes.ReplaceAll(text, []byte(old), []byte(with)) }
	}
	wide := func(order unicode.Endianness, mark unicode.BOMPolicy) func([]byte) []byte {
		return func(text []byte) []byte { return succeed(unicode.UTF16(order, mark).NewEncoder().Bytes(text)) }
	}
	for form, save := range map[string]func([]byte) []byte{
		"with a byte-order mark": func(text []byte) []byte { return append([]byte("\ufeff"), text...) },
		"with no last line end":  bytes.TrimSpace,
		"with CRLF":              replace("\n", "\r\n"),
		"with CR":                replace("\n", "\r"),
		"with blank lines":       replace("\n", " \n\n\t"),
		"with tabs":              replace(" 3", "\t3"),
		"as UTF-16":              wide(unicode.LittleEndian, unicode.UseBOM),
		"as unmarked UTF-16":     wide(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, f := range textFixtures() {
			day := fixtureDay(t, f.name)
			saved, err := files.ParseDay(t.Context(), f.name, save(f.day), files.Options{})
			if !reflect.DeepEqual(saved, day) {
				t.Errorf("%s %s is another day: %v", f.name, form, err)
			}
			plan, err := files.ParsePlan("plan", save(f.plan), day, files.Options{})
			if !reflect.DeepEqual(plan, succeed(files.ParsePlan("plan", f.plan, day, files.Options{}))) {
				t.Errorf("the plan for %s %s is another plan: %v", f.name, form, err)
			}
		}
	}
}

func encoded(day *instances.Day) []byte {
	var text bytes.Buffer
	return succeed(&text, files.EncodeDay(&text, day)).Bytes()
}

// The text is in the day's own units, so equal texts are equal days, whatever their
// steps. That writing leaves nothing out is shown by the costs, in package cp.
func TestEveryExampleAndDesignSurvivesJSON(t *testing.T) {
	var days []*instances.Day
	for _, name := range examples.Names() {
		days = append(days, succeed(examples.Day(name)))
	}
	for _, design := range generate.Designs() {
		days = append(days, succeed(generate.Day(design, generate.Options{Seed: 1})))
	}
	for _, day := range days {
		text := encoded(day)
		again, err := files.ParseDay(t.Context(), "day", text, files.Options{})
		if err != nil || !bytes.Equal(encoded(again), text) {
			t.Errorf("%s came back as another day: %v", day.Name, err)
		}
	}
}

func TestWhatIsNoDayOrPlanIsSaidToBeNone(t *testing.T) {
	day := fixtureDay(t, "testdata/lilim.day.txt")
	for text, want := range map[string][2]string{
		" \n":                      {"the file is empty", "the file is empty"},
		"// Monday\n{\n1,\n2,\n3,": {"JSON with other text before it", "this is not a plan in any format"},
		"Dear all,":                {"this is not a day in any format", "this is not a plan in any format"},
		"\x89PNG\x00\x00a":         {"not a text file", "not a text file"},
	} {
		_, err := files.ParseDay(t.Context(), "file", []byte(text), files.Options{})
		sample.ExpectProblems(t, err, want[0])
		_, err = files.ParsePlan("file", []byte(text), day, files.Options{})
		sample.ExpectProblems(t, err, want[1])
	}
}

func TestProblemsOfARouteList(t *testing.T) {
	day := fixtureDay(t, "testdata/lilim.day.txt")
	for text, want := range map[string]string{
		"Route 1 1 3":             "line 1: a colon is missing",
		"Route #1: 1, 3\n2 4":     "line 2: these stops are on no route",
		"Route 1 : 1 3 9":         `"9" is not one of this day's trips or jobs`,
		"Route 1 : 0 1 3 0 2 4 0": `"0" is not one of`, // a depot may only begin or end a list
	} {
		_, err := files.ParsePlan("plan", []byte(text), day, files.Options{})
		sample.ExpectProblems(t, err, want)
	}
}
