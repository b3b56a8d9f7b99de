package learn

import (
	"cmp"
	"slices"

	"github.com/provan/provan/cp/internal/matching"
	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/encode"
)

// A counter costs up to levels² clauses for each choice, so it is built only after
// some clauses have had to do without, and refined only after more.
const (
	speltBeforeCounter = 8
	speltPerLevel      = 4
	fewestLevels       = 16
	mostLevels         = encode.MostLevels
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

// forbidLoss learns the reason held, which needs the given least loss, from a
// model with the given loss. The counter rounds down, so where it may not see the
// model's loss, a second clause names single choices, which is exact.
func (l *loop) forbidLoss(least, loss int64) {
	if least <= l.ceiling {
		l.forbid(least, nil)
		if least <= min(loss, l.ceiling)-l.f.TotalLoss().Slack {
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
	improvable := l.levels < mostLevels || l.highest > l.ceiling || 2*l.highest < l.ceiling
	if improvable && l.spelt >= speltBeforeCounter+speltPerLevel*l.levels && l.settings.On(lossCounter) {
		l.ceiling, l.levels = l.highest, min(max(fewestLevels, 2*l.levels), mostLevels)
		l.spelt, l.highest = 0, 0
		l.f.SumLosses(l.ceiling, l.levels)
	}
}
