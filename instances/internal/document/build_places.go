package document

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/roads"
)

// A placeBook finds the day's places by id and by position.
type placeBook struct {
	register
	byPosition map[instances.Position]int
	// mentions holds, for each place, every path that gives its position.
	mentions [][]path
}

func (b *builder) addPlaces() {
	for i, place := range b.doc.Places {
		at := path("places").index(i)
		b.enter(b.places.register, at, place.ID, i)
		b.newPlace(at, cmp.Or(place.Name, place.ID), b.position(at, place.Position))
	}
}

func (b *builder) newPlace(at path, name string, position *instances.Position) int {
	index := len(b.day.Places)
	b.day.Places = append(b.day.Places, instances.Place{Name: name, Position: position})
	b.places.mentions = append(b.places.mentions, []path{at})
	if position != nil {
		if _, known := b.places.byPosition[*position]; !known {
			b.places.byPosition[*position] = index
		}
	}
	return index
}

func (b *builder) position(at path, p Position) *instances.Position {
	switch {
	case p == Position{}:
	case p == Position{Lat: p.Lat, Lon: p.Lon} && p.Lat.Given() && p.Lon.Given():
		return &instances.Position{X: p.Lon.Float(), Y: p.Lat.Float(), OnEarth: true}
	case p == Position{X: p.X, Y: p.Y} && p.X.Given() && p.Y.Given():
		return &instances.Position{X: p.X.Float(), Y: p.Y.Float()}
	default:
		b.fail(at, "a position is a latitude and a longitude, or an x and a y; give both of one pair")
	}
	return nil
}

// locate returns the place that a location stands for. A new position becomes a
// place with the given name.
func (b *builder) locate(at path, location Location, name string) int {
	if location == (Location{}) {
		b.fail(at, "no place is given; name one, or give its position")
		return 0
	}
	if location.ID != "" {
		_, isPlace := b.places.entries[location.ID]
		if depot, isDepot := b.depots.entries[location.ID]; isDepot && !isPlace {
			return b.day.Depots[depot.index].Visit.Place
		}
		index, _ := b.find(b.places.register, at, location.ID)
		return index
	}
	position := b.position(at, location.Position)
	if position == nil {
		return 0
	}
	if index, known := b.places.byPosition[*position]; known {
		b.places.mentions[index] = append(b.places.mentions[index], at)
		return index
	}
	if slices.ContainsFunc(b.doc.Travel, func(travel Travel) bool { return travel.Times != nil }) {
		b.fail(at, "the travel times have no row for this position; name one of the places that they list")
		return 0
	}
	return b.newPlace(at, name, position)
}

func (b *builder) nameTravel() {
	for i, travel := range b.doc.Travel {
		if _, taken := b.travels.entries[travel.Name]; taken {
			b.fail(path("travel").index(i).key("name"), "an earlier set of travel times has the name %q too; give each its own", travel.Name)
		}
		b.travels.entries[travel.Name] = entry{index: i}
	}
}

// travel returns the document's ways of getting about, of which there is at least one.
func (b *builder) travel() []Travel {
	if len(b.doc.Travel) == 0 {
		return []Travel{{}}
	}
	return b.doc.Travel
}

// addTravel converts the matrices that are given. findRoads fills in the others.
func (b *builder) addTravel() {
	fromPositions := false
	for i, given := range b.travel() {
		at := path("travel").index(i)
		travel := instances.Travel{Name: given.Name, Source: cmp.Or(given.Source, "the day's own table")}
		travel.Times = matrix(b, at.key("times"), given.Times, &b.times, instances.NoRoad)
		travel.Distances = matrix[instances.Distance](b, at.key("distances"), given.Distances, &b.distances, 0)
		travel.Costs = matrix[instances.Cost](b, at.key("costs"), given.Costs, &b.costs, 0)
		b.day.Travel = append(b.day.Travel, travel)
		b.checkBlanks(at.key("distances"), given.Distances, travel.Times)
		b.checkBlanks(at.key("costs"), given.Costs, travel.Times)
		if given.Speed.Given() && given.Speed.num <= 0 {
			b.fail(at.key("speed"), "%v is not a speed; write one above 0", given.Speed)
		} else if given.Speed.Given() && given.Times != nil {
			b.warn(at.key("speed"), "the speed is not used, because the travel times are given")
		}
		fromPositions = fromPositions || given.Times == nil
	}
	places := len(b.day.Places)
	if fromPositions && b.atMost("", "places", places, instances.MaxPlaces) &&
		b.atMost("travel", "legs in all the sets of travel times", len(b.day.Travel)*places*places, instances.MaxLegs) {
		b.prepareRoads()
	}
	b.checkPositions(fromPositions)
}

