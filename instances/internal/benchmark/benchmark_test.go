package benchmark

import (
	"strings"
	"testing"

	"github.com/provan/provan/instances"
)

type format struct {
	read   func(name, text string) (*instances.Day, error)
	sample string
}

var (
	liLim = format{ReadLiLim, `2 10 0
0 0 0 0 0 100 0 0 0
1 1 1 -4 0 50 2 2 0
2 3 4 4 0 5 2 0 1
`}
	cordeau = format{ReadCordeau, `2 1 60 3 30
0 0.000 0.000 0 0 0 480
1 0.300 0.400 3 2 0 1440
2 -1.198 5.164 3 -2 100 115
3 0.000 0.000 0 0 0 470
`}
	sartori = format{ReadSartori, `NAME: tiny
LOCATION: Nowhere
COMMENT: invented
TYPE: PDPTW
SIZE: 3
CAPACITY: 30
NODES
0 41.39 2.12 0 0 240 0 0 0
1 41.40 2.11 22 129 240 5 0 2
2 41.38 2.19 -22 0 200 5 1 0
EDGES
0 2 14
3 0 15
13 16 0
EOF
`}
	dumas = format{ReadDumas, `3
0 19 17
19 0 10
17 10 0
0 408
62 68
181 205
`}
)

func (f format) edited(edits ...string) (*instances.Day, error) {
	return f.read("day.txt", strings.NewReplacer(edits...).Replace(f.sample))
}

func (f format) day(t *testing.T, edits ...string) *instances.Day {
	t.Helper()
	day, err := f.edited(edits...)
	if err == nil {
		err = day.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func TestFigures(t *testing.T) {
	pairs, rides, city := liLim.day(t), cordeau.day(t), sartori.day(t)
	noEndDepot := cordeau.day(t, "2 1 60", "2 2 60", "3 0.000 0.000 0 0 0 470\n", "")
	otherEnd := cordeau.day(t, "3 0.000 0.000", "3 1.000 0.000")
	root17 := liLim.day(t, "1 1 1 -4", "1 1 4 -4").Travel[0] // 4.12310562…
	decimals := dumas.day(t, "0 19 17", "5 19.25 17")
	for _, test := range []struct {
		why       string
		got, want any
	}{
		{"a whole leg is exact, so a tie with a window holds", pairs.Travel[0].Times[0][2], pairs.Items[0].Visit.Windows[0].Close},
		{"so is a leg of exact decimals", rides.Travel[0].Times[0][1], instances.Time(5_000_000)},
		{"any other time is rounded up", root17.Times[0][1], instances.Time(41_231_057)},
		{"and its distance to the nearest", root17.Distances[0][1], instances.Distance(41_231_056)},
		{"a delivery may be listed before its pickup", pairs.Items[0].ID + ">" + pairs.Needs[0].ID, "2>1"},
		{"vehicles rank before distance", pairs.Objective[0], fewestVehicles},
		{"the end depot closes the shift", rides.Vehicles[1].Closes, instances.Time(470 * fine)},
		{"the longest route limits duty", *rides.Vehicles[0].Limits.Duty, instances.Time(60 * fine)},
		{"the longest ride applies to each trip", *rides.Trips[0].LongestRide, instances.Time(30 * fine)},
		{"with no end depot, node 0 closes the shift", noEndDepot.Vehicles[0].Closes, instances.Time(480 * fine)},
		{"an end depot elsewhere is a place of its own", otherEnd.Vehicles[0].End, 3},
		{"latitude comes first", *city.Places[1].Position, instances.Position{X: 2.11, Y: 41.40, OnEarth: true}},
		{"a row holds the times from its node", city.Travel[0].Times[2][1], instances.Time(16)},
		{"whole figures need no finer steps", dumas.day(t).Units.Cost, int64(1)},
		{"decimals get just enough", decimals.Travel[0].Times[0][1], instances.Time(1925)},
		{"the diagonal is never driven", decimals.Travel[0].Times[0][0], instances.Time(0)},
	} {
		if test.got != test.want {
			t.Errorf("%s: got %v, want %v", test.why, test.got, test.want)
		}
	}
}

func TestProblems(t *testing.T) {
	for _, test := range []struct {
		why string
		format
		old, edit, want string
	}{
		{"a speed that would change the times", liLim, "2 10 0", "2 10 2", "line 1: speed is 2"},
		{"a node out of order", liLim, "2 3 4", "3 3 4", "line 4: this is node 3"},
		{"a partner past the end", liLim, "2 2 0\n", "2 7 0\n", "line 3: its partner is node 7"},
		{"two pickups that name each other", liLim, "2 2 0\n", "2 0 2\n", "line 3: its partner is node 2, on line 4, which does not name"},
		{"loads that differ", liLim, "-4", "-3", "line 4: this pickup loads 4"},
		{"not a number", liLim, "2 3 4", "2 NaN 4", `line 4: x is "NaN"`},
		{"a number too large", liLim, "2 3 4", "2 1e999 4", "line 4: x is 1e999, but must be"},
		{"service at the depot is not dropped", liLim, "100 0 0 0", "100 5 0 0", "line 2: this node is the depot"},
		{"a file cut short", cordeau, "3 0.000 0.000 0 0 0 470\n", "", "line 4: the file has 3 nodes"},
		{"a window backwards", cordeau, "100 115", "115 100", "line 4: the window closes at 100"},
		{"a latest departure is not dropped", cordeau, "0 480", "0 60", "line 5: a shift runs from"},
		{"no capacity", sartori, "CAPACITY", "CAPCITY", "line 7: the header has no CAPACITY"},
		{"a wrong size", sartori, "SIZE: 3", "SIZE: 4", "line 11: SIZE promises 4 nodes"},
		{"a size past the limit", sartori, "SIZE: 3", "SIZE: 900000", "line 5: the number of nodes is 900000"},
		{"a short row of times", sartori, "3 0 15", "3 0", "line 13: the travel times from node 1 need 3"},
		{"a negative time", dumas, "19 0 10", "19 0 -10", "line 3: a travel time is -10"},
		{"a window missing", dumas, "181 205\n", "", "line 6: the file ends after 2 of its 3 windows"},
		{"a window too many", dumas, "181 205\n", "181 205\n1 2\n", "line 8: this row comes after"},
	} {
		if _, err := test.edited(test.old, test.edit); err == nil || !strings.Contains(err.Error(), "day.txt, "+test.want) {
			t.Errorf("%s: got %v, want %q", test.why, err, test.want)
		}
	}
}

// FuzzRead requires that an accepted file is a well-formed day. Only its size
// can then be against it.
func FuzzRead(f *testing.F) {
	formats := []format{liLim, cordeau, sartori, dumas}
	for i, format := range formats {
		f.Add(uint8(i), format.sample)
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		day, err := formats[int(which)%len(formats)].read("day.txt", text)
		if (day == nil) == (err == nil) {
			t.Fatalf("got %v and %v", day, err)
		}
		if err == nil {
			if err := day.Validate(); err != nil && !strings.Contains(err.Error(), "fewer decimals") {
				t.Fatal(err)
			}
		}
	})
}
