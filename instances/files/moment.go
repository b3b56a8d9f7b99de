package files

import (
	"fmt"
	"math"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/document"
)

// ParseMoment reads a time of day such as "11:30", or a figure in the day's own
// unit of time. One between two ticks becomes the later.
func ParseMoment(text string, units instances.Units) (instances.Time, error) {
	moment, err := document.ParseMoment(strings.TrimSpace(text))
	if err != nil {
		return 0, err
	}
	figure := moment.Float()
	switch {
	case moment.Clock && units.Seconds == 0:
		return 0, fmt.Errorf("%s is a time of day, and this day's times are bare numbers; write a number", text)
	case moment.Clock:
		figure = (figure - float64(units.ClockAtZero)) / float64(units.Seconds)
	case units.Seconds != 0 && figure > 0 && figure <= 24:
		return 0, fmt.Errorf("%s might be an hour or a figure in the day's unit of time; write it like 09:30", text)
	}
	// The allowance keeps a figure that lies on a tick from moving to the next.
	ticks := math.Ceil(figure*float64(units.Ticks) - 1e-6)
	if ticks < 0 || ticks >= 1<<53 {
		return 0, fmt.Errorf("%s is not in the day, whose clock starts at %s", text, units.Clock(0))
	}
	return instances.Time(ticks), nil
}
