package cp_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

func certify(t *testing.T, day *instances.Day, dir string) *cp.Result {
	t.Helper()
	result, err := cp.Solve(t.Context(), day, cp.Options{Workers: 1, Certify: true})
	if err != nil || result.Certificate == nil {
		t.Fatalf("%s: no certificate: %v", day.Name, err)
	}
	if err := result.Certificate.Write(dir); err != nil {
		t.Fatal(err)
	}
	return result
}

func audit(t *testing.T, day *instances.Day, dir, solver string) *cp.Verdict {
	t.Helper()
	verdict, err := cp.Audit(t.Context(), day, dir, cp.AuditOptions{Solver: solver})
	if err != nil {
		t.Fatalf("%s: %v", day.Name, err)
	}
	return verdict
}

func TestCertificatesOfTinyDaysPassTheAudit(t *testing.T) {
	dir, seeds := t.TempDir(), uint64(6)
	if testing.Short() {
		seeds = 2
	}
	for _, family := range tiny.Families() {
		for seed := range seeds {
			day := family.Day(seed)
			result := certify(t, day, dir)
			if verdict := audit(t, day, dir, ""); !verdict.Holds || verdict.Status != result.Status {
				t.Errorf("%s is %s, but the audit says %+v", day.Name, result.Status, verdict)
			}
		}
	}
}

const storedCertificate = "testdata/certificate-1"

func storedDay(t *testing.T) *instances.Day {
	t.Helper()
	day, err := files.ReadDay(t.Context(), filepath.Join(storedCertificate, "day.txt"), files.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return day
}

// The clauses of an extension, and their numbering, are part of the format.
func TestACertificateOfVersion1StillHolds(t *testing.T) {
	if verdict := audit(t, storedDay(t), storedCertificate, ""); !verdict.Holds || verdict.Derived == 0 {
		t.Fatalf("%+v", verdict)
	}
}

func TestCadicalRefutesTheFormula(t *testing.T) {
	if _, err := exec.LookPath("cadical"); err != nil {
		t.Skip("cadical is not installed")
	}
	if verdict := audit(t, storedDay(t), storedCertificate, "cadical"); !verdict.Holds {
		t.Fatalf("%+v", verdict)
	}
}

func editAccount(edit func(*proof.Account)) func(string) string {
	return func(text string) string {
		var account proof.Account
		_ = json.Unmarshal([]byte(text), &account)
		edit(&account)
		edited, _ := json.Marshal(account)
		return string(edited)
	}
}

func TestTheAuditNoticesTampering(t *testing.T) {
	last := func(a *proof.Account) *proof.Reason { return &a.Reasons[len(a.Reasons)-1] }
	for _, test := range []struct {
		name, file, fault string
		edit              func(string) string
	}{
		{"cost", proof.PlanFile, "costs", func(s string) string { return strings.Replace(s, `"cost":`, `"cost":1`, 1) }},
		{"plan", proof.PlanFile, "breaks a rule", func(s string) string { return strings.Replace(s, `"id":"C1"`, `"id":"C2"`, 1) }},
		{"claim", proof.PlanFile, "does not hold", func(string) string { return `{"status":"infeasible"}` }},
		{"clause added", proof.FormulaFile, "follows neither", func(s string) string { return s + "-1 0\n" }},
		{"clause swapped", proof.FormulaFile, "line 2", func(s string) string { return strings.Replace(s, "\n1 0\n", "\n-1 0\n", 1) }},
		{"clause cut", proof.FormulaFile, "breaks off", func(s string) string { return s[:strings.LastIndex(s[:len(s)-1], "\n")+1] }},
		{"damaged", proof.ReasonsFile, "damaged", func(s string) string { return s[:len(s)/2] }},
		{"unaudited", proof.ReasonsFile, `"magic"`, editAccount(func(a *proof.Account) { a.Unaudited = "magic" })},
		{"weak reason", proof.ReasonsFile, "still be cheaper", editAccount(func(a *proof.Account) { last(a).Chains = nil })},
		{"chain twice", proof.ReasonsFile, "twice", editAccount(func(a *proof.Account) { last(a).Chains = append(last(a).Chains, last(a).Chains...) })},
		{"no such stop", proof.ReasonsFile, "out of range", editAccount(func(a *proof.Account) { last(a).Chains[0].Stops[0] = 999 })},
		{"no such extension", proof.ReasonsFile, "extension 1", editAccount(func(a *proof.Account) { a.Extensions[0].Kind = "wish" })},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS(storedCertificate)); err != nil {
				t.Fatal(err)
			}
			text, _ := os.ReadFile(filepath.Join(dir, test.file))
			if err := os.WriteFile(filepath.Join(dir, test.file), []byte(test.edit(string(text))), 0o600); err != nil {
				t.Fatal(err)
			}
			if verdict := audit(t, storedDay(t), dir, ""); verdict.Holds || !strings.Contains(verdict.Faults[0], test.fault) {
				t.Errorf("%+v", verdict)
			}
		})
	}
}

func TestTheAuditRefusesAnotherDayOrOtherWeights(t *testing.T) {
	weighted, err := storedDay(t).WithWeights(1, 2, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, day := range []*instances.Day{weighted, tiny.Named("thesis")[0].Day(1)} {
		if verdict := audit(t, day, storedCertificate, ""); verdict.Holds {
			t.Errorf("the certificate holds for %s", day.Name)
		}
	}
}
