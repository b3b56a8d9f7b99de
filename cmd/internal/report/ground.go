package report

import (
	"math"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/instances"
)

// A point has Y growing downwards, as in SVG.
type point struct{ X, Y float64 }

func (p point) distance(q point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

// ground lays some of a day's places out flat.
type ground struct {
	points map[int]point // by place
	// measure puts a length on the ground into words, for the scale bar.
	measure func(float64) string
	// sketched says that the points come from travel times, not positions.
	sketched bool
}

const kilometresPerDegree = 111.195

func survey(day *instances.Day, places []int) ground {
	origin := day.Places[places[0]].Position
	for _, place := range places {
		if at := day.Places[place].Position; at == nil || at.OnEarth != origin.OnEarth {
			return sketch(day, places)
		}
	}
	g := ground{points: map[int]point{}, measure: phrase.Number}
	for _, place := range places {
		g.points[place] = flatten(*day.Places[place].Position, *origin)
	}
	if origin.OnEarth {
		g.measure = func(kilometres float64) string {
			if kilometres < 1 {
				return phrase.Number(kilometres*1000) + " m"
			}
			return phrase.Number(kilometres) + " km"
		}
	}
	return g
}

// flatten gives a position on the Earth in kilometres from a nearby origin,
// which is true to scale over a day's drive, across the date line too.
func flatten(at, origin instances.Position) point {
	if !at.OnEarth {
		return point{at.X, -at.Y}
	}
	east := math.Remainder(at.X-origin.X, 360) * math.Cos(origin.Y*math.Pi/180)
	return point{east * kilometresPerDegree, (origin.Y - at.Y) * kilometresPerDegree}
}
