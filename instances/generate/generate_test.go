package generate

import (
	"reflect"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/thesis"
)

func mustDraw(t *testing.T, design string, options Options) *instances.Day {
	t.Helper()
	day, err := Day(design, options)
	if err != nil {
		t.Fatalf("%s %+v: %v", design, options, err)
	}
	return day
}

func TestASeedFixesTheDay(t *testing.T) {
	for _, design := range Designs() {
		first, again, other := mustDraw(t, design, Options{Seed: 1}), mustDraw(t, design, Options{Seed: 1}), mustDraw(t, design, Options{Seed: 2})
		if !reflect.DeepEqual(first, again) {
			t.Errorf("%s: one seed gave two days", design)
		}
		if reflect.DeepEqual(first.Needs, other.Needs) {
			t.Errorf("%s: two seeds gave the same needs", design)
		}
	}
}

func TestSizes(t *testing.T) {
	for _, test := range []struct {
		why, design            string
		options                Options
		items, needs, vehicles int
	}{
		{"the thesis's largest size", "thesis", Options{Clients: 15, Donors: 25}, 25, 15, 1},
		{"donors follow clients by default", "thesis", Options{Clients: 9}, 11, 9, 1},
		{"an odd node is a need", "donation", Options{Nodes: 41}, 20, 21, 1},
		{"the default is the benchmark's size", "senior", Options{}, 20, 20, 5},
		{"a fleet need not divide by the types", "mixed", Options{Requests: 7, Vehicles: 4}, 7, 7, 4},
		{"nor by the centres", "direct", Options{Requests: 1800, Factories: 6, Centres: 3, Vehicles: 200}, 1800, 1800, 200},
	} {
		day := mustDraw(t, test.design, test.options)
		if len(day.Items) != test.items || len(day.Needs) != test.needs || len(day.Vehicles) != test.vehicles {
			t.Errorf("%s: got %d items, %d needs and %d vehicles", test.why, len(day.Items), len(day.Needs), len(day.Vehicles))
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct {
		why, design string
		options     Options
		want        string
	}{
		{"an unknown design lists the known", "taxi", Options{}, "thesis, donation, senior, mixed, direct"},
		{"every client needs a donor", "thesis", Options{Clients: 6, Donors: 5}, "donors is 5, but must be from 6"},
		{"a size is never negative", "senior", Options{Requests: -1}, "requests is -1"},
		{"a huge size is refused before it is drawn", "direct", Options{Requests: 1 << 40}, "must be from 1 to"},
		{"a size of another design is not dropped in silence", "mixed", Options{Nodes: 30}, "no setting for nodes"},
	} {
		if _, err := Day(test.design, test.options); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.why, err, test.want)
		}
	}
}

func TestThesisTextIsTheSameDayAndCoversEveryClient(t *testing.T) {
	for seed := range uint64(30) {
		options := Options{Seed: seed, Clients: 7, Donors: 9, ClientWindows: 1 + int(seed%3), DonorWindows: 1 + int(seed%2)}
		text, err := ThesisText(options)
		if err != nil {
			t.Fatal(err)
		}
		file, err := thesis.Read("drawn", text)
		if err != nil {
			t.Fatal(err)
		}
		read, drawn := file.Day(), mustDraw(t, "thesis", options)
		if read.Name, read.Note = drawn.Name, drawn.Note; !reflect.DeepEqual(read, drawn) {
			t.Fatalf("seed %d: the text is another day", seed)
		}
		spare := map[int]int{}
		for _, donor := range file.Donors {
			spare[donor.Type]++
		}
		for _, client := range file.Clients {
			if spare[client.Type]--; spare[client.Type] < 0 || client.Closes > dayHours {
				t.Fatalf("seed %d: client %+v has no item, or a window past the day", seed, client)
			}
		}
	}
}

// servesAlone times a round trip for one trip, each visit as early as it can be.
func servesAlone(day *instances.Day, trip instances.Trip, vehicle instances.Vehicle) bool {
	item, times := day.Items[trip.Item], day.Travel[0].Times
	now, place := vehicle.Opens, vehicle.Start
	for _, visit := range []instances.Visit{item.Visit, day.Needs[trip.Need].Visit} {
		start := max(now+times[place][visit.Place], visit.Windows[0].Open)
		now, place = start+visit.Setup+visit.Service, visit.Place
		if closes := visit.Windows[0].Close; start > closes || visit.FinishInside && now > closes {
			return false
		}
	}
	return now+times[place][vehicle.End] <= vehicle.Closes && item.Load[0] <= vehicle.Capacity[0]
}

func TestEveryRequiredTripCanBeServedAlone(t *testing.T) {
	for design, options := range map[string]Options{"mixed": {Requests: 100}, "direct": {Requests: 300, Factories: 3, Centres: 2}} {
		for options.Seed = 1; options.Seed <= 10; options.Seed++ {
			day := mustDraw(t, design, options)
			for _, trip := range day.Trips {
				served := false
				for _, vehicle := range day.Vehicles {
					served = served || servesAlone(day, trip, vehicle)
				}
				if !served {
					t.Errorf("%s: no vehicle can serve %s", day.Name, day.Needs[trip.Need].ID)
				}
			}
		}
	}
}
