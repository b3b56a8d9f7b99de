package check

import (
	"cmp"

	"github.com/provan/provan/instances"
)

// A bill holds the measures of a route that depend on its timing, or the change
// in them for each tick that something moves.
type bill struct {
	penalty int64
	// finish is the time of return, and duty the time from leaving until then.
	finish, duty int64
	// missed is the time early and late, and riding the total length of the rides.
	missed, riding int64
}

func (b bill) plus(o bill) bill {
	return bill{add(b.penalty, o.penalty), b.finish + o.finish, b.duty + o.duty, add(b.missed, o.missed), add(b.riding, o.riding)}
}

func (b bill) minus(o bill) bill {
	return b.plus(bill{-o.penalty, -o.finish, -o.duty, -o.missed, -o.riding})
}

func (m miss) bill() bill { return bill{penalty: int64(m.price), missed: int64(m.early + m.late)} }

// A tariff puts bills in order. It has the weights of each rank of the objective
// that timing can change. On one route, waiting is the duty less a constant, and
// the tour is the time of return less a constant.
type tariff []struct{ penalty, finish, duty int64 }

func (r *route) tariff() tariff {
	t := make(tariff, len(r.day.Objective))
	for rank, sum := range r.day.Objective {
		t[rank].penalty = sum.Penalty
		t[rank].finish = int64(times(r.tickOfTour(), sum.Tour))
		t[rank].duty = int64(times(r.vehicle.Rates.Waiting, sum.Running))
	}
	return t
}

// costSign returns the sign of a bill under the objective.
func (t tariff) costSign(b bill) int {
	for _, weight := range t {
		cost := multiply(weight.penalty, b.penalty).plus(multiply(weight.finish, b.finish)).plus(multiply(weight.duty, b.duty))
		if sign := cost.sign(); sign != 0 {
			return sign
		}
	}
	return 0
}

// sign is like costSign, but settles a tie by what people prefer.
func (t tariff) sign(b bill) int {
	if b == (bill{}) {
		return 0
	}
	if sign := t.costSign(b); sign != 0 {
		return sign
	}
	return cmp.Compare(cmp.Or(b.missed, b.finish, b.riding, b.duty), 0)
}

func (t tariff) less(a, b bill) bool { return t.sign(a.minus(b)) < 0 }

// over returns the bill for a change that goes on for some ticks.
func (b bill) over(ticks instances.Time) bill {
	scale := func(measure int64) int64 { return int64(times(instances.Cost(measure), ticks)) }
	return bill{scale(b.penalty), scale(b.finish), scale(b.duty), scale(b.missed), scale(b.riding)}
}
