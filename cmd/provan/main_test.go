package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"provan": main})
}

// TestScripts uses provan as a person would. The scripts' own command, "exits N
// ARGS", runs provan and insists on that exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(script *testscript.TestScript, _ bool, args []string) {
				if err := script.Exec("provan", args[1:]...); err == nil || err.Error() != "exit status "+args[0] {
					script.Fatalf("got %v, want exit status %s", err, args[0])
				}
			},
		},
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, cmd := range commands() {
		var out bytes.Buffer
		got := run(t.Context(), &console{&out, &out}, []string{cmd.name, "--help"})
		_, examples, _ := strings.Cut(out.String(), "Examples:")
		if got != success || !strings.Contains(examples, "provan "+cmd.name) {
			t.Errorf("%s --help: %v\n%s", cmd.name, got, &out)
		}
	}
}

func TestPanicBecomesAMessage(t *testing.T) {
	var out bytes.Buffer
	got := (&console{&out, &out}).attempt(func() error { panic("oops") })
	if got != badInput || strings.Count(out.String(), "\n") != 1 || !strings.Contains(out.String(), "oops") {
		t.Errorf("got %v, %q", got, &out)
	}
}

// An interrupt that comes once there is a plan must keep that plan.
func TestInterruptKeepsTheBestPlan(t *testing.T) {
	path := filepath.Join(t.TempDir(), "day.json")
	var out, log bytes.Buffer
	c := &console{&out, &log}
	if run(t.Context(), c, []string{"generate", "--clients", "30", "--donors", "45", "--out", path}) != success {
		t.Fatal(&log)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	s := &solver{planner: &planner{&output{json: true}, &searching{limit: time.Hour}, &reading{}}}
	s.searching.options.Progress = func(p cp.Progress) {
		if p.Cost != nil && p.Bound != nil {
			interrupt()
		}
	}
	if err := s.run(ctx, c, []string{path, path}); !errors.Is(err, refusal) || !strings.Contains(log.String(), "1 day not begun") {
		t.Errorf("got %v, %q", err, &log)
	}
	var result struct {
		Status      string
		Cost, Bound float64
	}
	must(t, json.Unmarshal(out.Bytes(), &result))
	if result.Status != "feasible" || result.Bound >= result.Cost {
		t.Errorf("got %+v", result)
	}
}

func TestStalledReadIsAbandoned(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	_, err := readInTime(ctx, &console{}, func() (*instances.Day, error) {
		interrupt()
		<-t.Context().Done()
		return nil, t.Context().Err()
	})
	if !errors.Is(err, errCutShort) {
		t.Errorf("got %v", err)
	}
}

func TestProgressIsForTerminalsOnly(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	defer file.Close()
	if newProgress(file, "day") != nil {
		t.Error("progress would be drawn into a file")
	}
	cost, bound := 200.0, 150.0
	got := progressLine("a\x1bb", 1500*time.Millisecond, cp.Progress{Cost: &cost, Bound: &bound})
	if !strings.HasPrefix(got, "1.5 s  best 200  bound 150  gap 25.00%  a\uFFFDb") {
		t.Errorf("got %q", got)
	}
}
