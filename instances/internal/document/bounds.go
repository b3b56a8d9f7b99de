package document

import (
	"bytes"
	"fmt"

	"github.com/provan/provan/instances"
)

const (
	// maxNesting is several times as deep as any day or plan goes.
	maxNesting = 64
	// maxText is in bytes, as written. It is more than a spreadsheet's cell holds.
	maxText = 200_000
)

// A Role is what a JSON file is read as.
type Role struct {
	// skipsUnknown passes over the keys that the decoded type does not have.
	skipsUnknown bool
	// objects is the most that the file may hold.
	objects int
}

// A day must have no unknown key, as one may be a misspelt rule. A plan may hold
// anything beside its routes.
var (
	AsDay  = Role{objects: instances.MaxMatches + 500_000}
	AsPlan = Role{objects: 200_000, skipsUnknown: true}
)

// overBounds returns the first limit on its shape that a file passes, or nil.
//
// It looks only at brackets, commas and quotes, which is far quicker
// than decoding, so even the largest file is refused at once. Text that is
// not JSON is left for the decoder to describe.
func overBounds(data []byte, role Role) *finding {
	var (
		commas         [maxNesting + 1]int
		depth, objects int
		topKey         []byte
	)
	over := func(offset int, format string, limit int) *finding {
		return &finding{at: path(fmt.Sprintf("%.40s", topKey)), message: fmt.Sprintf(format, limit), offset: int64(offset)}
	}
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case '"':
			length := textLength(data[i+1:])
			if length > maxText {
				return over(i, "this text is longer than the limit of %d bytes; shorten it, or look for a missing quote", maxText)
			}
			if end := i + 1 + length; depth == 1 && isKey(data[end:]) {
				topKey = data[i+1 : end]
			}
			i += length + 1
		case '{':
			if objects++; objects > role.objects {
				return over(i, "the file holds more than the limit of %d objects; split it", role.objects)
			}
			fallthrough
		case '[':
			if depth++; depth > maxNesting {
				return over(i, "lists and objects are nested more than %d deep, which is the limit", maxNesting)
			}
			commas[depth] = 0
		case '}', ']':
			depth = max(depth-1, 0)
		case ',':
			if commas[depth]++; commas[depth] >= instances.MaxStops {
				if limit := longestList(depth, topKey); commas[depth] >= limit {
					return over(i, "there are more entries here than the limit of %d; split the day", limit)
				}
			}
		}
	}
	return nil
}

// isKey reports whether a colon follows the closing quote with which rest begins.
func isKey(rest []byte) bool {
	return len(rest) > 0 && bytes.HasPrefix(bytes.TrimLeft(rest[1:], " \t\n"), []byte(":"))
}

func longestList(depth int, topKey []byte) int {
	if depth == 2 && string(topKey) == "matches" {
		return instances.MaxMatches
	}
	return instances.MaxStops
}

// textLength returns the position of the quote that closes a string.
func textLength(rest []byte) int {
	for i := 0; i < len(rest); i++ {
		switch rest[i] {
		case '"', '\n': // no string spans lines, so a lost quote spoils only its own
			return i
		case '\\':
			i++
		}
	}
	return len(rest)
}
