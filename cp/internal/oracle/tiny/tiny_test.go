package tiny_test

import (
	"reflect"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/tiny"
)

func TestDaysAreValidAndRepeatable(t *testing.T) {
	for _, family := range tiny.Families() {
		for seed := range uint64(150) {
			day := family.Day(seed)
			if err := day.Validate(); err != nil {
				t.Fatalf("%s: %v", day.Name, err)
			}
			if !reflect.DeepEqual(day, family.Day(seed)) {
				t.Fatalf("%s differs when it is drawn again", day.Name)
			}
		}
	}
}

func TestSized(t *testing.T) {
	for _, family := range tiny.Families() {
		day := family.Sized(1, 12)
		if stops := len(day.Items) + len(day.Needs) + len(day.Jobs); stops != 12 {
			t.Errorf("%s has %d stops, want 12", day.Name, stops)
		}
		if err := day.Validate(); err != nil {
			t.Errorf("%s: %v", day.Name, err)
		}
	}
}
