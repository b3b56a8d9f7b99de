package encode_test

import (
	"testing"

	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

// The one slot is the last depot stop, so it comes after both pickups. A plan may
// still call at the depot between them.
func TestAGapMayHoldADepotStopThatHasNoSlot(t *testing.T) {
	f := encode.New(&instances.Day{
		Items: make([]instances.Item, 2), Depots: make([]instances.Depot, 1), Vehicles: make([]instances.Vehicle, 1),
	}, encode.Options{})
	pace := encode.Pace{Context: t.Context(), Proceed: func(int64) bool { return true }}
	f.Order(pace)
	if answer := f.Solve(pace, f.Before(0, 1), f.Gap(0, 0, 1)); answer != encode.Satisfied || f.NextSlot(0) == encode.None {
		t.Errorf("answer %d, and no model leaves the first item at a stop of its own", answer)
	}
}
