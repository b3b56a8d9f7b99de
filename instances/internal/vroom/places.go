package vroom

import (
	"fmt"
	"strconv"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/roads"
)

// A placeBook finds the day's places. With matrices a place is a row, and is
// named by its index; without them it is a position. Unused rows make no place.
type placeBook struct {
	byName map[string]int
	// rows and mentions hold, for each place, its row and the first path to name it.
	rows     []int
	mentions []string
}

func newPlaceBook() placeBook { return placeBook{byName: map[string]int{}} }

// locate returns the place that the key at a path and its twin ending in _index
// stand for, or Nowhere if both are left out.
func (r *reader) locate(at string, coordinates []number, row number) int {
	position, indexed := r.position(at, coordinates), len(r.in.Matrices) > 0
	switch {
	case coordinates == nil && !row.Given():
		return instances.Nowhere
	case indexed && !row.Given():
		r.Fail(at+"_index", "the day has matrices, so this key is needed; give the place's row in them")
	case indexed:
		index := int(r.whole(at+"_index", row, instances.MaxPlaces))
		return r.place(at, strconv.Itoa(index), index, position)
	case coordinates == nil:
		r.Fail(at+"_index", `there are no "matrices" for this to be a row of; add them, or give [longitude, latitude]`)
	case position != nil:
		return r.place(at, fmt.Sprintf("%v, %v", position.Y, position.X), 0, position)
	}
	return 0
}

func (r *reader) place(at, name string, row int, position *instances.Position) int {
	book := &r.places
	place, known := book.byName[name]
	if !known {
		place = len(r.day.Places)
		book.byName[name], book.rows, book.mentions = place, append(book.rows, row), append(book.mentions, at)
		r.day.Places = append(r.day.Places, instances.Place{Name: name})
	}
	if r.day.Places[place].Position == nil {
		r.day.Places[place].Position = position
	}
	return place
}

func (r *reader) position(at string, coordinates []number) *instances.Position {
	if coordinates == nil {
		return nil
	}
	if len(coordinates) != 2 {
		r.Fail(at, "a location is a longitude and a latitude; write it like [28.98, 41.01]")
		return nil
	}
	return &instances.Position{X: coordinates[0].Float(), Y: coordinates[1].Float(), OnEarth: true}
}

// positions returns where the places are, for a profile whose times must come
// from that, and names those that are missing or look like slips.
func (r *reader) positions(profile string) []instances.Position {
	positions := make([]instances.Position, len(r.day.Places))
	for i, place := range r.day.Places {
		if place.Position == nil {
			r.Fail(r.places.mentions[i], `profile %q has no "durations", so this place needs [longitude, latitude]; give one of the two`, profile)
			continue
		}
		positions[i] = *place.Position
	}
	for _, doubt := range roads.Misplaced(positions) {
		r.doubtPlace(doubt)
	}
	return positions
}

func (r *reader) doubtPlace(doubt roads.Doubt) {
	const format = "%s (VROOM takes the longitude first)"
	if at := r.places.mentions[doubt.Place]; doubt.Certain {
		r.Fail(at, format, doubt.Message)
	} else {
		r.doubt(at, format, doubt.Message)
	}
}

// flattenPositions puts the places on a plane if any cannot be on the Earth.
// Beside matrices VROOM only hands coordinates back, so they may be anything.
func (r *reader) flattenPositions() {
	onEarth := true
	for _, place := range r.day.Places {
		if p := place.Position; p != nil && (max(p.X, -p.X) > 180 || max(p.Y, -p.Y) > 90) {
			onEarth = false
		}
	}
	for _, place := range r.day.Places {
		if place.Position != nil {
			place.Position.OnEarth = onEarth
		}
	}
}
