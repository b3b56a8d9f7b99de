package cp

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/instances"
)

// Options tune a search. The zero value is a good choice. A time limit is a
// deadline on the context.
type Options struct {
	// Workers is how many cores to use; 0 means two, or one if there is only one.
	// With one worker and the same Seed, a search that is not cut short always
	// gives the same result.
	Workers int
	Seed    uint64

	Encoding  Encoding
	Heuristic Heuristic
	// Without names the speed-ups to switch off. [Speedups] lists them.
	Without []string
	// Memory is the budget in bytes; 0 means 1.5 GiB. A proof that would pass it
	// is given up, and the search goes on with the best plan and bound.
	Memory int64

	// Start, unless nil, is a valid plan for the search to beat.
	Start *instances.Plan
	// Certify asks for a [Certificate]. The clause loop then proves the result
	// again, keeping a record, which can take much longer than the first proof.
	Certify bool
	// Progress, unless nil, is told of each better plan or bound. Calls come one
	// at a time and hold up the search, so they should be quick.
	Progress func(Progress)
}

// Encoding is a way of putting time into the formula.
type Encoding string

// The encodings. The empty one means Learnt.
const (
	// Learnt adds clauses as exact timing shows orders to be too dear.
	Learnt Encoding = "learnt"
	// Grid has a literal for each stop and tick. It fits only tiny days with one
	// vehicle, and no other method helps with its proof.
	Grid Encoding = "grid"
)

// Heuristic is a way of finding plans ahead of the proof.
type Heuristic string

// The heuristics. The empty one means Search.
const (
	// Search builds a plan by insertion, then ruins and recreates parts of it.
	Search Heuristic = "search"
	// NoHeuristic leaves it to the provers to find plans.
	NoHeuristic Heuristic = "none"
	// NearestNeighbour and NearestWindow match first and then route greedily.
	// Their plan is returned as it is, to be measured against the optimum.
	NearestNeighbour Heuristic = "nearest-neighbour"
	NearestWindow    Heuristic = "nearest-window"
)

// Progress is the state of a search. Cost and Bound are as in [Result].
type Progress struct {
	Elapsed     time.Duration
	Cost, Bound *float64
}

const (
	usualWorkers = 2
	usualMemory  = 3 << 29
	memoryShares = 3
)

func (o *Options) settings() (race.Settings, error) {
	settings := race.Settings{
		Workers: cmp.Or(o.Workers, min(usualWorkers, runtime.GOMAXPROCS(0))),
		Seed:    o.Seed, Memory: cmp.Or(o.Memory, usualMemory) / memoryShares, Without: o.Without,
	}
	switch {
	case o.Workers < 0 || o.Memory < 0:
		return settings, errors.New("the number of workers and the memory budget cannot be negative")
	case !slices.Contains([]Encoding{"", Learnt, Grid}, o.Encoding):
		return settings, fmt.Errorf("there is no encoding %q; use %s or %s", o.Encoding, Learnt, Grid)
	case !slices.Contains([]Heuristic{"", Search, NoHeuristic, NearestNeighbour, NearestWindow}, o.Heuristic):
		return settings, fmt.Errorf("there is no heuristic %q; use %s, %s, %s or %s", o.Heuristic, Search, NoHeuristic, NearestNeighbour, NearestWindow)
	}
	for _, name := range o.Without {
		if !slices.ContainsFunc(Speedups(), func(speedup Speedup) bool { return speedup.Name == name }) {
			return settings, fmt.Errorf("there is no speed-up %q to switch off; the names are %s", name, speedupNames())
		}
	}
	return settings, nil
}
