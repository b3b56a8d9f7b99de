package policy

import (
	"fmt"
	"math"
	"slices"
)

// Tolerable is the usual limit on the consistency ratio of a table of judgements.
const Tolerable = 0.10

// randomIndex is Saaty's mean consistency index of random tables, by their size.
var randomIndex = []float64{3: 0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49}

// A Fault is something wrong with one cell of a table of judgements.
type Fault struct {
	Row, Column int
	Message     string
}

// Complete fills in the cells of a square table that are 0, each from its mirror
// image, and lists those that cannot be or that contradict theirs. Row i, column
// j says how many times criterion i matters more than criterion j.
func Complete(table [][]float64) (faults []Fault) {
	const slack = 0.12 // lets 0.14 stand for 1/7, and 0.1 for 1/9
	for i, row := range table {
		if row[i] != 0 && row[i] != 1 {
			faults = append(faults, Fault{i, i, "a criterion matters as much as itself; write 1"})
		}
		row[i] = 1
		for j := i + 1; j < len(row); j++ {
			above, below := row[j], table[j][i]
			switch {
			case above == 0 && below == 0:
				faults = append(faults, Fault{i, j, "these two criteria are not compared; write a figure from 1/9 to 9"})
			case above != 0 && below != 0 && math.Abs(above*below-1) > slack:
				faults = append(faults, Fault{j, i, fmt.Sprintf("the same pair is judged %.3g the other way round, so this must be %.3g; correct it, or leave it out", above, 1/above)})
			default:
				// The larger of the two is the one that was not rounded.
				if above > below && above >= 1 || below == 0 {
					table[j][i] = 1 / above
				} else {
					row[j] = 1 / below
				}
			}
		}
	}
	return faults
}

// A Verdict is what a table of judgements comes to.
type Verdict struct {
	// Weights add up to 1 before they are rounded to four decimals.
	Weights []float64
	// Inconsistency is Saaty's consistency ratio: 0 if the judgements agree fully.
	Inconsistency float64
	// Oddest is the row and column of the judgement furthest from the weights.
	Oddest [2]int
}

// Weigh applies the analytic hierarchy process to a complete table: the weights
// are the means of the rows, once each column is scaled to add up to 1.
func Weigh(table [][]float64) Verdict {
	size := float64(len(table))
	weights := make([]float64, len(table))
	for j := range table {
		total := 0.0
		for _, row := range table {
			total += row[j]
		}
		for i, row := range table {
			weights[i] += row[j] / total / size
		}
	}
	var verdict Verdict
	furthest := 0.0
	for i, row := range table {
		verdict.Weights = append(verdict.Weights, math.Round(weights[i]*1e4)/1e4)
		for j, judged := range row {
			excess := judged * weights[j] / weights[i] // 1 if the judgement agrees with the weights
			if excess > furthest {
				furthest, verdict.Oddest = excess, [2]int{min(i, j), max(i, j)}
			}
		}
	}
	if index := randomIndex[min(len(table), len(randomIndex)-1)]; index > 0 {
		verdict.Inconsistency = (largestEigenvalue(table) - size) / (size - 1) / index
	}
	return verdict
}

// largestEigenvalue uses power iteration, which converges for any positive table.
func largestEigenvalue(table [][]float64) (eigenvalue float64) {
	const rounds = 100
	vector := slices.Repeat([]float64{1}, len(table))
	for range rounds {
		next := make([]float64, len(table))
		for i, row := range table {
			for j, judged := range row {
				next[i] += judged * vector[j] / vector[0]
			}
		}
		vector, eigenvalue = next, next[0]
	}
	return eigenvalue
}
