package main

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cmd/internal/itinerary"
	"github.com/provan/provan/cmd/internal/planjson"
	"github.com/provan/provan/cmd/internal/report"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

// numberMark, in the name of an output, stands for a plan's place in the list.
const numberMark = "{n}"

// frontWriters gives the format of each extension that can hold the whole list.
var frontWriters = map[string]func(io.Writer, *instances.Day, *cp.Front) error{
	".html": report.WriteTradeoffs,
	".txt":  itinerary.WriteFront,
	".json": func(w io.Writer, day *instances.Day, front *cp.Front) error {
		return planjson.Write(w, planjson.NewFront(day, front))
	},
}

func tradeoffsCommand() command {
	return command{
		name: "tradeoffs", arguments: "DAY",
		summary: "list proved plans that trade utility, punctuality and tour time",
		about: `No listed plan can be bettered in one of the three without a loss in another.
--out takes the whole list as .html, with a chart, or as .json or .txt. A name
that holds {n} gets a file for each plan, in any format.`,
		examples: []string{"provan tradeoffs day.xlsx --points 5 --out choices.html", "provan tradeoffs day.xlsx --out 'plan-{n}.xlsx'"},
		define: func(flags *pflag.FlagSet) action {
			t := &trader{}
			flags.Var(count(&t.points, "6", 1000), "points", "the most plans to list")
			t.planner = &planner{defineOutput(flags), defineSearching(flags), defineSources(flags)}
			return t.run
		},
	}
}

type trader struct {
	*planner
	points int
}

func (t *trader) run(ctx context.Context, c *console, args []string) error {
	path := args[0]
	if err := t.claim(path); err != nil {
		return err
	}
	ctx, cancel := t.searching.start(ctx)
	defer cancel()
	day, err := t.reading.day(ctx, c, path)
	if err != nil {
		return err
	}
	front, err := watch(c, t.searching, filepath.Base(path), func(options cp.Options) (*cp.Front, error) {
		return cp.Tradeoffs(ctx, day, t.points, options)
	})
	if err != nil {
		return err
	}
	format := ".txt"
	if t.output.json {
		format = ".json"
	}
	outcome := c.attempt(func() error { return frontWriters[format](c.out, day, front) })
	if len(front.Plans) == 0 {
		outcome = max(outcome, refusal)
	}
	for _, pattern := range t.output.paths {
		outcome = max(outcome, c.attempt(func() error { return saveFront(c, nameFor(pattern, path), day, front) }))
	}
	return outcome
}

func (t *trader) claim(dayPath string) error {
	outputs := newGuard(dayPath)
	for _, pattern := range t.output.paths {
		name, files := nameFor(pattern, dayPath), t.points
		if !strings.Contains(name, numberMark) {
			files = 1
			if frontWriters[formatOf(name)] == nil {
				return errors.New(name + " can hold only one plan. Put {n} in its name, or end it in .html, .json or .txt")
			}
		}
		for i := range files {
			if err := outputs.claimFile(numbered(name, i)); err != nil {
				return err
			}
		}
	}
	return nil
}

func numbered(name string, position int) string {
	return strings.ReplaceAll(name, numberMark, strconv.Itoa(position+1))
}

func saveFront(c *console, name string, day *instances.Day, front *cp.Front) error {
	if !strings.Contains(name, numberMark) {
		return c.writeFile(name, func(w io.Writer) error { return frontWriters[formatOf(name)](w, day, front) })
	}
	for i, plan := range front.Plans {
		if err := c.writeFile(numbered(name, i), func(w io.Writer) error { return writers[formatOf(name)](w, plan.Day, plan.Result) }); err != nil {
			return err
		}
	}
	return nil
}
