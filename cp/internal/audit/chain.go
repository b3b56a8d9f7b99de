package audit

import (
	"slices"

	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

// The moments of a chain: time 0, the leaving, then each stop and the return.
const (
	zero = iota
	leaving
	firstStop
)

// A walk writes down what every route with a given chain must obey and pay.
// Further stops may lie on any leg that is not tight, so such a leg takes the
// least of each measure, and its waiting is free.
type walk struct {
	*deriver
	chain   proof.Chain
	vehicle *instances.Vehicle
	ways    *ways
	timing
	// waitRate is the price of a tick of waiting.
	waitRate int64

	// last is the latest visit, or the start: its stop, its moment and its least work.
	last struct {
		stop   encode.Stop
		visit  *instances.Visit
		moment int
		work   int64
		sure   bool
	}
	// tight says that the leg under way has no further stops, rested is the length
	// of its breaks, and pause the least length of the previous stop.
	tight         bool
	rested, pause int64

	// longest holds the most work at each stop of the chain.
	longest []int64
	total   way
	visits  int
	barred  bool
}

// leastCost returns what a chain costs any plan that holds it, or enough if that is less.
func (d *deriver) leastCost(chain proof.Chain, enough int64) int64 {
	w := walk{deriver: d, chain: chain, vehicle: &d.day.Vehicles[chain.Vehicle], ways: d.waysOf(chain.Vehicle), tight: true}
	w.longest, w.moments = make([]int64, len(chain.Stops)), firstStop+len(chain.Stops)+1
	w.last.moment, w.last.sure = leaving, true
	if !chain.WindowsOnly {
		w.waitRate = d.weights.Running * int64(w.vehicle.Rates.Waiting)
	}
	w.atLeast(zero, leaving, int64(w.vehicle.Opens), hard)
	for i := 0; i <= len(chain.Stops) && !w.barred; i++ {
		w.tight = w.tight && slices.Contains(chain.Tight, i)
		w.atLeast(firstStop+i-1, firstStop+i, w.pause, hard)
		if i == len(chain.Stops) {
			w.end(firstStop + i)
		} else {
			w.stop(i, d.f.Stops[chain.Stops[i]])
		}
	}
	w.keepTrips()
	if chain.WindowsOnly {
		w.total[cost] = 0
	}
	if w.barred || w.total[cost] >= enough {
		return enough
	}
	if times := w.cheapest(d.pace.Context, enough); times < enough {
		return min(times+w.total[cost], enough)
	}
	return enough
}

func (w *walk) stop(i int, stop encode.Stop) {
	moment, visit := firstStop+i, w.visitOf(stop)
	if stop.Done != encode.None {
		w.exactly(moment, *w.vehicle.Done[stop.Done].Start)
	} else if w.day.Now != nil {
		w.atLeast(zero, moment, int64(*w.day.Now), hard)
	}
	if visit == nil {
		pause := w.vehicle.Breaks[stop.Index]
		w.keepWindows(moment, pause.Windows, 0, w.weights.Penalty)
		w.pause = int64(pause.Length)
		w.rested += w.pause
		return
	}
	// Two stops in a row at one depot are one stop, unless the first is done.
	w.barred = w.tight && visit == w.last.visit && w.last.stop.Done == encode.None
	least, most := w.workAt(visit)
	lead := int64(0)
	if visit.FinishInside {
		lead = least
	}
	w.keepWindows(moment, visit.Windows, lead, w.weights.Penalty)
	if visit.Pin != nil && visit.Pin.Start != nil {
		w.exactly(moment, *visit.Pin.Start)
	}
	if leg := w.drive(moment, visit, visit.Place); w.day.Now != nil && stop.Done == encode.None && !w.barred {
		w.driveFromNow(moment, visit, leg)
	}
	w.last.stop, w.last.visit, w.last.moment, w.last.work, w.last.sure = stop, visit, moment, least, least == most
	w.tight, w.rested, w.pause, w.longest[i] = true, 0, least, most
	w.total[cost] += w.weights.Running * int64(w.vehicle.Rates.Work) * least
	w.visits++
}

func (w *walk) place() int {
	if w.last.visit == nil {
		return w.vehicle.Start
	}
	return w.last.visit.Place
}

func (w *walk) workAt(visit *instances.Visit) (least, most int64) {
	work := visit.WorkFor(w.vehicle.Type)
	if w.tight && visit.Place == w.place() {
		work.Setup = 0
	}
	most = int64(work.Setup + work.Service)
	if w.tight {
		return most, most
	}
	return w.ways.work[w.ways.position(visit)], most
}

// drive adds the leg to a visit, or to the end if that is nil, and returns its time.
func (w *walk) drive(moment int, visit *instances.Visit, place int) int64 {
	leg := w.ways.between(w.last.visit, visit)
	if w.tight {
		leg = w.road(w.vehicle, w.place(), place)
	}
	if leg[elapsed] >= impossible {
		w.barred = true
		return 0
	}
	least := w.last.work + w.rested + leg[elapsed]
	w.atLeast(w.last.moment, moment, least, hard)
	if w.tight && w.last.sure {
		w.atMost(w.last.moment, moment, least, w.waitRate)
	}
	for m := range measures {
		w.total[m] += leg[m]
	}
	return leg[elapsed]
}

// driveFromNow has the vehicle leave its last done visit no sooner than now.
func (w *walk) driveFromNow(moment int, visit *instances.Visit, leg int64) {
	if !w.tight || w.last.visit != nil && w.last.stop.Done == encode.None {
		var anchor *instances.Visit
		position := encode.None
		for _, stop := range w.f.Stops {
			if done := w.visitOf(stop); done != nil && stop.Vehicle == w.chain.Vehicle && stop.Done > position {
				anchor, position = done, stop.Done
			}
		}
		if w.barred = w.ways.position(anchor) < 0; w.barred {
			return // the vehicle may not make its own done stop
		}
		leg = w.ways.between(anchor, visit)[elapsed]
	}
	if w.barred = leg >= impossible; !w.barred {
		w.atLeast(zero, moment, int64(*w.day.Now)+leg, hard)
	}
}

// end adds the return. Some best plan has every vehicle home by the horizon.
func (w *walk) end(moment int) {
	w.drive(moment, nil, w.vehicle.End)
	w.atMost(zero, moment, min(int64(w.vehicle.Closes), w.horizon), hard)
	if !w.chain.WindowsOnly {
		w.atMost(zero, moment, int64(w.vehicle.Opens), w.weights.Tour*(w.day.Units.Cost/w.day.Units.Ticks))
	}
	limits := w.vehicle.Limits
	if limits.Duty != nil {
		w.atMost(leaving, moment, int64(*limits.Duty), hard)
	}
	w.barred = w.barred || limits.Stops != nil && w.visits > *limits.Stops ||
		limits.Driving != nil && w.total[driving] > int64(*limits.Driving) ||
		limits.Distance != nil && w.total[distance] > int64(*limits.Distance)
}

// keepTrips applies the rules of each trip that has both ends in the chain.
func (w *walk) keepTrips() {
	for _, trip := range w.day.Trips {
		from, to := slices.Index(w.chain.Stops, trip.Item), slices.Index(w.chain.Stops, len(w.day.Items)+trip.Need)
		if from < 0 || to < from {
			continue
		}
		if trip.LongestRide != nil {
			w.atMost(firstStop+from, firstStop+to, w.longest[from]+int64(*trip.LongestRide), hard)
		}
		place := w.day.Items[trip.Item].Visit.Place
		for _, between := range w.chain.Stops[from+1 : to] {
			if visit := w.visitOf(w.f.Stops[between]); trip.Direct && visit != nil && visit.Place != place {
				place = w.day.Needs[trip.Need].Visit.Place
				w.barred = w.barred || visit.Place != place
			}
		}
	}
}
