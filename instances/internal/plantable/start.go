package plantable

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
)

// latest bounds a plan's times, in ticks, so that sums of them cannot overflow.
const latest = 1e15

func (r *reader) ticks(figure float64) instances.Time {
	return instances.Time(math.Round(max(-latest, min(figure*float64(r.day.Units.Ticks), latest))))
}

// shown returns a moment as the column Start shows it.
func (r *reader) shown(moment instances.Time) string { return r.day.Units.Clock(moment) }

// start returns the moment in a line's column Start, or nil if there is none.
func (r *reader) start(l line) *instances.Time {
	if l.start.Blank() {
		return nil
	}
	if planned := r.ticks(l.mark.start); l.marked() && l.start.Text == r.shown(planned) {
		return &planned
	}
	figure, err := r.figure(l.start, l.style)
	if err == nil && math.Abs(figure*float64(r.day.Units.Ticks)) > latest {
		err = fmt.Errorf("%s is far outside the day. Correct it, or clear it", l.start.Quote())
	}
	if err != nil {
		r.Fault(l.where(startColumn), err)
		return nil
	}
	return new(r.ticks(figure))
}

// figure reads a moment, in the day's unit, from any form that
// [instances.Units.Clock] writes or a person types.
func (r *reader) figure(c cell.Cell, style cell.Style) (float64, error) {
	units := r.day.Units
	if units.Seconds == 0 {
		return c.Number(style)
	}
	date, c := c.SplitDate()
	midnight := 0.0
	if day, err := time.Parse(time.DateOnly, date); err == nil && strings.Contains(r.shown(r.horizon()), "-") {
		midnight = float64(day.Unix()) // the day counts in Unix time, and so shows dates
	}
	var days int
	if clock, offset, found := strings.Cut(cell.Lower(c.Text), " +"); found {
		if _, err := fmt.Sscanf(offset, "%dd", &days); err == nil {
			c.Text = clock
		}
	}
	seconds, err := c.Clock()
	return (midnight + float64(days)*cell.Day + seconds - float64(units.ClockAtZero)) / float64(units.Seconds), err
}
