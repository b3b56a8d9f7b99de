package encode

import "github.com/provan/provan/instances"

// leg returns the time from the start of one stop to that of the next, or Never if
// it cannot come next. The position after the last stop is the start or the end.
func (g *Grid) leg(from, to int) instances.Time {
	f, origin, destination, work := g.f, g.vehicle.Start, g.vehicle.End, instances.Time(0)
	if from < len(f.Stops) {
		visit := f.visit(f.Stops[from])
		origin, work = visit.Place, visit.WorkFor(g.vehicle.Type).Service
	}
	if to < len(f.Stops) {
		destination = f.visit(f.Stops[to]).Place
	}
	switch times := f.day.Travel[g.vehicle.Travel].Times; {
	case from == to || max(from, to) < len(f.Stops) && f.Stops[from] == f.Stops[to]:
		return instances.Never // two stops in a row at one depot are one stop
	case origin == instances.Nowhere || destination == instances.Nowhere:
		return work
	case times[origin][destination] == instances.NoRoad:
		return instances.Never
	default:
		return work + times[origin][destination]
	}
}

// addLegs keeps any two stops apart by the quickest way between them, and
// neighbours by their own leg where that is slower.
func (g *Grid) addLegs(pace Pace) error {
	f, outer := g.f, len(g.f.Stops)
	for from, row := range g.quickestWays() {
		for to, quickest := range row {
			if from == to {
				continue
			}
			var ordered Lit
			first, second := from, to
			switch outer {
			case from:
				first, ordered = None, f.used[to]
			case to:
				second, ordered = None, f.used[from]
			default:
				ordered = f.both(f.both(f.used[from], f.used[to]), f.Before(from, to))
			}
			g.separate(ordered, first, to, quickest)
			if direct := g.leg(from, to); direct > quickest {
				g.separate(f.both(ordered, -f.Gap(0, first, second)), first, to, direct)
			}
		}
		if !f.Report(pace) {
			return errStopped
		}
	}
	return nil
}

func (g *Grid) quickestWays() [][]instances.Time {
	ways := make([][]instances.Time, len(g.f.Stops)+1)
	for from := range ways {
		for to := range ways {
			ways[from] = append(ways[from], g.leg(from, to))
		}
	}
	for via := range g.f.Stops {
		for _, row := range ways {
			for to := range row {
				row[to] = min(row[to], row[via]+ways[via][to])
			}
		}
	}
	return ways
}

// separate has one stop start a time after another, or after the shift opens if
// that is None, when the condition holds.
func (g *Grid) separate(condition Lit, from, to int, time instances.Time) {
	ticks := int64(time) / g.step
	g.f.Add(-condition, g.from(to, ticks))
	for tick := int64(1); from != None && tick <= g.ticks && tick+ticks <= g.ticks+1; tick++ {
		g.f.Add(-condition, -g.from(from, tick), g.from(to, tick+ticks))
	}
}
