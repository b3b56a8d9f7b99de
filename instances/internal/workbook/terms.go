package workbook

import (
	"fmt"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
)

// terms are what the sheets of one day have in common.
type terms struct {
	// seconds is the length of the day's unit of time, or 0 for bare numbers.
	seconds int64
	// distanceUnit is empty if the day names none.
	distanceUnit string
	dimensions   []string
	// date is the first one met in a cell that holds a date with its time.
	date                 string
	itemFacts, needFacts factColumns
	// kinds fill a drop-down list, and types of vehicle are written in headings.
	kinds, types []string
	names        map[noun]*cell.Names
	// unwritable gathers the names that would not be read back as they are.
	unwritable instances.Problems
}

func newTerms() *terms { return &terms{seconds: 60, names: map[noun]*cell.Names{}} }

// A noun is a sort of thing that cells call by name.
type noun string

const (
	placeNoun     noun = "place" // or depot
	vehicleNoun   noun = "vehicle"
	itemNoun      noun = "item"
	stopNoun      noun = "stop" // a need, a job or a break
	modeNoun      noun = "mode"
	typeNoun      noun = "type of vehicle"
	skillNoun     noun = "skill"
	groupNoun     noun = "group"
	factNoun      noun = "fact"
	criterionNoun noun = "criterion"
)

func (t *terms) known(of noun) *cell.Names {
	if t.names[of] == nil {
		t.names[of] = new(cell.Names)
	}
	return t.names[of]
}

// unify returns the first spelling that was met of a word in any letter case.
func (t *terms) unify(of noun, word string) string {
	word, _ = t.known(of).Find(word)
	t.known(of).Add(word)
	return word
}

// keep notes a name that a cell would change, since then a rule might change too.
func (t *terms) keep(of noun, name string) {
	if name != "" && !cell.Survives(name) {
		t.cannotWrite("a cell cannot hold the %s %q as it is", of, name)
	}
}

// keepApart is like keep, for a word that is read in any letter case.
func (t *terms) keepApart(of noun, word string) {
	if first := t.unify(of, word); first != word {
		t.cannotWrite("a sheet does not tell the %s %q from %q", of, word, first)
	}
}

func (t *terms) cannotWrite(format string, args ...any) {
	problem := instances.Problem{Message: fmt.Sprintf(format, args...) + ". Rename it, or write the day as JSON."}
	if !slices.Contains(t.unwritable, problem) {
		t.unwritable = append(t.unwritable, problem)
	}
}

func (t *terms) time() cell.Measure     { return cell.Time(t.seconds) }
func (t *terms) distance() cell.Measure { return cell.Length(t.distanceUnit) }

// moment reads a time of day or, in a day of bare numbers, a number.
func (t *terms) moment(e entry) (document.Moment, error) {
	date, rest := e.SplitDate()
	if t.date == "" {
		t.date = date
	}
	if date != "" && date != t.date {
		return document.Moment{}, fmt.Errorf("%s is not on %s, as an earlier time is. Keep to one date, and write a time after midnight like 25:30", e.Quote(), t.date)
	}
	return rest.Moment(t.seconds, e.style)
}
