package cell

import (
	"math"
	"net/url"
	"strings"
	"unicode"
)

// Position reads a latitude and a longitude from one cell, as map programs copy
// them: "38.4192, 27.1287", "38,4192; 27,1287", "38°25'09"N 27°07'43"E", or a
// link that holds such a pair.
func (c Cell) Position() (latitude, longitude float64, err error) {
	first, second, ok := splitPair(strings.Trim(pairInLink(c.plain()), "()[] "))
	if ok && strings.ContainsAny(first, "ew") && strings.ContainsAny(second, "ns") {
		first, second = second, first
	}
	latitude, latitudeFits := readDegrees(first, 'n', 's')
	longitude, longitudeFits := readDegrees(second, 'e', 'w')
	if !ok || !latitudeFits || !longitudeFits || c.Kind != Typed {
		return 0, 0, c.refuse("is not a position. Paste the latitude and the longitude from a map, like 38.4192, 27.1287.")
	}
	return latitude, longitude, nil
}

// Degrees reads a latitude or a longitude alone. The letters are those of its
// positive and its negative side.
func (c Cell) Degrees(positive, negative byte) (float64, error) {
	degrees, ok := readDegrees(c.plain(), positive, negative)
	if !ok {
		return 0, c.refuse("is not a number of degrees. Write it like 38.4192.")
	}
	return degrees, nil
}

// pairInLink returns the position in a map's link, or the text if it is no link.
// A marker comes before the middle of the view, which is only near the place.
func pairInLink(text string) string {
	link, err := url.Parse(text)
	if err != nil || link.Scheme == "" {
		return text
	}
	query := link.Query()
	if query.Has("mlat") {
		return query.Get("mlat") + "," + query.Get("mlon")
	}
	if _, marker, ok := strings.Cut(text, "!3d"); ok {
		latitude, rest, _ := strings.Cut(marker, "!4d")
		return latitude + "," + rest[:len(rest)-len(strings.TrimLeft(rest, "-.0123456789"))]
	}
	for _, key := range []string{"q", "query", "destination", "ll"} {
		if query.Has(key) {
			return query.Get(key)
		}
	}
	if _, view, ok := strings.Cut(link.Path, "/@"); ok && strings.Count(view, ",") >= 2 {
		return strings.Join(strings.Split(view, ",")[:2], ",")
	}
	return link.Opaque
}

// splitPair finds the gap between two coordinates, each of which may hold a
// decimal comma or spaces of its own.
func splitPair(text string) (first, second string, ok bool) {
	if at := strings.IndexAny(text, "nsew"); at > 0 && at < len(text)-1 {
		return text[:at+1], strings.TrimLeft(text[at+1:], ",; "), true
	}
	for _, gap := range []string{";", "/", "\n", "\t", ", ", " "} {
		if strings.Count(text, gap) == 1 {
			return strings.Cut(text, gap)
		}
	}
	switch parts := strings.Split(text, ","); {
	case len(parts) == 2 && strings.Contains(text, "."): // 38,4192 is one number
		return parts[0], parts[1], true
	case len(parts) == 4:
		return parts[0] + "." + parts[1], parts[2] + "." + parts[3], true
	}
	return "", "", false
}

// readDegrees reads decimal degrees, or degrees, minutes and seconds. No
// coordinate reaches a thousand, so a comma is always a decimal mark.
func readDegrees(text string, positive, negative byte) (float64, bool) {
	text = strings.TrimSpace(strings.ReplaceAll(text, ",", "."))
	sign := 1.0
	if strings.HasPrefix(text, "-") || strings.IndexByte(text, negative) >= 0 {
		sign = -1
	}
	fields := strings.FieldsFunc(strings.Trim(text, string([]byte{positive, negative})), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(`°'"′’”`, r)
	})
	if len(fields) == 0 || len(fields) > 3 || len(fields) > 1 && !strings.Contains(text, "°") {
		return 0, false
	}
	degrees := 0.0
	for i, field := range fields {
		number, ok := readNumber(field, '.')
		if !ok || i > 0 && (number < 0 || number >= 60) {
			return 0, false
		}
		degrees += math.Abs(number) / math.Pow(60, float64(i))
	}
	return sign * degrees, true
}
