package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cp"
)

func encodeCommand() command {
	return command{
		name: "encode", arguments: "DAY",
		summary: "write a day as a DIMACS formula, for any SAT solver",
		about: `The formula is satisfiable just if some plan costs less than --below. It has a
literal for each stop and tick, so only a tiny day with one vehicle fits.`,
		examples: []string{"provan encode day.txt --below 354.1 --out day.cnf"},
		define: func(flags *pflag.FlagSet) action {
			e := &encoder{}
			flags.Var(parsed(&e.below, "COST", "", parseNumber), "below", "the cost that a plan must be below; required")
			flags.VarP(parsed(&e.out, "FILE", "-", parseName), "out", "o", "write the formula to this file, or - to print it")
			e.reading = defineReading(flags)
			return func(ctx context.Context, c *console, args []string) error {
				if !flags.Changed("below") {
					return errors.New("say what cost a plan must be below, as in --below 354.1")
				}
				return e.run(ctx, c, args[0])
			}
		},
	}
}

type encoder struct {
	below   float64
	out     string
	reading *reading
}

func (e *encoder) run(ctx context.Context, c *console, path string) error {
	if err := newGuard(path).claimFile(e.out); err != nil {
		return err
	}
	day, err := e.reading.day(ctx, c, path)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return cp.WriteDIMACS(ctx, w, day, e.below) }
	if e.out == "-" {
		return write(c.out)
	}
	return c.writeFile(e.out, write)
}
