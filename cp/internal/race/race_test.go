package race_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
)

func run(ctx context.Context, t *testing.T, workers int, methods ...race.Method) (*race.Board, error) {
	p := racetest.Compile(t, tiny.Named("thesis")[0].Day(1))
	board := race.NewBoard(p, nil)
	return board, race.Run(ctx, p, board, race.Settings{Workers: workers}, methods...)
}

func spin(lane *race.Lane) {
	for lane.Spend(race.Microsecond) {
		continue
	}
}

func TestOneWorkerSharesTurnsRepeatablyAndInProportion(t *testing.T) {
	turns := func() (order []int) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		counting := func(name int, share float64) race.Method {
			return race.Method{Share: share, Run: func(lane *race.Lane) {
				for lane.Spend(race.Millisecond) {
					if order = append(order, name); len(order) == 8000 {
						stop()
					}
				}
			}}
		}
		if _, err := run(ctx, t, 1, counting(0, 1), counting(1, 3)); err != nil {
			t.Fatal(err)
		}
		return order
	}
	first, second := turns(), 0
	for _, name := range first {
		second += name
	}
	if !slices.Equal(first, turns()) || second < 5800 || second > 6200 {
		t.Errorf("the runs differ, or the second method had %d turns of %d", second, len(first))
	}
}

func TestAProofEndsTheRaceAndALateMethodStillStarts(t *testing.T) {
	for workers := 1; workers <= 3; workers++ {
		prover := race.Method{Name: "late", Share: 1, After: race.Millisecond, Run: func(lane *race.Lane) { lane.Prove(problem.Infinity) }}
		board, err := run(t.Context(), t, workers, race.Method{Share: 1, Run: spin}, prover)
		if err != nil || !board.Closed() || board.Prover() != "late" {
			t.Errorf("%d workers: closed %v by %q: %v", workers, board.Closed(), board.Prover(), err)
		}
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	faulty := race.Method{Name: "faulty", Share: 1, Run: func(*race.Lane) { panic("oh") }}
	if _, err := run(t.Context(), t, 2, race.Method{Share: 1, Run: spin}, faulty); err == nil || !strings.Contains(err.Error(), "faulty: oh") {
		t.Errorf("got %v", err)
	}
}

func TestNoMethodsProveNothing(t *testing.T) {
	if board, err := run(t.Context(), t, 2); err != nil || board.Closed() {
		t.Errorf("closed %v: %v", board.Closed(), err)
	}
}
