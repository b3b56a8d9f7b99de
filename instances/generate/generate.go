// Package generate draws days at random, for benchmarks and experiments.
//
// The same design and options always give the same day. Only the thesis's
// design is a published one: the other papers give too little to redraw their
// days, so those designs are provan's own. docs/formats.md describes them all.
package generate

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/provan/provan/instances"
)

// Options set the size of a day. A size of zero means the design's default, and
// a size that the design does not have must be zero.
type Options struct {
	Seed uint64

	// Clients and Donors size the design "thesis". There are 5 clients by
	// default, and two more donors than clients.
	Clients, Donors int
	// ClientWindows is that design's level: 1 for 3 hours (the default), 2 for 6
	// hours, or 3 for mixed lengths.
	ClientWindows int
	// DonorWindows is 1 for 2 hours (the default), or 2 for 3 hours.
	DonorWindows int

	// Nodes counts the items and needs of the design "donation": 30 by default.
	Nodes int

	// Requests counts the rides of "senior" (20 by default), the shipments of
	// "mixed" (20), or the tasks of "direct" (250).
	Requests int
	// Vehicles counts the drivers of "senior" (5 by default), or the fleet of
	// "mixed" or "direct", which by default is large enough to serve everything.
	Vehicles int
	// Factories and Centres size "direct": one of each by default. Every factory
	// has a lane to every centre.
	Factories, Centres int
}

// A design draws a day, taking from the options the sizes that it has.
type design struct {
	name, about string
	draw        func(*draw) *instances.Day
}

var designs = []design{
	{"thesis", "the design of the 2014 thesis", func(d *draw) *instances.Day { return d.thesis().Day() }},
	{"donation", "provan's design for the 2012 paper's donation days", (*draw).donation},
	{"senior", "provan's design for senior transport", (*draw).senior},
	{"mixed", "provan's design for a mixed fleet", (*draw).mixed},
	{"direct", "provan's design for direct deliveries", (*draw).direct},
}

// Designs returns the names that [Day] accepts.
func Designs() []string {
	names := make([]string, len(designs))
	for i, design := range designs {
		names[i] = design.name
	}
	return names
}

// Day draws a day of the named design. Its error is [instances.Problems].
func Day(name string, options Options) (*instances.Day, error) {
	for _, design := range designs {
		if design.name != name {
			continue
		}
		d := newDraw(options)
		day := design.draw(d)
		if err := d.err(name); err != nil {
			return nil, err
		}
		day.Name = fmt.Sprintf("%s-%s-seed%d", name, d.shape, options.Seed)
		day.Note = fmt.Sprintf("Drawn at random to %s, from seed %d.", design.about, options.Seed)
		if err := day.Validate(); err != nil {
			return nil, err
		}
		return day, nil
	}
	return nil, instances.Problems{{Message: fmt.Sprintf("there is no design %q. Choose one of: %s.", name, strings.Join(Designs(), ", "))}}
}

// ThesisText returns, in the thesis's text format, the day that [Day] draws for
// the design "thesis".
func ThesisText(options Options) (string, error) {
	d := newDraw(options)
	file := d.thesis()
	if err := d.err("thesis"); err != nil {
		return "", err
	}
	return file.Text(), nil
}

// A draw is the making of one day.
type draw struct {
	// left holds the sizes that the design has not yet taken.
	left   Options
	random *rand.Rand
	// shape gives the sizes in short, for the day's name.
	shape    string
	problems instances.Problems
}

func newDraw(options Options) *draw {
	return &draw{left: options, random: rand.New(rand.NewPCG(options.Seed, 0))}
}

// take uses up a size. One out of range is a problem, and the usual one stands in.
func (d *draw) take(name string, size *int, usual, least, most int) int {
	value := *size
	*size = 0
	if value == 0 {
		return usual
	}
	if value < least || value > most {
		d.fail("%s is %d, but must be from %d to %d.", name, value, least, most)
		return usual
	}
	return value
}

func (d *draw) fail(format string, args ...any) {
	d.problems = append(d.problems, instances.Problem{Message: fmt.Sprintf(format, args...)})
}

// err also refuses the sizes that the design did not take.
func (d *draw) err(design string) error {
	for _, size := range []struct {
		name  string
		value int
	}{
		{"clients", d.left.Clients}, {"donors", d.left.Donors}, {"client windows", d.left.ClientWindows},
		{"donor windows", d.left.DonorWindows}, {"nodes", d.left.Nodes}, {"requests", d.left.Requests},
		{"vehicles", d.left.Vehicles}, {"factories", d.left.Factories}, {"centres", d.left.Centres},
	} {
		if size.value != 0 {
			d.fail("the design %q has no setting for %s. Leave it out.", design, size.name)
		}
	}
	if len(d.problems) > 0 {
		return d.problems
	}
	return nil
}

// between draws a whole number, both ends included.
func (d *draw) between(least, most int) int { return least + d.random.IntN(most-least+1) }

func (d *draw) coin() bool { return d.random.IntN(2) == 0 }
