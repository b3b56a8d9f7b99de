package main

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cmd/internal/itinerary"
	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cmd/internal/planjson"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

func checkCommand() command {
	return command{
		name: "check", arguments: "DAY PLAN",
		summary: "list the rules that a plan breaks, and work out its cost",
		about: `The plan may be provan's JSON, workbook or CSV, VROOM's output, or lines like
"Route 1 : 5 3 7". Stops without times get their cheapest timing.`,
		examples: []string{"provan check day.xlsx plan.xlsx", "provan check day.txt mine.json --prove --json"},
		define: func(flags *pflag.FlagSet) action {
			k := &checker{}
			flags.BoolVar(&k.prove, "prove", false, "prove a valid plan optimal, or print a better one")
			k.planner = definePlanner(flags)
			flags.Lookup("out").Usage += "; with --prove, the best plan known"
			return k.run
		},
	}
}

type checker struct {
	*planner
	prove bool
}

func (k *checker) run(ctx context.Context, c *console, args []string) error {
	if err := k.output.claim(newGuard(args...), args[0]); err != nil {
		return err
	}
	ctx, cancel := k.searching.start(ctx)
	defer cancel()
	day, plan, err := k.reading.dayAndPlan(ctx, c, args[0], args[1])
	if err != nil {
		return err
	}
	report, err := cp.Check(day, plan)
	if err != nil {
		return err
	}
	var best *cp.Result
	if k.prove && report.Valid() {
		if best, err = k.searching.solve(ctx, c, filepath.Base(args[0]), day, plan); err != nil {
			return err
		}
	}
	if err := k.print(c, day, report, best); err != nil {
		return err
	}
	if !report.Valid() {
		k.output.decline(c, "the plan breaks a rule")
		return refusal
	}
	if best == nil {
		best = unproved(day, plan, report)
	}
	return k.output.save(c, args[0], day, best)
}

func (k *checker) print(c *console, day *instances.Day, report *check.Report, best *cp.Result) error {
	beaten := best != nil && best.Report != nil && slices.Compare(best.Report.Costs, report.Costs) < 0
	if !k.output.json {
		return itinerary.WriteCheck(c.out, day, report, best, beaten)
	}
	object := planjson.NewCheck(day, report)
	if best != nil {
		object.Proof = planjson.NewProof(day, best, beaten)
	}
	return planjson.Write(c.out, object)
}

// unproved presents a valid plan that no search has looked at, which an
// Elapsed of zero tells the outputs.
func unproved(day *instances.Day, plan *instances.Plan, report *check.Report) *cp.Result {
	cost := phrase.Cost(day, report)
	return &cp.Result{Status: cp.Feasible, Plan: plan, Report: report, Cost: &cost}
}
