package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// An answer is what a solver says of a day, under the keys of provan's JSON.
type answer struct {
	Status, Method string
	Cost, Bound    *float64
	Seconds        float64
	Totals         struct {
		Tour, Penalty float64
		Vehicles      int
	}
}

func (a *answer) proved() bool { return a.Status == "optimal" || a.Status == "infeasible" }

// A process is a program that has ended.
type process struct {
	output    []byte
	status    int
	seconds   float64
	megabytes float64
}

// execute runs a program. Any exit status but 0 is an error, which holds what
// the program said.
func execute(ctx context.Context, program string, args ...string) (process, error) {
	var output, complaints bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stdout, command.Stderr = &output, &complaints
	began := time.Now()
	err := command.Run()
	ended := process{output: output.Bytes(), status: command.ProcessState.ExitCode(), seconds: time.Since(began).Seconds()}
	if command.ProcessState != nil {
		ended.megabytes = peakMegabytes(command.ProcessState)
	}
	if err != nil {
		said := complaints.String() + output.String()
		err = fmt.Errorf("%s: %w: %.500s", filepath.Base(program), err, strings.TrimSpace(said))
	}
	return ended, err
}

// build makes the program to measure, as a release would, unless one was named.
func (b *bench) build(ctx context.Context) error {
	if b.program != "" {
		return nil
	}
	b.program = filepath.Join(b.scratch, "provan.exe") // Windows insists, and the rest do not mind
	_, err := execute(ctx, "go", "build", "-o", b.program, "github.com/provan/provan/cmd/provan")
	return err
}

func (b *bench) weightsText() string {
	if b.weights == nil {
		return equalWeights
	}
	return fmt.Sprintf("%g,%g,%g", b.weights[0], b.weights[1], b.weights[2])
}

// provan runs a subcommand that reads a day, under the chosen weights.
func (b *bench) provan(ctx context.Context, args ...string) (process, error) {
	if b.weights != nil {
		args = append(args, "--weights", b.weightsText())
	}
	return execute(ctx, b.program, args...)
}

// solve gives up on a process that runs far past its limit.
func (b *bench) solve(ctx context.Context, d day, flags ...string) (answer, process, error) {
	ctx, cancel := context.WithTimeout(ctx, 2*b.limit+time.Minute)
	defer cancel()
	args := append([]string{"solve", d.path, "--json", "--time-limit", b.limit.String(), "--workers", strconv.Itoa(b.workers)}, flags...)
	ended, err := b.provan(ctx, append(args, b.extra...)...)
	var found answer
	if err == nil || ended.status == 1 { // 1 says that there is no plan
		err = json.Unmarshal(ended.output, &found)
	}
	return found, ended, err
}

// check has provan check a plan, and returns its figures if it is valid.
func (b *bench) check(ctx context.Context, d day, plan string) (answer, error) {
	checked := answer{Status: "feasible"}
	ended, err := b.provan(ctx, "check", d.path, plan, "--json")
	if err == nil {
		err = json.Unmarshal(ended.output, &checked)
	}
	if err == nil && checked.Cost == nil {
		err = errors.New("check gave no cost")
	}
	return checked, err
}
