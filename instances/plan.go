package instances

// A Plan says what each vehicle does. A vehicle with no route stays unused.
type Plan struct {
	Routes []Route
}

// A Route is one vehicle's stops in order, without its start and its end.
type Route struct {
	// Vehicle is an id. If it is empty, the route gets the first vehicle that no
	// other route has.
	Vehicle string
	Stops   []Stop
}

// A Stop is one visit or break on a route.
type Stop struct {
	Kind StopKind
	// ID names the item, need, depot, job or break, according to Kind.
	ID string
	// Items are the ids of the items loaded or unloaded.
	Items []string
	// Start is when the work begins. If it is nil, the checker picks the cheapest.
	Start *Time
}

// StopKind says what happens at a stop.
type StopKind string

// The kinds of stop.
const (
	PickupStop   StopKind = "pickup"   // collect an item
	DeliveryStop StopKind = "delivery" // hand an item to a need
	DepotStop    StopKind = "depot"    // unload one item or more at a depot
	JobStop      StopKind = "job"
	BreakStop    StopKind = "break"
)
