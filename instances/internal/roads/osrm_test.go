package roads

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/provan/provan/instances"
)

var inSeconds = instances.Units{Ticks: 1, Distance: 1, Seconds: 1, DistanceName: "m"}

// street returns points along the stand-in's road, 10 s and 80 m apart.
func street(count int) (positions []instances.Position) {
	for i := range count {
		positions = append(positions, instances.Position{X: 29 + float64(i)/1000, Y: 41, OnEarth: true})
	}
	return positions
}

func bePatientFor(t *testing.T, answer time.Duration) {
	usual := patience
	patience.answer, patience.pause = answer, time.Millisecond
	t.Cleanup(func() { patience = usual })
}

func TestTilesKeepToTheServersLimitAndFitTogether(t *testing.T) {
	for _, test := range []struct{ places, limit, requests int }{
		{1, 100, 0},
		{100, 100, 1},
		{101, 100, 3},   // the last tile is from a place to itself
		{130, 100, 4},   // ragged tiles
		{60, 30, 2 + 9}, // two refusals show that the limit is lower
		{3, 1, 6 + 6},
	} {
		server := &standIn{limit: test.limit}
		travel, err := Travel(t.Context(), street(test.places), inSeconds, server.start(t), nil)
		if err != nil || server.requests.Load() != int64(test.requests) || !strings.Contains(travel.Source, "OSRM") {
			t.Fatalf("%+v: %d requests gave %q, %v", test, server.requests.Load(), travel.Source, err)
		}
		for from := range test.places {
			for to := range test.places {
				east := to - from
				if int(travel.Times[from][to]) != 10*max(east, -2*east) || int(travel.Distances[from][to]) != 80*max(east, -east) {
					t.Fatalf("%+v: from %d to %d takes %d s for %d m", test, from, to, travel.Times[from][to], travel.Distances[from][to])
				}
			}
		}
	}
}

func TestANullCellIsNoRoadAndMinutesRoundUp(t *testing.T) {
	server := &standIn{limit: 100, island: 29.002}
	travel, err := Travel(t.Context(), street(8), instances.Units{Ticks: 2, Distance: 1000, Seconds: 60, DistanceName: "km"}, server.start(t), nil)
	if want := []instances.Time{0, 2, instances.NoRoad, 2, 2, 2, 2, 4}; err != nil || !reflect.DeepEqual(travel.Times[0], want) || travel.Times[2][2] != 0 {
		t.Errorf("got %v, %v", travel.Times, err)
	}
}

func TestAPositionOffTheRoadIsNamed(t *testing.T) {
	positions, options, warned := street(120), (&standIn{limit: 100}).start(t), ""
	positions[105].Y += 0.02
	_, err := Travel(t.Context(), positions, inSeconds, options, func(place int, message string) { warned += fmt.Sprint(place, " ", message) })
	if err != nil || !strings.HasPrefix(warned, "105 the nearest road that the OSRM server knows is 2.2 km") {
		t.Errorf("got %q, %v", warned, err)
	}
	positions[110].X = 31
	_, err = Travel(t.Context(), positions, inSeconds, options, nil)
	if doubt, _ := errors.AsType[Doubt](err); doubt.Place != 110 || !doubt.Certain {
		t.Errorf("got %#v", err)
	}
}

func TestFailuresAreRetriedOnlyIfTheyMayPassAndOnlySoOften(t *testing.T) {
	bePatientFor(t, time.Minute)
	for _, test := range []struct {
		status             int
		body               string
		failures, requests int64
		want               string
	}{
		{503, "", 2, 3, ""},
		{429, "", 1, 2, ""}, // its Retry-After of an hour is not obeyed
		{500, "", 99, 4, "it answered 500"},
		{404, "", 99, 1, "it answered 404"},
		{302, "", 99, 1, "it answered 302"}, // positions go only where the user said
		{400, `{"code": "InvalidOptions", "message": "Bad"}`, 99, 1, `"InvalidOptions": "Bad"`},
		{400, `{"code": "TooBig"}`, 99, 7, "TooBig"},
		{200, "<html>", 99, 1, "not OSRM's JSON"},
		{200, `{"code": "Ok", "durations": [[0, 1], [1]], "distances": [[0, 1], [1, 0]]}`, 99, 1, "does not hold 2 by 2"},
	} {
		server := &standIn{limit: 100, before: func(n int64, w http.ResponseWriter, _ *http.Request) bool {
			if n <= test.failures {
				w.Header().Set("Retry-After", "3600")
				w.Header().Set("Location", "/elsewhere")
				http.Error(w, test.body, test.status)
			}
			return n <= test.failures
		}}
		_, err := Travel(t.Context(), street(2), inSeconds, server.start(t), nil)
		if (err == nil) != (test.want == "") || !strings.Contains(fmt.Sprint(err), test.want) || server.requests.Load() != test.requests {
			t.Errorf("%+v: %d requests gave %v", test, server.requests.Load(), err)
		}
	}
}

