package learn

import (
	"cmp"
	"os"
	"slices"
	"strconv"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/proof"
)

func knob(name string, usual int) int {
	if v, err := strconv.Atoi(os.Getenv(name)); err == nil {
		return v
	}
	return usual
}

var (
	kMode   = knob("MODE", 0)
	kFirst  = knob("FIRST", 8)
	kLevels = knob("LEVELS", 16)
	kMost   = knob("MOST", 128)
	kGrow   = knob("GROW", 4)
)

// A tally decides when the losses are worth a counter, and how fine a one.
type tally struct {
	// lost holds the last model's losses, largest first.
	lost []proof.Loss
	// ceiling and levels are those of the counter, and 0 if there is none.
	ceiling int64
	levels  int
	// spelt counts the clauses that have had to name single choices since the
	// counter was built, and highest is the largest loss that they spoke of.
	spelt   int
	highest int64
}

// price gives the formula the prices of a cheapest matching, if it can take them.
func (l *loop) price() bool {
	if l.settings.On(pricedLoss) {
		best := matching.Solve(l.p, l.count)
		if best == nil {
			return false
		}
		if best.Feasible && l.f.Price(best.Price[:len(l.p.Day.Items)]) == nil {
			return true
		}
	}
	if err := l.f.Price(nil); err != nil {
		panic(err) // the day has been compiled, so its costs fit
	}
	return true
}

func (l *loop) readLosses() (total int64) {
	l.lost = l.lost[:0]
	for choice := range l.f.Losses() {
		if lost := l.f.Lost(choice); lost > 0 {
			l.lost, total = append(l.lost, proof.Loss{Choice: choice, Least: lost}), total+lost
		}
	}
	slices.SortStableFunc(l.lost, func(a, b proof.Loss) int { return cmp.Compare(b.Least, a.Least) })
	return total
}

// spare returns how much of a model's loss its reason may lean on, given what
// its routes cost.
func (l *loop) spare(loss, routes int64) int64 {
	if routes >= infinity || kMode&1 == 0 && routes >= l.room(0) {
		return 0
	}
	if counted := min(loss-l.f.TotalLoss().Slack, l.ceiling); kMode&2 == 0 && l.ceiling > 0 && counted > 0 && routes >= l.room(counted) {
		return counted
	}
	return loss
}

// forbidLoss learns the reason held, which needs the given least loss, from a
// model with the given loss. The counter rounds down, so where it may not see the
// model's loss, a second clause names single choices, which is exact.
func (l *loop) forbidLoss(least, loss int64) {
	if least <= l.ceiling {
		l.forbid(least, nil)
		if least <= min(loss, l.ceiling)-l.f.TotalLoss().Slack || least <= loss-l.f.TotalLoss().Slack && kMode&4 != 0 {
			return
		}
	}
	count := 0
	for left := least; left > 0; count++ {
		l.lost[count].Least = min(l.lost[count].Least, left)
		left -= l.lost[count].Least
	}
	l.forbid(0, l.lost[:count])
	l.spelt, l.highest = l.spelt+1, max(l.highest, least)
	if l.spelt >= kFirst+l.levels*kGrow && l.settings.On(lossCounter) && (l.levels < kMost || l.highest > l.ceiling || 2*l.highest < l.ceiling) {
		l.ceiling, l.levels = l.highest, min(max(kLevels, 2*l.levels), kMost)
		l.spelt, l.highest = 0, 0
		l.f.SumLosses(l.ceiling, l.levels)
	}
}
