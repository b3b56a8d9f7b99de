package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// A record is the measurement of one day.
type record struct {
	day
	answer
	wall, megabytes float64
	// fault says what is wrong with the answer, or is empty.
	fault string
}

func defineRun(b *bench, flags *pflag.FlagSet) func(context.Context, []string) error {
	table := flags.String("csv", "", "also write each day's figures to this `file`")
	group := flags.String("group", "", "also summarise by the part of each name that this `regexp` matches")
	auditor := flags.String("audit", "", "ask for certificates, audit them, and have this SAT `solver` refute each proof.cnf")
	return func(ctx context.Context, paths []string) error {
		grouping, err := regexp.Compile(*group)
		if err != nil {
			return err
		}
		days, err := b.days(ctx, paths)
		if err != nil {
			return err
		}
		records := b.measureAll(ctx, days, *auditor)
		b.summarise(records)
		if *group != "" {
			b.summariseGroups(records, grouping)
		}
		if *table != "" {
			err = writeRecords(*table, records)
		}
		return errors.Join(err, ctx.Err(), b.listFaults(records))
	}
}

// measureAll prints each day as it ends. If it is interrupted, it returns the
// days that were finished.
func (b *bench) measureAll(ctx context.Context, days []day, auditor string) (records []record) {
	width := 0
	for _, d := range days {
		width = max(width, len(d.name))
	}
	show := func(c []string) {
		line := fmt.Sprintf("%-*s %-10s %12s %12s %8s %12s %10s %8s %6s  %s  %s", width, c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10])
		fmt.Fprintln(b.out, strings.TrimSpace(line))
	}
	show(recordTitles)
	for _, d := range days {
		r := b.measure(ctx, d, auditor)
		if ctx.Err() != nil {
			break
		}
		show(r.cells())
		records = append(records, r)
	}
	return records
}

func (b *bench) measure(ctx context.Context, d day, auditor string) record {
	certificate := filepath.Join(b.scratch, "certificate")
	var flags []string
	if auditor != "" {
		flags = []string{"--certificate", certificate}
		defer os.RemoveAll(certificate)
	}
	found, ended, err := b.solve(ctx, d, flags...)
	r := record{day: d, answer: found, wall: ended.seconds, megabytes: ended.megabytes}
	if err == nil {
		err = b.verify(ctx, &r, ended.output)
	}
	if err == nil && auditor != "" {
		err = b.audit(ctx, d, certificate, auditor)
	}
	if err != nil {
		r.fault = strings.Join(strings.Fields(err.Error()), " ")
	}
	return r
}

// verify holds an answer against the reference, itself and provan check.
func (b *bench) verify(ctx context.Context, r *record, printed []byte) error {
	if r.known != nil && r.known.contradiction(&r.answer) != "" {
		return errors.New(r.known.contradiction(&r.answer))
	}
	if r.Cost == nil {
		return nil
	}
	if r.Bound != nil && *r.Bound > *r.Cost+exact {
		return errors.New("the bound is above the plan's own cost")
	}
	plan := filepath.Join(b.scratch, "plan.json")
	if err := os.WriteFile(plan, printed, 0o600); err != nil {
		return err
	}
	checked, err := b.check(ctx, r.day, plan)
	if err == nil && math.Abs(*checked.Cost-*r.Cost) > exact {
		return fmt.Errorf("check puts the cost at %v", *checked.Cost)
	}
	return err
}

// unsatisfiable is the exit status that SAT solvers agree on.
const unsatisfiable = 20

func (b *bench) audit(ctx context.Context, d day, certificate, solver string) error {
	if _, err := b.provan(ctx, "audit", d.path, certificate); err != nil {
		return err
	}
	if ended, _ := execute(ctx, solver, filepath.Join(certificate, "proof.cnf")); ended.status != unsatisfiable {
		return fmt.Errorf("%s did not refute proof.cnf: exit status %d", solver, ended.status)
	}
	return nil
}

func (b *bench) listFaults(records []record) (err error) {
	for _, r := range records {
		if r.fault != "" {
			fmt.Fprintf(b.out, "CONTRADICTED %s: %s\n", r.name, r.fault)
			err = errContradicted
		}
	}
	if err == nil {
		fmt.Fprintln(b.out, "No answer is contradicted.")
	}
	return err
}

var recordTitles = []string{"day", "status", "cost", "bound", "vehicles", "reference", "solve_s", "wall_s", "MB", "method", "fault"}

func (r *record) cells() []string {
	vehicles, known := strconv.Itoa(r.Totals.Vehicles), ""
	if r.known != nil {
		known = figure(&r.known.cost)
		if r.known.vehicles > 0 {
			vehicles += "/" + strconv.Itoa(r.known.vehicles)
		}
	}
	return []string{
		r.name, r.Status, figure(r.Cost), figure(r.Bound), vehicles, known,
		fmt.Sprintf("%.6f", r.Seconds), fmt.Sprintf("%.3f", r.wall), fmt.Sprintf("%.0f", r.megabytes), r.Method, r.fault,
	}
}

func figure(x *float64) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(math.Round(*x*1e4)/1e4, 'f', -1, 64)
}

func writeRecords(path string, records []record) error {
	rows := [][]string{recordTitles}
	for _, r := range records {
		rows = append(rows, r.cells())
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(csv.NewWriter(file).WriteAll(rows), file.Close())
}
