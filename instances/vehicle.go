package instances

// A Vehicle drives at most one route. One with no stops stays where it is,
// takes no breaks and costs nothing.
type Vehicle struct {
	ID string
	// Name is what people call the vehicle or its driver. It changes no rule.
	Name string
	// Type selects among a visit's WorkByType.
	Type string
	// Travel is the position in Day.Travel of the matrices that apply.
	Travel int
	// Start and End are places, or Nowhere.
	Start, End int
	// The vehicle leaves no sooner than Opens and is at its end by Closes, which
	// may be Never.
	Opens, Closes Time
	// Capacity limits the load aboard at every moment. Empty means no limit.
	Capacity []Load
	Skills   []string
	// Breaks are all taken, in this order.
	Breaks []Break
	Limits Limits
	Rates  Rates
	// Done lists the stops already made, each with its start. The vehicle's
	// route begins with exactly these.
	Done []Stop
}

// Limits bound a route. Nil means no limit.
type Limits struct {
	// Duty limits the time from leaving the start to reaching the end.
	Duty     *Time
	Driving  *Time
	Distance *Distance
	// Stops limits the number of stops other than breaks.
	Stops *int
}

// Rates are what it costs to run a vehicle.
type Rates struct {
	// Fixed is paid once, if the vehicle has any stop.
	Fixed Cost
	// Distance is paid for each step of distance, and the others for each tick.
	// Waiting is the part of the duty that is not driving, work or a break.
	Distance, Driving, Work, Waiting Cost
}

// A Break is a rest. It has no place: it may be taken anywhere along a leg.
type Break struct {
	ID string
	// Name is what people call the break. It changes no rule.
	Name   string
	Length Time
	// Windows say when the break may start, like those of a visit.
	Windows []Window
	// MaxLoad limits the load aboard during the break. Empty means no limit.
	MaxLoad []Load
}
