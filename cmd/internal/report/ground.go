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

// sketch places points so that their distances are as near to the travel times
// as a plane allows. Each round moves every point to the mean of where the
// others would have it (stress majorisation), which never worsens the fit.
func sketch(day *instances.Day, places []int) ground {
	const rounds, mostWork = 200, 20_000_000
	points := make([]point, len(places))
	for i := range points { // a spiral, so that no two start together or all in a line
		angle := 2.4 * float64(i)
		points[i] = point{math.Sqrt(float64(i)) * math.Cos(angle), math.Sqrt(float64(i)) * math.Sin(angle)}
	}
	for range max(5, min(rounds, mostWork/(len(places)*len(places)))) {
		for i := range points {
			points[i] = settle(day, places, points, i)
		}
	}
	levelOut(points)
	g := ground{points: map[int]point{}, sketched: true, measure: func(time float64) string {
		if day.Units.Seconds == 0 {
			return "about " + phrase.Number(time)
		}
		return "about " + phrase.Number(time) + " min"
	}}
	for i, place := range places {
		g.points[place] = points[i]
	}
	return g
}

func settle(day *instances.Day, places []int, points []point, i int) point {
	var sum point
	others := 0.0
	for j, other := range points {
		apart, connected := timeApart(day, places[i], places[j])
		if j == i || !connected {
			continue
		}
		stretch := apart / max(points[i].distance(other), 1e-9)
		sum.X += other.X + (points[i].X-other.X)*stretch
		sum.Y += other.Y + (points[i].Y-other.Y)*stretch
		others++
	}
	if others == 0 {
		return points[i]
	}
	return point{sum.X / others, sum.Y / others}
}

// timeApart is the quicker way between two places, in minutes if the day has a clock.
func timeApart(day *instances.Day, a, b int) (float64, bool) {
	times := day.Travel[0].Times
	quicker := min(times[a][b], times[b][a])
	if quicker == instances.NoRoad {
		quicker = max(times[a][b], times[b][a])
	}
	apart := day.Units.Time(quicker)
	if day.Units.Seconds != 0 {
		apart *= float64(day.Units.Seconds) / 60
	}
	return apart, quicker != instances.NoRoad
}

// levelOut turns a sketch, which has no north, so that it is wider than it is tall.
func levelOut(points []point) {
	var mean point
	for _, p := range points {
		mean = point{mean.X + p.X/float64(len(points)), mean.Y + p.Y/float64(len(points))}
	}
	var skew, width float64
	for _, p := range points {
		x, y := p.X-mean.X, p.Y-mean.Y
		skew, width = skew+2*x*y, width+x*x-y*y
	}
	sin, cos := math.Sincos(math.Atan2(skew, width) / 2)
	for i, p := range points {
		points[i] = point{p.X*cos + p.Y*sin, p.Y*cos - p.X*sin}
	}
}
