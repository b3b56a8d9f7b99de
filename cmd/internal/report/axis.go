package report

import (
	"math"

	"github.com/provan/provan/instances"
)

// An axis turns figures into percentages of its length.
type axis struct {
	from, to float64
	Ticks    []tick
}

type tick struct {
	At    float64
	Label string
}

// mostSteps keeps an axis's labels apart.
const mostSteps = 8

// newAxis covers a range with whole steps, counted from origin.
func newAxis(least, most, origin, step float64, label func(float64) string) axis {
	first := math.Floor((least - origin) / step)
	steps := max(1, math.Ceil((most-origin)/step)-first)
	a := axis{from: origin + first*step, to: origin + (first+steps)*step}
	for i := range int(steps) + 1 {
		a.Ticks = append(a.Ticks, tick{100 * float64(i) / steps, label(origin + (first+float64(i))*step)})
	}
	return a
}

// timeAxis has its ticks at round times of the clock, if the day has one.
func timeAxis(units instances.Units, least, most instances.Time) axis {
	label := func(t float64) string { return units.Clock(instances.Time(math.Round(t))) }
	shortest := max(1, float64(most-least)/mostSteps)
	if units.Seconds == 0 {
		unit := float64(units.Ticks)
		return newAxis(float64(least), float64(most), 0, roundUp(shortest/unit)*unit, label)
	}
	minute := 60 * float64(units.Ticks) / float64(units.Seconds)
	midnight := -float64(units.ClockAtZero) / 60 * minute
	return newAxis(float64(least), float64(most), midnight, roundMinutes(shortest/minute)*minute, label)
}

func roundMinutes(least float64) float64 {
	const day = 24 * 60
	for _, minutes := range []float64{1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, day} {
		if minutes >= least {
			return minutes
		}
	}
	return roundUp(least/day) * day
}

// roundUp returns the first of 1, 2, 5, 10, 20 and so on, fractions too, that is
// at least x, which must be positive.
func roundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

// at returns where a figure lies, or the nearer end if it is off the axis.
func (a axis) at(x float64) float64 { return 100 * min(1, max(0, (x-a.from)/(a.to-a.from))) }
