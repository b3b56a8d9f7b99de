package document

import (
	"cmp"
	"fmt"

	"github.com/provan/provan/instances"
)

// A writer turns one day into a document.
type writer struct {
	day   *instances.Day
	units instances.Units
	// placeIDs and travelNames are unique, as the day's own names need not be.
	placeIDs, travelNames []string
}

// FromDay returns the document of a valid day. Building it gives a day with the
// same ids, in which every plan has the same validity and cost. Its matrices and
// matches are written out, so it no longer depends on a server or a policy.
func FromDay(day *instances.Day) *Document {
	w := &writer{day: day, units: day.Units}
	w.placeIDs = uniqueNames("place", day.Places, func(p instances.Place) string { return p.Name })
	w.travelNames = uniqueNames("travel", day.Travel, func(t instances.Travel) string { return t.Name })
	if len(day.Travel) == 1 {
		w.travelNames[0] = day.Travel[0].Name
	}
	doc := &Document{
		Version: Version, Name: day.Name, Note: day.Note, Units: fromUnits(day.Units), Dimensions: day.Dimensions,
		Objective: convert(day.Objective, fromSum), Policy: fromPolicy(day.Policy), Now: w.optionalMoment(day.Now),
		Vehicles: convert(day.Vehicles, w.vehicle), Depots: convert(day.Depots, w.depot),
		Trips: convert(day.Trips, w.trip), Jobs: convert(day.Jobs, w.job),
	}
	w.addDonations(doc)
	for i, place := range day.Places {
		doc.Places = append(doc.Places, fromPlace(w.placeIDs[i], place))
	}
	for i, travel := range day.Travel {
		doc.Travel = append(doc.Travel, Travel{
			Name: w.travelNames[i], Source: travel.Source, Times: fromMatrix(travel.Times, w.units.Ticks),
			Distances: fromMatrix(travel.Distances, w.units.Distance), Costs: fromMatrix(travel.Costs, w.units.Cost),
		})
	}
	return doc
}

func convert[From, To any](list []From, f func(From) To) (converted []To) {
	for _, each := range list {
		converted = append(converted, f(each))
	}
	return converted
}

// uniqueNames keeps each name at its first use, and numbers the rest.
func uniqueNames[T any](noun string, list []T, name func(T) string) []string {
	names, taken := make([]string, len(list)), map[string]bool{"": true}
	for i, each := range list {
		if own := name(each); !taken[own] {
			names[i], taken[own] = own, true
		}
	}
	for i, each := range list {
		for number := i + 1; names[i] == ""; number += len(list) {
			if numbered := fmt.Sprintf("%s %d", cmp.Or(name(each), noun), number); !taken[numbered] {
				names[i], taken[numbered] = numbered, true
			}
		}
	}
	return names
}

func fromUnits(u instances.Units) Units {
	units := Units{Time: fmt.Sprintf("%d seconds", u.Seconds), Distance: u.DistanceName}
	if u.Seconds%60 == 0 {
		units.Time = fmt.Sprintf("%d minutes", u.Seconds/60)
	}
	for name, seconds := range secondsIn {
		if seconds == u.Seconds {
			units.Time = name
		}
	}
	if u.ClockAtZero != 0 {
		units.ClockAtZero = At(u.ClockAtZero)
	}
	return units
}

func fromSum(sum instances.Sum) (written Sum) {
	for _, weight := range written.weights(&sum) {
		*weight.written = unlessZero(*weight.whole, sum.Divisor)
	}
	return written
}

func fromPlace(id string, place instances.Place) Place {
	written := Place{ID: id}
	if place.Name != id {
		written.Name = place.Name
	}
	if p := place.Position; p != nil && p.OnEarth {
		written.Lat, written.Lon = Decimal(p.Y), Decimal(p.X)
	} else if p != nil {
		written.X, written.Y = Decimal(p.X), Decimal(p.Y)
	}
	return written
}

func fromMatrix[T ~int64](matrix [][]T, steps int64) Matrix {
	if matrix == nil {
		return nil
	}
	written := make(Matrix, len(matrix))
	for from, row := range matrix {
		written[from] = make([]Number, len(row))
		for to, cell := range row {
			if cell >= 0 { // otherwise there is no road
				written[from][to] = Ratio(int64(cell), steps)
			}
		}
	}
	return written
}

func fromPolicy(policy *instances.Policy) *Policy {
	if policy == nil {
		return nil
	}
	return &Policy{Name: policy.Name, Criteria: convert(policy.Criteria, func(c instances.Criterion) Criterion {
		return Criterion{Name: c.Name, Weight: Decimal(c.Weight), Scales: convert(c.Scales, fromScale)}
	})}
}

func fromScale(scale instances.Scale) Scale {
	written := Scale{Fact: scale.Fact, Otherwise: Decimal(scale.Otherwise), Bands: convert(scale.Bands, func(band instances.Band) Band {
		if band.Inclusive {
			return Band{UpTo: Decimal(band.Limit), Score: Decimal(band.Score)}
		}
		return Band{Under: Decimal(band.Limit), Score: Decimal(band.Score)}
	})}
	if scale.When != nil {
		written.When = &Condition{Fact: scale.When.Fact, UpTo: Decimal(scale.When.UpTo)}
	}
	return written
}

func unlessZero[T ~int64](count T, steps int64) Number {
	if count == 0 {
		return Number{}
	}
	return Ratio(int64(count), steps)
}

func unlessNil[T ~int64](count *T, steps int64) Number {
	if count == nil {
		return Number{}
	}
	return Ratio(int64(*count), steps)
}

// price turns a cost for each step of a quantity into one for each of its units.
func (w *writer) price(each instances.Cost, steps int64) Number {
	perUnit := Ratio(steps, w.units.Cost)
	return Ratio(times(int64(each), perUnit.num), perUnit.den)
}

func (w *writer) rate(each instances.Cost, steps int64) Number {
	if each == 0 {
		return Number{}
	}
	return w.price(each, steps)
}

func (w *writer) load(load []instances.Load) Several[Number] {
	return convert(load, func(amount instances.Load) Number { return Ratio(int64(amount), w.units.Load) })
}

// moment writes a time of day where that is exact and no later than tomorrow,
// and otherwise a figure.
func (w *writer) moment(t instances.Time) Moment {
	figure := Ratio(int64(t), w.units.Ticks)
	if w.units.Seconds > 0 && w.units.Seconds%figure.den == 0 {
		if seconds := w.units.ClockAtZero + times(figure.num, w.units.Seconds/figure.den); seconds < 2*secondsInDay {
			return At(seconds)
		}
	}
	return Moment{Number: figure}
}

func (w *writer) optionalMoment(t *instances.Time) Moment {
	if t == nil {
		return Moment{}
	}
	return w.moment(*t)
}

func (w *writer) span(opens, closes instances.Time) (span Span) {
	if closes != instances.Never {
		span.To = w.moment(closes)
	}
	if opens != 0 || span.To.Given() {
		span.From = w.moment(opens)
	}
	return span
}
