// Package rows reads text made of rows of numbers, as the field's benchmark
// files are, and gathers what is wrong with it line by line.
package rows

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/provan/provan/instances"
)

const (
	// MaxStops is the most stops that a file may declare or list. Each has a
	// place of its own, and so have a route's start and end.
	MaxStops = instances.MaxPlaces - 2
	// maxProblems is where reading stops: the file is then not what it seemed.
	maxProblems = 1000
	// maxFields bounds the memory that one line can take. No valid row is as long.
	maxFields = 4 * MaxStops
)

// A Reader hands out the rows of a text, passing over blank lines.
type Reader struct {
	name     string
	rest     string
	line     int
	problems instances.Problems
}

// A Row is a line, split at white space.
type Row struct {
	Line   int
	Text   string
	Fields []string
	reader *Reader
}

// NewReader returns a reader of text, which messages call name.
func NewReader(name, text string) *Reader {
	return &Reader{name: name, rest: text}
}

// Next returns the next row that is not blank, or false at the end.
func (r *Reader) Next() (Row, bool) {
	for r.rest != "" && len(r.problems) <= maxProblems {
		var text string
		text, r.rest, _ = strings.Cut(r.rest, "\n")
		r.line++
		if fields := split(text); len(fields) > 0 {
			return Row{Line: r.line, Text: text, Fields: fields, reader: r}, true
		}
	}
	return Row{}, false
}

func split(line string) []string {
	if line == "" {
		return nil
	}
	fields := make([]string, 0, min(len(line)/2+1, maxFields))
	for field := range strings.FieldsFuncSeq(line, isGap) {
		if fields = append(fields, field); len(fields) == maxFields {
			break
		}
	}
	return fields
}

// isGap includes the characters of no width that come along with pasted text.
func isGap(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'
}

// NextNumbers is like Next, but also passes over lines of words, such as a title.
func (r *Reader) NextNumbers() (Row, bool) {
	for {
		if row, ok := r.Next(); !ok || row.IsNumbers() {
			return row, ok
		}
	}
}

// IsNumbers reports whether more than half of the fields look like numbers, so
// that a row with a slip in it is not taken for a line of words.
func (r Row) IsNumbers() bool {
	numbers := 0
	for _, field := range r.Fields {
		if digits := strings.Trim(field, "+-.,"); digits != "" && strings.Trim(digits, "0123456789.,") == "" {
			numbers++
		}
	}
	return 2*numbers > len(r.Fields)
}

// Problem records something wrong with the row.
func (r Row) Problem(format string, args ...any) {
	r.reader.add(r.Line, fmt.Sprintf(format, args...))
}

// Problem records something wrong at the last line read, such as an early end.
func (r *Reader) Problem(format string, args ...any) {
	r.add(max(r.line, 1), fmt.Sprintf(format, args...))
}

func (r *Reader) add(line int, message string) {
	if len(r.problems) > maxProblems {
		return
	}
	if len(r.problems) == maxProblems {
		message = fmt.Sprintf("reading stopped after %d problems. Mend those first.", maxProblems)
	}
	r.problems = append(r.problems, instances.Problem{Where: fmt.Sprintf("%s, line %d", r.name, line), Message: message})
}

// Err returns the problems so far as [instances.Problems], or nil.
func (r *Reader) Err() error {
	if len(r.problems) == 0 {
		return nil
	}
	return r.problems
}

// Widths returns how many fields each of the first three rows of numbers has.
// That tells the formats apart.
func Widths(text string) (widths [3]int) {
	const longestTitle = 100
	reader, found := NewReader("", text), 0
	for range longestTitle {
		row, ok := reader.Next()
		if !ok || found == len(widths) {
			break
		}
		if row.IsNumbers() {
			widths[found] = len(row.Fields)
			found++
		}
	}
	return widths
}
