package audit

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// oneJob returns a day with a job one minute away, and like vans whose tours are its cost.
func oneJob(vans int) *instances.Day {
	day := &instances.Day{
		Name: "one job", Units: instances.Units{Ticks: 1, Distance: 1, Load: 1, Cost: 1}, Dimensions: []string{"boxes"},
		Places:    []instances.Place{{Name: "yard"}, {Name: "shop"}},
		Travel:    []instances.Travel{{Times: [][]instances.Time{{0, 1}, {1, 0}}}},
		Jobs:      []instances.Job{{ID: "job", Visit: instances.Visit{Place: 1}}},
		Objective: []instances.Sum{{Tour: 1, Divisor: 1}},
	}
	for v := range vans {
		day.Vehicles = append(day.Vehicles, instances.Vehicle{ID: strings.Repeat("v", v+1), Closes: instances.Never})
	}
	return day
}

func jobAt(start instances.Time) *instances.Plan {
	return &instances.Plan{Routes: []instances.Route{{Vehicle: "v", Stops: []instances.Stop{{Kind: instances.JobStop, ID: "job", Start: &start}}}}}
}

// claim audits a certificate that calls a valid plan the best. Its formula is the
// one that the proof stands for, whether or not the proof holds.
func claim(t *testing.T, day *instances.Day, plan *instances.Plan, record proof.Proof) error {
	t.Helper()
	report := check.Plan(day, plan)
	if err := day.Validate(); err != nil || !report.Valid() {
		t.Fatal(err, report.Violations)
	}
	d, err := newDeriver(t.Context(), day)
	if err != nil {
		t.Fatal(err)
	}
	d.target = -impossible // every reason holds
	_, _ = d.rebuild(&record, impossible)
	last, dir := len(day.Objective)-1, t.TempDir()
	certificate := proof.Certificate{
		Claim:   proof.NewClaim(day, report.Plan(day), new(day.Points(day.Objective[last], report.Costs[last]))),
		Account: proof.Account{Version: proof.Version, Objective: proof.Objective(day), Proof: record},
		Formula: d.f.Solver,
	}
	if err := certificate.Write(dir); err != nil {
		t.Fatal(err)
	}
	_, err = Run(t.Context(), day, dir, "")
	return err
}

func wantFault(t *testing.T, err error, words string) {
	t.Helper()
	if fault, found := errors.AsType[Fault](err); !found || !strings.Contains(string(fault), words) {
		t.Errorf("got %v, want a fault that says %q", err, words)
	}
}

var prices = encode.Extension{Kind: "prices"}

// Without the prices the base is 0, as if no plan had any utility to gain.
func TestAReasonNeedsThePrices(t *testing.T) {
	day := oneJob(1)
	day.Jobs, day.Objective = nil, []instances.Sum{{Utility: 1, Divisor: 1}}
	day.Items = []instances.Item{{ID: "bed", Optional: true}}
	day.Needs = []instances.Need{{ID: "client", Optional: true}}
	day.Matches = []instances.Match{{Utility: 5}}
	wantFault(t, claim(t, day, new(instances.Plan), proof.Proof{Reasons: []proof.Reason{{}}}), "prices")
}

// The tour is so long that its weighted cost would wrap round to less than nothing.
func TestAPlanWhoseCostOverflowsIsNotTheBest(t *testing.T) {
	day := oneJob(1)
	day.Vehicles[0].Rates.Fixed = 1 << 30
	day.Objective = append(day.Objective, instances.Sum{Running: 1, Divisor: 1})
	record := proof.Proof{Extensions: []encode.Extension{prices}, Reasons: []proof.Reason{{After: 1}}}
	wantFault(t, claim(t, day, jobAt(1<<33), record), "costs more")
}

