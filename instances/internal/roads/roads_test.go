package roads

import (
	"fmt"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
)

func onEarth(lat, lon float64) instances.Position {
	return instances.Position{X: lon, Y: lat, OnEarth: true}
}

func TestStraightLines(t *testing.T) {
	north := []instances.Position{onEarth(41, 29), onEarth(41.09, 29)} // 10,019 m
	plane := []instances.Position{{}, {X: 0.9, Y: 1.2}}
	inMinutes := instances.Units{Ticks: 1, Distance: 1000, Seconds: 60, DistanceName: "mi"}
	for _, test := range []struct {
		positions []instances.Position
		units     instances.Units
		speed     float64
		want      string
	}{
		{north, inSeconds, 0, "straight lines at 20 km/h: 1804 10019"},
		{north, inMinutes, 60, "straight lines at 60 km/h: 11 6225"},
		{plane, inMinutes, 0.5, "straight lines on a plane at speed 0.5: 3 1500"}, // exactly 3, however the floats fall
		{north, inMinutes, -1, "-1 is not a speed"},
		{north, instances.Units{Ticks: 1, DistanceName: "km"}, 0, "travel on the Earth needs a unit of time"},
		{north, instances.Units{Ticks: 1, Seconds: 1, DistanceName: "blocks"}, 0, "distances on the Earth cannot be given in"},
	} {
		travel, err := Travel(t.Context(), test.positions, test.units, Options{Speed: test.speed}, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%s: %d %d", travel.Source, travel.Times[0][1], travel.Distances[1][0])
		}
		if !strings.HasPrefix(got, test.want) {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestMisplacedNamesEverySlipAndNothingElse(t *testing.T) {
	doubts := Misplaced([]instances.Position{
		onEarth(27.14, 38.42), onEarth(38.42, 27.14), onEarth(0, 0), onEarth(38.45, 27.10), onEarth(38.39, 27.18),
		onEarth(39.9, 32.8), onEarth(38.46, 27.21), onEarth(127.1, 38.4), onEarth(38.61, 27.43), onEarth(384, 271),
	})
	want := []Doubt{{0, "swapped", true}, {2, "open ocean", true}, {5, "check it", false}, {7, "swapped", true}, {9, "not on the Earth", true}}
	if len(doubts) != len(want) {
		t.Fatalf("got %v", doubts)
	}
	for i, doubt := range doubts {
		if doubt.Place != want[i].Place || doubt.Certain != want[i].Certain || !strings.Contains(doubt.Message, want[i].Message) {
			t.Errorf("got %#v, want %#v", doubt, want[i])
		}
	}
}
