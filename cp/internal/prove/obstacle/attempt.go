package obstacle

import (
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// A stage is a test that an errand can fail. They are made in this order.
type stage int

const (
	barred stage = iota
	tooBig
	noStorage
	noRoad
	tooLate
	pastShift
	longRide
	longDrive
	longDuty
	passed
)

var causes = [...]string{
	barred: "skills", tooBig: "too-big", noStorage: "storage", noRoad: "unreachable", tooLate: "window",
	pastShift: "shift", longRide: "ride", longDrive: "driving", longDuty: "duty",
}

// attemptSteps is about the work of one attempt.
const attemptSteps = 50

// A failure says why a vehicle cannot run an errand.
type failure struct {
	stage   stage
	vehicle int
	errand  []int
	// node is the stop at fault.
	node int
	// figure is the least that the errand takes of what is limited, and over is
	// how far that is past the limit. For a load, both are of one dimension.
	figure, over int64
	dimension    int
}

// attempt asks whether any route of a vehicle could hold an errand. The direct
// roads settle most errands quickly, but only the shortest ways can rule one out.
func (s *Screen) attempt(v int, errand []int) failure {
	failed := s.tryLoad(v, errand)
	if failed.stage == passed {
		if failed = s.tryClock(v, errand, s.direct); failed.stage != passed {
			failed = s.tryClock(v, errand, s.shortest)
		}
	}
	failed.vehicle, failed.errand = v, errand
	return failed
}

// tryLoad is sound because no load is negative: whatever else is aboard or in
// store only leaves less room.
func (s *Screen) tryLoad(v int, errand []int) failure {
	vehicle, first, last := &s.p.Vehicles[v], &s.p.Nodes[errand[0]], errand[len(errand)-1]
	if at := slices.IndexFunc(errand, func(n int) bool { return !vehicle.Allowed[n] }); at >= 0 {
		return failure{stage: barred, node: errand[at]}
	}
	for d, room := range vehicle.Capacity {
		if load := max(first.Load[d], first.Unload[d]); load > room {
			return failure{stage: tooBig, node: errand[0], figure: load, over: load - room, dimension: d}
		}
	}
	for d, room := range s.p.Nodes[last].Room {
		if load := first.Load[d]; load > room {
			return failure{stage: noStorage, node: last, figure: load, over: load - room, dimension: d}
		}
	}
	return failure{stage: passed}
}

// tryClock makes each stop of the errand as soon as it can be. With the shortest
// drives no route is sooner, and none drives less: further stops, set-ups and
// breaks only add time.
func (s *Screen) tryClock(v int, errand []int, drive func(v, from, to int) int64) failure {
	vehicle := &s.p.Vehicles[v]
	var legs [3]int64
	place, last := vehicle.Start, errand[len(errand)-1]
	for i, n := range errand {
		if legs[i] = drive(v, place, s.p.Nodes[n].Place); legs[i] == problem.Infinity {
			return failure{stage: noRoad, node: n}
		}
		place = s.p.Nodes[n].Place
	}
	home := drive(v, place, vehicle.End)
	if home == problem.Infinity {
		return failure{stage: noRoad, node: last, over: 1}
	}
	time, driving, work := vehicle.Opens, home, int64(0)
	for i, n := range errand {
		start, over := soonestStart(&s.p.Nodes[n], time+legs[i], vehicle.Service[n])
		if over > 0 {
			return failure{stage: tooLate, node: n, figure: start, over: over}
		}
		time, driving, work = start+vehicle.Service[n], driving+legs[i], work+vehicle.Service[n]
	}
	for _, limit := range [...]struct {
		stage        stage
		figure, most int64
	}{
		{pastShift, time + home, vehicle.Closes},
		{longRide, legs[1], s.p.Nodes[last].LongestRide},
		{longDrive, driving, vehicle.MaxDriving},
		{longDuty, driving + work, vehicle.MaxDuty},
	} {
		if limit.figure > limit.most {
			return failure{stage: limit.stage, node: last, figure: limit.figure, over: limit.figure - limit.most}
		}
	}
	return failure{stage: passed}
}

// soonestStart returns the first start from an arrival on that the node allows.
// If there is none, it returns the start that is least late, and by how much.
func soonestStart(node *problem.Node, arrival, service int64) (start, over int64) {
	over = problem.Infinity
	for _, window := range node.Windows {
		first, latest := max(arrival, node.Earliest), node.Latest
		if window.Early == problem.Infinity {
			first = max(first, window.Open)
		}
		if window.Late == problem.Infinity && node.FinishInside {
			latest = min(latest, window.Close-service)
		} else if window.Late == problem.Infinity {
			latest = min(latest, window.Close)
		}
		if late := max(0, first-latest); late < over || late == over && first < start {
			start, over = first, late
		}
	}
	return start, over
}
