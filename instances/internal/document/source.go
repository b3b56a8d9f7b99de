package document

import (
	"bytes"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/provan/provan/instances"
)

// Decode reads the one value of a JSON file as far as it can. T is made of
// structs with json tags, lists, maps, pointers, string, bool, int, [Number],
// [Moment] and [Matrix]. The source holds what was wrong.
func Decode[T any](name string, data []byte, role Role) (*T, *Source) {
	value, d := new(T), newDecoder(data, role)
	if d.value("", reflect.ValueOf(value).Elem()); d.goesOn() {
		d.stop("more text follows the closing }; remove it, or look for a } that comes too soon")
	}
	file := newSource(name, data, func(again *decoder) { again.value("", reflect.ValueOf(new(T)).Elem()) })
	return value, file.adopt(d)
}

// A Source gathers the problems of a JSON file, and places each by line and path.
type Source struct {
	name     string
	problems instances.Problems
	// faulty are the paths that could not be read, and cutShort says that the rest
	// of the file could not be either.
	faulty   []path
	cutShort bool
	data     []byte
	// line is the number of the line at the offset counted. Problems mostly come in
	// order, so counting on from the last one is quick.
	line, counted int
	// The file is gone through again only if something has to be said about it.
	offsets func() map[path]int64
}

func newSource(name string, data []byte, decode func(*decoder)) *Source {
	return &Source{
		name: name, line: 1,
		data: data,
		offsets: sync.OnceValue(func() map[path]int64 {
			d := newDecoder(data, Role{skipsUnknown: true, objects: AsDay.objects})
			d.offsets = map[path]int64{}
			decode(d)
			return d.offsets
		}),
	}
}

// adopt takes over what a decoder found.
func (s *Source) adopt(d *decoder) *Source {
	found := d.problems
	if s.cutShort = d.stopped != nil; s.cutShort {
		found = append(found, *d.stopped)
	}
	for _, f := range found {
		s.faulty = append(s.faulty, f.at)
		s.problems = append(s.problems, instances.Problem{Where: s.place(f.offset, f.at), Message: f.message})
	}
	return s
}

// Fail records a problem at a path, unless the value there could not be read:
// what follows from that alone is not worth saying.
func (s *Source) Fail(at, format string, args ...any) {
	if len(s.problems) < maxProblems && !s.cutShort && !slices.ContainsFunc(s.faulty, path(at).within) {
		s.problems = append(s.problems, instances.Problem{Where: s.Where(at), Message: fmt.Sprintf(format, args...)})
	}
}

// Err returns the problems so far, or nil.
func (s *Source) Err() error {
	if len(s.problems) == 0 {
		return nil
	}
	return s.problems
}

// Where places a path on the line of its value or, if the file leaves that out,
// of the nearest one that encloses it.
func (s *Source) Where(at string) string {
	offsets, known, shown := s.offsets(), path(""), path("")
	for step := range stepsOf(at) {
		if _, listed := offsets[shown+step]; step == "[0]" && !listed && !strings.HasSuffix(string(shown), "]") {
			continue // a list of one, written without brackets; a matrix's cells are never listed
		}
		shown += step
		if _, listed := offsets[shown]; listed {
			known = shown
		}
	}
	if known == "" {
		return strings.TrimSuffix(s.name+", "+at, ", ")
	}
	return s.place(offsets[known], shown)
}

// stepsOf yields the pieces of a path: needs, [3], .windows and so on.
func stepsOf(at string) iter.Seq[path] {
	return func(yield func(path) bool) {
		for at != "" {
			end := 1 + strings.IndexAny(at[1:]+".", ".[")
			if !yield(path(at[:end])) {
				return
			}
			at = at[end:]
		}
	}
}

func (s *Source) place(offset int64, at path) string {
	to, newline := max(0, min(int(offset), len(s.data)-1)), []byte("\n")
	s.line += bytes.Count(s.data[s.counted:max(s.counted, to)], newline) - bytes.Count(s.data[min(s.counted, to):s.counted], newline)
	s.counted = to
	return strings.TrimSuffix(fmt.Sprintf("%s, line %d, %s", s.name, s.line, at), ", ")
}
