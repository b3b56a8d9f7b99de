package cp_test

import (
	"context"
	"math"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
)

func TestACompleteFrontHoldsTheBestPlanOfEveryWeighting(t *testing.T) {
	for _, family := range tiny.Named("thesis", "thesis-spread", "donation-fleet") {
		for seed := range uint64(4) {
			day := family.Sized(seed, 4)
			front, err := cp.Tradeoffs(t.Context(), day, 100, cp.Options{Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			if impossible := exhaustive.Best(day) == nil; impossible != (front.Impossible != nil) || impossible == front.Complete {
				t.Fatalf("%s: %+v", day.Name, front)
			}
			if front.Complete {
				compareFront(t, day, front)
			}
		}
	}
}

func compareFront(t *testing.T, day *instances.Day, front *cp.Front) {
	t.Helper()
	for _, w := range [][3]float64{{1, 1, 1}, {100, 1, 1}, {1, 100, 1}, {1, 1, 100}, {2, 3, 7}, {9, 4, 1}, {1, 5, 3}} {
		weighted, err := day.WithWeights(w[0], w[1], w[2])
		if err != nil {
			t.Fatal(err)
		}
		got, want := math.Inf(1), weighted.Points(weighted.Objective[0], exhaustive.Best(weighted).Costs[0])
		for _, plan := range front.Plans {
			got = min(got, w[1]*plan.Penalty+w[2]*plan.Tour-w[0]*plan.Utility)
		}
		if math.Abs(got-want) > 1e-9 {
			t.Errorf("%s at %v: the front's best is %v, and the optimum %v", day.Name, w, got, want)
		}
	}
	for i, a := range front.Plans {
		for j, b := range front.Plans {
			if i != j && a.Utility >= b.Utility && a.Penalty <= b.Penalty && a.Tour <= b.Tour {
				t.Errorf("%s: %+v is no better in any way than %+v", day.Name, b, a)
			}
		}
	}
}

func TestTradeoffsCountTheWeightsServed(t *testing.T) {
	day := dayOf(t, town+`, "vehicles": [{"start": "base"}], "jobs": [{"id": "a", "place": "A", "optional": true, "weight": 3}]`)
	front, err := cp.Tradeoffs(t.Context(), day, 5, cp.Options{})
	if err != nil || len(front.Plans) != 2 || front.Plans[0].Utility != 3 || front.Plans[0].Tour != 20 || front.Plans[1].Tour != 0 {
		t.Fatalf("got %+v, %v; want the job done in 20 minutes, or nothing done", front, err)
	}
	if front, _ = cp.Tradeoffs(t.Context(), day, 1, cp.Options{}); len(front.Plans) != 1 || front.Complete {
		t.Errorf("asked for one plan, got %+v", front)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if front, _ = cp.Tradeoffs(ctx, day, 5, cp.Options{}); len(front.Plans) != 0 || front.Complete {
		t.Errorf("with no time, got %+v", front)
	}
	if _, err := cp.Tradeoffs(t.Context(), day, 0, cp.Options{}); err == nil {
		t.Error("asking for no plans is not refused")
	}
}
