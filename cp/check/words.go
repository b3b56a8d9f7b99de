package check

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/provan/provan/instances"
)

// describe names a stop as part of a sentence.
func describe(kind instances.StopKind, id string) string {
	switch kind {
	case instances.PickupStop:
		return "the pickup of " + id
	case instances.DeliveryStop:
		return "the delivery to " + id
	case instances.DepotStop:
		return "the stop at depot " + id
	}
	return string(kind) + " " + id
}

func list(ids []string) string { return strings.Join(ids, ", ") }

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

func (c *checker) clock(moment instances.Time) string { return c.day.Units.Clock(moment) }

func (c *checker) span(length instances.Time) string { return c.day.Units.Span(length) }

func (c *checker) length(distance instances.Distance) string {
	return strings.TrimSpace(number(c.day.Units.Length(distance)) + " " + c.day.Units.DistanceName)
}

func (c *checker) placeName(place int) string {
	if name := c.day.Places[place].Name; name != "" {
		return name
	}
	return fmt.Sprintf("place %d", place)
}

// An excess is a load above its limit, in one dimension.
type excess struct {
	amount float64
	words  string
}

// excesses compares a load with a limit, either of which may be empty.
func (c *checker) excesses(load, limit []instances.Load) []excess {
	var found []excess
	for d := range min(len(load), len(limit)) {
		if load[d] > limit[d] {
			units := c.day.Units
			over := units.Amount(load[d] - limit[d])
			found = append(found, excess{over, fmt.Sprintf("%s %s, which is %s over the limit of %s",
				c.day.Dimensions[d], number(units.Amount(load[d])), number(over), number(units.Amount(limit[d])))})
		}
	}
	return found
}
