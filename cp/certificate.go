package cp

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/provan/provan/cp/internal/audit"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/cp/internal/prove/learn"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

// A Certificate holds a proof in a form that [Audit] can check.
type Certificate struct {
	contents proof.Certificate
}

// Write puts the certificate into a folder, which it makes if need be: plan.json,
// the formula as proof.cnf, and the reason for each learnt clause in reasons.json.
func (c *Certificate) Write(dir string) error { return c.contents.Write(dir) }

// certify has the clause loop prove a finished result again, with a record. Knowing
// the answer from the start keeps the record short. If the loop does not finish,
// the certificate names the method whose word it would have to take.
func (s *search) certify(ctx context.Context, result *Result) error {
	day, board := s.problem.Day, race.NewBoard(s.problem, nil)
	best, cost := s.board.Best()
	board.Offer(best)
	contents := proof.Certificate{
		Claim:   proof.NewClaim(day, result.Plan, result.Cost),
		Account: proof.Account{Version: proof.Version, Objective: proof.Objective(day), Unaudited: result.Method},
	}
	if learn.Fits(s.problem, &s.settings) {
		certifier := learn.Certifier(func(record *proof.Proof, formula *encode.Solver) {
			contents.Account.Proof, contents.Account.Unaudited, contents.Formula = *record, "", formula
		})
		if err := race.Run(ctx, s.problem, board, s.settings, certifier); err != nil {
			return err
		}
	}
	switch {
	case board.Upper() < cost:
		return fmt.Errorf("%w: the clause loop has beaten the bound from %s", errInternal, result.Method)
	case contents.Formula == nil:
		result.Notes = append(result.Notes, fmt.Sprintf("The certificate will not pass an audit: the proof is by %s, "+
			"and the clause loop did not finish one of its own within the limits on time and memory.", result.Method))
	default:
		result.Method = learn.Name
	}
	result.Certificate = &Certificate{contents}
	return nil
}

// AuditOptions tune an audit.
type AuditOptions struct {
	// Solver is the command of a SAT solver that is to refute the formula, such as
	// "cadical". It gets the DIMACS file as its last argument. Empty means gini.
	Solver string
}

// A Verdict is the outcome of an audit.
type Verdict struct {
	// Holds says that the certificate proves its claim. If not, Faults say why.
	Holds  bool
	Faults []string
	// Status and Cost are the claim: Optimal at that cost, or Infeasible.
	Status Status
	Cost   *float64
	// Clauses counts those of the formula, and Derived the learnt ones among them.
	Clauses, Derived int
	// Solver names the solver that was asked to refute the formula.
	Solver string
}

// Audit checks the certificate in a folder against a day, without trusting the
// search that made it. docs/certificates.md says what is left to trust. An error
// means that the audit could not be done, not that the certificate is wrong.
func Audit(ctx context.Context, day *instances.Day, dir string, options AuditOptions) (*Verdict, error) {
	if err := validate(day); err != nil {
		return nil, err
	}
	found, err := audit.Run(ctx, day, dir, options.Solver)
	verdict := &Verdict{
		Holds: err == nil, Status: Status(found.Claim.Status), Cost: found.Claim.Cost,
		Clauses: found.Clauses, Derived: found.Derived, Solver: cmp.Or(options.Solver, "gini"),
	}
	if fault, found := errors.AsType[audit.Fault](err); found {
		verdict.Faults = []string{string(fault)}
	} else if err != nil {
		return nil, err
	}
	return verdict, nil
}