func TestASilentServerIsGivenUpOnWithoutTellingSecrets(t *testing.T) {
	bePatientFor(t, 20*time.Millisecond)
	options := (&standIn{before: func(_ int64, _ http.ResponseWriter, r *http.Request) bool { <-r.Context().Done(); return true }}).start(t)
	options.OSRM = strings.Replace(options.OSRM, "//", "//name:secret@", 1)
	_, err := Travel(t.Context(), street(2), inSeconds, options, nil)
	if said := fmt.Sprint(err); !strings.Contains(said, "did not answer within 20ms, 4 times") || strings.Contains(said, "secret") || strings.Contains(said, "29.001") {
		t.Errorf("got %v", err)
	}
}

func TestAnInterruptionEndsTheRequest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	server := &standIn{before: func(_ int64, _ http.ResponseWriter, r *http.Request) bool {
		cancel()
		<-r.Context().Done()
		return true
	}}
	if _, err := Travel(ctx, street(2), inSeconds, server.start(t), nil); !errors.Is(err, context.Canceled) || server.requests.Load() != 1 {
		t.Errorf("%d requests gave %v", server.requests.Load(), err)
	}
}

func TestTheCacheIsUsedWhileItIsSoundAndFresh(t *testing.T) {
	server := &standIn{limit: 100}
	options := server.start(t)
	options.CacheDir = filepath.Join(t.TempDir(), "new")
	first, err := Travel(t.Context(), street(3), inSeconds, options, nil)
	kept, _ := filepath.Glob(filepath.Join(options.CacheDir, "*"))
	if err != nil || len(kept) != 1 {
		t.Fatalf("the cache holds %q after %v", kept, err)
	}
	for _, step := range []struct {
		name     string
		change   func() error
		requests int64
	}{
		{"untouched", func() error { return nil }, 1},
		{"cut short", func() error { return os.Truncate(kept[0], 30) }, 2},
		{"old", func() error { return os.Chtimes(kept[0], time.Time{}, time.Now().Add(-cacheLife-time.Hour)) }, 3},
		{"renewed", func() error { return nil }, 3},
		{"unusable", func() error { options.CacheDir = kept[0]; return nil }, 4},
	} {
		if err := step.change(); err != nil {
			t.Fatal(err)
		}
		again, err := Travel(t.Context(), street(3), inSeconds, options, nil)
		if err != nil || !reflect.DeepEqual(again, first) || server.requests.Load() != step.requests {
			t.Errorf("%s: %d requests gave %v, %v", step.name, server.requests.Load(), again, err)
		}
	}
}

func TestAnAddressMayNameItsProfileAndMustBeHTTP(t *testing.T) {
	for address, want := range map[string]string{
		"http://osrm.test:5000/":               "http://osrm.test:5000/table/v1/driving/",
		"https://osrm.test/maps/table/v1/bike": "https://osrm.test/maps/table/v1/bike/",
		"osrm.test:5000":                       "",
		"ftp://osrm.test":                      "",
		"http://osrm.test?key=1":               "",
	} {
		if server, err := newServer(Options{OSRM: address}); (err != nil) != (want == "") || err == nil && server.base != want {
			t.Errorf("%s: got %+v, %v", address, server, err)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add(`{"code": "Ok", "durations": [[0, 1.5], [null, 0]], "distances": [[0, 9], [null, 0]], "sources": [{"distance": 4}]}`)
	f.Add(`{"code": "Ok", "durations": [[0, 1e308], [-1, 0]], "distances": [[0, 1e308], [-1, 0]]}`)
	f.Fuzz(func(t *testing.T, body string) {
		answer, err := parseTable([]byte(body), 2, 2)
		if err != nil {
			return
		}
		s := &survey{legs: newLegs(2, inSeconds, ""), positions: street(2), snapped: make([]float64, 2)}
		s.record(tile{[]int{0, 1}, []int{0, 1}}, answer)
		if min(s.Times[0][1], s.Times[1][0]) < instances.NoRoad || min(s.Distances[0][1], s.Distances[1][0]) < 0 {
			t.Errorf("got %v", s.Travel)
		}
	})
}
