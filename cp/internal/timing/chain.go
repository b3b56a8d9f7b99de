package timing

// A kink is a point where the cost so far bends: each tick before it costs
// weight more than each tick after it.
type kink struct {
	time, weight int64
}

// A curve is the least cost of the events so far, as a function of a deadline
// for the last of them. It is convex and never rises. It is undefined before the
// wall, and bends at its kinks, which are in order. All its times are measured
// as if every gap so far were zero.
type curve struct {
	wall  int64
	kinks []kink
}

// chain finds the best times in one pass, ignoring the limits of the spans.
func (s *Schedule) chain() bool {
	c, shift := curve{wall: -infinity, kinks: s.kinks[:0]}, int64(0)
	defer func() { s.kinks = c.kinks }()
	for i := range s.Events {
		event, window, slope := &s.Events[i], s.windows[i], s.slopes[i]
		if i > 0 {
			shift += event.Gap
		}
		c.wall = max(c.wall, event.Earliest-shift)
		c.chargeBefore(window.Open-shift, window.Early)
		c.chargeBefore(event.Latest-shift, max(-slope, 0))
		latest := event.Latest
		if window.Late == infinity {
			latest = min(latest, window.Close)
		} else {
			c.chargeAfter(window.Close-shift, window.Late)
		}
		if c.wall > latest-shift {
			return false
		}
		c.chargeAfter(latest-shift, infinity)
		c.chargeAfter(c.wall, max(slope, 0))
		s.times[i] = c.bottom() + shift
	}
	for i := len(s.Events) - 1; i > 0; i-- {
		s.times[i-1] = min(s.times[i-1], s.times[i]-s.Events[i].Gap)
	}
	return true
}

// bottom returns the first time at which the curve is least.
func (c *curve) bottom() int64 {
	if len(c.kinks) == 0 {
		return c.wall
	}
	return max(c.wall, c.kinks[len(c.kinks)-1].time)
}

// chargeBefore adds a price for each tick before the given time.
func (c *curve) chargeBefore(time, price int64) {
	switch {
	case price == 0 || time <= c.wall:
	case price == infinity:
		c.wall = time
	default:
		at := len(c.kinks)
		c.kinks = append(c.kinks, kink{})
		for ; at > 0 && c.kinks[at-1].time > time; at-- {
			c.kinks[at] = c.kinks[at-1]
		}
		c.kinks[at] = kink{time, price}
	}
}

// chargeAfter adds a price for each tick after the given time, and flattens the
// part that would then rise. That moves up to price of the latest kinks' weight
// back to the time.
func (c *curve) chargeAfter(time, price int64) {
	moved := int64(0)
	for len(c.kinks) > 0 && moved < price {
		last := &c.kinks[len(c.kinks)-1]
		if last.time <= time {
			break
		}
		part := min(last.weight, price-moved)
		moved += part
		if last.weight -= part; last.weight == 0 {
			c.kinks = c.kinks[:len(c.kinks)-1]
		}
	}
	c.chargeBefore(time, moved)
}
