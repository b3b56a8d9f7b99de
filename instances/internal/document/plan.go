package document

import (
	"fmt"
	"math"
	"reflect"

	"github.com/provan/provan/instances"
)

// A plan is the part of a result that says what the vehicles do.
type plan struct {
	Version int     `json:"version"`
	Day     string  `json:"day"`
	Routes  []route `json:"routes"`
}

type route struct {
	Vehicle string `json:"vehicle"`
	Stops   []Stop `json:"stops"`
}

// latestStart bounds a plan's times, in ticks, so that sums of them cannot overflow.
const latestStart = 1e15

// ParsePlan reads a plan for a day from JSON. Keys that say nothing about the
// routes are ignored. Of several results, one after another, it takes the one
// that names the day. Whether the ids exist is for the checker to say.
func ParsePlan(name string, data []byte, day *instances.Day) (*instances.Plan, error) {
	chosen, start, err := choosePlan(name, data, day.Name)
	if err != nil {
		return nil, err
	}
	file := newSource(name, data, func(again *decoder) {
		for again.stopped == nil && again.upcoming() < start {
			again.skip()
		}
		again.value("", reflect.ValueOf(new(plan)).Elem())
	})
	if chosen.Version > Version {
		return nil, file.tooNew("version", chosen.Version)
	}
	reader := planReader{file: file, day: day, itemOfTrip: map[string]string{}}
	for _, trip := range day.Trips {
		reader.itemOfTrip[day.Needs[trip.Need].ID] = day.Items[trip.Item].ID
	}
	converted := reader.convert(chosen)
	if err := file.Err(); err != nil {
		return nil, err
	}
	return converted, nil
}

// choosePlan returns the day's plan, and the offset at which it begins.
func choosePlan(name string, data []byte, day string) (chosen *plan, start int64, err error) {
	d := newDecoder(data, AsPlan)
	count, named := 0, 0
	for count == 0 || d.goesOn() {
		next, offset := new(plan), d.upcoming()
		d.value("", reflect.ValueOf(next).Elem())
		if count++; count == 1 || next.Day == day {
			chosen, start = next, offset
		}
		if next.Day == day {
			named++
		}
	}
	if err := newSource(name, data, nil).adopt(d).Err(); err != nil {
		return nil, 0, err
	}
	if count > 1 && named != 1 {
		message := fmt.Sprintf("of the %d results in this file, %d are for the day %q; keep the one to check", count, named, day)
		return nil, 0, instances.Problems{{Where: name, Message: message}}
	}
	return chosen, start, nil
}

type planReader struct {
	file       *Source
	day        *instances.Day
	itemOfTrip map[string]string
}

func (r *planReader) fail(at path, message string) { r.file.Fail(string(at), "%s", message) }

func (r *planReader) convert(given *plan) *instances.Plan {
	if given.Routes == nil {
		r.fail("routes", `this is not a plan: it has no list of "routes"`)
	}
	converted := new(instances.Plan)
	for i, route := range given.Routes {
		at := path("routes").index(i).key("stops")
		if route.Stops == nil {
			r.fail(at, `this route has no list of "stops"; write [] if the vehicle stays unused`)
		}
		stops := make([]instances.Stop, len(route.Stops))
		for j, stop := range route.Stops {
			stops[j] = r.stop(at.index(j), stop)
		}
		converted.Routes = append(converted.Routes, instances.Route{Vehicle: route.Vehicle, Stops: stops})
	}
	return converted
}

func (r *planReader) stop(at path, given Stop) instances.Stop {
	stop, err := given.resolve(r.itemOfTrip)
	if err != nil {
		r.fail(at.key("kind"), err.Error())
	}
	if given.ID == "" {
		r.fail(at.key("id"), "this stop has no id; name the item, need, depot, job or break")
	}
	start, err := sinceZero(given.Start, r.day.Units)
	switch ticks := math.Round(start.Float() * float64(r.day.Units.Ticks)); {
	case err != nil:
		r.fail(at.key("start"), err.Error())
	case math.Abs(ticks) > latestStart:
		r.fail(at.key("start"), fmt.Sprintf("%v is far outside the day; correct it, or leave it out", start))
	case start.Given():
		stop.Start = new(instances.Time(ticks))
	}
	return stop
}
