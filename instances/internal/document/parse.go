package document

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/provan/provan/instances"
)

// ParseDay builds the day that a JSON file holds. Problems are placed by the
// file's name, the line and the JSON path, whatever options.Where says.
func ParseDay(ctx context.Context, name string, data []byte, options Options) (*instances.Day, error) {
	var doc Document
	d := newDecoder(data)
	if d.value("", reflect.ValueOf(&doc).Elem()); d.stopped == nil && len(bytes.TrimSpace(data[d.tokens.InputOffset():])) > 0 {
		d.stop("", "more text follows the end of the day; remove it, or look for a } that comes too soon")
	}
	file := newSource(name, data, func(again *decoder) { again.value("", reflect.New(reflect.TypeOf(doc)).Elem()) })
	if doc.Version > Version {
		return nil, file.tooNew("version", doc.Version) // its other keys may mean anything
	}
	if d.stopped != nil {
		return nil, file.problems(d)
	}
	options.Known, options.Where = file.problems(d), file.where
	var faulty []path
	for _, problem := range d.problems {
		faulty = append(faulty, problem.at)
	}
	if doc.Version != Version && !slices.Contains(faulty, "version") {
		options.Known = append(options.Known, instances.Problem{Where: file.where("version"), Message: fmt.Sprintf(`write "version": %d`, Version)})
	}
	return build(ctx, &doc, options, faulty)
}

// A source turns paths and offsets into places in a JSON file.
type source struct {
	name string
	// The file is gone through again only if something has to be said about it.
	lineEnds func() []int64
	offsets  func() map[path]int64
}

func newSource(name string, data []byte, decode func(*decoder)) *source {
	return &source{
		name: name,
		lineEnds: sync.OnceValue(func() (ends []int64) {
			end := int64(0)
			for line := range bytes.Lines(data) {
				end += int64(len(line))
				ends = append(ends, end)
			}
			return ends
		}),
		offsets: sync.OnceValue(func() map[path]int64 {
			d := newDecoder(data)
			d.offsets, d.tolerant = map[path]int64{}, true
			decode(d)
			return d.offsets
		}),
	}
}

// where places a path on the line of its value or, if the file leaves that out,
// of the nearest one that encloses it.
func (s *source) where(at string) string {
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

func (s *source) place(offset int64, at path) string {
	ends := s.lineEnds()
	line, _ := slices.BinarySearch(ends, offset+1)
	return strings.TrimSuffix(fmt.Sprintf("%s, line %d, %s", s.name, max(1, min(line+1, len(ends))), at), ", ")
}

// problems lists what a decoder found.
func (s *source) problems(d *decoder) (problems instances.Problems) {
	found := d.problems
	if d.stopped != nil {
		found = append(found, *d.stopped)
	}
	for _, f := range found {
		problems = append(problems, instances.Problem{Where: s.place(f.offset, f.at), Message: f.message})
	}
	return problems
}

func (s *source) tooNew(at string, version int) error {
	return instances.Problems{{
		Where:   s.where(at),
		Message: fmt.Sprintf("this file is of version %d, and this provan reads up to version %d; install a newer provan", version, Version),
	}}
}
