package main

import (
	"context"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cmd/internal/itinerary"
	"github.com/provan/provan/cmd/internal/planjson"
	"github.com/provan/provan/cp"
)

func explainCommand() command {
	return command{
		name: "explain", arguments: "DAY ID",
		summary: "answer \"why not this client?\"",
		about: `ID is that of a need, a trip or a job. You get what serving it would cost and
who would lose out, or the proof that it cannot be done. --out writes the best
plan that serves it.`,
		examples: []string{"provan explain day.xlsx N4", "provan explain day.xlsx N4 --out instead.html"},
		define:   func(flags *pflag.FlagSet) action { return definePlanner(flags).explain },
	}
}

func (p *planner) explain(ctx context.Context, c *console, args []string) error {
	path, id := args[0], args[1]
	if err := p.output.claim(newGuard(path), path); err != nil {
		return err
	}
	ctx, cancel := p.searching.start(ctx)
	defer cancel()
	day, err := p.reading.day(ctx, c, path)
	if err != nil {
		return err
	}
	found, err := watch(c, p.searching, filepath.Base(path), func(options cp.Options) (*cp.Explanation, error) {
		return cp.Explain(ctx, day, id, options)
	})
	if err != nil {
		return err
	}
	if p.output.json {
		err = planjson.Write(c.out, planjson.NewExplanation(day, found))
	} else {
		err = itinerary.WriteExplanation(c.out, day, found)
	}
	outcome := success
	switch found.Answer {
	case cp.Served:
		outcome = p.output.save(c, path, day, found.Best)
	case cp.Possible:
		outcome = p.output.save(c, path, day, found.With)
	default:
		p.output.decline(c, "no plan was found that serves "+id)
	}
	if err != nil {
		return err
	}
	if found.Answer == cp.Undecided || found.Best.Status == cp.Infeasible {
		return refusal
	}
	return outcome
}
