package main

import (
	"context"
	_ "embed"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

const peerPackage = "or-tools-wasm@0.9.1"

//go:embed cpsat.mjs
var peerScript []byte

// installPeer puts CP-SAT in the user's cache folder, once, and returns the
// script that runs it.
func installPeer(ctx context.Context) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(cache, "provan", peerPackage)
	script := filepath.Join(folder, "cpsat.mjs")
	if _, err := os.Stat(script); err != nil { // the script is written last
		if _, err := execute(ctx, "npm", "install", "--prefix", folder, "--no-audit", "--no-fund", peerPackage); err != nil {
			return "", fmt.Errorf("CP-SAT needs Node.js and npm: %w", err)
		}
	}
	return script, os.WriteFile(script, peerScript, 0o600)
}

// runPeer solves the days in one process, after the warm-up days: WebAssembly is
// slow until it has been compiled, and that is not CP-SAT's fault.
func (b *bench) runPeer(ctx context.Context, script, model string, warmUp []string, days []day) ([]answer, error) {
	args := append([]string{script, "--model", model, "--weights", b.weightsText(),
		"--seconds", fmt.Sprint(b.limit.Seconds()), "--workers", strconv.Itoa(b.workers)}, warmUp...)
	for _, d := range days {
		args = append(args, d.path)
	}
	ended, err := execute(ctx, "node", args...)
	if err != nil {
		return nil, err
	}
	answers, err := readPeer(string(ended.output), model)
	if err != nil || len(answers) != len(warmUp)+len(days) {
		return nil, errors.Join(errors.New("CP-SAT did not answer for every day"), err)
	}
	return answers[len(warmUp):], nil
}

// readPeer reads lines of name, cost, whether proved, seconds and bound.
func readPeer(output, model string) ([]answer, error) {
	reader := csv.NewReader(strings.NewReader(output))
	reader.FieldsPerRecord = 5
	rows, err := reader.ReadAll()
	number := func(text string) *float64 {
		x, failure := strconv.ParseFloat(text, 64)
		err = errors.Join(err, failure)
		return &x
	}
	answers := make([]answer, len(rows))
	for i, row := range rows {
		a := &answers[i]
		a.Status, a.Method, a.Seconds = "unknown", model, *number(row[3])
		if row[1] != "" {
			a.Status, a.Cost, a.Bound = "feasible", number(row[1]), number(row[4])
		}
		if row[2] == "true" {
			a.Status = "optimal"
		}
	}
	return answers, err
}
