package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/pflag"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

// reading holds the flags of every command that reads a day.
type reading struct {
	weights []float64
	options files.Options
}

func defineReading(flags *pflag.FlagSet) *reading {
	r := defineSources(flags)
	flags.Var(parsed(&r.weights, "U,P,T", "", parseWeights), "weights", "weights of utility, window penalty and tour time, in place of the day's own")
	return r
}

// defineSources leaves out --weights.
func defineSources(flags *pflag.FlagSet) *reading {
	r := &reading{}
	flags.Var(parsed(&r.options.OSRM, "URL", "", parseName), "osrm", "ask this OSRM server for travel times; without it nothing leaves the machine")
	flags.Var(parsed(&r.options.CacheDir, "DIR", "", parseName), "cache", "keep that server's answers here (default: provan in your cache folder)")
	flags.Var(parsed(&r.options.Speed, "KMH", "", parseSpeed), "speed", "speed along straight lines, for a day that gives positions alone")
	flags.Var(parsed(&r.options.Encoding, "NAME", "", parseName), "code-page", "code page of text that is not Unicode, such as windows-1254 (default: guessed)")
	return r
}

func (r *reading) day(ctx context.Context, c *console, path string) (*instances.Day, error) {
	options := r.options
	options.Warn = c.warn
	if options.OSRM != "" && options.CacheDir == "" {
		if folder, err := os.UserCacheDir(); err == nil { // or else go without a cache
			options.CacheDir = filepath.Join(folder, "provan")
		}
	}
	day, err := readInTime(ctx, c, func() (*instances.Day, error) { return files.ReadDay(ctx, path, options) })
	if errors.Is(err, errCutShort) {
		c.tell("provan: %s while reading %s.", whyStopped(ctx), path)
	}
	if err != nil || r.weights == nil {
		return day, err
	}
	return day.WithWeights(r.weights[0], r.weights[1], r.weights[2])
}

// errCutShort is a refusal: the input may be sound, but there is no plan.
var errCutShort = fmt.Errorf("reading was cut short: %w", refusal)

// readingGrace lets an ordinary day be read however short the time limit is.
const readingGrace = 500 * time.Millisecond

// readInTime abandons a read that outlasts the context, as one from a huge file
// or a stalled pipe may.
func readInTime(ctx context.Context, c *console, read func() (*instances.Day, error)) (*instances.Day, error) {
	var day *instances.Day
	var err error
	done := make(chan status, 1)
	go func() { done <- c.attempt(func() error { day, err = read(); return nil }) }()
	patience, giveUp := context.WithCancel(context.WithoutCancel(ctx))
	defer giveUp()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(readingGrace, giveUp) })()
	select {
	case <-patience.Done():
		return nil, errCutShort
	case outcome := <-done:
		if outcome != success {
			return nil, outcome
		}
	}
	if err != nil && ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil, errCutShort
	}
	return day, err
}

func (r *reading) dayAndPlan(ctx context.Context, c *console, dayPath, planPath string) (*instances.Day, *instances.Plan, error) {
	day, err := r.day(ctx, c, dayPath)
	if err != nil {
		return nil, nil, err
	}
	options := r.options
	options.Warn = c.warn
	plan, err := files.ReadPlan(planPath, day, options)
	return day, plan, err
}
