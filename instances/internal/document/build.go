package document

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/roads"
)

// Options say how to build a day and how to speak of its problems.
type Options struct {
	// Roads fill in the travel that a document leaves out. Their speed, unless it
	// is 0, overrides the document's own.
	Roads roads.Options
	// Warn, unless nil, is told of what is doubtful but not wrong.
	Warn func(instances.Problem)
	// Where, unless nil, turns a JSON path such as needs[3].windows[0].to into the
	// place that a person should look at. The empty path is the whole document.
	Where func(path string) string
	// Known are the problems that the caller has found already. They are listed
	// first, and nothing more is said about the same places.
	Known instances.Problems
}

// A path leads to a value of a document, as in needs[3].windows[0].to.
type path string

func (p path) key(name string) path {
	if p == "" {
		return path(name)
	}
	return p + "." + path(name)
}

func (p path) index(i int) path { return p + "[" + path(strconv.Itoa(i)) + "]" }

// within reports whether a path is the other or leads through it.
func (p path) within(other path) bool {
	rest, inside := strings.CutPrefix(string(p), string(other))
	return inside && (other == "" || rest == "" || rest[0] == '.' || rest[0] == '[')
}

// A finding is a problem or a warning, at a path.
type finding struct {
	at      path
	message string
	// offset is where a decoder was in its file.
	offset int64
}

// maxProblems is as many as anyone reads. A wrong matrix can have millions.
const maxProblems = 1000

// A builder makes one pass over a document.
type builder struct {
	doc *Document
	day *instances.Day
	*steps
	problems, warnings []finding

	places                     placeBook
	items, needs, jobs, depots register
	vehicles, travels          register
	itemOfTrip                 map[string]string // by the id of its delivery
	typed                      map[string]path   // the first mention of work for each type of vehicle
}

// Build turns a document into a valid day, in units that make its figures exact.
// If the document is at fault, the error is of type [instances.Problems].
func Build(ctx context.Context, doc *Document, options Options) (*instances.Day, error) {
	return build(ctx, doc, options, nil)
}

// build is Build for a document whose faulty paths could not be read. What
// follows from that alone is not worth saying.
func build(ctx context.Context, doc *Document, options Options, faulty []path) (*instances.Day, error) {
	// The first pass learns how fine the figures are, and the second converts them.
	steps := newSteps()
	if b := newBuilder(doc, steps).run(); len(b.problems)+len(options.Known) > 0 {
		b.problems = slices.DeleteFunc(b.problems, func(f finding) bool { return slices.ContainsFunc(faulty, f.at.within) })
		return nil, b.report(options)
	}
	steps.settle()
	b := newBuilder(doc, steps).run()
	for _, stage := range []func(){func() { b.findRoads(ctx, options.Roads) }, b.scoreMatches, b.validate} {
		if len(b.problems) == 0 {
			stage()
		}
	}
	if err := b.report(options); err != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, err
	}
	return b.day, nil
}

func newBuilder(doc *Document, steps *steps) *builder {
	return &builder{
		doc: doc, day: &instances.Day{Name: doc.Name, Note: doc.Note}, steps: steps,
		places: placeBook{register: newRegister("place"), byPosition: map[instances.Position]int{}},
		items:  newRegister("item"), needs: newRegister("need"), jobs: newRegister("job"), depots: newRegister("depot"),
		vehicles: newRegister("vehicle"), travels: newRegister("set of travel times"),
		itemOfTrip: map[string]string{}, typed: map[string]path{},
	}
}

// run converts everything that the document states outright.
func (b *builder) run() *builder {
	if b.checkSize(); len(b.problems) > 0 {
		return b
	}
	b.addUnits()
	if b.addDimensions(); !b.atMost("dimensions", "dimensions of load", len(b.day.Dimensions), instances.MaxDimensions) {
		return b
	}
	b.addPlaces()
	b.nameTravel()
	b.addDepots()
	b.addVehicles()
	b.addItems()
	b.addNeeds()
	b.addPolicy()
	b.addMatches()
	b.addTrips()
	b.addJobs()
	b.doubtTypes()
	b.addDone()
	b.addTravel()
	b.addObjective()
	b.day.Now = b.optionalMoment("now", b.doc.Now)
	return b
}

func (b *builder) checkSize() {
	doc := b.doc
	b.atMost("places", "places", len(doc.Places), instances.MaxPlaces)
	b.atMost("matches", "matches", len(doc.Matches), instances.MaxMatches)
	b.atMost("", "stops", len(doc.Items)+len(doc.Needs)+2*len(doc.Trips)+len(doc.Jobs)+len(doc.Depots), instances.MaxStops)
	b.atMost("travel", "sets of travel times", len(doc.Travel), instances.MaxTravels)
}

func (b *builder) atMost(at path, what string, count, limit int) bool {
	if count > limit {
		b.fail(at, "there are %d %s, and the limit is %d", count, what, limit)
	}
	return count <= limit
}

// validate has the day judged as a whole, and leads its problems back to paths.
func (b *builder) validate() {
	problems, _ := errors.AsType[instances.Problems](b.day.Validate())
	if len(problems) == 0 {
		return
	}
	origins := map[string]path{}
	for _, list := range []register{b.items, b.needs, b.jobs, b.depots, b.vehicles} {
		for id, entry := range list.entries {
			origins[list.noun+" "+strconv.Quote(id)] = entry.at
		}
	}
	for _, problem := range problems {
		b.fail(origins[problem.Where], "%s", problem)
	}
}

func (b *builder) fail(at path, format string, args ...any) {
	if len(b.problems) <= maxProblems {
		b.problems = append(b.problems, finding{at: at, message: fmt.Sprintf(format, args...)})
	}
}

func (b *builder) warn(at path, format string, args ...any) {
	b.warnings = append(b.warnings, finding{at: at, message: fmt.Sprintf(format, args...)})
}

// report passes on the warnings, and returns the problems or nil.
func (b *builder) report(options Options) error {
	place := func(f finding) instances.Problem {
		if options.Where == nil {
			return instances.Problem{Where: string(f.at), Message: f.message}
		}
		return instances.Problem{Where: options.Where(string(f.at)), Message: f.message}
	}
	if options.Warn != nil {
		for _, warning := range b.warnings {
			options.Warn(place(warning))
		}
	}
	problems := append(instances.Problems(nil), options.Known...)
	known, said := map[string]bool{}, map[instances.Problem]bool{}
	for _, problem := range problems {
		known[problem.Where] = true
	}
	for _, found := range b.problems {
		if problem := place(found); !known[problem.Where] && !said[problem] {
			problems, said[problem] = append(problems, problem), true
		}
	}
	if len(problems) > maxProblems {
		problems = append(problems[:maxProblems], place(finding{message: "there are more problems; mend these first"}))
	}
	if len(problems) == 0 {
		return nil
	}
	return problems
}
