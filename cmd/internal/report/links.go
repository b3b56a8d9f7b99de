package report

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"github.com/provan/provan/instances"
)

// A phone is a number as it was written, and as it is dialled if that is clear.
type phone struct{ Written, Dial string }

// Fewer digits than this are an area code, and E.164 allows no more.
const fewestDigits, mostDigits = 7, 15

// phoneOf dials the first number of the text. An extension or a second number
// must not be run into it, which would ring a stranger.
func phoneOf(written string) phone {
	start := strings.IndexAny(written, "+0123456789")
	if start < 0 {
		return phone{Written: written}
	}
	number, international := strings.CutPrefix(written[start:], "+")
	if international {
		number = strings.Replace(number, "(0)", "", 1) // dialled only from inside the country
	}
	var digits []rune
	for _, r := range number {
		if '0' <= r && r <= '9' {
			digits = append(digits, r)
		} else if !strings.ContainsRune(" \u00a0-\u2011\u2013.()", r) {
			break
		}
	}
	switch {
	case len(digits) < fewestDigits || len(digits) > mostDigits:
		return phone{Written: written}
	case international:
		return phone{written, "+" + string(digits)}
	}
	return phone{written, string(digits)}
}

// directions returns a link that opens a phone's navigation, or nothing if the
// place cannot be found. It holds the destination alone, never a name.
func directions(position *instances.Position, address string) string {
	destination := cmp.Or(coordinates(position), address)
	if destination == "" {
		return ""
	}
	return "https://www.google.com/maps/dir/?api=1&destination=" + url.QueryEscape(destination)
}

// coordinates writes a latitude and a longitude, if the position has them.
func coordinates(position *instances.Position) string {
	if position == nil || !position.OnEarth {
		return ""
	}
	return fmt.Sprintf("%.6f,%.6f", position.Y, position.X)
}
