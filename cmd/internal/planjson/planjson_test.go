package planjson_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/provan/provan/cmd/internal/planjson"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

func TestResultWithNoPlanKeepsItsKeys(t *testing.T) {
	name := "a\n\x1b\u009b\u202e<é>"
	var out strings.Builder
	if err := planjson.Write(&out, planjson.NewResult(&instances.Day{Name: name}, &cp.Result{Status: cp.Unknown})); err != nil {
		t.Fatal(err)
	}
	want := `{"version":1,"day":"a\n\u001b\u009b\u202e<é>","status":"unknown","cost":null,"bound":null,"gap":null,` +
		`"seconds":0,"totals":null,"routes":[],"unserved":[]}` + "\n"
	var back struct{ Day string }
	if err := json.Unmarshal([]byte(out.String()), &back); err != nil || back.Day != name || out.String() != want {
		t.Errorf("got %s%v", &out, err)
	}
}

func TestOpenGapNeverReadsAsClosed(t *testing.T) {
	for bound, want := range map[float64]float64{100: 0, 93: 0.07, 99.9999999: 0.000001} {
		if got := *planjson.NewResult(&instances.Day{}, &cp.Result{Cost: new(100.0), Bound: &bound}).Gap; got != want {
			t.Errorf("bound %v: got %v, want %v", bound, got, want)
		}
	}
}
