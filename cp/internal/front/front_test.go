package front_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/provan/provan/cp/internal/front"
)

func weigh(w front.Weights, p front.Point) int64 { return w[0]*p[0] + w[1]*p[1] + w[2]*p[2] }

func least(w front.Weights, points []front.Point) front.Point {
	return slices.MinFunc(points, func(a, b front.Point) int { return cmp.Compare(weigh(w, a), weigh(w, b)) })
}

func TestAFinishedFrontIsBestUnderEveryWeighting(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		all, size := make([]front.Point, 1+random.IntN(60)), 2+random.Int64N(40)
		for i := range all {
			all[i] = front.Point{-random.Int64N(size), random.Int64N(size), random.Int64N(size)}
		}
		var f front.Front
		var found []front.Point
		for w, more := f.Next(); more; w, more = f.Next() {
			if slices.Min(w[:]) < 1 {
				t.Fatalf("seed %d: the weights %v are not all positive", seed, w)
			}
			if point := least(w, all); f.Add(point) {
				found = append(found, point)
			}
		}
		if !f.Exact() {
			t.Errorf("seed %d: small points needed rounding", seed)
		}
		for range 200 {
			w := front.Weights{1 << random.IntN(9), 1 + random.Int64N(30), 1 << random.IntN(9)}
			if got, want := found[f.Best(w)], least(w, all); weigh(w, got) != weigh(w, want) {
				t.Fatalf("seed %d: under %v the front has %v, and %v is better", seed, w, got, want)
			}
		}
	}
}

func TestHugePointsAreRoundedAndSaidToBe(t *testing.T) {
	all := []front.Point{{1 << 35, 3, 5}, {7, 1<<35 + 1, 11}, {13, 17, 1<<35 + 9}}
	var f front.Front
	found := 0
	for w, more := f.Next(); more; w, more = f.Next() {
		if f.Add(least(w, all)) {
			found++
		}
	}
	if found != len(all) || f.Exact() {
		t.Errorf("found %d of %d points, exact: %v", found, len(all), f.Exact())
	}
}
