package document

// A Visit is where, when and for how long a vehicle stops. Its keys stand
// beside those of the item, need, job or depot that it belongs to.
type Visit struct {
	Name  string   `json:"name"`
	Place Location `json:"place"`
	Work
	// WorkByType is keyed by the type of vehicle. What an entry leaves out stays
	// as in Work.
	WorkByType   map[string]Work `json:"work_by_type"`
	Windows      Several[Window] `json:"windows"`
	FinishInside bool            `json:"finish_inside"`
	Skills       Several[string] `json:"skills"`
	Pin          *Pin            `json:"pin"`
	Address      string          `json:"address"`
	Phone        string          `json:"phone"`
	Note         string          `json:"note"`
}

// Work is the time spent at a visit.
type Work struct {
	Setup   Number `json:"setup"`
	Service Number `json:"service"`
}

// A Span is a stretch of time. Either end may be left open.
type Span struct {
	From Moment `json:"from"`
	To   Moment `json:"to"`
}

// A Window says when a stop may start. An end that has a price, even 0, is soft.
type Window struct {
	Span
	// The prices are for each unit of time.
	EarlyPrice Number `json:"early_price"`
	LatePrice  Number `json:"late_price"`
}

// A Pin makes a visit part of every plan, and may fix its vehicle and its start.
type Pin struct {
	Vehicle string `json:"vehicle"`
	Start   Moment `json:"start"`
}

// An Item is something to collect.
type Item struct {
	ID   string          `json:"id"`
	Kind string          `json:"kind"`
	Load Several[Number] `json:"load"`
	// Stock is by default optional, and at the first depot.
	Stock    bool  `json:"stock"`
	Optional *bool `json:"optional"`
	Visit
	// Facts are for the policy. Its presets ask for "age".
	Facts map[string]Number `json:"facts"`
}

// A Wish says whether a need, a trip or a job may go unserved, and at what price.
type Wish struct {
	Optional bool `json:"optional"`
	// Weight is 1 by default, for one that is optional.
	Weight Number `json:"weight"`
}

// A Need is a wish for one item.
type Need struct {
	ID   string `json:"id"`
	Kind string `json:"kind"`
	Wish
	Group string `json:"group"`
	// Gets is the id of the item that the need must get: it pins that match.
	Gets string `json:"gets"`
	Visit
	// Facts are for the policy. Its presets ask for "income", "household",
	// "services" and, in a household of one, "age".
	Facts map[string]Number `json:"facts"`
}

// A Match allows an item to go to a need.
type Match struct {
	Item string `json:"item"`
	Need string `json:"need"`
	// Utility is by default what the policy says, or 0 without one.
	Utility Number `json:"utility"`
	Pinned  bool   `json:"pinned"`
}

// A Trip is a shipment or a ride.
type Trip struct {
	ID   string          `json:"id"`
	Kind string          `json:"kind"`
	Load Several[Number] `json:"load"`
	Wish
	Group       string  `json:"group"`
	LongestRide Number  `json:"longest_ride"`
	Direct      bool    `json:"direct"`
	Pickup      TripEnd `json:"pickup"`
	Delivery    TripEnd `json:"delivery"`
}

// A TripEnd is the pickup or the delivery of a trip.
type TripEnd struct {
	// ID is the trip's own by default.
	ID string `json:"id"`
	Visit
}

// A Job is a single visit that is tied to no other.
type Job struct {
	ID     string          `json:"id"`
	Unload Several[Number] `json:"unload"`
	Load   Several[Number] `json:"load"`
	Wish
	Visit
}

// A Depot takes the items that no need gets.
type Depot struct {
	// ID is "depot" by default.
	ID      string          `json:"id"`
	Storage Several[Number] `json:"storage"`
	Visit
}
