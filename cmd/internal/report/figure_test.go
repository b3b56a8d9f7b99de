package report

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/provan/provan/instances"
)

func (p planned) figure() *figure {
	return drawFigure(p.day, routesOf(p.day, p.result.Report), unservedVisits(p.day, p.result.Report))
}

// movedEast shifts every position, wrapping round at the date line.
func (p planned) movedEast(degrees float64) planned {
	for _, place := range p.day.Places {
		place.Position.X = math.Remainder(place.Position.X+degrees, 360)
	}
	return p
}

func (p planned) atOnePoint() planned {
	for i := range p.day.Places {
		p.day.Places[i].Position = &instances.Position{}
	}
	return p
}

func TestLabelsKeepApartAndNoSiteIsLost(t *testing.T) {
	for name, p := range map[string]planned{
		"a dozen stops": izmir(t), "no positions": izmir(t).withoutPositions(), "long names": izmir(t).withMarkup(),
		"one point": izmir(t).atOnePoint(), "40 stops": fleet(t, 2, 10), "200 stops": fleet(t, 10, 10),
	} {
		sites := sitesOf(p.day, routesOf(p.day, p.result.Report), unservedVisits(p.day, p.result.Report))
		for _, d := range p.figure().Drawings {
			room := board{width: d.Width, height: d.Height}
			labels := slices.Clone(d.Names)
			for _, m := range d.Marks {
				labels = append(labels, m.label)
			}
			for _, l := range labels {
				if math.IsNaN(l.X+l.Y) || !room.free(l.box) {
					t.Errorf("%s, %s: %+v collides or is off the map", name, d.Class, l)
				}
				room.taken = append(room.taken, l.box)
			}
			bare := slices.DeleteFunc(slices.Clone(d.Dots), func(spot dot) bool { return spot.Mark != nil })
			if shown := len(d.Marks) + len(bare); shown != len(sites) {
				t.Errorf("%s, %s: %d of %d sites are shown", name, d.Class, shown, len(sites))
			}
		}
	}
}

func TestScaleBarIsTrueAndNorthIsUp(t *testing.T) {
	for name, p := range map[string]planned{"Izmir": izmir(t), "across the date line": izmir(t).movedEast(152.85)} {
		southWest, northEast := p.day.Items[4].Visit.Place, p.day.Items[2].Visit.Place
		a, b := p.day.Places[southWest].Position, p.day.Places[northEast].Position
		want := geo.DistanceHaversine(orb.Point{a.X, a.Y}, orb.Point{b.X, b.Y}) / 1000
		for _, d := range p.figure().Drawings {
			var kilometres float64
			if _, err := fmt.Sscanf(d.Scale.Text, "%g km", &kilometres); err != nil {
				t.Fatal(err)
			}
			from, to := d.pixels[southWest], d.pixels[northEast]
			if got := from.distance(to) / d.Scale.Width * kilometres; math.Abs(got/want-1) > 0.005 || to.X < from.X || to.Y > from.Y {
				t.Errorf("%s, %s: from %v to %v is %.2f km by the bar, want %.2f", name, d.Class, from, to, got, want)
			}
		}
	}
}

func TestSketchFollowsTheTravelTimes(t *testing.T) {
	day := izmir(t).withoutPositions().day
	times := day.Travel[0].Times
	times[1][2], times[2][1], times[3][4] = instances.NoRoad, instances.NoRoad, instances.NoRoad
	places := make([]int, len(day.Places))
	for i := range places {
		places[i] = i
	}
	g := survey(day, places)
	for a := range places {
		for b := range places {
			// The times are whole minutes, so they cannot fit exactly.
			if got, want := g.points[a].distance(g.points[b]), day.Units.Time(times[a][b]); times[a][b] != instances.NoRoad && !(math.Abs(got-want) < 2) {
				t.Errorf("places %d and %d are %.1f apart, want %v", a, b, got, want)
			}
		}
	}
}
