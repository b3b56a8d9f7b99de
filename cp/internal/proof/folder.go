package proof

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// Version is that of the certificate's format.
const Version = 1

// The files of a certificate's folder.
const (
	PlanFile    = "plan.json"
	ReasonsFile = "reasons.json"
	FormulaFile = "proof.cnf"
)

// A Certificate is all that goes into the folder.
type Certificate struct {
	Claim   Claim
	Account Account
	// Formula has recorded its clauses. It is nil if the account is of an
	// unaudited proof.
	Formula *encode.Solver
}

// A Claim is what has been proved. It is also a plan file.
type Claim struct {
	Version int    `json:"version"`
	Day     string `json:"day"`
	// Status is "optimal" or "infeasible", and then there is no cost.
	Status string   `json:"status"`
	Cost   *float64 `json:"cost"`
	Routes []route  `json:"routes"`
}

type route struct {
	Vehicle string `json:"vehicle"`
	Stops   []stop `json:"stops"`
}

type stop struct {
	Kind  instances.StopKind `json:"kind"`
	ID    string             `json:"id"`
	Items []string           `json:"items"`
	Start float64            `json:"start"`
}

// An Account says how the claim was proved.
type Account struct {
	Version int `json:"version"`
	// Objective holds the weights of each rank. It only serves to tell someone who
	// audits with other weights what is wrong.
	Objective [][]int64 `json:"objective"`
	// Unaudited names the method of a proof that has left no record.
	Unaudited string `json:"unaudited,omitempty"`
	Proof
}

// NewClaim states that a plan, with every start given, is the best at its cost; or
// if the plan is nil, that the day has none.
func NewClaim(day *instances.Day, plan *instances.Plan, cost *float64) Claim {
	claim := Claim{Version: Version, Day: day.Name, Status: "infeasible", Routes: []route{}}
	if plan == nil {
		return claim
	}
	claim.Status, claim.Cost = "optimal", cost
	for _, given := range plan.Routes {
		stops := make([]stop, len(given.Stops))
		for i, s := range given.Stops {
			stops[i] = stop{s.Kind, s.ID, append([]string{}, s.Items...), day.Units.Time(*s.Start)}
		}
		claim.Routes = append(claim.Routes, route{given.Vehicle, stops})
	}
	return claim
}

// Objective lists a day's weights as an account holds them.
func Objective(day *instances.Day) [][]int64 {
	var ranks [][]int64
	for _, s := range day.Objective {
		ranks = append(ranks, []int64{s.Utility, s.Penalty, s.Tour, s.Running, s.Vehicles, s.Missed, s.MissedStops, s.Divisor})
	}
	return ranks
}

// Write fills a folder, which it makes if need be.
func (c *Certificate) Write(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the certificate's folder: %w", err)
	}
	if err := writeJSON(filepath.Join(dir, PlanFile), c.Claim); err != nil {
		return err
	}
	if err := writeJSON(filepath.Join(dir, ReasonsFile), c.Account); err != nil {
		return err
	}
	if c.Formula != nil {
		return files.WriteAtomically(filepath.Join(dir, FormulaFile), c.Formula.WriteDIMACS)
	}
	if err := os.Remove(filepath.Join(dir, FormulaFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot remove the formula of an earlier certificate: %w", err)
	}
	return nil
}

func writeJSON(path string, value any) error {
	return files.WriteAtomically(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}
