package instances

import (
	"math/big"
	"slices"
)

// The measures that a Sum weighs, in the order of its fields.
const (
	utility = iota
	penalty
	tour
	running
	vehicles
	missed
	missedStops
	measures
)

// An extent bounds each measure of a day's plans: its values differ by at most
// span, and only by multiples of step.
type extent [measures]struct{ span, step big.Int }

// Horizon returns a time by which, in some best plan, every vehicle is home.
//
// Past the last moment that the day names, standing idle helps with no rule and
// lowers no measure, so a best plan need not do it. What remains to be done
// after that moment is at most every visit, every break and a leg for each.
func (d *Day) Horizon() Time {
	last, busy := d.lastNamedMoment(), Time(0)
	leg, _, _ := d.longestLeg()
	d.eachVisit(func(visit *Visit, times int) {
		busy += Time(times) * (leg + visit.longestWork())
	})
	rest, closes := Time(0), Time(0)
	for _, vehicle := range d.Vehicles {
		own := Time(0)
		for _, pause := range vehicle.Breaks {
			own += pause.Length
		}
		rest, closes = max(rest, own), max(closes, vehicle.Closes)
	}
	return min(last+busy+leg+rest, closes)
}

func (d *Day) lastNamedMoment() Time {
	last := Time(0)
	note := func(moment *Time) {
		if moment != nil && *moment < Never {
			last = max(last, *moment)
		}
	}
	d.eachWindow(func(window Window, _ int) { note(&window.Open) })
	d.eachVisit(func(visit *Visit, _ int) {
		if visit.Pin != nil {
			note(visit.Pin.Start)
		}
	})
	note(d.Now)
	for _, vehicle := range d.Vehicles {
		note(&vehicle.Opens)
		for _, stop := range vehicle.Done {
			note(stop.Start)
		}
	}
	return last
}

// eachVisit calls f with each visit and the most times that a plan can make it.
func (d *Day) eachVisit(f func(visit *Visit, times int)) {
	leftovers := 0
	for i := range d.Items {
		f(&d.Items[i].Visit, 1)
		if !d.Items[i].Optional {
			leftovers++
		}
	}
	for i := range d.Needs {
		f(&d.Needs[i].Visit, 1)
	}
	for i := range d.Jobs {
		f(&d.Jobs[i].Visit, 1)
	}
	for i := range d.Depots {
		f(&d.Depots[i].Visit, leftovers)
	}
}

// eachWindow calls f with each window and the most times that a plan can use it.
func (d *Day) eachWindow(f func(window Window, times int)) {
	d.eachVisit(func(visit *Visit, times int) {
		for _, window := range visit.Windows {
			f(window, times)
		}
	})
	for _, vehicle := range d.Vehicles {
		for _, pause := range vehicle.Breaks {
			for _, window := range pause.Windows {
				f(window, 1)
			}
		}
	}
}

func (v *Visit) longestWork() Time {
	longest := v.Setup + v.Service
	for _, work := range v.WorkByType {
		longest = max(longest, work.Setup+work.Service)
	}
	return longest
}

func (d *Day) longestLeg() (time Time, distance Distance, cost Cost) {
	for _, travel := range d.Travel {
		time = max(time, largest(travel.Times))
		distance = max(distance, largest(travel.Distances))
		cost = max(cost, largest(travel.Costs))
	}
	return time, distance, cost
}

func largest[T ~int64](matrix [][]T) T {
	var most T
	for _, row := range matrix {
		if len(row) > 0 {
			most = max(most, slices.Max(row))
		}
	}
	return most
}

// allow records that a measure has a term of 0 to count times the amount.
func (e *extent) allow(measure int, amount Cost, count ...int64) {
	size := new(big.Int).Abs(big.NewInt(int64(amount)))
	e[measure].step.GCD(nil, nil, &e[measure].step, size)
	e[measure].span.Add(&e[measure].span, size.Mul(size, product(count...)))
}

