package main

import (
	"context"
	"os"
	"path/filepath"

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
	day, err := files.ReadDay(ctx, path, options)
	if err != nil && ctx.Err() != nil {
		c.tell("provan: %s while reading %s.", whyStopped(ctx), path)
		return nil, refusal
	}
	if err != nil || r.weights == nil {
		return day, err
	}
	return day.WithWeights(r.weights[0], r.weights[1], r.weights[2])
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
