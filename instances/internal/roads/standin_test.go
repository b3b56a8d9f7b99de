package roads

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

// A standIn is a local table service that keeps to OSRM's documented grammar,
// limits and errors. Its map is a road along the parallel 41 north, from
// longitude 28 to 30, on which driving west takes twice as long as driving east.
type standIn struct {
	// limit is OSRM's --max-table-size. It bounds the cells at its square.
	limit int
	// island is the longitude of a point that no road leads to or from.
	island   float64
	requests atomic.Int64
	// before, unless nil, may answer the nth request itself, and says if it did.
	before func(n int64, w http.ResponseWriter, r *http.Request) bool
}

// The road's seconds and metres for each degree, going east.
const secondsPerDegree, metresPerDegree = 10_000, 80_000

func (s *standIn) start(t *testing.T) Options {
	t.Helper()
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	return Options{OSRM: server.URL}
}

func (s *standIn) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if n := s.requests.Add(1); s.before != nil && s.before(n, w, r) {
		return
	}
	answer, refused := s.table(r)
	if refused != nil {
		w.WriteHeader(http.StatusBadRequest)
		answer = map[string]any{"code": refused.code, "message": refused.message}
	}
	_ = json.NewEncoder(w).Encode(answer) // a client that has gone is the test's to notice
}

func (s *standIn) table(r *http.Request) (map[string]any, *refusal) {
	parts := strings.Split(r.URL.Path, "/")
	if r.Method != http.MethodGet || len(parts) != 5 || parts[1] != "table" || parts[2] != "v1" {
		return nil, &refusal{"InvalidUrl", "URL string malformed"}
	}
	points, refused := parsePoints(parts[4])
	if refused != nil {
		return nil, refused
	}
	options := map[string]string{}
	for option := range strings.SplitSeq(r.URL.RawQuery, "&") {
		key, value, _ := strings.Cut(option, "=")
		if !slices.Contains([]string{"annotations", "generate_hints", "sources", "destinations"}, key) {
			return nil, &refusal{"InvalidQuery", "Query string malformed"}
		}
		options[key] = value
	}
	sources, destinations := pick(points, options["sources"]), pick(points, options["destinations"])
	switch {
	case len(points) < 2 || sources == nil || destinations == nil:
		return nil, &refusal{"InvalidOptions", "Bad coordinates or indexes"}
	case len(sources)*len(destinations) > s.limit*s.limit:
		return nil, &refusal{"TooBig", "Too many table coordinates"}
	}
	answer := s.measure(sources, destinations)
	if !strings.Contains(options["annotations"], "distance") {
		delete(answer, "distances")
	}
	return answer, nil
}

type point struct{ lon, lat float64 }

func parsePoints(list string) (points []point, refused *refusal) {
	for i, pair := range strings.Split(list, ";") {
		var p point
		if _, err := fmt.Sscanf(pair, "%f,%f", &p.lon, &p.lat); err != nil {
			return nil, &refusal{"InvalidQuery", "Query string malformed"}
		}
		if p.lon < 28 || p.lon > 30 {
			return nil, &refusal{"NoSegment", "Could not find a matching segment for coordinate " + strconv.Itoa(i)}
		}
		points = append(points, p)
	}
	return points, nil
}

// pick returns nil for a bad index.
func pick(points []point, indexes string) (picked []point) {
	if indexes == "" || indexes == "all" {
		return points
	}
	for text := range strings.SplitSeq(indexes, ";") {
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(points) {
			return nil
		}
		picked = append(picked, points[i])
	}
	return picked
}

func (s *standIn) measure(sources, destinations []point) map[string]any {
	durations, distances, snapped := make([][]any, len(sources)), make([][]any, len(sources)), []any{}
	for i, from := range sources {
		snapped = append(snapped, map[string]float64{"distance": math.Abs(from.lat-41) * 111_000})
		durations[i], distances[i] = make([]any, len(destinations)), make([]any, len(destinations))
		for j, to := range destinations {
			if east := to.lon - from.lon; (from.lon == s.island) == (to.lon == s.island) {
				durations[i][j], distances[i][j] = max(east, -2*east)*secondsPerDegree, math.Abs(east)*metresPerDegree
			}
		}
	}
	return map[string]any{"code": "Ok", "durations": durations, "distances": distances, "sources": snapped}
}
