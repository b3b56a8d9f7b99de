package fleet

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/instances"
)

type leg struct {
	time, cost int64
}

// A table holds legs by row and by column, so that trying one stop in every slot
// reads two short stretches of memory. Each is filled when first asked for.
type table struct {
	roads *problem.Roads
	// timed makes each leg cost its time.
	timed         bool
	rows, columns [][]leg
}

func newTable(roads *problem.Roads, places int, timed bool) *table {
	return &table{roads: roads, timed: timed, rows: make([][]leg, places+1), columns: make([][]leg, places+1)}
}

// tableBytes returns the most memory that the tables of a problem can take.
func tableBytes(p *problem.Problem) int64 {
	const bytesPerLeg = 16
	kinds, places := map[problem.Roads]bool{}, int64(len(p.Day.Places)+1)
	for v := range p.Vehicles {
		kinds[p.Vehicles[v].Roads] = true
	}
	return int64(len(kinds)) * places * places * 2 * bytesPerLeg
}

// from returns the legs from a place.
func (t *table) from(place int32) []leg {
	if t.rows[place] == nil {
		t.fill(place)
	}
	return t.rows[place]
}

// to returns the legs to a place.
func (t *table) to(place int32) []leg {
	if t.columns[place] == nil {
		t.fill(place)
	}
	return t.columns[place]
}

func (t *table) fill(place int32) {
	row, column := make([]leg, len(t.rows)), make([]leg, len(t.rows))
	for other := range row {
		row[other], column[other] = t.leg(int(place), other), t.leg(other, int(place))
	}
	if slices.Equal(row, column) {
		column = row
	}
	t.rows[place], t.columns[place] = row, column
}

func (t *table) leg(from, to int) leg {
	drive, passable := t.roads.Leg(from+instances.Nowhere, to+instances.Nowhere)
	switch {
	case !passable:
		return leg{time: noRoad}
	case t.timed:
		return leg{drive.Time, drive.Time}
	}
	return leg{drive.Time, drive.Cost}
}
