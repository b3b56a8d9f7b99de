package vansearch

import "github.com/provan/provan/cp/internal/problem"

// A clock times a route as it is driven, with the best waits so far.
//
// It holds the least cost as a function of a deadline for the last stop, which
// is convex and never rises. Unlike the timing package it goes on past a missed
// hard window and counts the miss, so that the search can work its way back.
type clock struct {
	// driven is the sum of the legs. The wall and the kinks have it taken off.
	driven int64
	// wall is the earliest start of the last stop.
	wall  int64
	kinks []kink
	// cost is the least cost, and missed the ticks by which hard windows are missed.
	cost, missed int64
}

// A kink is a time before which each tick costs weight more.
type kink struct {
	time, weight int64
}

func (c *clock) keep(window *problem.Window) {
	if open := window.Open - c.driven; open > c.wall {
		if window.Early == problem.Infinity {
			c.wall = open
		} else {
			c.bend(open, window.Early)
		}
	}
	c.closeAt(window.Close, window.Late)
}

func (c *clock) bend(time, weight int64) {
	at := len(c.kinks)
	c.kinks = append(c.kinks, kink{})
	for ; at > 0 && c.kinks[at-1].time > time; at-- {
		c.kinks[at] = c.kinks[at-1]
	}
	c.kinks[at] = kink{time, weight}
}

// closeAt charges a price for each tick after a time, and gives up the waits
// that then no longer pay.
func (c *clock) closeAt(time, price int64) {
	time -= c.driven
	if late := c.wall - time; late > 0 {
		if price == problem.Infinity {
			c.missed, c.driven = c.missed+late, c.driven-late
		} else {
			c.cost += price * late
		}
		time = c.wall
	}
	moved := int64(0)
	for len(c.kinks) > 0 && moved < price {
		last := &c.kinks[len(c.kinks)-1]
		if last.time <= time {
			break
		}
		part := min(last.weight, price-moved)
		moved, c.cost = moved+part, c.cost+part*(last.time-time)
		if last.weight -= part; last.weight == 0 {
			c.kinks = c.kinks[:len(c.kinks)-1]
		}
	}
	if moved > 0 && time > c.wall {
		c.bend(time, moved)
	}
}
