// Bench measures provan from outside, one whole process for each day, and holds
// its answers against reference values. Run it from a clone:
//
//	go run ./cmd/bench run DAYS...        solve days, and summarise
//	go run ./cmd/bench solutions DAYS...  check their published solutions
//	go run ./cmd/bench versus [DAYS...]   race provan against OR-Tools CP-SAT
//
// DAYS are files of days, folders of them, or tables of reference values, which
// stand for the days beside them that they list. Flags after "--" go to provan
// solve. The exit status is 1 if any answer is contradicted, and 2 on an error.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"syscall"
	"time"

	"github.com/spf13/pflag"
)

var errContradicted = errors.New("some answers are contradicted; see above")

// A bench is one run of the driver.
type bench struct {
	out     io.Writer
	scratch string // a folder that is removed afterwards

	program  string
	weights  []float64
	limit    time.Duration
	workers  int
	extra    []string // further flags for provan solve
	match    *regexp.Regexp
	every    int
	generate []string
	seeds    int
}

// A mode adds its own flags, and returns what to do with the days named.
type mode func(*bench, *pflag.FlagSet) func(context.Context, []string) error

var modes = map[string]mode{"run": defineRun, "solutions": defineSolutions, "versus": defineVersus}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := start(ctx, os.Stdout, os.Args[1:])
	stop()
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return
	}
	fmt.Fprintln(os.Stderr, "bench:", err)
	if errors.Is(err, errContradicted) {
		os.Exit(1)
	}
	os.Exit(2)
}

func start(ctx context.Context, out io.Writer, args []string) (err error) {
	if len(args) == 0 || modes[args[0]] == nil {
		return errors.New("usage: bench run|solutions|versus [flags] DAYS... [-- flags for provan solve]; add --help for the flags")
	}
	b := &bench{out: out}
	flags := pflag.NewFlagSet("bench "+args[0], pflag.ContinueOnError)
	b.define(flags)
	act := modes[args[0]](b, flags)
	if err := flags.Parse(args[1:]); err != nil {
		return err
	}
	if len(b.weights) != 0 && len(b.weights) != 3 || b.every < 1 || b.workers < 1 || b.limit <= 0 {
		return errors.New("--weights takes three numbers, and --every, --workers and --time-limit must be above zero")
	}
	paths := flags.Args()
	if dash := flags.ArgsLenAtDash(); dash >= 0 {
		paths, b.extra = paths[:dash], paths[dash:]
	}
	if b.scratch, err = os.MkdirTemp("", "provan-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	if err := b.build(ctx); err != nil {
		return err
	}
	return act(ctx, paths)
}

func (b *bench) define(flags *pflag.FlagSet) {
	flags.SortFlags = false
	flags.StringVar(&b.program, "provan", "", "the `program` to measure (default: built from this clone)")
	flags.Float64SliceVar(&b.weights, "weights", nil, "weights `U,P,T`; they also choose the column of reference values")
	flags.Lookup("weights").DefValue = ""
	flags.DurationVar(&b.limit, "time-limit", 10*time.Second, "limit for each day")
	flags.IntVar(&b.workers, "workers", 2, "cores for each solver")
	flags.Func("match", "keep the days whose name matches this `regexp`", func(text string) (err error) {
		b.match, err = regexp.Compile(text)
		return err
	})
	flags.IntVar(&b.every, "every", 1, "of those, keep every `N`th")
	flags.StringArrayVar(&b.generate, "generate", nil, "add days drawn by provan generate with these `words`; may be repeated")
	flags.IntVar(&b.seeds, "seeds", 10, "draw them from seeds 1 to `N`")
}
