package instances

// A Visit is where, when and for how long a vehicle stops.
//
// The work at a visit is its set-up followed by its service, and the visit
// starts when the work does. A vehicle that comes early waits.
type Visit struct {
	Place int
	Work
	// WorkByType replaces Work for the vehicles of the types that it names.
	WorkByType map[string]Work
	// Windows say when the visit may start. It keeps one of them, whichever is
	// cheapest. No windows means any time.
	Windows []Window
	// FinishInside applies each window's Close to the end of the work.
	FinishInside bool
	// Skills are those that the vehicle must have, all of them.
	Skills []string
	// Pin, unless nil, makes the visit part of every plan.
	Pin *Pin

	Contact Contact
}

// Work is the time spent at a visit.
type Work struct {
	// Setup is skipped when the vehicle's previous visit, or its start if this
	// visit is its first, is at the same place.
	Setup   Time
	Service Time
}

// WorkFor returns the work that the visit takes a vehicle of the given type.
func (v *Visit) WorkFor(vehicleType string) Work {
	if work, ok := v.WorkByType[vehicleType]; ok {
		return work
	}
	return v.Work
}

// A Window is a span of time, both ends included. An end is hard unless it is
// marked soft, and a soft end may be missed at a price.
type Window struct {
	Open, Close         Time
	SoftOpen, SoftClose bool
	// EarlyPrice and LatePrice are paid for each tick before a soft Open and
	// after a soft Close.
	EarlyPrice, LatePrice Cost
}

// A Pin fixes part of how a visit is made. Its windows still apply.
type Pin struct {
	// Vehicle is the id of the one vehicle that may make the visit, or empty.
	Vehicle string
	// Start is when the visit must start, or nil.
	Start *Time
}

// A Contact tells the driver whom a visit is to. It changes no rule.
type Contact struct {
	Name, Address, Phone, Note string
}
