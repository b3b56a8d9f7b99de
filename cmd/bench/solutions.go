package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"
)

// defineSolutions checks the plans in the folder "solutions" beside each day.
// Each must be valid, and at the reference's cost and fleet.
func defineSolutions(b *bench, _ *pflag.FlagSet) func(context.Context, []string) error {
	return func(ctx context.Context, paths []string) error {
		days, err := b.days(ctx, paths)
		if err != nil {
			return err
		}
		var records []record
		for _, d := range days {
			for _, plan := range filesIn(filepath.Join(filepath.Dir(d.path), "solutions"), ".sol", ".txt", ".json") {
				if d.known != nil && strings.HasPrefix(filepath.Base(plan), d.name+".") {
					records = append(records, b.checkSolution(ctx, d, plan))
				}
			}
		}
		if len(records) == 0 {
			return errors.New("none of these days has both a reference value and a file in the folder solutions")
		}
		fmt.Fprintf(b.out, "%d published solutions checked.\n", len(records))
		return b.listFaults(records)
	}
}

func (b *bench) checkSolution(ctx context.Context, d day, plan string) record {
	checked, err := b.check(ctx, d, plan)
	r := record{day: d, answer: checked}
	if err != nil {
		r.fault = err.Error()
	} else if d.known.compare(&checked) != 0 {
		r.fault = fmt.Sprintf("check gives %v with %d vehicles, and the reference is %v", *checked.Cost, checked.Totals.Vehicles, d.known.cost)
	}
	return r
}
