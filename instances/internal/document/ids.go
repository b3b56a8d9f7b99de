package document

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// A register holds the ids of one of the day's lists.
type register struct {
	noun    string
	entries map[string]entry
}

// An entry is a position in the day's list, and where the document describes it.
type entry struct {
	index int
	at    path
}

func newRegister(noun string) register { return register{noun, map[string]entry{}} }

// enter records the id of the part at a path.
func (b *builder) enter(list register, at path, id string, index int) {
	if _, taken := list.entries[id]; taken {
		b.fail(at.key("id"), "an earlier %s has the id %q too; give each its own", list.noun, id)
	} else if id == "" {
		b.fail(at.key("id"), "this %s has no id; give it one", list.noun)
	} else {
		list.entries[id] = entry{index, at}
	}
}

// find returns the position of an id in the day's list, or reports that it has none.
func (b *builder) find(list register, at path, id string) (index int, found bool) {
	known, found := list.entries[id]
	// Looking for a likely spelling is slow, and the first few hints are enough.
	const hinted = 20
	switch {
	case found:
	case id == "":
		b.fail(at, "no %s is named here; name one", list.noun)
	case len(b.problems) < hinted:
		b.fail(at, "there is no %s %q; %s", list.noun, id, hint(id, slices.Sorted(maps.Keys(list.entries)), "add it, or correct the name"))
	default:
		b.fail(at, "there is no %s %q; add it, or correct the name", list.noun, id)
	}
	return known.index, found
}

// hint asks whether a likely spelling was meant, or else gives other advice.
func hint(word string, known []string, otherwise string) string {
	if likely := suggest(word, known); likely != "" {
		return fmt.Sprintf("did you mean %q?", likely)
	}
	return otherwise
}

// suggest returns the known word that was most likely meant, or "" if none is close.
func suggest(word string, known []string) string {
	const longest = 64
	if len(word) > longest {
		return ""
	}
	word = strings.ToLower(word)
	best, least := "", 2+len(word)/5
	for _, candidate := range known {
		if len(candidate) > longest {
			continue
		}
		distance := levenshtein.ComputeDistance(word, strings.ToLower(candidate))
		if len(word) > 3 && len(candidate) > 3 && sharesStem(word, candidate) {
			distance = min(distance, 2)
		}
		if distance < least && distance < len(word) {
			best, least = candidate, distance
		}
	}
	return best
}

// sharesStem reports whether one word holds the other, as time_window does windows.
func sharesStem(a, b string) bool {
	return strings.Contains(a, strings.TrimSuffix(b, "s")) || strings.Contains(b, strings.TrimSuffix(a, "s"))
}
