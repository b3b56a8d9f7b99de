package fleet

import (
	"testing"

	"github.com/provan/provan/cp/internal/racetest"
	"github.com/provan/provan/cp/internal/tiny"
)

var families = tiny.Named("trips", "trips-metric", "rides", "jobs", "tour", "mixed-fleet", "senior")

func TestFindsTheOptimaOfTinyDays(t *testing.T) {
	racetest.FindsOptima(t, Methods, families, 40, 95)
}
