package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

func solveCommand() command {
	return command{
		name: "solve", arguments: "DAY...",
		summary: "find the best plan for a day, and prove that it is",
		about: `At the time limit, or on Ctrl-C, you get the best plan so far and a cost that
no plan can beat. Several days are solved in turn, going on past a bad file;
{day} in the name of an output then stands for the name of each day's file.`,
		examples: []string{
			"provan solve day.xlsx --out plan.html --out plan.xlsx",
			"provan solve days/*.txt --weights 100,1,1 --time-limit 10s --json",
		},
		define: func(flags *pflag.FlagSet) action {
			s := &solver{planner: definePlanner(flags)}
			s.output.defineVROOM(flags)
			flags.Var(parsed(&s.certificate, "DIR", "", parseName), "certificate", "write the proof into this folder, for provan audit")
			return s.run
		},
	}
}

// A planner holds the flags of a command that reads a day and gives a plan.
type planner struct {
	output    *output
	searching *searching
	reading   *reading
}

func definePlanner(flags *pflag.FlagSet) *planner {
	return &planner{defineOutput(flags), defineSearching(flags), defineReading(flags)}
}

type solver struct {
	*planner
	certificate string
}

func (s *solver) run(ctx context.Context, c *console, paths []string) error {
	if err := s.claim(paths); err != nil {
		return err
	}
	s.searching.options.Certify = s.certificate != ""
	outcome := success
	for i, path := range paths {
		if i > 0 && ctx.Err() != nil {
			c.tell("Interrupted, with %s not begun.", phrase.Count(len(paths)-i, "day"))
			return max(outcome, refusal)
		}
		label := filepath.Base(path)
		if len(paths) > 1 {
			label += fmt.Sprintf(", %d of %d", i+1, len(paths))
		}
		outcome = max(outcome, c.attempt(func() error { return s.solve(ctx, c, path, label) }))
	}
	return outcome
}

// claim reserves the files of the whole batch.
func (s *solver) claim(paths []string) error {
	outputs := newGuard(paths...)
	for _, path := range paths {
		if err := s.output.claim(outputs, path); err != nil {
			return err
		}
		if s.certificate == "" {
			continue
		}
		for _, name := range []string{"plan.json", "reasons.json", "proof.cnf"} {
			if err := outputs.claim(filepath.Join(nameFor(s.certificate, path), name)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *solver) solve(ctx context.Context, c *console, path, label string) error {
	ctx, cancel := s.searching.start(ctx)
	defer cancel()
	day, err := s.reading.day(ctx, c, path)
	if errors.Is(err, errCutShort) && s.output.json { // a batch gets a line for every day that is not at fault
		unread := &instances.Day{Name: nameFor(dayMark, path)}
		return cmp.Or(writeJSON(c.out, unread, &cp.Result{Status: cp.Unknown, Notes: []string{"The day was not read in time."}}), err)
	}
	if err != nil {
		return err
	}
	if err := s.output.accepts(day); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	result, err := s.searching.solve(ctx, c, label, day, nil)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	outcome := s.output.deliver(c, path, day, result)
	if s.certificate == "" {
		return outcome
	}
	if result.Certificate == nil {
		c.tell("No certificate was written for %s, because it was not proved.", path)
		return outcome
	}
	folder := nameFor(s.certificate, path)
	if err := result.Certificate.Write(folder); err != nil {
		return err
	}
	c.tell("Wrote the certificate to %s.", folder)
	return outcome
}
