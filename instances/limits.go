package instances

import (
	"fmt"
	"math/big"
)

// The largest day that [Day.Validate] accepts. A reader compares its counts
// with these before it sets aside memory for them.
const (
	MaxPlaces     = 5_000
	MaxStops      = 20_000 // items, needs, jobs and depots together
	MaxVehicles   = 5_000
	MaxMatches    = 2_000_000
	MaxTravels    = 32
	MaxLegs       = 50_000_000 // places squared, times the sets of travel times
	MaxDimensions = 64

	// MaxSteps bounds a time, a distance or a load, and MaxCost a cost or a weight.
	MaxSteps = 10_000_000_000_000
	MaxCost  = 10_000_000_000_000_000
)

const (
	maxRanks   = 16
	maxWindows = 200 // of one visit or break
	maxBreaks  = 100 // of one vehicle

	// A count of vehicles, or a library's shared lists, can make these totals far
	// larger than the file that they came from.
	maxConditions  = 500_000    // windows and skills, over all visits, vehicles and breaks
	maxAssignments = 25_000_000 // vehicles, times the stops and breaks

	// maxProblems is as many as anyone reads.
	maxProblems = 1000

	maxUnit = 1_000_000_000_000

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
	v.atMost("dimensions of load", len(d.Dimensions), MaxDimensions)
	v.atMost("sets of travel times", len(d.Travel), MaxTravels)
	v.atMost("legs in all the sets of travel times", len(d.Travel)*len(d.Places)*len(d.Places), MaxLegs)
	v.atMost("ranks in the objective", len(d.Objective), maxRanks)
	if len(v.problems) > 0 {
		return
	}
	stops, conditions := 0, 0
	d.eachVisit(func(visit *Visit, _ int) {
		stops, conditions = stops+1, conditions+len(visit.Windows)+len(visit.Skills)
	})
	for _, vehicle := range d.Vehicles {
		stops, conditions = stops+len(vehicle.Breaks), conditions+len(vehicle.Skills)
		for _, pause := range vehicle.Breaks[:min(len(vehicle.Breaks), maxBreaks)] {
			conditions += len(pause.Windows)
		}
	}
	v.atMost("windows and skills in all", conditions, maxConditions)
	v.atMost("pairs of a vehicle and a stop or a break", len(d.Vehicles)*stops, maxAssignments)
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
