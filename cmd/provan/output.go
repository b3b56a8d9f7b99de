package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cmd/internal/geojson"
	"github.com/provan/provan/cmd/internal/itinerary"
	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cmd/internal/planjson"
	"github.com/provan/provan/cmd/internal/plansheet"
	"github.com/provan/provan/cmd/internal/report"
	"github.com/provan/provan/cmd/internal/vroomout"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// A writer writes a result in one format.
type writer func(io.Writer, *instances.Day, *cp.Result) error

// writers gives the format of each extension that --out takes.
var writers = map[string]writer{
	".html":        report.Write,
	".driver.html": report.WriteDrivers,
	".geojson":     geojson.Write,
	".json":        writeJSON,
	".txt":         itinerary.Write,
	".xlsx":        plansheet.WriteXLSX,
	".csv":         plansheet.WriteCSV,
}

// formatOf returns a file's extension, or its last two if they name a format.
func formatOf(path string) string {
	last := extension(path)
	if both := extension(strings.TrimSuffix(path, filepath.Ext(path))) + last; writers[both] != nil {
		return both
	}
	return last
}

func writeJSON(w io.Writer, day *instances.Day, result *cp.Result) error {
	return planjson.Write(w, planjson.NewResult(day, result))
}

// output holds the flags of every command that gives a plan.
type output struct {
	json    bool
	vroom   bool
	paths   []string
	printed bool
}

func defineOutput(flags *pflag.FlagSet) *output {
	o := &output{}
	extensions := phrase.List(slices.Sorted(maps.Keys(writers)), "or")
	flags.BoolVar(&o.json, "json", false, "print one line of JSON for each day, in place of the itinerary")
	flags.VarP(&value{placeholder: "FILE", parse: func(path string) error {
		if writers[formatOf(path)] == nil {
			return errors.New("end the name in " + extensions)
		}
		o.paths = append(o.paths, path)
		return nil
	}}, "out", "o", "also write the plan to this "+extensions+" file; may be repeated")
	return o
}

func (o *output) defineVROOM(flags *pflag.FlagSet) {
	flags.BoolVar(&o.vroom, "vroom", false, "print VROOM's output format, in place of the itinerary")
}

// accepts refuses, before the search, a day whose result could not be printed.
func (o *output) accepts(day *instances.Day) error {
	if slices.ContainsFunc(o.paths, func(path string) bool { return extension(path) == ".geojson" }) {
		if err := geojson.Accepts(day); err != nil {
			return err
		}
	}
	if o.vroom {
		return vroomout.Accepts(day)
	}
	return nil
}

// claim reserves the files that will be written for a day.
func (o *output) claim(g *guard, dayPath string) error {
	if o.json && o.vroom {
		return errors.New("--json and --vroom both print the result. Keep one, or add --out plan.json to --vroom")
	}
	for _, pattern := range o.paths {
		if err := g.claimFile(nameFor(pattern, dayPath)); err != nil {
			return err
		}
	}
	return nil
}

// deliver prints a result and saves it, and returns the status that it earns.
func (o *output) deliver(c *console, dayPath string, day *instances.Day, result *cp.Result) status {
	outcome := c.attempt(func() error { return o.print(c.out, day, result) })
	if result.Plan == nil {
		outcome = max(outcome, refusal)
	}
	return max(outcome, o.save(c, dayPath, day, result))
}

func (o *output) print(w io.Writer, day *instances.Day, result *cp.Result) error {
	if o.json {
		return writeJSON(w, day, result)
	}
	if o.vroom {
		return vroomout.Write(w, day, result)
	}
	if o.printed {
		fmt.Fprintln(w)
	}
	o.printed = true
	return itinerary.Write(w, day, result)
}

// save writes every file that it can, so that one failure does not lose the rest.
// A result with no plan is written too, lest an older plan pass for today's.
func (o *output) save(c *console, dayPath string, day *instances.Day, result *cp.Result) (outcome status) {
	for _, pattern := range o.paths {
		outcome = max(outcome, c.attempt(func() error {
			return c.writeFile(nameFor(pattern, dayPath), func(w io.Writer) error { return writers[formatOf(pattern)](w, day, result) })
		}))
	}
	return outcome
}

// decline says why the files that were asked for are not written.
func (o *output) decline(c *console, reason string) {
	if len(o.paths) > 0 {
		c.tell("No file was written, because %s.", reason)
	}
}

func (c *console) writeFile(path string, write func(io.Writer) error) error {
	if err := files.WriteAtomically(path, write); err != nil {
		return err
	}
	c.tell("Wrote %s.", path)
	return nil
}
