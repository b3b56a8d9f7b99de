package direct

import "slices"

// A haul is one load from a factory to a centre.
type haul struct {
	lane int
	// free is the part of its window that the rest of the route allows.
	free window
	room load
	// window is what its tasks allow.
	window window
	// elapsed is the driving and work from the route's start to the haul's leaving, and in the last link of that.
	elapsed int64
	in      link
	// first and last bound its tasks among the route's.
	first, last int
}

// A route is one vehicle's hauls.
type route struct {
	vehicle int
	hauls   []haul
	tasks   []int
	// starts holds when the vehicle could set out and never wait. If it is empty,
	// the vehicle must wait for as long as it falls short.
	starts window
	// home is the last link.
	home link
	cost int64
	// fullness sums the square of the part that each haul fills.
	fullness float64
}

// CopyFrom makes r a copy of another route, in its own memory.
func (r *route) CopyFrom(other *route) {
	hauls, tasks := r.hauls[:0], r.tasks[:0]
	hauls, tasks = append(hauls, other.hauls...), append(tasks, other.tasks...)
	*r = *other
	r.hauls, r.tasks = hauls, tasks
}

func (r *route) reset(v int) { *r = route{vehicle: v, hauls: r.hauls[:0], tasks: r.tasks[:0]} }

func (r *route) tasksOf(h int) []int { return r.tasks[r.hauls[h].first:r.hauls[h].last] }

// laneAt returns the lane of a haul, or none beyond either end of the route.
func (r *route) laneAt(h int) int {
	if h < 0 || h >= len(r.hauls) {
		return none
	}
	return r.hauls[h].lane
}

// splice replaces some of a haul's tasks, given by their positions in the route.
func (r *route) splice(h, from, to int, tasks ...int) {
	r.tasks = slices.Replace(r.tasks, from, to, tasks...)
	growth := len(tasks) - (to - from)
	r.hauls[h].last += growth
	for later := h + 1; later < len(r.hauls); later++ {
		r.hauls[later].first += growth
		r.hauls[later].last += growth
	}
}

// addHaul puts a haul at a position. The route then needs relinking.
func (r *route) addHaul(h int, added haul, tasks []int) {
	added.first = 0
	if h > 0 {
		added.first = r.hauls[h-1].last
	}
	added.last = added.first
	r.hauls = slices.Insert(r.hauls, h, added)
	r.splice(h, added.first, added.first, tasks...)
}

// dropHaul takes a haul out, with its tasks. The route then needs relinking.
func (r *route) dropHaul(h int) {
	r.splice(h, r.hauls[h].first, r.hauls[h].last)
	r.hauls = slices.Delete(r.hauls, h, h+1)
}

// haulOf returns the haul that holds some tasks of one lane.
func (m *model) haulOf(tasks []int) haul {
	h := haul{lane: m.tasks[tasks[0]].lane, window: m.tasks[tasks[0]].window, room: m.capacity}
	for _, q := range tasks {
		h.window = h.window.meet(m.tasks[q].window)
		h.room.add(&m.tasks[q].load, -1)
	}
	return h
}

// repack brings a haul up to date with its tasks. The route then needs a refresh.
func (m *model) repack(r *route, h int) {
	packed := m.haulOf(r.tasksOf(h))
	r.hauls[h].window, r.hauls[h].room = packed.window, packed.room
}

// relink works out a route's links, and then refreshes it.
func (m *model) relink(r *route) bool {
	vehicle := &m.p.Vehicles[r.vehicle]
	for h := range r.hauls {
		r.hauls[h].in = m.link(vehicle, r.laneAt(h-1), r.hauls[h].lane)
	}
	r.home = m.link(vehicle, r.laneAt(len(r.hauls)-1), none)
	m.work += 15 * len(r.hauls)
	return m.refresh(r)
}

// refresh works out a route's times and cost, and reports whether it is valid.
func (m *model) refresh(r *route) bool {
	if r.cost, r.fullness = 0, 0; len(r.hauls) == 0 {
		return true
	}
	m.work += 30 + 15*len(r.hauls)
	vehicle := &m.p.Vehicles[r.vehicle]
	time, elapsed := vehicle.Opens, int64(0)
	r.starts = window{vehicle.Opens, m.closes(r)}
	for i := range r.hauls {
		h := &r.hauls[i]
		if time = max(time+h.in.time, h.window.open); time > h.window.close {
			return false
		}
		elapsed += h.in.time
		h.free.open, h.elapsed, r.starts = time, elapsed, r.starts.meet(h.window.shift(-elapsed))
		filled := 1 - m.filled(&h.room)
		r.cost, r.fullness = r.cost+h.in.cost, r.fullness+filled*filled
	}
	latest := m.closes(r) - r.home.time
	if time > latest {
		return false
	}
	for i := len(r.hauls) - 1; i >= 0; i-- {
		h := &r.hauls[i]
		h.free.close = min(latest, h.window.close)
		latest = h.free.close - h.in.time
	}
	r.cost += vehicle.Fixed + r.home.cost + m.waitingCost(r.starts)
	return true
}

func (m *model) closes(r *route) int64 { return min(m.p.Vehicles[r.vehicle].Closes, m.p.Horizon) }

func (m *model) waitingCost(starts window) int64 {
	return m.day.Lorry.WaitRate * max(0, -starts.slack())
}
