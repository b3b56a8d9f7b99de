package learn

import (
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/encode"
)

func TestTimingAndShrinkingAReasonDoNotAllocate(t *testing.T) {
	l := unhurried(t, racetest.Compile(t, tiny.Named("thesis-metric")[0].Sized(1, 14)), infinity)
	if !l.start(encode.Options{}) || l.f.Solve(l.pace) != encode.Satisfied {
		t.Fatal("no model")
	}
	l.readOrders()
	shrink := func() {
		l.holdOrders(true)
		l.need = l.total(nil) / 2
		l.loosen()
		l.dropStops()
		l.cutLinks()
	}
	for range 20 {
		shrink()
	}
	if allocations := testing.AllocsPerRun(20, shrink); allocations > 0 || len(l.pieces[0].stops) >= len(l.orders[0]) {
		t.Errorf("%v allocations, and %d stops of %d are left", allocations, len(l.pieces[0].stops), len(l.orders[0]))
	}
}
