package files_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
	"github.com/provan/provan/instances/internal/decode"
	"github.com/provan/provan/instances/internal/sample"
)

// many joins count copies of an entry, in each of which # stands for its number.
func many(count int, entry, separator string) string {
	if !strings.Contains(entry, "#") {
		return strings.Repeat(entry+separator, count-1) + entry
	}
	entries := make([]string, count)
	for i := range entries {
		entries[i] = strings.ReplaceAll(entry, "#", fmt.Sprint(i))
	}
	return strings.Join(entries, separator)
}

func list(count int, entry string) string { return "[" + many(count, entry, ",") + "]" }

func jsonDay(vehicle, rest string) string {
	return `{"version": 1, "depots": [{"place": {"x": 0, "y": -1}}], "vehicles": [{` + vehicle + `}], ` + rest + `}`
}

// pastLimits holds a day that is past each limit, by what must be said of it.
func pastLimits() map[string]string {
	const here, spread = `{"id": #, "place": "depot"}`, `{"id": #, "place": {"x": #, "y": 0}}`
	jobs := func(count int, job string) string { return `"jobs": ` + list(count, job) }
	none := `"jobs": []`
	return map[string]string{
		"nested more than 64 deep":                           jsonDay("", `"note": `+strings.Repeat("[", 64)),
		"note: this text is longer than the limit":           jsonDay("", `"note": "`+strings.Repeat(`\"`, 100_001)+`"`),
		"jobs: there are more entries here than the limit":   jsonDay("", jobs(instances.MaxStops+1, "{}")),
		"more matches than the limit of 2000000":             jsonDay("", `"matches" : `+list(instances.MaxMatches+1, "{}")),
		"more than the limit of 2500000 objects":             jsonDay("", jobs(200, list(15_000, "{}"))),
		"there are 20001 stops":                              jsonDay("", jobs(instances.MaxStops, here)),
		"there are 5001 places":                              jsonDay("", jobs(instances.MaxPlaces, spread)),
		"travel: this table is larger than the limit":        jsonDay("", `"travel": {"times": [`+list(instances.MaxPlaces+1, "0")+`]}`),
		"there are 33 sets of travel times":                  jsonDay("", `"travel": `+list(33, `{"name": #}`)),
		"there are 50051932 legs":                            jsonDay("", jobs(1336, spread)+`, "travel": `+list(28, `{"name": #}`)),
		"the limit is 5000 vehicles":                         jsonDay(`"count": 5001`, none),
		"there are 65 dimensions":                            jsonDay(`"capacity": `+list(65, "1"), none),
		"there are 101 breaks":                               jsonDay(`"breaks": `+list(101, `{"length": 1}`), none),
		"there are 1000000 windows and skills":               jsonDay(`"count": 1000, "skills": `+list(1000, "#"), none),
		"pairs of a vehicle and a stop or a break":           jsonDay(`"count": 5000, "breaks": {"length": 1}`, none),
		"there are 17 ranks":                                 jsonDay("", `"objective": `+list(17, "{}")),
		"there are 2002225 pairs of an item and a need":      jsonDay("", `"items": `+list(1415, here)+`, "needs": `+list(1415, here)),
		"there are 51 criteria":                              jsonDay("", `"policy": {"criteria": `+list(51, "{}")+`}`),
		"shift.to: 10000000001 is over the limit of":         jsonDay(`"shift": {"from": 0.001, "to": 10000000001}`, jobs(4999, spread)),
		"1e18 is too large":                                  jsonDay(`"capacity": 1e18`, none),
		"the costs of this day could add up":                 jsonDay(`"rates": {"distance": 1e15}`, jobs(50, spread)),
		"there are 5001 places for 1 pairs":                  `{"vehicles": [{"id": 1, "start": [1, 1]}], ` + jobs(5000, `{"id": #, "location": [2.#1, 1]}`) + "}",
		"the limit is 32 different pairs":                    `{"vehicles": ` + list(33, `{"id": #, "profile": #, "start": [1, 1]}`) + `, "jobs": [{"id": 1, "location": [1, 1]}]}`,
		"more than the limit of 5000 nodes":                  "1 10 1\n" + many(5001, "# 0 0 0 0 9 0 0 0", "\n"),
		"the number of nodes is 5001":                        "5001\n0 1\n1 0\n",
		"6000 clients and donors are more than the limit of": "3000 3000 100 12\n75 75 25 25 4 3\n",
	}
}

func TestADayPastALimitIsRefusedByName(t *testing.T) {
	for want, text := range pastLimits() {
		_, err := files.ParseDay(t.Context(), "day", []byte(text), files.Options{})
		sample.ExpectProblems(t, err, want)
	}
}

func TestAPlanPastALimitIsRefusedByName(t *testing.T) {
	day := fixtureDay(t, "testdata/dumas.day.txt")
	for want, text := range map[string]string{
		"more than the limit of 40000 stops":    "Route 1 : " + many(40_001, "1", " "),
		"more than the limit of 200000 objects": `{"routes": ` + list(20, `{"stops": `+list(10_000, "{}")+`}`) + `}`,
		"nested more than 64 deep":              `{"code": 0, "extra": ` + strings.Repeat("[", 64),
	} {
		_, err := files.ParsePlan("plan", []byte(text), day, files.Options{})
		sample.ExpectProblems(t, err, want)
	}
}

func TestADayIsNotWrittenIfItCouldNotBeReadBack(t *testing.T) {
	if testing.Short() {
		t.Skip("it writes as much as a file may hold")
	}
	day := fixtureDay(t, "testdata/dumas.day.txt")
	day.Note = strings.Repeat("n", decode.MaxFileSize)
	if err := files.EncodeDay(io.Discard, day); err == nil || !strings.Contains(err.Error(), "would pass the limit") {
		t.Errorf("got %v", err)
	}
}
