package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func said(status string, cost, bound float64, vehicles int) answer {
	a := answer{Status: status, Cost: &cost, Bound: &bound}
	a.Totals.Vehicles = vehicles
	return a
}

func TestContradiction(t *testing.T) {
	open, proved := reference{cost: 10}, reference{cost: 10, proved: true}
	ranked := reference{cost: 10, vehicles: 3}
	for why, row := range map[string]struct {
		known reference
		said  answer
		wrong bool
	}{
		"agrees":                           {proved, said("optimal", 10, 10, 1), false},
		"within the rounding":              {reference{cost: 10, tolerance: 0.01, proved: true}, said("optimal", 10.004, 10.004, 1), false},
		"a worse plan claims nothing":      {proved, said("feasible", 12, 9, 1), false},
		"a record may be beaten":           {open, said("optimal", 9, 9, 1), false},
		"an optimum may not":               {proved, said("feasible", 9, 8, 1), true},
		"a false optimum":                  {open, said("optimal", 11, 11, 1), true},
		"a false bound":                    {open, said("feasible", 12, 11, 1), true},
		"a false bound and no plan":        {open, answer{Status: "unknown", Bound: new(11.0)}, true},
		"falsely infeasible":               {open, answer{Status: "infeasible"}, true},
		"a smaller fleet may cost more":    {ranked, said("optimal", 20, 20, 2), false},
		"a larger fleet cannot be bounded": {ranked, said("feasible", 8, 5, 4), true},
	} {
		if got := row.known.contradiction(&row.said); (got != "") != row.wrong {
			t.Errorf("%s: got %q", why, got)
		}
	}
}

func TestSpeedRatioCountsAnOpenDayAsTheLimit(t *testing.T) {
	took := func(status string, seconds float64) record {
		return record{answer: answer{Status: status, Seconds: seconds}}
	}
	ours := []record{took("optimal", 0.01), took("optimal", 0.001), took("feasible", 10)}
	theirs := []record{took("optimal", 1), took("feasible", 12), took("unknown", 10)}
	if ratio, days := speedRatio(ours, theirs, 10); days != 2 || math.Abs(ratio-1000) > 1e-6 {
		t.Errorf("got %v over %d days, want 1000 over 2", ratio, days)
	}
	picture := plot(3, 10, newCurve("ours", "red", ours), newCurve("theirs", "blue", theirs))
	if err := xml.Unmarshal([]byte(picture), new(any)); err != nil || !strings.Contains(picture, "ours: 2") {
		t.Errorf("%v\n%s", err, picture)
	}
}

func TestReadPeer(t *testing.T) {
	got, err := readPeer("a,1.5,true,0.2,1.5\nb,3.0,false,9,1.0\nc,,false,9,\n", "order")
	if err != nil || !got[0].proved() || *got[1].Bound != 1 || got[1].proved() || got[2].Cost != nil {
		t.Errorf("got %+v, %v", got, err)
	}
}

// The second day's reference is wrong on purpose.
func TestRunFlagsAWrongReference(t *testing.T) {
	if testing.Short() {
		t.Skip("this builds provan")
	}
	text, err := os.ReadFile("../../instances/examples/thesis-appendix.txt")
	folder := t.TempDir()
	for name, content := range map[string][]byte{
		"right.txt": text, "wrong.txt": text, "unlisted.txt": text,
		"best.csv": []byte("name,equal,utility\nright,0,-13100.0\nwrong,0,-13100.1\n"),
	} {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), content, 0o600))
	}
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	err = start(t.Context(), &out, []string{"run", filepath.Join(folder, "best.csv"), "--weights", "100,1,1"})
	if !errors.Is(err, errContradicted) || strings.Count(out.String(), "CONTRADICTED") != 1 {
		t.Errorf("got %v", err)
	}
	for _, want := range []string{"2 days", "2 proved", "0 better, 1 equal, 1 worse", "CONTRADICTED wrong"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in:\n%s", want, &out)
		}
	}
}
