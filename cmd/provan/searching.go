package main

import (
	"context"
	"errors"
	"os"
	"runtime/debug"
	"time"

	"github.com/spf13/pflag"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
)

// searching holds the flags of every command that searches for plans.
type searching struct {
	limit   time.Duration
	options cp.Options
}

func defineSearching(flags *pflag.FlagSet) *searching {
	s := &searching{}
	o := &s.options
	s.defineLimit(flags, "60s")
	flags.Var(count(&o.Workers, "", 1024), "workers", "cores to use; with 1, a run that ends in time can be repeated exactly (default 2)")
	flags.Var(parsed(&o.Seed, "N", "0", parseSeed), "seed", "seed of the search's random choices")
	flags.Var(parsed(&o.Memory, "SIZE", "1.5GB", parseMemory), "memory", "give up a proof that needs more, and keep the best plan and bound")
	flags.Var(choice(&o.Encoding, cp.Learnt, cp.Grid), "encoding", "how time enters the formula: learnt, or grid to cross-check a tiny day")
	flags.Var(choice(&o.Heuristic, cp.Search, cp.NoHeuristic, cp.NearestNeighbour, cp.NearestWindow), "heuristic",
		"search, none, or the thesis's nearest-neighbour or nearest-window, whose plan is left as it is")
	flags.Var(list(&o.Without, "NAMES", speedupNames()), "without",
		"switch off these speed-ups, with commas between; 'provan help speed-ups' lists them")
	return s
}

func (s *searching) defineLimit(flags *pflag.FlagSet, usual string) {
	flags.Var(parsed(&s.limit, "TIME", usual, parseLimit), "time-limit", "stop after this long on a day, reading included; or none")
}

func speedupNames() (names []string) {
	for _, speedup := range cp.Speedups() {
		names = append(names, speedup.Name)
	}
	return names
}

// start starts the clock on one day.
func (s *searching) start(ctx context.Context) (context.Context, context.CancelFunc) {
	// Left alone, the collector lets the heap grow to twice what the search holds.
	if s.options.Memory > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(s.options.Memory + s.options.Memory/8 + 128<<20)
	}
	return context.WithTimeout(ctx, s.limit)
}

// watch runs a search under these flags, showing its progress on a terminal.
func watch[T any](c *console, s *searching, label string, search func(cp.Options) (T, error)) (T, error) {
	options := s.options
	if line := newProgress(c.err, label); line != nil {
		defer line.close()
		options.Progress = line.update
	}
	return search(options)
}

// whyStopped says what cut the work short, or nothing if nothing did.
func whyStopped(ctx context.Context) string {
	switch {
	case ctx.Err() == nil:
		return ""
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return "the time limit ran out"
	}
	return "the run was interrupted"
}

// solve looks for the best plan, from a start unless that is nil. An open result
// says what cut the search short.
func (s *searching) solve(ctx context.Context, c *console, label string, day *instances.Day, start *instances.Plan) (*cp.Result, error) {
	result, err := watch(c, s, label, func(options cp.Options) (*cp.Result, error) {
		options.Start = start
		return cp.Solve(ctx, day, options)
	})
	if err != nil || result.Status == cp.Optimal || result.Status == cp.Infeasible || ctx.Err() == nil {
		return result, err
	}
	note := "The search was interrupted."
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		note = "The time limit ran out. A longer --time-limit may give a better plan or a proof."
	}
	result.Notes = append(result.Notes, note)
	return result, nil
}