func TestManyVehiclesAreNotManyStops(t *testing.T) {
	day, record := oneJob(450), proof.Proof{Extensions: []encode.Extension{prices}}
	record.Reasons = []proof.Reason{{After: 1, Chains: []proof.Chain{{Stops: []int{0}}}}} // by symmetry the first van does the job
	if err := claim(t, day, jobAt(1), record); err != nil {
		t.Error(err)
	}
}

func TestALimitAtAnotherVehiclesBreakIsRefused(t *testing.T) {
	day := oneJob(2)
	day.Vehicles[1].Breaks = []instances.Break{{ID: "lunch", MaxLoad: []instances.Load{1}}}
	record := proof.Proof{Extensions: []encode.Extension{{Kind: "limit", Vehicle: 0, At: 1}}}
	wantFault(t, claim(t, day, jobAt(1), record), "does not have")
}

// stored is a true certificate, with its day.
const stored = "../../testdata/certificate-1"

func storedFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(stored, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// auditStored audits the stored certificate with other reasons and another formula.
func auditStored(t *testing.T, day *instances.Day, reasons, formula []byte) error {
	t.Helper()
	dir := t.TempDir()
	for name, data := range map[string][]byte{proof.PlanFile: storedFile(t, proof.PlanFile), proof.ReasonsFile: reasons, proof.FormulaFile: formula} {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	_, err := Run(t.Context(), day, dir, "")
	return err
}

func storedDay(t testing.TB) *instances.Day {
	t.Helper()
	day, err := files.ReadDay(t.Context(), filepath.Join(stored, "day.txt"), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func withExtensions(t testing.TB, more string) []byte {
	t.Helper()
	return []byte(strings.Replace(string(storedFile(t, proof.ReasonsFile)), `{"kind":"order"}`, `{"kind":"order"}`+more, 1))
}

// A few bytes of extensions can ask for any number of clauses.
func TestTheRebuiltFormulaCannotOutgrowTheFile(t *testing.T) {
	reasons := withExtensions(t, strings.Repeat(`,{"kind":"sum","ceiling":100000,"levels":64}`, 20_000))
	wantFault(t, auditStored(t, storedDay(t), reasons, storedFile(t, proof.FormulaFile)), "too short")
}

func TestTooManyValuesAreRefusedBeforeTheyAreUnpacked(t *testing.T) {
	err := auditStored(t, storedDay(t), withExtensions(t, strings.Repeat(",0", mostValues)), nil)
	if err == nil || !strings.Contains(err.Error(), "limit") {
		t.Error(err)
	}
}

// Whatever the two files hold, the audit ends, and the stored plan does not pass as
// the best on a day with a cheaper one.
func FuzzCertificate(f *testing.F) {
	day, formula := storedDay(f), storedFile(f, proof.FormulaFile)
	cheaper := day.Clone()
	for i, match := range cheaper.Matches {
		if match.Item == 3 { // the stored plan leaves this item at the depot
			cheaper.Matches[i].Utility += 1_000_000
		}
	}
	for _, more := range []string{
		"",
		`,{"kind":"slot"},{"kind":"order"},{"kind":"gap","from":-1,"to":8}`,
		`,{"kind":"limit","at":2},{"kind":"cover","at":2,"parcels":[0,1,2,3,4]}`,
		`,{"kind":"sum","ceiling":900,"levels":4}],"reasons":[{"after":3,"loss":7,"chains":[{"stops":[0,5],"tight":[1]}]}],"rest":[0`,
		`],"reasons":[{"after":1,"losses":[{"choice":1,"least":9}],"chains":[{"stops":[8],"windows_only":true}]}],"rest":[0`,
	} {
		f.Add(withExtensions(f, more), formula)
	}
	f.Add(withExtensions(f, ""), []byte("c nothing\r\n\np cnf 99999999999 1\n0\n"))
	f.Fuzz(func(t *testing.T, reasons, formula []byte) {
		_ = auditStored(t, day, reasons, formula)
		if auditStored(t, cheaper, reasons, formula) == nil {
			t.Error("the certificate holds on a day with a cheaper plan")
		}
	})
}
