// Package roads works out travel times and distances from positions: along
// straight lines, or by asking an OSRM server. Nothing leaves the machine unless
// a server is named.
//
// Times are rounded up, to whole minutes or, in a day that counts in seconds, to
// whole seconds. Rounding up keeps the triangle inequality where it held.
package roads

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/provan/provan/instances"
)

// defaultSpeed is the speed along straight lines on the Earth, in km/h. It is
// low because a town's streets are neither straight nor empty.
const defaultSpeed = 20

// Options say where travel times come from. The zero value means straight lines
// at the default speed.
type Options struct {
	// OSRM is the address of a server, or empty.
	OSRM string
	// CacheDir, unless empty, is a folder in which to keep the server's answers.
	CacheDir string
	// Speed is in km/h on the Earth. On a plane it is in units of distance for
	// each unit of time, and 1 by default.
	Speed float64
}

// metres is the length of each unit of distance that the Earth can be measured in.
var metres = map[string]float64{"m": 1, "km": 1000, "mi": 1609.344}

// Grain returns the fraction of a day's unit of time to which [Travel] rounds
// up, given the unit's length in seconds. Bare numbers get three decimals.
func Grain(seconds int64) (num, den int64) {
	switch {
	case seconds == 0:
		return 1, 1000
	case seconds < 60:
		return 1, seconds
	}
	return 60, seconds
}

// DistanceGrain returns the parts of a unit of distance to which [Travel] rounds,
// so that a distance does not depend on how fine the day's other figures are.
func DistanceGrain(unit string) (parts int64) {
	if unit == "m" {
		return 1
	}
	return 1000
}

// Travel returns the times and distances between all positions, in the day's
// units, and says in its Source where they come from. The positions are all on
// the Earth or all on a plane. warn is told of each one that lies far from any
// road. An error that concerns one position is a [Doubt].
func Travel(ctx context.Context, positions []instances.Position, units instances.Units, options Options,
	warn func(place int, message string),
) (instances.Travel, error) {
	onEarth := slices.ContainsFunc(positions, func(p instances.Position) bool { return p.OnEarth })
	switch {
	case len(positions) > instances.MaxPlaces:
		return instances.Travel{}, fmt.Errorf("there are %d places, and the limit is %d", len(positions), instances.MaxPlaces)
	case !(options.Speed >= 0) || math.IsInf(options.Speed, 1):
		return instances.Travel{}, fmt.Errorf("%v is not a speed; give one above 0", options.Speed)
	case !onEarth && options.OSRM != "":
		return instances.Travel{}, errors.New("an OSRM server needs latitudes and longitudes, and this day's places lie on a plane")
	case !onEarth:
		return acrossPlane(ctx, positions, units, options.Speed)
	case metres[units.DistanceName] == 0:
		return instances.Travel{}, fmt.Errorf("distances on the Earth cannot be given in %q; use km, m or mi", units.DistanceName)
	case units.Seconds == 0:
		return instances.Travel{}, errors.New("travel on the Earth needs a unit of time; use minutes or seconds")
	case options.OSRM != "":
		return byRoad(ctx, positions, units, options, warn)
	}
	return acrossEarth(ctx, positions, units, options.Speed)
}

func acrossEarth(ctx context.Context, positions []instances.Position, units instances.Units, speed float64) (instances.Travel, error) {
	if speed == 0 {
		speed = defaultSpeed
	}
	legs := newLegs(len(positions), units, fmt.Sprintf("straight lines at %v km/h", speed))
	err := legs.fillBothWays(ctx, func(from, to int) {
		length := metresBetween(positions[from], positions[to])
		legs.setOnEarth(from, to, length*3.6/speed, length)
	})
	return legs.Travel, err
}

func acrossPlane(ctx context.Context, positions []instances.Position, units instances.Units, speed float64) (instances.Travel, error) {
	if speed == 0 {
		speed = 1
	}
	legs := newLegs(len(positions), units, fmt.Sprintf("straight lines on a plane at speed %v", speed))
	err := legs.fillBothWays(ctx, func(from, to int) {
		length := math.Hypot(positions[from].X-positions[to].X, positions[from].Y-positions[to].Y)
		legs.set(from, to, length/speed, length)
	})
	return legs.Travel, err
}

func metresBetween(a, b instances.Position) float64 {
	return geo.DistanceHaversine(orb.Point{a.X, a.Y}, orb.Point{b.X, b.Y})
}

// legs are the matrices being filled in.
type legs struct {
	instances.Travel
	units instances.Units
}

func newLegs(places int, units instances.Units, source string) *legs {
	l := &legs{Travel: instances.Travel{Source: source}, units: units}
	for range places {
		l.Times = append(l.Times, make([]instances.Time, places))
		l.Distances = append(l.Distances, make([]instances.Distance, places))
	}
	return l
}

// fillBothWays has each pair of places set in one direction, and mirrors it.
func (l *legs) fillBothWays(ctx context.Context, set func(from, to int)) error {
	for from := range l.Times {
		if err := ctx.Err(); err != nil {
			return err
		}
		for to := range from {
			set(from, to)
			l.Times[to][from], l.Distances[to][from] = l.Times[from][to], l.Distances[from][to]
		}
	}
	return nil
}

func (l *legs) setOnEarth(from, to int, seconds, length float64) {
	l.set(from, to, seconds/float64(l.units.Seconds), length/metres[l.units.DistanceName])
}

// set records a leg whose time and distance are in the day's own units. A
// figure too large to hold is kept large enough for validation to refuse it.
func (l *legs) set(from, to int, time, distance float64) {
	const noise = 1e-9 // keeps an exact 3 that came out as 3.0000000001 from becoming 4
	num, den := Grain(l.units.Seconds)
	grains := math.Ceil(time*float64(den)/float64(num) - noise)
	ticks := math.Ceil(grains * float64(num) * float64(l.units.Ticks) / float64(den))
	l.Times[from][to] = instances.Time(min(ticks, float64(instances.Never)))
	parts := float64(DistanceGrain(l.units.DistanceName))
	steps := math.Round(math.Round(distance*parts) * float64(l.units.Distance) / parts)
	l.Distances[from][to] = instances.Distance(min(steps, float64(instances.Never)))
}
