package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

func replanCommand() command {
	return command{
		name: "replan", arguments: "DAY PLAN",
		summary: "plan the rest of a day that has begun",
		about: `PLAN is taken to have been followed until --now. Stops already made stay, items
aboard stay aboard, and rows that have been added to DAY are worked in.`,
		examples: []string{
			"provan replan day.xlsx plan.xlsx --now 11:30 --out afternoon.html",
			"provan replan day.xlsx plan.xlsx --now 11:30 --pin N2 --pin-match N5",
		},
		define: func(flags *pflag.FlagSet) action {
			r := &replanner{}
			flags.Var(parsed(&r.now, "TIME", "", parseName), "now", "the time now, such as 11:30; required")
			flags.Var(list(&r.pins.Stops, "IDS", nil), "pin", "these stops keep their vehicle and their time")
			flags.Var(list(&r.pins.Matches, "IDS", nil), "pin-match", "these needs keep their item")
			flags.Var(parsed(&r.dayOut, "FILE", "", parseDayName), "save-day", "also write, as .json, the day with its past and its pins, for check and explain")
			r.planner = definePlanner(flags)
			return r.run
		},
	}
}

func parseDayName(text string) (string, error) {
	if extension(text) != ".json" {
		return "", errors.New("end the name in .json")
	}
	return text, nil
}

type replanner struct {
	*planner
	now, dayOut string
	pins        cp.Pins
}

func (r *replanner) run(ctx context.Context, c *console, args []string) error {
	if err := r.claim(args); err != nil {
		return err
	}
	ctx, cancel := r.searching.start(ctx)
	defer cancel()
	day, earlier, err := r.reading.dayAndPlan(ctx, c, args[0], args[1])
	if err != nil {
		return err
	}
	rest, err := r.resume(day, earlier)
	if err != nil {
		return err
	}
	result, err := r.searching.solve(ctx, c, filepath.Base(args[0]), rest.Day, rest.Start)
	if err != nil {
		return err
	}
	result.Notes = slices.Concat([]string{"Planned again at " + day.Units.Clock(*rest.Day.Now) + "; the stops made by then are kept."}, rest.Notes, result.Notes)
	outcome := r.output.deliver(c, args[0], rest.Day, result)
	if r.dayOut != "" {
		outcome = max(outcome, c.attempt(func() error { return c.writeDay(r.dayOut, rest.Day) }))
	}
	return outcome
}

func (r *replanner) claim(inputs []string) error {
	if r.now == "" {
		return errors.New("say how far the day has got, as in --now 11:30")
	}
	outputs := newGuard(inputs...)
	if err := r.output.claim(outputs, inputs[0]); err != nil || r.dayOut == "" {
		return err
	}
	return outputs.claimFile(r.dayOut)
}

func (r *replanner) resume(day *instances.Day, earlier *instances.Plan) (*cp.Resumption, error) {
	now, err := files.ParseMoment(r.now, day.Units)
	if err != nil {
		return nil, fmt.Errorf("--now: %w", err)
	}
	return cp.Replan(day, earlier, now, r.pins)
}
