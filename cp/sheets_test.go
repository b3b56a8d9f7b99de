package cp_test

import (
	"path/filepath"
	"reflect"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// The tiny days mix every rule, so none can be added that sheets fail to hold.
func TestSheetsHoldEveryRuleThatJSONDoes(t *testing.T) {
	through := func(day *instances.Day, name string) *instances.Day {
		path := filepath.Join(t.TempDir(), name)
		if err := files.WriteDay(path, day); err != nil {
			t.Fatalf("%s to %s: %v", day.Name, name, err)
		}
		read, err := files.ReadDay(t.Context(), path, files.Options{})
		if err != nil {
			t.Fatalf("%s from %s: %v", day.Name, name, err)
		}
		return read
	}
	for _, family := range tiny.Families() {
		for seed, name := range []string{"day.xlsx", "folder", "folder", "folder"} {
			if testing.Short() && seed != 1 {
				continue
			}
			day := family.Day(uint64(seed))
			want, got := through(day, "day.json"), through(day, name)
			// A sheet names the kinds of load in the headings of loads alone.
			if want.Dimensions, got.Dimensions = nil, nil; !reflect.DeepEqual(got, want) {
				t.Errorf("%s through %s is\n%+v\nand through JSON\n%+v", day.Name, name, got, want)
			}
		}
	}
}
