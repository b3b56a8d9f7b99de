// Package phrase puts days, plans and results into words, so that every kind
// of output says the same thing in the same way.
//
// What it returns may hold users' text. Escape that for wherever it is going;
// [Printable] does so for a terminal.
package phrase

import (
	"strconv"
	"strings"
	"unicode"
)

// Printable returns the text as one line that cannot steer a terminal: line
// breaks and tabs become spaces, and other control characters a visible mark.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case Steers(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Steers reports whether a terminal would obey the character, not show it.
func Steers(r rune) bool {
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
}

// Number writes a figure to at most four decimals, with no trailing zeros. A
// figure too small for that keeps its first digits.
func Number(x float64) string {
	if x == 0 {
		return "0" // never "-0"
	}
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 4, 64), "0"), ".")
	if text == "0" || text == "-0" {
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	return text
}

// Count writes a number with a regular noun: "1 stop", "3 stops".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// List joins words as a sentence does, with "and" or "or" before the last.
func List(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Sentence returns the text ending in a full stop.
func Sentence(text string) string {
	return strings.TrimSuffix(text, ".") + "."
}

// Named writes an id with the name that people know it by, if there is one.
func Named(id, name string) string {
	if name == "" || name == id {
		return id
	}
	return id + " " + name
}
