package directbound

import (
	"math"
	"slices"
)

// rounds is how many ways of sharing out the gaps are tried.
const rounds = 80

// A share is the part of a route's cost, or of its time, that is put down to one
// haul: before it leaves the factory, and after. The whole is never negative, so
// more hauls than a lane needs cannot lower a sum of shares.
type share struct {
	before, after int64
}

func (s share) whole() int64 { return s.before + s.after }

// shares returns each lane's share in one measure, where a tick of work counts for
// workRate. It returns nil if no vehicle can come to some lane, or leave it.
//
// Close each route into a ring, by joining its last leg to its first. Every haul
// then has a gap before it and one after. Give each centre a toll, and each factory
// the least that any gap to it has left after its centre's toll. No gap is then less
// than what its two hauls are charged, whatever the tolls: so floats may choose them.
// They rise where more hauls end than the factories would draw, and fall where fewer do.
func (c *count) shares(measure func(gap) int64, workRate int64) (best []share) {
	gaps := c.gaps(measure)
	tolls, step := make([]float64, len(gaps)), 1.0
	for i, row := range gaps {
		if tolls[i] = float64(slices.Min(row)); slices.Min(row) == infinity {
			return nil
		}
		step = max(step, tolls[i])
	}
	if best, _ = c.charge(gaps, make([]float64, len(gaps)), measure, workRate); best == nil {
		return nil
	}
	for round := 0; round < rounds && c.proceed(5*len(gaps)*len(gaps)); round++ {
		shares, surplus := c.charge(gaps, tolls, measure, workRate)
		if c.total(shares) > c.total(best) && !slices.ContainsFunc(shares, func(s share) bool { return s.whole() < 0 }) {
			best = shares
		}
		largest := max(slices.Max(surplus), -slices.Min(surplus))
		if largest == 0 {
			break
		}
		for l := range tolls {
			tolls[l] += step * float64(surplus[c.lanes[l].sibling]) / float64(largest)
		}
		step *= 0.93
	}
	return best
}

// gaps returns the least gap from each lane's centre to each lane's factory: the
// direct leg, or one vehicle's last leg and its first.
func (c *count) gaps(measure func(gap) int64) grid {
	lanes, gaps := c.day.Lanes, newGrid(len(c.lanes))
	for i := range lanes {
		for j := range lanes {
			gaps[i][j] = measure(drive(c.day, lanes[i].Centre, lanes[j].Factory))
		}
	}
	for v := range c.p.Vehicles {
		vehicle := &c.p.Vehicles[v]
		for i := 0; vehicle.Class == v && i < len(lanes) && c.proceed(10*len(lanes)); i++ {
			last := measure(drive(c.day, lanes[i].Centre, vehicle.End))
			for j := range lanes {
				gaps[i][j] = min(gaps[i][j], last+measure(drive(c.day, vehicle.Start, lanes[j].Factory)))
			}
		}
	}
	return gaps
}

// charge returns the shares for some tolls, or nil if no gap leads to some factory.
// It also returns how many more hauls end at each centre than are drawn from it.
func (c *count) charge(gaps grid, tolls []float64, measure func(gap) int64, workRate int64) (shares []share, surplus []int64) {
	shares, surplus = make([]share, len(gaps)), make([]int64, len(gaps))
	toll := func(l int) int64 { return int64(math.Round(tolls[l])) }
	for j, l := range c.lanes {
		source, rest := -1, int64(0)
		for i := range gaps {
			if gaps[i][j] < infinity && (source < 0 || gaps[i][j]-toll(i) < rest) {
				source, rest = i, gaps[i][j]-toll(i)
			}
		}
		if source < 0 {
			return nil, nil
		}
		given := &c.day.Lanes[j]
		loaded := measure(gap{given.Drive.Time, given.Drive.Cost})
		shares[j] = share{rest + workRate*l.loading, loaded + workRate*given.Unloading + toll(j)}
		surplus[l.sibling] += l.hauls
		surplus[c.lanes[source].sibling] -= l.hauls
	}
	return shares, surplus
}

func (c *count) total(shares []share) (total int64) {
	for l, s := range shares {
		total += c.lanes[l].hauls * s.whole()
	}
	return total
}
