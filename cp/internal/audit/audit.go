// Package audit checks a certificate without trusting the search that made it.
//
// It has the checker price the plan, has package encode state the day's rules
// afresh, and re-derives each learnt clause by code of its own. It imports none of
// the solvers, nor their timing or their form of the day.
package audit

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"slices"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// impossible is more than any cost. Two of it can be added without overflow.
const impossible int64 = 1 << 61

// Limits on what is audited, far beyond any proof that the search completes.
const (
	largestJSON = 256 << 20
	mostValues  = 10_000_000 // of two bytes or more, each of which can unpack into a whole record
	mostStops   = 1000
)

// A Fault is a reason why a certificate does not hold. Any other error means that
// the audit could not be done.
type Fault string

func (f Fault) Error() string { return string(f) }

func faultf(format string, args ...any) error { return Fault(fmt.Sprintf(format, args...)) }

// Findings are what an audit has learnt, as far as it got.
type Findings struct {
	Claim proof.Claim
	// Clauses counts all in the formula, and Derived those re-derived from reasons.
	Clauses, Derived int
}

// Run audits the certificate in a folder against a valid day. The formula is
// refuted by the named command or, if that is empty, by gini.
func Run(ctx context.Context, day *instances.Day, dir, solver string) (found Findings, err error) {
	var account proof.Account
	if err := readJSON(dir, proof.PlanFile, &found.Claim); err != nil {
		return found, err
	}
	if err := readJSON(dir, proof.ReasonsFile, &account); err != nil {
		return found, err
	}
	if err := checkAccount(day, &account); err != nil {
		return found, err
	}
	d, err := newDeriver(ctx, day)
	if err != nil {
		return found, err
	}
	if err := d.aimAt(found.Claim, dir); err != nil {
		return found, err
	}
	path := filepath.Join(dir, proof.FormulaFile)
	found.Derived, err = d.rebuild(&account.Proof, mostBytes(path))
	if err == nil {
		found.Clauses, err = compare(d.f.Solver, path)
	}
	if err == nil {
		err = refute(d.pace, d.f.Solver, solver, path)
	}
	if err != nil && ctx.Err() != nil {
		return found, fmt.Errorf("the audit was stopped before its end: %w", ctx.Err())
	}
	return found, err
}

func readJSON(dir, name string, into any) error {
	file, err := os.Open(filepath.Join(dir, name))
	if err != nil {
		return fmt.Errorf("%s is not a certificate's folder, which `provan solve DAY --certificate DIR` writes: %w", dir, err)
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, largestJSON+1))
	if err != nil {
		return fmt.Errorf("reading the certificate: %w", err)
	}
	if len(data) > largestJSON || bytes.Count(data, []byte(",")) >= mostValues {
		return fmt.Errorf("%s is larger than the limit of %d MB or %d values", file.Name(), largestJSON>>20, mostValues)
	}
	if err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), into); err != nil {
		return faultf("%s is damaged: %v", name, err)
	}
	return nil
}

func checkAccount(day *instances.Day, account *proof.Account) error {
	switch {
	case account.Version != proof.Version:
		return fmt.Errorf("%s has format version %d, and this provan reads version %d; use the provan that wrote it, or a later one",
			proof.ReasonsFile, account.Version, proof.Version)
	case account.Unaudited != "":
		return faultf("the proof rests on the method %q, whose steps an audit cannot re-derive; "+
			"the clause loop did not finish a proof of its own within the limits on time and memory", account.Unaudited)
	case !reflect.DeepEqual(account.Objective, proof.Objective(day)):
		return Fault("the certificate is for another objective than this day's; if it was made with --weights, give the same ones")
	case countStops(day) > mostStops:
		return faultf("the certificate cannot be this day's: no formula is built for more than %d stops", mostStops)
	}
	return nil
}

// countStops counts those that the formula starts with, done ones aside.
func countStops(day *instances.Day) int {
	stops := len(day.Items) + len(day.Needs) + len(day.Jobs)
	if slices.ContainsFunc(day.Items, func(item instances.Item) bool { return !item.Optional }) {
		stops += len(day.Vehicles) * len(day.Depots)
	}
	for _, vehicle := range day.Vehicles {
		stops += len(vehicle.Breaks)
	}
	return stops
}

// aimAt checks the claim's plan, and sets the cost below which there is to be none.
func (d *deriver) aimAt(claim proof.Claim, dir string) error {
	if claim.Status == "infeasible" && claim.Cost == nil && len(claim.Routes) == 0 {
		d.target = impossible
		return nil
	}
	if claim.Status != "optimal" || claim.Cost == nil {
		return faultf("%s claims neither an optimal plan with its cost, nor that there is no plan", proof.PlanFile)
	}
	plan, err := files.ReadPlan(filepath.Join(dir, proof.PlanFile), d.day, files.Options{})
	if problems, bad := errors.AsType[instances.Problems](err); bad {
		return faultf("the plan does not fit this day: %v", problems[0])
	} else if err != nil {
		return err
	}
	report := check.Plan(d.day, plan)
	if !report.Valid() {
		return faultf("the plan breaks a rule of this day: %s", report.Violations[0].Message)
	}
	last := len(d.factors) - 1
	if cost := d.day.Points(d.day.Objective[last], report.Costs[last]); cost != *claim.Cost {
		return faultf("the plan costs %v on this day, not the %v that the certificate claims", cost, *claim.Cost)
	}
	// Validation bounds the cost of plans that end by the horizon, and this one need not.
	target := new(big.Int)
	for rank, factor := range d.factors {
		target.Add(target, new(big.Int).Mul(big.NewInt(factor), big.NewInt(int64(report.Costs[rank]))))
	}
	if target.Cmp(big.NewInt(impossible)) >= 0 {
		return Fault("the plan costs more than a best plan of this day can")
	}
	d.target = target.Int64()
	return nil
}