// allowRate is like allow for a price that is paid for each step of something.
// It counts at least one step, because a solver weighs every price before it
// knows whether a plan can pay it.
func (e *extent) allowRate(measure int, price Cost, times, steps int64) {
	if price != 0 {
		e.allow(measure, price, max(times, 1), max(steps, 1))
	}
}

func (d *Day) extent() *extent {
	e, point := new(extent), Cost(d.Units.Cost)
	horizon, first := d.Horizon(), Never
	for _, vehicle := range d.Vehicles {
		first = min(first, vehicle.Opens)
		e.allowRate(tour, point/Cost(d.Units.Ticks), 1, int64(min(horizon, vehicle.Closes)-vehicle.Opens))
		e.allow(vehicles, point)
	}
	d.eachWindow(func(window Window, times int) {
		e.allowRate(penalty, window.EarlyPrice, int64(times), int64(window.Open-first))
		e.allowRate(penalty, window.LatePrice, int64(times), int64(horizon-window.Close))
	})
	d.boundUtility(e)
	d.boundRunning(e, horizon)
	for _, need := range d.Needs {
		if need.Optional {
			e.allow(missed, need.Weight)
			e.allow(missedStops, point, 2)
		}
	}
	for _, job := range d.Jobs {
		if job.Optional {
			e.allow(missed, job.Weight)
			e.allow(missedStops, point)
		}
	}
	return e
}

func (d *Day) boundUtility(e *extent) {
	most, least := make([]Cost, len(d.Needs)), make([]Cost, len(d.Needs))
	step := Cost(0)
	for _, match := range d.Matches {
		most[match.Need] = max(most[match.Need], match.Utility)
		least[match.Need] = min(least[match.Need], match.Utility)
		for rest := match.Utility; rest != 0; {
			step, rest = rest, step%rest
		}
	}
	e.allow(utility, step, 0)
	for need := range most {
		e.allow(utility, most[need]-least[need])
	}
}

// boundRunning charges every leg at the dearest rates of any vehicle, and lets
// every vehicle wait for the whole of its shift.
func (d *Day) boundRunning(e *extent, horizon Time) {
	time, distance, cost := d.longestLeg()
	legs, work := int64(len(d.Vehicles)), int64(0)
	d.eachVisit(func(visit *Visit, times int) {
		legs += int64(times)
		work += int64(times) * int64(visit.longestWork())
	})
	var dearest Rates
	for _, vehicle := range d.Vehicles {
		rates := vehicle.Rates
		e.allow(running, rates.Fixed)
		e.allowRate(running, rates.Waiting, 1, int64(min(horizon, vehicle.Closes)-vehicle.Opens))
		for _, rate := range []Cost{rates.Distance, rates.Driving, rates.Work} {
			e.allow(running, rate, 0)
		}
		dearest.Distance = max(dearest.Distance, rates.Distance)
		dearest.Driving = max(dearest.Driving, rates.Driving)
		dearest.Work = max(dearest.Work, rates.Work)
	}
	e.allowRate(running, dearest.Distance, legs, int64(distance))
	e.allowRate(running, dearest.Driving, legs, int64(time))
	e.allowRate(running, dearest.Work, 1, work)
	if cost > 0 {
		e.allow(running, 1, legs, int64(cost))
	}
}

// weigh returns the range of a sum, and a step that divides all its changes.
func (e *extent) weigh(sum Sum) (span, step *big.Int) {
	span, step = new(big.Int), new(big.Int)
	for m, weight := range sum.weights() {
		span.Add(span, new(big.Int).Mul(&e[m].span, big.NewInt(*weight)))
		step.GCD(nil, nil, step, new(big.Int).Mul(&e[m].step, big.NewInt(*weight)))
	}
	if step.Sign() == 0 {
		step.SetInt64(1)
	}
	return span, step
}
