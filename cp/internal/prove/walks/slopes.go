package walks

import "github.com/provan/provan/cp/internal/problem"

// The slope of the bound along a price is by how much the average walk breaks its rule.

func (s *smoothing) countItems() {
	clear(s.given)
	shares := s.shares
	for _, i := range s.paid {
		calls := s.calls[i]
		switch stop := &s.stops[i%s.home]; stop.Kind {
		case problem.Delivery:
			for o, option := range stop.Options {
				s.given[i-i%s.home+option.Node] += calls * shares[o]
			}
			shares = shares[len(stop.Options):]
		case problem.Depot:
			for _, item := range s.storable {
				s.given[i-i%s.home+item] += calls * shares[0]
				shares = shares[2:]
			}
		case problem.Pickup:
			s.kept[i] = calls
		}
	}
}

// stopSlopes sees to the prizes and rents, and returns their part of the bound.
func (s *smoothing) stopSlopes(at, slopes, bends []float64) (value float64) {
	for i := range s.day.Stops {
		stop, calls, given := &s.day.Stops[i], 0.0, 0.0
		for j := i; j < len(s.fees); j += s.home {
			calls, given = calls+s.calls[j], given+s.given[j]
		}
		due, shares := at[i], [2]float64{1}
		if !stop.Required {
			shares = [2]float64{at[i], float64(stop.Skip*Scale) * s.perCost}
			due = soften(shares[:])
		}
		value += due - at[s.rentAt(i)]
		slopes[i], bends[i] = shares[0]-calls, (shares[0]+calls)/4
		slopes[s.rentAt(i)], bends[s.rentAt(i)] = given-1, given/2
	}
	return value
}

func (s *smoothing) leadSlopes(slopes, bends []float64) {
	for i := range s.day.Stops {
		made, home := 0.0, 0.0
		for period := 0; period < s.periods && s.stops[i].Required; period++ {
			made, home = made+s.calls[period*s.home+i], home+s.calls[period*s.home+s.day.AtHome]
			slopes[s.leadAt(i, period)] += (home - made) * s.share
			bends[s.leadAt(i, period)] += (spread(made) + 4*spread(home)) * s.share * 2
		}
	}
}

// spread guesses the variance of a count from its mean.
func spread(count float64) float64 { return count * max(1-count, 0.25) }

// periodSlopes sees to the worths and the room, and returns their part of the bound.
func (s *smoothing) periodSlopes(at, slopes, bends []float64) (value float64) {
	for item := range s.home {
		if s.stops[item].Kind != problem.Pickup {
			continue
		}
		kept, given := 0.0, 0.0
		for period := range s.periods {
			kept, given = kept+s.kept[period*s.home+item], given+s.given[period*s.home+item]
			fall, room, portion := s.fallAt(item, period), s.roomAt(period), s.portions[item]
			slope, bend := (given-kept)*s.share, (spread(given)+spread(kept))*s.share*2
			slopes[fall], bends[fall] = slopes[fall]+slope, bends[fall]+bend
			slopes[room], bends[room] = slopes[room]-slope*portion, bends[room]+bend*portion*portion
		}
	}
	for period := range s.periods {
		value -= at[s.roomAt(period)] * s.share
		slopes[s.roomAt(period)] -= s.share
	}
	return value
}
