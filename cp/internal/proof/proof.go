// Package proof holds the record of a proof as plain data: the clause loop
// writes it and the audit reads it.
package proof

import "github.com/provan/provan/encode"

// A Proof says how to rebuild a formula that has no model.
type Proof struct {
	Extensions []encode.Extension `json:"extensions"`
	Reasons    []Reason           `json:"reasons"`
}

// A Reason says that no plan cheaper than the best has all of some chains and
// losses. Its clause says that one of them is missing.
type Reason struct {
	// After is the number of extensions that come before it.
	After  int     `json:"after"`
	Chains []Chain `json:"chains,omitempty"`
	// Loss is the least that all choices lose together, by the formula's counter.
	// If it is 0, Losses may name some choices one by one.
	Loss   int64  `json:"loss,omitempty"`
	Losses []Loss `json:"losses,omitempty"`
}

// A Chain is some of a vehicle's stops, in order, by their numbers in the formula.
type Chain struct {
	Vehicle int   `json:"vehicle"`
	Stops   []int `json:"stops"`
	// Tight lists the links on which there is no further stop. Link 0 leads from the
	// vehicle's start to the first stop, and the last link to its end.
	Tight []int `json:"tight,omitempty"`
	// WindowsOnly chains count only the price of their own windows. A vehicle has at
	// most one other chain in a reason.
	WindowsOnly bool `json:"windows_only,omitempty"`
}

// A Loss is the least that one choice loses.
type Loss struct {
	Choice int   `json:"choice"`
	Least  int64 `json:"least"`
}
