package instances

import (
	"fmt"
	"math"
	"strconv"
)

// Validate returns nil if the day is well formed, and otherwise its [Problems].
// It does not ask whether the day has a plan.
//
// Solvers and the checker may assume what it checks: every index and id
// resolves, lists have the lengths that they should, only utilities are
// negative, no window ends before it starts, and no total over a plan that ends
// by the [Day.Horizon] overflows. The work is linear in the size of the day.
func (d *Day) Validate() error {
	v := &validation{day: d}
	// Each stage relies on those before it.
	for _, stage := range []func(){v.checkSize, v.checkParts, v.checkDone, v.checkTotals} {
		v.at("", "", 0)
		if stage(); len(v.problems) > 0 {
			return v.problems
		}
	}
	return nil
}

// A validation gathers the problems of one day.
type validation struct {
	day      *Day
	problems Problems

	// The part being checked. Its name is put into words only if it has a problem.
	noun, id string
	index    int

	items, needs, jobs, depots, vehicles map[string]int
}

func (v *validation) at(noun, id string, index int) { v.noun, v.id, v.index = noun, id, index }

func (v *validation) fail(format string, args ...any) {
	if len(v.problems) == maxProblems {
		return
	}
	where := ""
	switch {
	case v.id != "":
		where = v.noun + " " + strconv.Quote(v.id)
	case v.noun != "":
		where = v.noun + " " + strconv.Itoa(v.index+1)
	}
	v.problems = append(v.problems, Problem{Where: where, Message: fmt.Sprintf(format, args...)})
}

// enter moves on to a part with an id, and records the id among those of its list.
func (v *validation) enter(noun, id string, index int, ids map[string]int) {
	v.at(noun, id, index)
	if _, taken := ids[id]; taken {
		v.fail("another %s has the same id; give each its own", noun)
	} else if id == "" {
		v.fail("it has no id; give it one")
	} else {
		ids[id] = index
	}
}

func (v *validation) checkParts() {
	v.checkDay()
	v.checkPlaces()
	v.checkTravel()
	v.checkVehicles()
	v.checkStops()
	v.checkPairs()
	v.checkObjective()
}

func (v *validation) checkDay() {
	d, u := v.day, v.day.Units
	if min(u.Ticks, u.Distance, u.Load, u.Cost) < 1 || max(u.Ticks, u.Distance, u.Load, u.Cost) > maxUnit {
		v.fail("each unit must have from 1 to 10^12 steps; use fewer decimals")
	} else if u.Cost%u.Ticks != 0 {
		v.fail("the steps in a unit of cost (%d) must be a multiple of the ticks in a unit of time (%d)", u.Cost, u.Ticks)
	}
	if u.Seconds < 0 || u.Seconds > secondsInDay || u.ClockAtZero < 0 || u.ClockAtZero >= secondsInDay {
		v.fail("the unit of time and the clock at time 0 must each lie within a day")
	}
	if len(d.Vehicles) == 0 {
		v.fail("the day has no vehicle; add one")
	}
	if len(d.Objective) == 0 {
		v.fail("the day has no objective; give it a sum to minimise")
	}
	checkOptional(v, "the time now", d.Now)
	names := make(map[string]int, len(d.Dimensions))
	for i, name := range d.Dimensions {
		if name != "" {
			v.enter("dimension", name, i, names)
		}
	}
}

func (v *validation) checkPlaces() {
	for i, place := range v.day.Places {
		v.at("place", place.Name, i)
		switch p := place.Position; {
		case p == nil:
		case math.IsNaN(p.X+p.Y) || math.IsInf(p.X+p.Y, 0):
			v.fail("its position is not a pair of numbers")
		case p.OnEarth && (math.Abs(p.X) > 180 || math.Abs(p.Y) > 90):
			v.fail("latitude %v, longitude %v is not on the Earth; are the two swapped?", p.Y, p.X)
		}
	}
}

func (v *validation) checkTravel() {
	for i, travel := range v.day.Travel {
		v.at("travel", travel.Name, i)
		checkMatrix(v, "times", travel.Times, NoRoad, MaxSteps)
		if travel.Distances != nil {
			checkMatrix(v, "distances", travel.Distances, 0, MaxSteps)
		}
		if travel.Costs != nil {
			checkMatrix(v, "costs", travel.Costs, 0, MaxCost)
		}
	}
}

// checkMatrix reports the first fault of each row.
func checkMatrix[T ~int64](v *validation, name string, matrix [][]T, least, most T) {
	places := len(v.day.Places)
	if len(matrix) != places {
		v.fail("the %s have %d rows for %d places", name, len(matrix), places)
		return
	}
	for from, row := range matrix {
		if len(row) != places {
			v.fail("row %d of the %s has %d entries for %d places", from+1, name, len(row), places)
			continue
		}
		if row[from] != 0 {
			v.fail("row %d of the %s must have 0 from the place to itself", from+1, name)
			continue
		}
		for to, value := range row {
			if value < least || value > most {
				checkRange(v, fmt.Sprintf("row %d, column %d of the %s", from+1, to+1, name), value, most)
				break
			}
		}
	}
}

func (v *validation) checkObjective() {
	for i, sum := range v.day.Objective {
		v.at("objective rank", "", i)
		for _, weight := range sum.weights() {
			checkRange(v, "a weight", *weight, MaxCost)
		}
		if sum.Divisor < 1 || sum.Divisor > MaxCost {
			v.fail("its divisor must be from 1 to 10^16")
		}
	}
}

func checkRange[T ~int64](v *validation, what string, value, most T) {
	if value < 0 {
		v.fail("%s is negative; it must be 0 or more", what)
	} else if value > most {
		v.fail("%s is over the limit of %.0e of the day's smallest steps; use a smaller figure, or fewer decimals in the day", what, float64(most))
	}
}

func checkOptional[T ~int64](v *validation, what string, value *T) {
	if value != nil {
		checkRange(v, what, *value, MaxSteps)
	}
}

func (v *validation) checkIndex(what string, index, count int) bool {
	if index < 0 || index >= count {
		v.fail("%s is number %d, and the day has %d", what, index+1, count)
		return false
	}
	return true
}

func (v *validation) checkLoad(what string, load []Load) {
	if dimensions := len(v.day.Dimensions); len(load) != 0 && len(load) != dimensions {
		v.fail("%s has %d figures, and the day has %d dimensions of load", what, len(load), dimensions)
	}
	for _, amount := range load {
		checkRange(v, what, amount, MaxSteps)
	}
}
