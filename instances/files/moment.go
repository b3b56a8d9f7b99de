package files

import (
	"fmt"
	"math"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
)

// ParseMoment reads a time of day such as "11:30" or "2 PM", or a figure in the
// day's own unit of time. A figure that could be taken for a time of day must be
// written like "t=1130". A moment between two ticks becomes the later.
func ParseMoment(text string, units instances.Units) (instances.Time, error) {
	bare, counted := strings.CutPrefix(strings.TrimSpace(text), "t=")
	moment, err := document.ParseMoment(bare)
	clock, notClock := cell.OfText(bare).Clock()
	if err != nil {
		if notClock != nil {
			return 0, err
		}
		moment = document.At(int64(math.Ceil(clock)))
	}
	figure := moment.Float()
	switch {
	case moment.Clock && units.Seconds == 0:
		return 0, fmt.Errorf("%s is a time of day, and this day's times are bare numbers; write a number", text)
	case moment.Clock:
		figure = (figure - float64(units.ClockAtZero)) / float64(units.Seconds)
	case counted || units.Seconds == 0 || figure == 0:
	case figure > 0 && figure <= 24 || notClock == nil && clock >= float64(units.ClockAtZero):
		return 0, fmt.Errorf("%s might be an hour of the day or a figure in the day's unit of time; write it like 09:30, or t=%[1]s for the figure", bare)
	}
	// The allowance keeps a figure that lies on a tick from moving to the next.
	ticks := math.Ceil(figure*float64(units.Ticks) - 1e-6)
	if ticks < 0 || ticks >= 1<<53 {
		return 0, fmt.Errorf("%s is not in the day, whose clock starts at %s", text, units.Clock(0))
	}
	return instances.Time(ticks), nil
}
