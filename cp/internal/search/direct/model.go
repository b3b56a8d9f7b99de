package direct

import (
	"github.com/provan/provan/cp/internal/freight"
	"github.com/provan/provan/cp/internal/problem"
)

// mostDimensions is enough for weight, volume and floor space.
const mostDimensions = 3

type load [mostDimensions]int64

func (l *load) add(other *load, sign int64) {
	l[0], l[1], l[2] = l[0]+sign*other[0], l[1]+sign*other[1], l[2]+sign*other[2]
}

func (l *load) within(room *load) bool { return l[0] <= room[0] && l[1] <= room[1] && l[2] <= room[2] }

// A window holds the first and the last time at which a haul may leave its factory.
type window struct {
	open, close int64
}

func (w window) meet(other window) window {
	return window{max(w.open, other.open), min(w.close, other.close)}
}

func (w window) shift(by int64) window { return window{w.open + by, w.close + by} }

// slack is negative if the window is empty.
func (w window) slack() int64 { return w.close - w.open }

type task struct {
	lane int
	window
	load load
	// size is the part of a vehicle that it fills, as a mean over the dimensions.
	size float64
}

// A link is what lies between one haul's leaving and the next's, or a route's start or end.
type link struct {
	time, cost int64
}

// noRoad is longer than any day, and a few of it can be added without overflow.
const noRoad = infinity / 8

// A model is a day of direct deliveries laid out for speed.
type model struct {
	p     *problem.Problem
	day   *freight.Day
	tasks []task
	// capacity is a vehicle's, and unit the part of it that one unit of each dimension fills.
	capacity load
	unit     [mostDimensions]float64
	// haulCost is that of a typical round trip.
	haulCost float64
	// work is the effort that has not been reported yet.
	work int
}

func newModel(p *problem.Problem) *model {
	day := freight.View(p)
	m := &model{p: p, day: day, tasks: tasksOf(p, day)}
	copy(m.capacity[:], day.Lorry.Capacity)
	for dimension, room := range day.Lorry.Capacity {
		m.unit[dimension] = 1 / float64(max(1, room))
	}
	for i := range m.tasks {
		t := &m.tasks[i]
		t.size = max(0.01, m.filled(&t.load))
		l := &day.Lanes[t.lane]
		m.haulCost += float64(2*l.Drive.Cost+day.Lorry.WorkRate*(l.Loading+l.Unloading)) / float64(len(m.tasks))
	}
	m.haulCost = max(1, m.haulCost)
	return m
}

// tasksOf gives each task a window that holds wherever it comes in its haul, with
// no waiting aboard. It returns nil if that leaves some task no time at all.
func tasksOf(p *problem.Problem, day *freight.Day) []task {
	tasks := make([]task, len(day.Tasks))
	for i, given := range day.Tasks {
		l, pickup, delivery := &day.Lanes[given.Lane], given.Pickup.Windows[0], given.Delivery.Windows[0]
		tasks[i] = task{lane: given.Lane, window: window{
			open:  max(pickup.Open+l.Loading, delivery.Open-l.Drive.Time),
			close: min(pickup.Close, delivery.Close-l.Drive.Time-l.Unloading, p.Horizon),
		}}
		if copy(tasks[i].load[:], given.Pickup.Load); tasks[i].slack() < 0 {
			return nil
		}
	}
	return tasks
}

// filled returns the part of a vehicle that a load fills, as a mean over the dimensions.
func (m *model) filled(l *load) float64 {
	return (float64(l[0])*m.unit[0] + float64(l[1])*m.unit[1] + float64(l[2])*m.unit[2]) / float64(max(1, m.p.Dimensions))
}

// link joins two lanes for a vehicle. The lane none stands for its start or its end.
func (m *model) link(vehicle *problem.Vehicle, from, to int) link {
	origin, target, work := vehicle.Start, vehicle.End, int64(0)
	var loaded problem.Leg
	if from != none {
		l := &m.day.Lanes[from]
		origin, loaded, work = l.Centre, l.Drive, l.Unloading
	}
	if to != none {
		l := &m.day.Lanes[to]
		if target = l.Factory; target != origin {
			work += l.Loading
		}
	}
	empty, passable := vehicle.Roads.Leg(origin, target)
	if !passable {
		return link{time: noRoad}
	}
	return link{loaded.Time + work + empty.Time, loaded.Cost + vehicle.WorkRate*work + empty.Cost}
}
