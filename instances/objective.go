package instances

import (
	"errors"
	"math/big"
)

// A Sum weighs the measures of a plan, each of which is in steps of cost:
//
//	Penalty × the price of missed windows
//	+ Tour × the time from each used vehicle's Opens to its return, a point for each unit
//	+ Running × what the vehicles' rates and the cost matrices come to
//	+ Vehicles × the vehicles used, a point each
//	+ Missed × the weights of the needs and jobs left unserved
//	+ MissedStops × the needs and jobs left unserved, a point each and two for a trip
//	− Utility × the utility of the matches made
//
// No weight is negative. People read the value divided by Divisor × Units.Cost,
// which lets a weight be a fraction.
type Sum struct {
	Utility, Penalty, Tour int64
	Running, Vehicles      int64
	Missed, MissedStops    int64
	// Divisor is at least 1.
	Divisor int64
}

// Points turns a value of one of the day's sums into the figure that people read.
func (d *Day) Points(sum Sum, value Cost) float64 {
	points, _ := new(big.Rat).SetFrac(big.NewInt(int64(value)), product(sum.Divisor, d.Units.Cost)).Float64()
	return points
}

// largestSum bounds the size of a flattened objective. It leaves room for a
// solver to add a few such values in 64 bits.
const largestSum = 1 << 60

// Flatten merges the ranked objective into one sum that orders plans in the
// same way, and returns the factor that each rank has in it.
//
// Some best plan starts every stop by the day's [Day.Horizon], and each rank
// has a bounded range over such plans. A rank's factor is set so that the
// smallest change in its value outweighs the whole range of the ranks after it.
// Flatten fails if the result might not fit in 64 bits.
func (d *Day) Flatten() (flat Sum, factors []int64, err error) {
	extent := d.extent()
	factors = make([]int64, len(d.Objective))
	flat.Divisor = 1
	below := new(big.Int) // the range of the ranks merged so far
	for rank := len(d.Objective) - 1; rank >= 0; rank-- {
		sum := d.Objective[rank]
		span, step := extent.weigh(sum)
		factor := new(big.Int).Div(below, step)
		factor.Add(factor, big.NewInt(1))
		if span.Sign() == 0 {
			factor.SetInt64(1) // the rank is the same for every plan
		}
		below.Add(below, span.Mul(span, factor))
		if below.Cmp(big.NewInt(largestSum)) > 0 || !flat.add(sum, factor) {
			return Sum{}, nil, errors.New("the costs of this day could pass 10^18 of its smallest steps; use fewer decimals, or smaller weights, prices and times")
		}
		factors[rank] = factor.Int64()
	}
	return flat, factors, nil
}

func (s *Sum) weights() [measures]*int64 {
	return [measures]*int64{&s.Utility, &s.Penalty, &s.Tour, &s.Running, &s.Vehicles, &s.Missed, &s.MissedStops}
}

// add adds factor × other, and reports whether every weight still fits.
func (s *Sum) add(other Sum, factor *big.Int) bool {
	for m, weight := range s.weights() {
		total := new(big.Int).Mul(factor, big.NewInt(*other.weights()[m]))
		if total.Add(total, big.NewInt(*weight)).Cmp(big.NewInt(largestSum)) > 0 {
			return false
		}
		*weight = total.Int64()
	}
	return true
}

func product(factors ...int64) *big.Int {
	result := big.NewInt(1)
	for _, factor := range factors {
		result.Mul(result, big.NewInt(factor))
	}
	return result
}
