package cp

import (
	"context"
	"errors"
	"io"
	"math/big"
	"strconv"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/learn"
	"github.com/provan/provan/instances"
)

// WriteDIMACS writes the [Grid] encoding of a day for any SAT solver. The formula
// is satisfiable just if some plan costs less than below. Nothing is written for a
// day that the encoding refuses.
func WriteDIMACS(ctx context.Context, w io.Writer, day *instances.Day, below float64) error {
	p, err := compile(day)
	if err != nil {
		return err
	}
	if len(day.Objective) > 1 {
		return errors.New("a formula bounds one cost, and this day ranks several; give it an objective of one sum")
	}
	// The shortest decimal is the figure that was meant: 354.1, not its nearest float.
	cost, finite := new(big.Rat).SetString(strconv.FormatFloat(below, 'g', -1, 64))
	if !finite {
		return errors.New("the cost to get below must be a finite number")
	}
	cost.Mul(cost, big.NewRat(day.Objective[0].Divisor, 1)).Mul(cost, big.NewRat(day.Units.Cost, 1))
	settings, err := new(Options).settings()
	if err != nil {
		return err
	}
	return learn.WriteGrid(ctx, w, p, &settings, roundUp(cost))
}

// roundUp returns the least whole cost that is not below a figure, within ±Infinity.
func roundUp(figure *big.Rat) int64 {
	whole := new(big.Int).Neg(figure.Num())
	whole.Neg(whole.Div(whole, figure.Denom()))
	if !whole.IsInt64() {
		return int64(whole.Sign()) * problem.Infinity
	}
	return min(max(whole.Int64(), -problem.Infinity), problem.Infinity)
}
