package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cmd/internal/itinerary"
	"github.com/provan/provan/cmd/internal/planjson"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

func auditCommand() command {
	return command{
		name: "audit", arguments: "DAY DIR",
		summary: "check a certificate of proof, without trusting the search",
		about: `DIR is a folder written by solve --certificate. The audit checks the plan,
confirms that the base clauses are this day's, derives each added clause afresh,
and has the formula refuted again. Give the same --weights as to solve.`,
		examples: []string{"provan solve day.txt --certificate proof", "provan audit day.txt proof --solver cadical"},
		define: func(flags *pflag.FlagSet) action {
			a := &auditor{}
			flags.Var(parsed(&a.options.Solver, "COMMAND", "", parseName), "solver", "an outside SAT solver to refute the formula, such as cadical (default: gini)")
			flags.BoolVar(&a.json, "json", false, "print the verdict as one line of JSON")
			a.clock.defineLimit(flags, "none")
			a.reading = defineReading(flags)
			return a.run
		},
	}
}

type auditor struct {
	options cp.AuditOptions
	json    bool
	clock   searching
	reading *reading
}

func (a *auditor) run(ctx context.Context, c *console, args []string) error {
	ctx, cancel := a.clock.start(ctx)
	defer cancel()
	day, err := a.reading.day(ctx, c, args[0])
	if err != nil {
		return err
	}
	verdict, err := cp.Audit(ctx, day, args[1], a.options)
	if err != nil && ctx.Err() != nil {
		c.tell("The certificate is neither confirmed nor faulted: %s.", whyStopped(ctx))
		return refusal
	}
	if err != nil {
		return err
	}
	if err := a.print(c.out, day, verdict); err != nil || verdict.Holds {
		return err
	}
	return refusal
}

func (a *auditor) print(w io.Writer, day *instances.Day, verdict *cp.Verdict) error {
	if a.json {
		return planjson.Write(w, planjson.NewAudit(day, verdict))
	}
	return itinerary.WriteAudit(w, day, verdict)
}
