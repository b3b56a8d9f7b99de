package instances

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// Time returns a moment or a length of time in the day's own unit.
func (u Units) Time(t Time) float64 { return float64(t) / float64(u.Ticks) }

// Amount returns a load in the day's own unit.
func (u Units) Amount(load Load) float64 { return float64(load) / float64(u.Load) }

// Length returns a distance in the day's own unit.
func (u Units) Length(distance Distance) float64 { return float64(distance) / float64(u.Distance) }

// Points returns a utility, a price or another single cost in the day's own
// unit. For the value of a [Sum], use [Day.Points].
func (u Units) Points(cost Cost) float64 { return float64(cost) / float64(u.Cost) }

// unixClock is the least count of seconds that is read as a Unix time: over
// three years, which no plan lasts.
const unixClock = 100_000_000

// Clock returns a moment as people read it: "09:45", "09:45:30" between whole
// minutes, and "01:15 +1d" on the next day. A Unix time is given with its date,
// in UTC. Where times are bare numbers, it is the number to two decimals.
func (u Units) Clock(t Time) string {
	if t >= Never {
		return "never"
	}
	if u.Seconds == 0 {
		return twoDecimals(u.Time(t))
	}
	seconds := u.ClockAtZero + u.seconds(t)
	layout := "15:04"
	if seconds%60 != 0 {
		layout += ":05"
	}
	moment := time.Unix(seconds, 0).UTC()
	if seconds >= unixClock {
		return moment.Format(time.DateOnly + " " + layout)
	}
	if days := int64(math.Floor(float64(seconds) / secondsInDay)); days != 0 {
		return fmt.Sprintf("%s %+dd", moment.Format(layout), days)
	}
	return moment.Format(layout)
}

// Span returns a length of time as people read it: "12 min", "7.5 min", and
// "45 s" or "2 min 5 s" in a day of seconds. Where times are bare numbers, it is
// the number to two decimals.
func (u Units) Span(t Time) string {
	switch {
	case u.Seconds == 0:
		return twoDecimals(u.Time(t))
	case t < 0:
		return "-" + u.Span(-t)
	case u.Seconds >= 60 || u.seconds(t)%60 == 0 && u.seconds(t) > 0 || t == 0:
		return twoDecimals(u.Time(t)*float64(u.Seconds)/60) + " min"
	case u.seconds(t) < 60:
		return twoDecimals(u.Time(t)*float64(u.Seconds)) + " s"
	}
	return fmt.Sprintf("%d min %d s", u.seconds(t)/60, u.seconds(t)%60)
}

func (u Units) seconds(t Time) int64 { return int64(math.Round(u.Time(t) * float64(u.Seconds))) }

func twoDecimals(figure float64) string {
	return strconv.FormatFloat(math.Round(figure*100)/100, 'f', -1, 64)
}
