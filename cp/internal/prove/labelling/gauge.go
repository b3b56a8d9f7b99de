package labelling

import "github.com/provan/provan/cp/internal/problem"

// A gauge is a total that a route must keep within a limit, and of which less is
// never worse.
type gauge struct {
	kind  gaugeKind
	limit int64
	// change holds what each stop adds.
	change []int64
}

type gaugeKind uint8

const (
	// tally adds up its changes: the stops made, or the load taken on since the start.
	tally gaugeKind = iota
	// peak is the highest load so far, and follows the tally of the same dimension.
	// What a job unloads was aboard all along, and so raises every earlier load.
	peak
	driving
	distance
)

func (n *network) addGauges(p *problem.Problem) {
	v := n.vehicle
	for d, capacity := range v.Capacity {
		if capacity == infinity {
			continue
		}
		n.addGauge(tally, capacity, func(at int) int64 {
			if n.stops[at].alights {
				return -p.Nodes[p.Nodes[at].Partner].Load[d]
			}
			return p.Nodes[at].Load[d]
		})
		if p.Rules.Has(problem.JobLoads) {
			n.addGauge(peak, capacity, func(at int) int64 { return p.Nodes[at].Unload[d] })
		}
	}
	nothing := func(int) int64 { return 0 }
	n.addGauge(tally, v.MaxStops, func(int) int64 { return 1 })
	n.addGauge(driving, v.MaxDriving, nothing)
	n.addGauge(distance, v.MaxDistance, nothing)
}

func (n *network) addGauge(kind gaugeKind, limit int64, change func(at int) int64) {
	if limit == infinity {
		return
	}
	g := gauge{kind: kind, limit: limit, change: make([]int64, len(n.stops))}
	for at := range n.base {
		g.change[at] = change(at)
	}
	n.gauges = append(n.gauges, g)
}

// measure appends the gauges' readings after an arc, and reports whether they are within their limits.
func (n *network) measure(readings, before []int64, a *arc, to int) ([]int64, bool) {
	for i := range n.gauges {
		g := &n.gauges[i]
		reading := before[i] + g.change[to]
		switch g.kind {
		case peak:
			reading = max(reading, readings[i-1])
		case driving:
			reading += a.drive
		case distance:
			reading += a.distance
		}
		if reading > g.limit {
			return readings, false
		}
		readings = append(readings, reading)
	}
	return readings, true
}
