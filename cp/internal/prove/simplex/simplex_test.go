package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

func always(int) bool { return true }

// checkOptimal demands a proof: the values keep every bound, and cost no more
// than the bound that the duals give.
func checkOptimal(t *testing.T, lp *LP) {
	t.Helper()
	if !lp.Solve(10_000, always) {
		t.Fatal("no optimum")
	}
	sums, bound := make([]float64, len(lp.slacks)), 0.0
	for _, columns := range [][]*Column{lp.slacks, lp.columns} {
		for _, c := range columns {
			if c.Value < c.Lower-1e-7 || c.Value > c.Upper+1e-7 {
				t.Fatalf("%+v is out of bounds", c)
			}
			reduced := c.Cost
			for _, row := range c.Rows {
				sums[row] += c.Value
				reduced -= lp.Dual(row)
			}
			bound += min(reduced*c.Lower, reduced*c.Upper)
		}
	}
	for row, sum := range sums {
		if math.Abs(sum) > 1e-7 {
			t.Fatalf("row %d is out by %g", row, sum)
		}
	}
	if math.Abs(lp.Cost()-bound) > 1e-6 {
		t.Fatalf("the cost is %g, but the duals show only %g", lp.Cost(), bound)
	}
}

func TestOptimalAfterEveryKindOfChange(t *testing.T) {
	const partitioned = 12
	for seed := range uint64(40) {
		random, lp := rand.New(rand.NewPCG(seed, 0)), new(LP)
		for range partitioned {
			lp.Add(&Column{Rows: []int32{lp.AddRow(1, 1)}, Cost: 100, Upper: 2})
		}
		var added []*Column
		for range 20 {
			for range 8 {
				column := &Column{Cost: float64(random.IntN(20)), Upper: 2}
				for _, row := range random.Perm(len(lp.slacks))[:1+random.IntN(4)] {
					column.Rows = append(column.Rows, int32(row))
				}
				lp.Add(column)
				added = append(added, column)
			}
			checkOptimal(t, lp)
			row := lp.AddRow(-1, 1)
			for _, i := range random.Perm(len(added))[:6] {
				added[i].Rows = append(added[i].Rows, row)
			}
			added[random.IntN(len(added))].Upper = 0
			added[random.IntN(len(added))].Cost += 5
			checkOptimal(t, lp)
			lp.Drop(func(c *Column) bool { return !c.Basic() && c.Upper == 0 })
			lp.DropRows(func(row int32) bool { return row >= partitioned && !lp.Binding(row) && row%2 == 0 })
			checkOptimal(t, lp)
		}
	}
}

func TestNoOptimumWithoutASolution(t *testing.T) {
	lp := new(LP)
	lp.Add(&Column{Rows: []int32{lp.AddRow(3, 3)}, Cost: 1, Upper: 2})
	if lp.Solve(100, always) {
		t.Error("a column of at most 2 filled a row of 3")
	}
}
