package walks

import (
	"math"
	"slices"

	"github.com/provan/provan/cp/internal/problem"
)

// A smoothing is the bound as a smooth function of the prices, all measured in
// heats. It follows setPrices, but blurs every choice as the blur does the walk.
type smoothing struct {
	*Table
	// origin is the point that the blur was gathered at.
	origin point
	// paid lists the fees that some knot pays. The slices below are indexed like
	// fees, with one more for the start.
	paid []int
	// gains are the blurred fees, negated, and firstGains those at the origin.
	worths, gains, firstGains, factors []float64
	// calls, kept and given say how often the average walk calls at a stop, collects
	// an item and hands it over.
	calls, kept, given []float64
	// shares holds the part of each call that goes to each choice, in the order of paid.
	shares []float64
	// perCost turns a cost into heats, and portions holds the part of the van that each item takes.
	perCost  float64
	portions []float64
	storable []int
}

func newSmoothing(t *Table) *smoothing {
	row := func() []float64 { return make([]float64, len(t.fees)+1) }
	s := &smoothing{Table: t, worths: row(), gains: row(), factors: row(), calls: row(), kept: row(), given: row(), perCost: 1 / t.blur.heat}
	for _, price := range t.point {
		s.origin = append(s.origin, price*s.perCost)
	}
	for item, stop := range t.stops {
		if s.portions = append(s.portions, float64(t.portion(item))/fullVan); stop.Storable {
			s.storable = append(s.storable, item)
		}
	}
	for _, k := range t.blur.knots[1:] {
		s.factors[k.fee] = 1
	}
	for i, factor := range s.factors[:len(t.fees)] {
		if factor == 1 {
			s.paid = append(s.paid, i)
		}
	}
	s.setGains(s.origin)
	s.firstGains = slices.Clone(s.gains)
	return s
}

// floors returns the least that each price may be.
func (s *smoothing) floors() []float64 {
	floors := make([]float64, len(s.origin))
	for at := range s.day.Stops {
		if floors[at] = math.Inf(-1); mustGo(&s.stops[at]) {
			floors[s.rentAt(at)] = math.Inf(-1)
		}
	}
	return floors
}

// soften replaces costs by their shares of the weight, and returns their blurred least.
func soften(costs []float64) float64 {
	least, total := math.Inf(1), 0.0
	for _, cost := range costs {
		least = min(least, cost)
	}
	for i, cost := range costs {
		if costs[i] = 0; cost == least {
			costs[i] = 1
		} else if cost < least+20 {
			costs[i] = math.Exp(least - cost)
		}
		total += costs[i]
	}
	if total == 1 {
		return least
	}
	for i := range costs {
		costs[i] /= total
	}
	return least - math.Log(total)
}

// measure returns the bound at a point, give or take a constant, and writes its
// slopes and a guess at how fast each falls. Far from the origin the blur lacks
// the walks that matter, so a spring pulls the point back.
func (s *smoothing) measure(at, slopes, bends []float64) float64 {
	s.setGains(at)
	for _, i := range s.paid {
		s.factors[i] = math.Exp(s.gains[i] - s.firstGains[i])
	}
	weight := math.Log(s.blur.weigh(s.factors, s.calls))
	s.countItems()
	clear(slopes)
	clear(bends)
	value := s.stopSlopes(at, slopes, bends) + s.periodSlopes(at, slopes, bends) - weight
	s.leadSlopes(slopes, bends)
	const spring, leastBend = 0.001, 0.02
	for i, price := range at {
		stretch := price - s.origin[i]
		value, slopes[i], bends[i] = value-spring*stretch*stretch/2, slopes[i]-spring*stretch, bends[i]+leastBend
	}
	return value
}

// setGains works out each blurred fee, negated.
func (s *smoothing) setGains(at point) {
	worths, leads := make([]float64, s.home), make([]float64, s.home)
	for period := s.periods - 1; period >= 0; period-- {
		room, falls, ahead, all := at[s.roomAt(period)], at[s.fallAt(0, period):], at[s.leadAt(0, period):], 0.0
		for i := range s.day.Stops {
			worths[i] += (falls[i] - room*s.portions[i]) * s.share
			leads[i] += ahead[i] * s.share
			all += leads[i]
		}
		leads[s.day.AtHome] = -all
		copy(s.worths[period*s.home:], worths)
		copy(s.gains[period*s.home:], leads)
	}
	s.shares = s.shares[:0]
	for _, i := range s.paid {
		s.gains[i] += at[i%s.home] - s.softFee(at, i%s.home, s.worths[i-i%s.home:])
	}
}

// softFee is callFee without the prize, blurred.
func (s *smoothing) softFee(at point, i int, worths []float64) (fee float64) {
	switch stop, first := &s.stops[i], len(s.shares); stop.Kind {
	case problem.Delivery:
		for _, option := range stop.Options {
			s.shares = append(s.shares, float64(option.Cost*Scale)*s.perCost+at[s.rentAt(option.Node)]+worths[option.Node])
		}
		return soften(s.shares[first:])
	case problem.Depot:
		for _, item := range s.storable {
			s.shares = append(s.shares, at[s.rentAt(item)]+worths[item], 0)
			fee += soften(s.shares[len(s.shares)-2:])
		}
	case problem.Pickup:
		return -worths[i]
	}
	return fee
}
