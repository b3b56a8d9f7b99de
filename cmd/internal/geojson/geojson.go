// Package geojson writes a plan as GeoJSON (RFC 7946), for mapping tools.
//
// It holds a line for each route and a point for each visit, made or not. Like
// a driver's sheet, it holds nobody's facts or score.
package geojson

import (
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/paulmach/orb"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// These few types stand in for orb's own package geojson, whose BSON support
// would be set up at the start of every run of the command.
type (
	featureCollection struct {
		Type     string    `json:"type"`
		Name     string    `json:"name"`
		Status   cp.Status `json:"status"`
		Cost     *float64  `json:"cost"`
		Features []feature `json:"features"`
	}
	feature struct {
		Type       string         `json:"type"`
		Geometry   *geometry      `json:"geometry"`
		Properties map[string]any `json:"properties"`
	}
	geometry struct {
		Type        string       `json:"type"`
		Coordinates orb.Geometry `json:"coordinates"`
	}
)

func geometryOf(shape orb.Geometry) *geometry { return &geometry{shape.GeoJSONType(), shape} }

// Accepts says why a day cannot be written, or returns nil. GeoJSON has only
// longitudes and latitudes: any other figures would be read as those.
func Accepts(day *instances.Day) error {
	if !slices.ContainsFunc(day.Places, onEarth) {
		return errors.New("GeoJSON needs latitudes and longitudes, and this day has none; add them, or write .html, whose map needs none")
	}
	return nil
}

func onEarth(place instances.Place) bool { return place.Position != nil && place.Position.OnEarth }

// Write writes one feature collection, which is empty if there is no plan. A
// visit with no position is kept, with a null geometry.
func Write(w io.Writer, day *instances.Day, result *cp.Result) error {
	if err := Accepts(day); err != nil {
		return err
	}
	features := []feature{}
	if report := result.Report; report != nil {
		for _, route := range report.Routes {
			features = append(features, line(day, route))
			features = append(features, stops(day, route)...)
		}
		for _, i := range report.UnservedNeeds {
			features = append(features, spot(day, "unserved", day.Needs[i].ID, &day.Needs[i].Visit))
		}
		for _, i := range report.UnservedJobs {
			features = append(features, spot(day, "unserved", day.Jobs[i].ID, &day.Jobs[i].Visit))
		}
	}
	return json.NewEncoder(w).Encode(featureCollection{"FeatureCollection", day.Name, result.Status, result.Cost, features})
}

func locate(day *instances.Day, place int) (orb.Point, bool) {
	if place == instances.Nowhere || !onEarth(day.Places[place]) {
		return orb.Point{}, false
	}
	at := day.Places[place].Position
	return orb.Point{at.X, at.Y}, true
}

func line(day *instances.Day, route check.Route) feature {
	vehicle := &day.Vehicles[route.Vehicle]
	places := []int{vehicle.Start}
	for _, stop := range route.Stops {
		places = append(places, stop.Place)
	}
	var points orb.LineString
	for _, place := range append(places, vehicle.End) {
		if at, known := locate(day, place); known {
			points = append(points, at)
		}
	}
	f := feature{Type: "Feature"}
	if points = slices.Compact(points); len(points) > 1 { // a line needs two
		f.Geometry = geometryOf(points)
	}
	f.Properties = map[string]any{
		"kind": "route", "vehicle": vehicle.ID, "name": vehicle.Name,
		"leave": day.Units.Clock(route.Leave), "return": day.Units.Clock(route.Return),
		"distance": day.Units.Length(route.Totals.Distance),
	}
	return f
}

// stops numbers the visits as the report does: a break has a number, but no place.
func stops(day *instances.Day, route check.Route) []feature {
	var features []feature
	for i, stop := range route.Stops {
		if visit := phrase.Visit(day, stop); visit != nil {
			f := spot(day, string(stop.Kind), stop.ID, visit)
			f.Properties["vehicle"] = day.Vehicles[route.Vehicle].ID
			f.Properties["stop"] = i + 1
			f.Properties["start"] = day.Units.Clock(stop.Start)
			f.Properties["action"] = phrase.Action(day, stop)
			features = append(features, f)
		}
	}
	return features
}

func spot(day *instances.Day, kind, id string, visit *instances.Visit) feature {
	f := feature{Type: "Feature"}
	if at, known := locate(day, visit.Place); known {
		f.Geometry = geometryOf(at)
	}
	f.Properties = map[string]any{"kind": kind, "id": id, "name": visit.Contact.Name, "address": visit.Contact.Address}
	return f
}
