package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/instances"
)

// sketch places points so that their distances are as near to the travel times
// as a plane allows. Each round moves every point to the mean of where the
// others would have it (stress majorisation), which never worsens the fit.
func sketch(day *instances.Day, places []int) ground {
	const rounds, mostWork = 200, 20_000_000
	points := triangulate(day, places)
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

// triangulate makes a first guess, without which the rounds can end with part of
// the town folded over. Two places far apart fix each point up to a mirror image,
// and the place furthest off their line picks the side.
func triangulate(day *instances.Day, places []int) []point {
	apart := func(a, b int) float64 {
		time, _ := timeApart(day, a, b)
		return max(time, 0)
	}
	furthest := func(from int) int {
		return slices.MaxFunc(places, func(a, b int) int { return cmp.Compare(apart(from, a), apart(from, b)) })
	}
	west := furthest(places[0])
	east := furthest(west)
	base := max(apart(west, east), 1e-9)
	points, south := make([]point, len(places)), 0
	for i, place := range places {
		a, b := apart(west, place), apart(east, place)
		x := (a*a - b*b + base*base) / (2 * base)
		// The small step keeps points from starting together, where none can push another.
		points[i] = point{x, math.Sqrt(max(a*a-x*x, 0)) + 1e-6*float64(i)}
		if points[i].Y > points[south].Y {
			south = i
		}
	}
	for i, p := range points {
		want, mirrored := apart(places[i], places[south]), point{p.X, -p.Y}
		if math.Abs(mirrored.distance(points[south])-want) < math.Abs(p.distance(points[south])-want) {
			points[i] = mirrored
		}
	}
	return points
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
