package climb_test

import (
	"math"
	"testing"

	"github.com/provan/provan/cp/internal/prove/climb"
)

// ridge is highest at (-3, -3, 2), is narrow across its length, and has no value far from there.
func ridge(at, slopes, bends []float64) (float64, bool) {
	across, along, apart := at[0]-at[1], at[0]+3, at[2]-2
	slopes[0], slopes[1], slopes[2] = -200*across-2*along, 200*across, -2*apart
	bends[0], bends[1], bends[2] = 1, 1, 1
	if math.Abs(across) > 50 {
		return math.NaN(), true
	}
	return -100*across*across - along*along - apart*apart, true
}

func TestMaximiseFindsTheTopAboveTheFloors(t *testing.T) {
	free := math.Inf(-1)
	for _, test := range []struct{ floors, want []float64 }{
		{[]float64{free, free, free}, []float64{-3, -3, 2}},
		{[]float64{0, free, 0}, []float64{0, 0, 2}}, // the ridge runs into a floor
	} {
		got := climb.Maximise([]float64{5, 1, 0}, test.floors, 60, ridge)
		for i, want := range test.want {
			if !(math.Abs(got[i]-want) < 1e-3) {
				t.Errorf("above %v: got %v, want %v", test.floors, got, test.want)
			}
		}
	}
}
