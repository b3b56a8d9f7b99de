package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
)

// A planned day is a day with a plan that is written out here, so that no test
// depends on which of several best plans a search finds.
type planned struct {
	day    *instances.Day
	result *cp.Result
}

// plan takes a route for each vehicle: "D1" collects D1, "C1=D1" delivers it,
// "centre<D1" unloads it and "~lunch" is a break.
func plan(t *testing.T, day *instances.Day, routes ...string) planned {
	t.Helper()
	made := &instances.Plan{}
	for _, words := range routes {
		var r instances.Route
		for word := range strings.FieldsSeq(words) {
			s := instances.Stop{Kind: instances.PickupStop, ID: word, Items: []string{word}}
			if id, item, found := strings.Cut(word, "="); found {
				s = instances.Stop{Kind: instances.DeliveryStop, ID: id, Items: strings.Split(item, ",")}
			} else if id, item, found := strings.Cut(word, "<"); found {
				s = instances.Stop{Kind: instances.DepotStop, ID: id, Items: strings.Split(item, ",")}
			} else if id, found := strings.CutPrefix(word, "~"); found {
				s = instances.Stop{Kind: instances.BreakStop, ID: id}
			}
			r.Stops = append(r.Stops, s)
		}
		made.Routes = append(made.Routes, r)
	}
	checked := check.Plan(day, made)
	if !checked.Valid() {
		t.Fatalf("the test's plan is not valid: %+v", checked.Violations)
	}
	cost := phrase.Cost(day, checked)
	return planned{day, &cp.Result{Status: cp.Optimal, Plan: made, Report: checked, Cost: &cost, Bound: &cost}}
}

func izmir(t *testing.T) planned {
	t.Helper()
	day, err := examples.Day("izmir")
	if err != nil {
		t.Fatal(err)
	}
	return plan(t, day, "S1 D1 C1=D1 D2 D3 C5=D3 C3=D2 D4 D5 C7=D4 C8=S1 centre<D5")
}

// fleet is a day on which each vehicle makes some trips in a district of its own,
// and takes a break half-way.
func fleet(t *testing.T, vehicles, tripsEach int) planned {
	t.Helper()
	type object = map[string]any
	random := rand.New(rand.NewPCG(1, 2))
	var fleet, trips []object
	var routes []string
	for v := range vehicles {
		fleet = append(fleet, object{
			"id": fmt.Sprint("van", v+1), "capacity": 4, "start": object{"lat": 53.8, "lon": -1.55}, "end": object{"lat": 53.8, "lon": -1.55},
			"shift": object{"from": "08:00", "to": "20:00"}, "breaks": object{"id": "lunch", "length": 30},
		})
		visit := func(name string) object {
			return object{"name": name, "service": 10, "phone": "0113 496 0000", "windows": object{"from": "08:00", "to": "19:00"},
				"place": object{"lat": 53.76 + 0.04*float64(v%2) + 0.04*random.Float64(), "lon": -1.65 + 0.04*float64(v/2) + 0.05*random.Float64()}}
		}
		words := ""
		for i := range tripsEach {
			id := fmt.Sprint("T", len(trips)+1)
			trips = append(trips, object{"id": id, "load": 1 + i%3, "pickup": visit("Sender " + id), "delivery": visit("Receiver " + id)})
			if words += " " + id + " " + id + "=" + id; i == tripsEach/2 {
				words += " ~lunch"
			}
		}
		routes = append(routes, words)
	}
	text, err := json.Marshal(object{"version": 1, "name": "Fleet", "vehicles": fleet, "trips": trips})
	if err != nil {
		t.Fatal(err)
	}
	day, err := files.ParseDay(t.Context(), "fleet.json", text, files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return plan(t, day, routes...)
}

func (p planned) withoutPositions() planned {
	for i := range p.day.Places {
		p.day.Places[i].Position = nil
	}
	return p
}

// markup would break out of text, an attribute or a title if it were not escaped.
const markup = `</title>"'><b class="escaped">&amp;`

// withMarkup ends all that a user can write in markup, and in a word too long for any screen.
func (p planned) withMarkup() planned {
	day, tail := p.day, markup+strings.Repeat("w", 80)
	texts := []*string{&day.Name, &day.Note, &day.Dimensions[0], &day.Travel[0].Source, &day.Vehicles[0].Name, &day.Policy.Criteria[0].Name}
	contact := func(c *instances.Contact) { texts = append(texts, &c.Name, &c.Address, &c.Phone, &c.Note) }
	for i := range day.Items {
		texts = append(texts, &day.Items[i].ID, &day.Items[i].Kind)
		contact(&day.Items[i].Visit.Contact)
	}
	for i := range day.Needs {
		texts = append(texts, &day.Needs[i].ID, &day.Needs[i].Kind)
		contact(&day.Needs[i].Visit.Contact)
	}
	contact(&day.Depots[0].Visit.Contact)
	for _, text := range texts {
		*text += tail
	}
	p.result.Notes = []string{tail}
	p.result.Unserved = []cp.Unserved{{Kind: instances.DeliveryStop, ID: day.Needs[1].ID, Reason: tail}}
	return p
}

func (p planned) render(t *testing.T, write func(io.Writer, *instances.Day, *cp.Result) error) string {
	t.Helper()
	var page bytes.Buffer
	if err := write(&page, p.day, p.result); err != nil {
		t.Fatal(err)
	}
	return page.String()
}
