package instances

import (
	"fmt"
	"math/big"
	"strconv"
)

// WithWeights returns a copy of the day whose last sum has the given weights of
// utility, window penalty and tour time. Its other weights keep their worth.
// Decimals are taken exactly as they print. An error is of type [Problems].
func (d *Day) WithWeights(utility, penalty, tour float64) (*Day, error) {
	day := d.Clone()
	if len(day.Objective) == 0 {
		day.Objective = []Sum{{Divisor: 1}}
	}
	if err := day.Objective[len(day.Objective)-1].setLeading(utility, penalty, tour); err != nil {
		return nil, Problems{{Where: "weights", Message: err.Error()}}
	}
	if err := day.Validate(); err != nil {
		return nil, err
	}
	return day, nil
}

// setLeading replaces the sum's first weights, and finds the least divisor that
// makes all of them whole.
func (s *Sum) setLeading(leading ...float64) error {
	var exact [measures]*big.Rat
	divisor := big.NewInt(1)
	for m, weight := range s.weights() {
		exact[m] = big.NewRat(*weight, max(s.Divisor, 1))
		if m < len(leading) {
			if _, ok := exact[m].SetString(strconv.FormatFloat(leading[m], 'g', -1, 64)); !ok || leading[m] < 0 {
				return fmt.Errorf("%v is not a weight; write a number that is 0 or more", leading[m])
			}
		}
		divisor.Mul(divisor, new(big.Rat).Mul(exact[m], new(big.Rat).SetInt(divisor)).Denom())
	}
	for m, weight := range s.weights() {
		whole := exact[m].Mul(exact[m], new(big.Rat).SetInt(divisor)).Num()
		if !whole.IsInt64() || !divisor.IsInt64() {
			return fmt.Errorf("%v are too large or too fine; use smaller weights or fewer decimals", leading)
		}
		*weight = whole.Int64()
	}
	s.Divisor = divisor.Int64()
	return nil
}
