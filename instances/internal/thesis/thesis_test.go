package thesis

import (
	"reflect"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
)

// Donor 1 and client 1 are the thesis's worked example: 7 minutes apart, lowest
// income, over 70, four earlier services, an item of 11 years.
const sample = `2 3 100 12
75 75 25 25 4 3
1 60 45 3 6 2 3 0 3 2
2 0 0 6 9 1 1 2 0 3
1 20 20 2 4 2 30 1 20
2 25 25 0 12 1 15 3 15
3 75 75 8 10 1 15 2 15
`

func mustRead(t *testing.T, text string) *File {
	t.Helper()
	file, err := Read("day.txt", text)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestLegs(t *testing.T) {
	const d1, d2, c1 = 2, 3, 5
	times := mustRead(t, sample).Day().Travel[0].Times
	for _, test := range []struct {
		why      string
		from, to int
		minutes  float64
	}{
		{"the first leg is the drive alone", home, d1, 1},
		{"so is the last, with an empty van", c1, home, 6},
		{"a leg between stops has half of each service", d1, c1, 7 + 10 + 10},
		{"which can make half a minute", d1, d2, 1 + 10 + 7.5},
		{"unloading has no service, but its leg is an ordinary one", d1, depot, 1 + 10},
		{"the van that has unloaded is home", depot, home, 0},
	} {
		if got := float64(times[test.from][test.to]) / ticksPerMinute; got != test.minutes {
			t.Errorf("%s: got %v minutes, want %v", test.why, got, test.minutes)
		}
	}
}

func TestWorkedExampleAndStock(t *testing.T) {
	day := mustRead(t, sample).Day()
	if got := day.Matches[0]; got != (instances.Match{Utility: 763}) {
		t.Errorf("the worked example is %+v, want 76.3", got)
	}
	if stock := day.Items[1]; !stock.Stock || stock.Optional || stock.Visit.Windows != nil || day.Items[0].Stock {
		t.Errorf("stock must be required and have no window: %+v", stock)
	}
}

func TestThePolicyExplainsEveryUtility(t *testing.T) {
	file := &File{}
	for i := range 110 { // every distance across both edges of the travel bands
		file.Donors = append(file.Donors, Donor{Stop: Stop{ID: i, Point: Point{X: i}, Type: 1}, Age: 1 + i%3})
	}
	for i := range 27 {
		file.Clients = append(file.Clients,
			Client{Stop: Stop{ID: i, Type: 1}, Income: 1 + i%3, Services: 1 + i/3%3, Age: 1 + i/9},
			Client{Stop: Stop{ID: 100 + i, Type: 1}, Income: 1 + i%3, Services: 1 + i/3%3, Household: 1 + i/9})
	}
	day := file.Day()
	for _, match := range day.Matches {
		if len(day.Breakdown(match)) != 5 {
			t.Fatalf("the policy does not add up to %+v", match)
		}
	}
}

func TestWordsAroundTheRowsChangeNothing(t *testing.T) {
	dressed := "INPUT FILE NAME: c02d03.txt\n\n" + strings.ReplaceAll(sample, " ", "\t") + "Distribution: 50-50\n4 item types used:\n"
	if !reflect.DeepEqual(mustRead(t, dressed), mustRead(t, sample)) {
		t.Error("the file was read differently")
	}
}

func TestProblems(t *testing.T) {
	for _, test := range []struct {
		why   string
		edits []string
		want  []string
	}{
		{"a short row", []string{"3 0 3 2\n", "3 0 3\n"}, []string{"line 3: a client needs 10 numbers"}},
		{"every problem is listed", []string{"60 45", "6O 45", "75 8 10", "75 10 8"}, []string{`line 3: x is "6O"`, "line 7: the window closes at hour 8"}},
		{"a repeated id", []string{"3 75 75", "1 75 75"}, []string{"line 7: donor 1 is already on line 5"}},
		{"a type with no service time", []string{"6 9 1", "6 9 5"}, []string{"line 4: type is 5"}},
		{"both age and household", []string{"1 2 0 3", "1 2 1 3"}, []string{"line 4: household is 2 and age is 1"}},
		{"a donor more than promised is not dropped", []string{"2 3 100", "2 2 100"}, []string{"line 7: this row comes after"}},
		{"a donor fewer", []string{"2 3 100", "2 4 100"}, []string{"line 7: the file ends after 5 rows"}},
		{"half an hour is not rounded", []string{"45 3 6", "45 3.5 6"}, []string{"line 3: opens is \"3.5\", which is not a whole number"}},
		{"a count past the limit allocates nothing", []string{"2 3 100", "2 999999999999999999999 100"}, []string{"line 1: donors is 9999"}},
	} {
		_, err := Read("day.txt", strings.NewReplacer(test.edits...).Replace(sample))
		for _, want := range test.want {
			if err == nil || !strings.Contains(err.Error(), "day.txt, "+want) {
				t.Errorf("%s: got %v, want %q", test.why, err, want)
			}
		}
	}
}

// FuzzRead requires that what is accepted is a valid day, and survives writing.
func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("0 0 0 0\n0 0 0 0 4 3\n")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Read("day.txt", text)
		if err != nil {
			return
		}
		if err := file.Day().Validate(); err != nil {
			t.Fatal(err)
		}
		if again := mustRead(t, file.Text()); !reflect.DeepEqual(file, again) {
			t.Fatalf("written as\n%s", file.Text())
		}
	})
}
