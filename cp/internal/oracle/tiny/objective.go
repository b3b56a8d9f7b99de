package tiny

import "github.com/provan/provan/instances"

// aim sets the objective to the given ranks.
func aim(ranks ...instances.Sum) step {
	return func(d *draft) {
		d.Objective = nil
		for _, sum := range ranks {
			sum.Divisor = 1
			d.Objective = append(d.Objective, sum)
		}
	}
}

func weights(utility, penalty, tour int64) step {
	return aim(instances.Sum{Utility: utility, Penalty: penalty, Tour: tour})
}

// anyWeights weighs utility, penalty and tour, any of them by zero.
func anyWeights(d *draft) {
	weights(int64(d.between(0, 3)), int64(d.between(0, 3)), int64(d.between(0, 3)))(d)
}

var (
	thesisWeights = oneOf(weights(1, 1, 1), weights(100, 1, 1), weights(1, 100, 1), weights(1, 1, 100), anyWeights, anyWeights)

	leastRunning   = aim(instances.Sum{Running: 1, Penalty: 1, Missed: 1})
	fewestVehicles = aim(instances.Sum{Vehicles: 1}, instances.Sum{Running: 1})
	mostServed     = aim(instances.Sum{Missed: 1}, instances.Sum{MissedStops: 1}, instances.Sum{Running: 1})
)

func (d *draft) anySum(percent int) instances.Sum {
	sum := instances.Sum{Divisor: pick[int64](d, 1, 1, 1, 4)}
	for _, weight := range []*int64{&sum.Utility, &sum.Penalty, &sum.Tour, &sum.Running, &sum.Vehicles, &sum.Missed, &sum.MissedStops} {
		if d.chance(percent) {
			*weight = pick[int64](d, 1, 1, 2, 3, 20)
		}
	}
	return sum
}

func oneSum(d *draft) { d.Objective = []instances.Sum{d.anySum(65)} }

// ranks draws two or three sums, the first ones sparse so that they leave ties.
func ranks(d *draft) {
	d.Objective = nil
	for range d.between(1, 2) {
		d.Objective = append(d.Objective, d.anySum(20))
	}
	d.Objective = append(d.Objective, d.anySum(65))
}

// fineUnits makes a tick less than a unit of time, and a step of cost less than a point.
func fineUnits(d *draft) {
	d.Units.Ticks = pick[int64](d, 1, 2)
	d.Units.Cost = d.Units.Ticks * pick[int64](d, 1, 5)
}
