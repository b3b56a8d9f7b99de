package document

// A Vehicle is one vehicle, or several that are alike.
type Vehicle struct {
	// ID is "van" by default.
	ID   string `json:"id"`
	Name string `json:"name"`
	Type string `json:"type"`
	// Count, if it is over 1, makes that many vehicles: ID-1, ID-2 and so on. A
	// count of 0 makes none.
	Count *int `json:"count"`
	// Travel names one of Document.Travel. The default is the first.
	Travel string `json:"travel"`
	// Start is the first depot by default, and End is the start.
	Start Location `json:"start"`
	End   Location `json:"end"`
	// A route that starts or ends anywhere does so at its first or last stop.
	StartAnywhere bool            `json:"start_anywhere"`
	EndAnywhere   bool            `json:"end_anywhere"`
	Shift         Span            `json:"shift"`
	Capacity      Several[Number] `json:"capacity"`
	Skills        Several[string] `json:"skills"`
	Breaks        Several[Break]  `json:"breaks"`
	Limits        Limits          `json:"limits"`
	Rates         Rates           `json:"rates"`
	Done          []Stop          `json:"done"`
}

// A Break is a rest.
type Break struct {
	// ID is "break-1", "break-2" and so on by default.
	ID      string          `json:"id"`
	Name    string          `json:"name"`
	Length  Number          `json:"length"`
	Windows Several[Window] `json:"windows"`
	MaxLoad Several[Number] `json:"max_load"`
}

// Limits bound a route.
type Limits struct {
	Duty     Number `json:"duty"`
	Driving  Number `json:"driving"`
	Distance Number `json:"distance"`
	Stops    *int   `json:"stops"`
}

// Rates are what a vehicle costs: once, for each unit of distance, and for each
// unit of time.
type Rates struct {
	Fixed    Number `json:"fixed"`
	Distance Number `json:"distance"`
	Driving  Number `json:"driving"`
	Work     Number `json:"work"`
	Waiting  Number `json:"waiting"`
}

// A Stop is a stop of a plan, or one that a vehicle has already made.
type Stop struct {
	Kind string `json:"kind"`
	ID   string `json:"id"`
	// Items is by default the stop's own item, at a pickup or at a trip's delivery.
	Items Several[string] `json:"items"`
	Start Moment          `json:"start"`
}
