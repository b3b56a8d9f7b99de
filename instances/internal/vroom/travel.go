package vroom

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/matrix"
	"github.com/provan/provan/instances/internal/roads"
)

// A way is a profile driven at a pace. Each becomes one set of travel times.
type way struct {
	profile string
	pace    int64
}

func (r *reader) wayOf(at string, given *vehicle) int {
	pace, allowed := given.pace()
	if !allowed {
		r.Fail(at+".speed_factor", "%v is not a speed factor; write one from %v to %v", given.SpeedFactor, slowestFactor, quickestFactor)
	}
	own := way{given.profile(), pace}
	if known := slices.Index(r.ways, own); known >= 0 {
		return known
	}
	if len(r.ways) == instances.MaxTravels {
		r.Fail(at, "the limit is %d different pairs of a profile and a speed factor; use fewer", instances.MaxTravels)
		return 0
	}
	r.ways = append(r.ways, own)
	return len(r.ways) - 1
}

func (r *reader) adoptOldMatrix() {
	switch {
	case r.in.Matrix == nil:
	case len(r.in.Matrices) > 0:
		r.Fail("matrix", `this old key is replaced by "matrices"; keep one of the two`)
	default:
		r.in.Matrices = map[string]matrices{defaultProfile: {Durations: r.in.Matrix}}
	}
}

// addTravel gives each way its matrices. Ways of one profile share all but the times.
func (r *reader) addTravel(ctx context.Context, options roads.Options) {
	if places := len(r.day.Places); places > instances.MaxPlaces || len(r.ways)*places*places > instances.MaxLegs {
		r.Fail("", "there are %d places for %d pairs of a profile and a speed factor, and the limit is %d places and %d legs in all",
			places, len(r.ways), instances.MaxPlaces, instances.MaxLegs)
		return
	}
	profiles := map[string]instances.Travel{}
	for _, way := range r.ways {
		if _, known := profiles[way.profile]; !known {
			profiles[way.profile] = r.profile(ctx, way.profile, options)
		}
	}
	if r.Err() != nil {
		return
	}
	if r.byRoad == nil && (options.OSRM != "" || options.Speed != 0) {
		r.doubt("matrices", "the day gives its own durations, so no server or speed is used; remove them to use one")
	}
	for _, way := range r.ways {
		r.day.Travel = append(r.day.Travel, r.atPace(profiles[way.profile], way))
	}
	r.flattenPositions()
}

// atPace turns a profile's seconds into a way's ticks.
func (r *reader) atPace(travel instances.Travel, way way) instances.Travel {
	travel.Name = way.profile
	if way.pace != hundredths {
		travel.Name = fmt.Sprintf("%s, taking %d%% of the time", way.profile, way.pace)
	}
	if ticks, seconds := instances.Time(way.pace*r.day.Units.Ticks/hundredths), travel.Times; ticks != 1 {
		travel.Times = matrix.Of(len(seconds), func(from, to int) instances.Time {
			return max(min(seconds[from][to], instances.Never/ticks)*ticks, instances.NoRoad)
		})
	}
	return travel
}

// profile returns a profile's matrices, with its times in seconds.
func (r *reader) profile(ctx context.Context, name string, options roads.Options) instances.Travel {
	given, at := r.in.Matrices[name], "matrices."+name
	travel := instances.Travel{Source: "the day's own table"}
	switch {
	case r.in.Matrix != nil && given.Durations != nil:
		travel.Times = table[instances.Time](r, "matrix", given.Durations, 1, nil)
	case given.Durations != nil:
		travel.Times = table[instances.Time](r, at+".durations", given.Durations, 1, nil)
		travel.Distances = table[instances.Distance](r, at+".distances", given.Distances, 1, travel.Times)
	case given.Distances != nil:
		r.Fail(at+".distances", `"distances" need "durations" beside them; add those`)
	default:
		travel = r.roads(ctx, name, options)
	}
	if travel.Times != nil {
		travel.Costs = table[instances.Cost](r, at+".costs", given.Costs, r.day.Units.Cost, travel.Times)
	}
	return travel
}

// roads works out times from the positions, once for all the profiles that need it.
func (r *reader) roads(ctx context.Context, profile string, options roads.Options) instances.Travel {
	if r.byRoad != nil {
		r.doubt("vehicles", `profile %q has no "durations", and gets the same times as the other profiles that have none`, profile)
		return *r.byRoad
	}
	r.byRoad = new(instances.Travel)
	positions := r.positions(profile)
	if r.Err() != nil {
		return *r.byRoad
	}
	units := r.day.Units
	units.Ticks = 1
	travel, err := roads.Travel(ctx, positions, units, options, func(place int, message string) {
		r.doubtPlace(roads.Doubt{Place: place, Message: message})
	})
	if doubt, ok := errors.AsType[roads.Doubt](err); ok {
		r.doubtPlace(doubt)
	} else if err != nil {
		r.Fail("", "%v", err)
	}
	if err == nil && options.OSRM == "" && options.Speed == 0 {
		r.doubt("", `profile %q has no "durations", so its times are %s, where VROOM would ask a router. Name an OSRM server or a speed`, profile, travel.Source)
	}
	*r.byRoad = travel
	return travel
}

// table picks the day's places out of a matrix. A null among the durations means
// that there is no road, and only there may the other matrices have one. For the
// durations themselves, times is nil.
func table[T ~int64](r *reader, at string, given document.Matrix, steps int64, times [][]instances.Time) [][]T {
	if given == nil || !r.covers(at, given) {
		return nil
	}
	rows := r.places.rows
	return matrix.Of(len(rows), func(from, to int) T {
		cell := given[rows[from]][rows[to]]
		switch value, ok := cell.Int(); {
		case ok && 0 <= value && value <= largest:
			return T(value * steps)
		case cell.Given():
			r.whole(index(index(at, rows[from]), rows[to]), cell, largest)
		case times == nil:
			return T(instances.NoRoad)
		case times[from][to] != instances.NoRoad:
			r.Fail(index(index(at, rows[from]), rows[to]), "this leg has a duration, so it needs a figure here too")
		}
		return 0
	})
}

// covers reports whether a matrix is square, with a row for every place.
func (r *reader) covers(at string, given document.Matrix) bool {
	covers := true
	for i, row := range given {
		if len(row) != len(given) {
			r.Fail(index(at, i), "there are %d figures in this row, and %d rows; make the matrix square", len(row), len(given))
			covers = false
		}
	}
	for place, row := range r.places.rows {
		if row >= len(given) {
			r.Fail(r.places.mentions[place]+"_index", "there is no row %d in %s, which has %d rows, counted from 0", row, at, len(given))
			covers = false
		} else if row < len(given[row]) && given[row][row].Float() != 0 {
			r.Fail(index(index(at, row), row), "this is from a place to itself; write 0, not %v", given[row][row])
		}
	}
	return covers
}
