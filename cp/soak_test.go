package cp

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

var (
	soakDays = flag.Uint64("soak", 0, "how many tiny days TestSoak compares with exhaustive search")
	soakFrom = flag.Uint64("soak-from", 10_000, "the number of the first of those days")
)

// mostFailures ends a soak early: by then the failures have one cause, or a few.
const mostFailures = 10

func TestSoak(t *testing.T) {
	if *soakDays == 0 {
		t.Skip("runs only with -soak, such as -soak 100000")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(1600)) // the heap is tiny, and all of it short-lived
	families := tiny.Families()
	var begun, compared, impossible, failures atomic.Uint64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := begun.Add(1) - 1; i < *soakDays && failures.Load() < mostFailures; i = begun.Add(1) - 1 {
				number := *soakFrom + i
				seed := number / uint64(len(families))
				o := newOracle(t.Context(), soakDay(families[number%uint64(len(families))], seed))
				if compared.Add(1); o.best == nil {
					impossible.Add(1)
				}
				if err := o.turn(seed); err != nil {
					failures.Add(1)
					t.Errorf("%v\nrun it again with -soak 1 -soak-from %d", err, number)
					keep(t, o.day)
				}
			}
		})
	}
	workers.Wait()
	t.Logf("compared %d days, of which %d have no plan, with each of %d speed-ups off in turn: %d disagreements",
		compared.Load(), impossible.Load(), len(Speedups()), failures.Load())
}

// soakDay trims four in five of the largest donation days to five stops. They
// would take most of the time, nearly all of it in exhaustive search.
func soakDay(family tiny.Family, seed uint64) *instances.Day {
	day := family.Day(seed)
	if len(day.Items)+len(day.Needs)-2*len(day.Trips) > 5 && seed%5 != 0 {
		return family.Sized(seed, 5)
	}
	return day
}

// keep saves a day for TestKeptDays.
func keep(t *testing.T, day *instances.Day) {
	t.Helper()
	err := os.MkdirAll(keptDays, 0o755)
	if err == nil {
		err = files.WriteDay(filepath.Join(keptDays, day.Name+".json"), day)
	}
	if err != nil {
		t.Errorf("keeping %s: %v", day.Name, err)
	}
}
