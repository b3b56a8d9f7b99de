package audit

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/encode"
)

// longestLine bounds a clause in proof.cnf, in bytes.
const longestLine = 16 << 20

// mostBytes returns more memory than the formula in a DIMACS file can take. A few
// extensions can ask for any number of clauses, but the file has to hold them all.
func mostBytes(path string) int64 {
	const spare, perByte = 8 << 20, 100
	file, err := os.Stat(path)
	if err != nil {
		return spare
	}
	return spare + perByte*file.Size()
}

// compare confirms that a DIMACS file holds the rebuilt clauses and no others, and
// returns their number. The order of a clause's literals does not matter.
func compare(rebuilt *encode.Solver, path string) (int, error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, faultf("the formula cannot be read: %v", err)
	}
	defer func() { _ = file.Close() }()
	var text bytes.Buffer
	if err := rebuilt.WriteDIMACS(&text); err != nil {
		return 0, err
	}
	want, got, line, clauses := bufio.NewScanner(&text), bufio.NewScanner(file), 0, -1
	want.Buffer(nil, longestLine)
	got.Buffer(nil, longestLine)
	for got.Scan() {
		if line++; strings.HasPrefix(got.Text(), "c") || strings.TrimSpace(got.Text()) == "" {
			continue
		}
		if clauses++; !want.Scan() || !sameLine(want.Text(), got.Text()) {
			return 0, faultf("line %d of %s follows neither from this day's rules nor from the reasons given", line, proof.FormulaFile)
		}
	}
	if got.Err() != nil || want.Scan() {
		return 0, faultf("%s breaks off after line %d, before the last of this day's clauses", proof.FormulaFile, line)
	}
	return clauses, nil
}

func sameLine(want, got string) bool {
	if want == got {
		return true
	}
	a, b := strings.Fields(want), strings.Fields(got)
	if a[0] == "p" {
		return slices.Equal(a, b)
	}
	slices.Sort(a[:len(a)-1])
	slices.Sort(b[:len(b)-1]) // the closing 0 stays last
	return slices.Equal(a, b)
}

// The exit statuses of a SAT solver, by the competitions' convention.
const (
	exitSatisfiable   = 10
	exitUnsatisfiable = 20
)

const errSatisfiable = Fault("the formula has a model, so it proves nothing")

func refute(pace encode.Pace, rebuilt *encode.Solver, solver, path string) error {
	words := strings.Fields(solver)
	if _, err := exec.LookPath(solver); err == nil {
		words = []string{solver} // a path with spaces in it
	}
	if len(words) == 0 {
		if rebuilt.Solve(pace) != encode.Refuted {
			return errSatisfiable
		}
		return nil
	}
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	output, err := exec.CommandContext(pace.Context, words[0], append(words[1:], path)...).Output()
	status := 0
	if exit, ran := errors.AsType[*exec.ExitError](err); ran {
		status = exit.ExitCode()
	} else if err != nil {
		return fmt.Errorf("cannot run the SAT solver %q; install it, or give its path: %w", solver, err)
	}
	says := func(answer string) bool {
		return slices.ContainsFunc(strings.Split(string(output), "\n"), func(line string) bool { return strings.TrimSpace(line) == answer })
	}
	switch {
	case status == exitSatisfiable || says("s SATISFIABLE"):
		return errSatisfiable
	case status == exitUnsatisfiable || status == 0 && says("s UNSATISFIABLE"):
		return nil
	}
	return fmt.Errorf(`the SAT solver %q gave no answer (exit status %d); it must take a DIMACS file, and exit with 20 or print "s UNSATISFIABLE"`, solver, status)
}
