// Package front chooses the weighted sums that bring out the trade-offs among
// three measures, all of which are to be small.
//
// Each known point is the best known under a polygon of weightings. The best
// known sum is linear on that polygon and the true optimum is concave, so if
// the two agree at its corners they agree all over it. Once every corner of every
// polygon has been tried, no weighting can do better than the known points.
package front

import (
	"math"
	"math/big"
	"slices"
)

// A Point holds the three measures of a plan.
type Point [3]int64

// Weights are a weighting of the measures. Each is at least 1, so that a plan
// that is best under them cannot be bettered in one measure without loss in another.
type Weights [3]int64

const (
	// Reach is the most that one weight is times another.
	Reach = 1000
	// finest is the largest weight that is handed out.
	finest = 1 << 24
)

// A Front is what has been found so far. The zero value knows nothing.
type Front struct {
	points []Point
	tried  []Weights
	// rounded says that a corner was too fine to be tried exactly.
	rounded bool
}

// Add records a point, and reports whether it is new.
func (f *Front) Add(point Point) bool {
	if slices.Contains(f.points, point) {
		return false
	}
	f.points = append(f.points, point)
	return true
}

// Best returns the position, in the order added, of the best point under some
// weights, or -1 if there is none.
func (f *Front) Best(weights Weights) int {
	best, w := -1, exact(weights)
	for i, point := range f.points {
		if best < 0 || dot(w, exact(point)).Cmp(dot(w, exact(f.points[best]))) < 0 {
			best = i
		}
	}
	return best
}

// Next returns weights to try, or false if there are none left. It begins with
// equal ones, and then takes the corner that is least like any tried so far.
func (f *Front) Next() (Weights, bool) {
	next, furthest := Weights{1, 1, 1}, 0.0
	if len(f.tried) > 0 {
		for _, corner := range f.corners() {
			if gap := f.novelty(corner); gap > furthest {
				next, furthest = corner, gap
			}
		}
		if furthest == 0 {
			return Weights{}, false
		}
	}
	f.tried = append(f.tried, next)
	return next, true
}

// Exact reports whether every corner so far could be tried as it is.
func (f *Front) Exact() bool { return !f.rounded }

// novelty is 0 for weights that have been tried, and otherwise grows with their
// distance from the nearest that have.
func (f *Front) novelty(w Weights) float64 {
	if slices.Contains(f.tried, w) {
		return 0
	}
	share := func(w Weights, i int) float64 { return float64(w[i]) / float64(w[0]+w[1]+w[2]) }
	nearest := math.Inf(1)
	for _, other := range f.tried {
		nearest = min(nearest, math.Hypot(share(w, 0)-share(other, 0), math.Hypot(share(w, 1)-share(other, 1), share(w, 2)-share(other, 2))))
	}
	return 1 + nearest
}

func (f *Front) corners() (corners []Weights) {
	for _, point := range f.points {
		polygon := []vector{exact(Weights{Reach, 1, 1}), exact(Weights{1, Reach, 1}), exact(Weights{1, 1, Reach})}
		for _, other := range f.points {
			polygon = clip(polygon, exact(Point{other[0] - point[0], other[1] - point[1], other[2] - point[2]}))
		}
		for _, corner := range polygon {
			corners = append(corners, f.round(corner))
		}
	}
	return corners
}

func (f *Front) round(corner vector) (w Weights) {
	largest, limit := slices.MaxFunc(corner[:], (*big.Int).Cmp), big.NewInt(finest)
	for i, weight := range corner {
		if largest.Cmp(limit) > 0 {
			weight, f.rounded = new(big.Int).Mul(weight, limit), true
			weight.Div(weight, largest)
		}
		w[i] = weight.Int64()
	}
	return w
}