// matrix converts a square table. A cell that was left out becomes blank.
func matrix[T ~int64](b *builder, at path, given Matrix, q *quantity, blank T) [][]T {
	places := len(b.day.Places)
	if given == nil {
		return nil
	}
	if len(given) != places {
		b.fail(at, "there are %d rows for %d places; give a row for each, in their order", len(given), places)
		return nil
	}
	converted := make([][]T, places)
	for from, row := range given {
		if len(row) != places {
			b.fail(at.index(from), "there are %d figures for %d places; give one for each, in their order", len(row), places)
			continue
		}
		if row[from].num != 0 {
			b.fail(at.index(from).index(from), "this is from a place to itself; write 0, not %v", row[from])
		}
		converted[from] = make([]T, places)
		for to, cell := range row {
			switch {
			case cell.num < 0 || cell.num > q.most/q.count || cell.den > q.finest && !q.rounded && b.settled: // worth the cost of a path
				converted[from][to] = T(b.size(q, at.index(from).index(to), cell))
			case cell.Given() || from == to:
				converted[from][to] = T(b.inSteps(q, at, cell))
			default:
				converted[from][to] = blank
			}
		}
	}
	return converted
}

// checkBlanks refuses a figure that is left out where there is a road, as that
// leg would otherwise come free.
func (b *builder) checkBlanks(at path, given Matrix, times [][]instances.Time) {
	for from, row := range given {
		for to, cell := range row {
			if cell.Given() || from == to || from < len(times) && to < len(times[from]) && times[from][to] == instances.NoRoad {
				continue
			}
			b.fail(at.index(from).index(to), "this leg has a road, so it needs a figure; write one, even if it is 0")
			break
		}
	}
}

// prepareRoads makes sure that travel can be worked out from the positions, and
// that the day's steps are small enough for the result.
func (b *builder) prepareRoads() {
	var first *instances.Position
	for i, place := range b.day.Places {
		first = cmp.Or(first, place.Position)
		if place.Position == nil {
			b.fail(b.places.mentions[i][0], "place %q has no position; give it one, or give the travel times", place.Name)
		} else if place.Position.OnEarth != first.OnEarth {
			b.fail(b.places.mentions[i][0], "some places have a latitude and a longitude and others an x and a y; use one kind")
		}
	}
	units := &b.day.Units
	if first != nil && first.OnEarth {
		units.DistanceName = cmp.Or(units.DistanceName, "km")
	}
	b.times.admit(Ratio(roads.Grain(units.Seconds)).den)
	b.distances.admit(roads.DistanceGrain(units.DistanceName))
}

// positions lists where the places are. One with no position counts as on a plane.
func (b *builder) positions() []instances.Position {
	positions := make([]instances.Position, len(b.day.Places))
	for i, place := range b.day.Places {
		if place.Position != nil {
			positions[i] = *place.Position
		}
	}
	return positions
}

// checkPositions names the positions that look like slips. They stop the day
// only if its travel times would come from them.
func (b *builder) checkPositions(fromPositions bool) {
	for _, doubt := range roads.Misplaced(b.positions()) {
		doubt.Certain = doubt.Certain && fromPositions
		b.doubt(doubt)
	}
}

func (b *builder) doubt(doubt roads.Doubt) {
	for _, at := range b.places.mentions[doubt.Place] {
		if doubt.Certain {
			b.fail(at, "%s", doubt.Message)
		} else {
			b.warn(at, "%s", doubt.Message)
		}
	}
}

func (b *builder) findRoads(ctx context.Context, options roads.Options) {
	warn := func(place int, message string) { b.doubt(roads.Doubt{Place: place, Message: message}) }
	asked := false
	for i, given := range b.travel() {
		if given.Times != nil {
			continue
		}
		own := options
		own.Speed, asked = cmp.Or(options.Speed, given.Speed.Float()), true
		found, err := roads.Travel(ctx, b.positions(), b.day.Units, own, warn)
		if doubt, ok := errors.AsType[roads.Doubt](err); ok {
			b.doubt(doubt)
			return
		} else if err != nil {
			b.fail("", "%v", err)
			return
		}
		travel := &b.day.Travel[i]
		travel.Source, travel.Times = found.Source, found.Times
		if travel.Distances == nil {
			travel.Distances = found.Distances
		}
	}
	if !asked && (options.OSRM != "" || options.Speed != 0) {
		b.warn("travel", "the day gives its own travel times, so no server or speed is used; remove the times to use one")
	}
}
