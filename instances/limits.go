package instances

import (
	"fmt"
	"math/big"
)

// The largest day that [Day.Validate] accepts. A reader compares its counts
// with these before it sets aside memory for them.
const (
	MaxPlaces   = 5_000
	MaxStops    = 20_000 // items, needs, jobs and depots together
	MaxVehicles = 5_000
	MaxMatches  = 2_000_000
	MaxTravels  = 32
	MaxLegs     = 50_000_000 // places squared, times the sets of travel times
)

const (
	maxDimensions = 64
	maxRanks      = 16
	maxWindows    = 200 // of one visit or break
	maxBreaks     = 100 // of one vehicle

	// maxSteps bounds a time, a distance or a load, and maxCost a cost or a weight.
	maxSteps = 10_000_000_000_000
	maxCost  = 10_000_000_000_000_000
	maxUnit  = 1_000_000_000_000

	// maxTotal bounds the time and the distance of every leg and visit added up.
	maxTotal = 1 << 58

	secondsInDay = 24 * 60 * 60
)

// checkSize refuses a day whose lists are longer than the stated limits.
func (v *validation) checkSize() {
	d := v.day
	v.atMost("places", len(d.Places), MaxPlaces)
	v.atMost("stops", len(d.Items)+len(d.Needs)+len(d.Jobs)+len(d.Depots), MaxStops)
	v.atMost("vehicles", len(d.Vehicles), MaxVehicles)
	v.atMost("matches", len(d.Matches), MaxMatches)
	v.atMost("dimensions of load", len(d.Dimensions), maxDimensions)
	v.atMost("sets of travel times", len(d.Travel), MaxTravels)
	v.atMost("legs in all the sets of travel times", len(d.Travel)*len(d.Places)*len(d.Places), MaxLegs)
	v.atMost("ranks in the objective", len(d.Objective), maxRanks)
}

func (v *validation) atMost(what string, count, limit int) {
	if count > limit {
		v.fail("there are %d %s, and the limit is %d", count, what, limit)
	}
}

// checkTotals makes sure that no sum over a plan can overflow. The day is
// otherwise valid. Each step makes the arithmetic of the next one safe.
func (v *validation) checkTotals() {
	d := v.day
	leg, road, _ := d.longestLeg()
	legs, work := float64(len(d.Vehicles)), 0.0
	d.eachVisit(func(visit *Visit, times int) {
		legs += float64(times)
		work += float64(times) * float64(visit.longestWork())
	})
	if legs*float64(leg)+work > maxTotal || legs*float64(road) > maxTotal {
		v.fail("%s", tooLarge("times or distances"))
		return
	}
	// A measure is reported even if no sum weighs it, so each must fit alone.
	extent := d.extent()
	for m := range extent {
		if extent[m].span.Cmp(big.NewInt(largestSum)) > 0 {
			v.fail("%s", tooLarge("costs"))
			return
		}
	}
	if _, _, err := d.Flatten(); err != nil {
		v.fail("%v", err)
	}
}

func tooLarge(what string) string {
	return fmt.Sprintf("the %s of this day could add up to more than 64 bits hold; use fewer decimals or smaller figures", what)
}
