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
	// maxEntries bounds the values of a file. It leaves room for the times and the
	// distances between all the places that a day may have.
	maxEntries = 52_000_000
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
// It looks only at brackets, commas and quotes, which is far quicker than
// decoding, so even the largest file is refused at once. Text that is not JSON
// is left for the decoder to describe.
func overBounds(data []byte, role Role) *finding {
	s := &survey{role: role}
	for i := 0; i < len(data); i++ {
		if !structural[data[i]] {
			continue
		}
		passed := s.take(data[i:])
		if s.fault != "" {
			return &finding{at: path(fmt.Sprintf("%.40s", s.topKey)), message: s.fault, offset: int64(i)}
		}
		i += passed
	}
	return nil
}

var structural = [256]bool{'"': true, '{': true, '[': true, '}': true, ']': true, ',': true}

// A survey holds the counts of a file so far.
type survey struct {
	role Role
	// commas are those of each list or object that is open, by its depth.
	commas                  [maxNesting + 2]int
	depth, objects, entries int
	topKey                  []byte
	fault                   string
}

func (s *survey) atMost(count, limit int, format string) {
	if count > limit {
		s.fault = fmt.Sprintf(format, limit)
	}
}

// take counts the first byte of rest, and returns how many more it has dealt with.
func (s *survey) take(rest []byte) (passed int) {
	switch rest[0] {
	case '"':
		length := textLength(rest[1:])
		s.atMost(length, maxText, "this text is longer than the limit of %d bytes; shorten it")
		if s.depth == 1 && isKey(rest[1+length:]) {
			s.topKey = rest[1 : 1+length]
		}
		return length + 1
	case '{':
		s.objects++
		s.atMost(s.objects, s.role.objects, "the file holds more than the limit of %d objects; split it")
		s.open()
	case '[':
		s.open()
		row := figuresAtStart(rest[1:])
		s.count(bytes.Count(row, []byte(",")))
		return len(row)
	case ',':
		s.count(1)
	default:
		s.depth = max(s.depth-1, 0)
	}
	return 0
}

func (s *survey) open() {
	s.depth++
	s.commas[s.depth], s.entries = 0, s.entries+1
	s.atMost(s.depth, maxNesting, "lists and objects are nested more than %d deep, which is the limit")
}

func (s *survey) count(commas int) {
	s.commas[s.depth], s.entries = s.commas[s.depth]+commas, s.entries+commas
	s.atMost(s.entries, maxEntries, "the file holds more than the limit of %d values; split it into smaller days")
	if entries := s.commas[s.depth] + 1; entries > instances.MaxPlaces {
		switch key := string(s.topKey); {
		case key == "travel" || key == "matrices" || key == "matrix":
			s.atMost(entries, instances.MaxPlaces, "this table is larger than the limit of %d places")
		case key == "matches" && s.depth == 2:
			s.atMost(entries, instances.MaxMatches, "there are more matches than the limit of %d; split the day")
		default:
			s.atMost(entries, instances.MaxStops, "there are more entries here than the limit of %d; split the day")
		}
	}
}

// figuresAtStart returns what comes before the next bracket or quote. Most of a
// large file is rows of figures, and a search for one byte at a time
// uses the processor's widest instructions.
func figuresAtStart(rest []byte) []byte {
	for _, mark := range []byte(`[]{}"`) {
		if end := bytes.IndexByte(rest, mark); end >= 0 {
			rest = rest[:end]
		}
	}
	return rest
}

// isKey reports whether a colon follows the closing quote with which rest begins.
func isKey(rest []byte) bool {
	return len(rest) > 0 && bytes.HasPrefix(bytes.TrimLeft(rest[1:], " \t\n"), []byte(":"))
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
