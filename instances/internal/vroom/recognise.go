package vroom

import (
	"bytes"
	"iter"

	"github.com/go-json-experiment/json/jsontext"
)

// IsDay reports whether a JSON object is VROOM's input and not provan's own day.
// Both have vehicles and jobs, so the other keys decide.
func IsDay(data []byte) bool {
	fleet := false
	for key := range topKeys(data) {
		switch key {
		case "version", "$schema", "units", "depots", "items", "needs", "trips", "places", "travel":
			return false
		case "shipments", "matrices", "matrix":
			return true
		case "vehicles", "jobs":
			fleet = true
		}
	}
	return fleet && !bytes.Contains(data, []byte(`"place"`))
}

// IsPlan reports whether a JSON object has VROOM's routes and not provan's own.
func IsPlan(data []byte) bool {
	for key := range topKeys(data) {
		switch key {
		case "version", "day":
			return false
		case "code", "summary", "unassigned":
			return true
		}
	}
	return bytes.Contains(data, []byte(`"steps"`)) && !bytes.Contains(data, []byte(`"stops"`))
}

// HasRoutes reports whether a JSON object is a plan, VROOM's or provan's own: it
// comes to its routes before any of a day's lists.
func HasRoutes(data []byte) bool {
	for key := range topKeys(data) {
		switch key {
		case "vehicles", "items", "needs", "trips", "jobs", "shipments", "places", "matrices", "matrix":
			return false
		case "routes":
			return true
		}
	}
	return false
}

// topKeys yields the keys of an object, as far as the text is JSON. It leaves a
// long file early: its size has yet to be checked, and words tell it apart too.
func topKeys(data []byte) iter.Seq[string] {
	const enough = 1 << 20
	return func(yield func(string) bool) {
		tokens := jsontext.NewDecoder(bytes.NewBuffer(data[:min(len(data), enough)]), jsontext.AllowDuplicateNames(true))
		for _, err := tokens.ReadToken(); err == nil && tokens.PeekKind() == '"'; _, err = tokens.ReadValue() {
			if key, err := tokens.ReadToken(); err != nil || !yield(key.String()) {
				return
			}
		}
	}
}
