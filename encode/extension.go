package encode

import (
	"errors"
	"fmt"
	"slices"
)

// An Extension names clauses that a formula gains on demand. They follow from the
// day alone, whatever the fields say, so a log of extensions from anywhere can be
// replayed without trusting it. Each kind uses only some of the fields.
type Extension struct {
	Kind string `json:"kind"`

	Vehicle   int     `json:"vehicle,omitempty"`
	From      int     `json:"from,omitempty"`
	To        int     `json:"to,omitempty"`
	At        int     `json:"at,omitempty"`
	Dimension int     `json:"dimension,omitempty"`
	Bay       int     `json:"bay,omitempty"`
	Levels    int     `json:"levels,omitempty"`
	Ceiling   int64   `json:"ceiling,omitempty"`
	Parcels   []int   `json:"parcels,omitempty"`
	Prices    []int64 `json:"prices,omitempty"`
}

const (
	orderExtension = "order"
	slotExtension  = "slot"
	gapExtension   = "gap"
	limitExtension = "limit"
	coverExtension = "cover"
	priceExtension = "prices"
	sumExtension   = "sum"
)

// MostLevels is the finest resolution that a replayed sum may have.
const MostLevels = 64

var errOutOfRange = errors.New("it names something that the formula does not have")

func (f *Formula) note(extension Extension) {
	if f.record != nil {
		f.Log = append(f.Log, extension)
	}
}

// Replay makes an extension from another formula's log.
func (f *Formula) Replay(pace Pace, e Extension) error {
	switch {
	case e.Kind == orderExtension:
		if !f.Order(pace) {
			return errStopped
		}
	case e.Kind == priceExtension:
		return f.Price(e.Prices)
	case e.Kind == limitExtension, e.Kind == coverExtension:
		return f.replayLoad(e)
	case e.Kind == slotExtension && within(e.Bay, 0, len(f.bays)) && len(f.Stops) <= f.mostStops():
		f.openSlot(e.Bay)
	case e.Kind == gapExtension && within(e.Vehicle, 0, len(f.active)) && within(e.From, None, len(f.Stops)) && within(e.To, None, len(f.Stops)):
		f.Gap(e.Vehicle, e.From, e.To)
	case e.Kind == sumExtension && e.Ceiling < 1<<62 && within(e.Levels, 1, MostLevels+1):
		f.SumLosses(e.Ceiling, e.Levels)
	default:
		return errOutOfRange
	}
	return nil
}

// mostStops counts the stops with a slot open for every item in every bay.
func (f *Formula) mostStops() int {
	count := f.visits() + len(f.bays)*len(f.day.Items)
	for _, vehicle := range f.day.Vehicles {
		count += len(vehicle.Breaks) + len(vehicle.Done)
	}
	return count
}

func (f *Formula) replayLoad(e Extension) error {
	atDepot := e.Vehicle == None && within(e.At, 0, len(f.day.Depots))
	aboard := within(e.Vehicle, 0, len(f.active)) && within(e.At, None, len(f.Stops)) &&
		(e.At == None || f.Stops[e.At].Vehicle == None || f.Stops[e.At].Vehicle == e.Vehicle)
	if !atDepot && !aboard || !within(e.Dimension, 0, len(f.day.Dimensions)) ||
		slices.ContainsFunc(e.Parcels, func(parcel int) bool { return !within(parcel, 0, f.parcels()) }) {
		return errOutOfRange
	}
	at, distinct := site{e.Vehicle, e.At}, slices.Compact(slices.Sorted(slices.Values(e.Parcels)))
	switch room, limited := f.room(at, e.Dimension); {
	case !limited:
		return errors.New("the day sets no limit on that load")
	case e.Kind == limitExtension:
		f.limit(f.holdAt(at), e.Dimension, room)
	case f.firstTooMany(distinct, e.Dimension, room) == None:
		return fmt.Errorf("its parcels fit in the room of %d steps", room)
	default:
		f.cover(f.holdAt(at), e.Dimension, e.Parcels)
	}
	return nil
}

func within(value, least, limit int) bool { return least <= value && value < limit }
