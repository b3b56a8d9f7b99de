package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/provan/provan/instances"
)

const secondsInDay = 24 * 60 * 60

// secondsIn gives the length of each named unit of time. Bare numbers have none.
var secondsIn = map[string]int64{"seconds": 1, "minutes": 60, "hours": 3600, "none": 0}

func (b *builder) addUnits() {
	given := b.doc.Units
	b.day.Units = instances.Units{
		Ticks: b.times.count, Distance: b.distances.count, Load: b.loads.count, Cost: b.costs.count,
		DistanceName: given.Distance,
	}
	seconds, known := parseTimeUnit(given.Time)
	if !known {
		b.fail("units.time", `%q is not a unit of time; write "minutes", "seconds", "hours", a length like "15 minutes", or "none"`, given.Time)
		seconds = secondsIn["minutes"]
	}
	b.day.Units.Seconds = seconds
	if zero := given.ClockAtZero; zero.Clock && zero.num < secondsInDay {
		b.day.Units.ClockAtZero = zero.num
	} else if zero.Given() {
		b.fail("units.clock_at_zero", `%v is not a time of day; write it like "08:00"`, zero)
	}
}

func parseTimeUnit(text string) (seconds int64, known bool) {
	if text == "" {
		return secondsIn["minutes"], true
	}
	if seconds, known = secondsIn[text]; known {
		return seconds, true
	}
	digits, name, _ := strings.Cut(text, " ")
	count, err := strconv.ParseUint(digits, 10, 32)
	seconds = int64(count) * secondsIn[name]
	return seconds, err == nil && seconds > 0 && seconds <= secondsInDay
}

// addDimensions names the kinds of load. A document that does not is taken to
// have as many as its first capacity or, failing that, its first load.
func (b *builder) addDimensions() {
	doc := b.doc
	if len(doc.Dimensions) > 0 {
		b.day.Dimensions = slices.Clone(doc.Dimensions)
		return
	}
	count := 0
	note := func(loads ...Several[Number]) {
		for _, load := range loads {
			if count == 0 {
				count = len(load)
			}
		}
	}
	for i := range doc.Vehicles {
		note(doc.Vehicles[i].Capacity)
		for _, pause := range doc.Vehicles[i].Breaks {
			note(pause.MaxLoad)
		}
	}
	for i := range doc.Items {
		note(doc.Items[i].Load)
	}
	for i := range doc.Trips {
		note(doc.Trips[i].Load)
	}
	for i := range doc.Jobs {
		note(doc.Jobs[i].Unload, doc.Jobs[i].Load)
	}
	for i := range doc.Depots {
		note(doc.Depots[i].Storage)
	}
	for i := range count {
		b.day.Dimensions = append(b.day.Dimensions, fmt.Sprintf("load %d", i+1))
	}
	if count == 1 {
		b.day.Dimensions[0] = "load"
	}
}

// sinceZero returns a moment as a figure in the day's unit of time.
func sinceZero(m Moment, units instances.Units) (Number, error) {
	switch {
	case !m.Clock:
		return m.Number, nil
	case units.Seconds == 0:
		return Number{}, fmt.Errorf("%v is a time of day, and this day's times are bare numbers; write a number", m)
	case m.num < units.ClockAtZero:
		return Number{}, fmt.Errorf("%v is before the day's clock starts at %v; for the next morning write %v", m, At(units.ClockAtZero), At(m.num+secondsInDay))
	}
	return Ratio(m.num-units.ClockAtZero, units.Seconds), nil
}

func (b *builder) optionalMoment(at path, m Moment) *instances.Time {
	figure, err := sinceZero(m, b.day.Units)
	if err != nil {
		b.fail(at, "%v", err)
	}
	return b.optionalDuration(at, figure)
}

// span converts a stretch of time, whose ends are by default 0 and never.
func (b *builder) span(at path, s Span) (opens, closes instances.Time) {
	opens, closes = 0, instances.Never
	if moment := b.optionalMoment(at.key("from"), s.From); moment != nil {
		opens = *moment
	}
	if moment := b.optionalMoment(at.key("to"), s.To); moment != nil {
		closes = *moment
	}
	from, _ := sinceZero(s.From, b.day.Units)
	to, _ := sinceZero(s.To, b.day.Units)
	if to.Given() && to.num >= 0 && to.Float() < from.Float() {
		b.fail(at.key("to"), "this ends at %v, before it starts at %v; correct one of the two%s", s.To, s.From, pastMidnight(s.To))
	}
	return opens, closes
}

func pastMidnight(m Moment) (advice string) {
	if !m.Clock {
		return ""
	}
	return fmt.Sprintf(", or write %v for the next day", At(m.num+secondsInDay))
}

func (b *builder) addObjective() {
	sums := b.doc.Objective
	if len(sums) == 0 {
		sums = b.defaultObjective()
	}
	for i, given := range sums {
		at := path("objective").index(i)
		// Each sum has steps of its own: its divisor.
		divisor, sum := quantity{count: 1, finest: b.costs.finest, most: b.costs.most}, instances.Sum{}
		weights := given.weights(&sum)
		for _, weight := range weights {
			divisor.admit(max(b.exact(&divisor, at.key(weight.key), *weight.written).den, 1))
		}
		for _, weight := range weights {
			*weight.whole = b.size(&divisor, at.key(weight.key), *weight.written)
		}
		sum.Divisor = divisor.count
		b.day.Objective = append(b.day.Objective, sum)
	}
}

// defaultObjective puts serving people first, since otherwise the cheapest plan
// would often be to stay at home.
func (b *builder) defaultObjective() []Sum {
	one := Whole(1)
	cost := Sum{Utility: one, Penalty: one, Tour: one, Running: one}
	if slices.ContainsFunc(b.day.Needs, func(need instances.Need) bool { return need.Optional }) ||
		slices.ContainsFunc(b.day.Jobs, func(job instances.Job) bool { return job.Optional }) {
		return []Sum{{Missed: one}, cost}
	}
	return []Sum{cost}
}

// A weight is one term of a sum, as a document writes it and as a day holds it.
type weight struct {
	key     string
	written *Number
	whole   *int64
}

func (s *Sum) weights(sum *instances.Sum) []weight {
	return []weight{
		{"utility", &s.Utility, &sum.Utility},
		{"penalty", &s.Penalty, &sum.Penalty},
		{"tour", &s.Tour, &sum.Tour},
		{"running", &s.Running, &sum.Running},
		{"vehicles", &s.Vehicles, &sum.Vehicles},
		{"missed", &s.Missed, &sum.Missed},
		{"missed_stops", &s.MissedStops, &sum.MissedStops},
	}
}
