package learn

import (
	"cmp"
	"slices"

	"github.com/provan/provan/encode"
)

// A pair is a chain of two stops, or of one if they are the same.
type pair struct {
	cost                   int64
	vehicle, first, second int32
}

// pricePairs prices each pair that has a stop from the given one on. The first
// vehicle of a class stands for the rest where the stops are not its own.
func (l *loop) pricePairs(from int) bool {
	for v := range l.p.Vehicles {
		for second := from; second < len(l.nodes); second++ {
			for first := range second + 1 {
				if l.f.On(first, v) == encode.False || l.f.On(second, v) == encode.False ||
					l.p.Vehicles[v].Class != v && l.shared(first) && l.shared(second) {
					continue
				}
				l.pricePair(pair{0, int32(v), int32(first), int32(second)})
				if first != second {
					l.pricePair(pair{0, int32(v), int32(second), int32(first)})
				}
			}
			if !l.pace.Proceed(l.takeWork()) {
				return false
			}
		}
	}
	slices.SortStableFunc(l.pairs, func(a, b pair) int { return cmp.Compare(a.cost, b.cost) })
	return true
}

func (l *loop) pricePair(p pair) {
	if l.f.Fixed(l.f.Before(int(p.second), int(p.first))) {
		return
	}
	if p.cost = l.priceOf(l.holdPair(p)); p.cost > 0 {
		l.pairs = append(l.pairs, p)
	}
}

// holdPair makes a pair the only piece of the reason.
func (l *loop) holdPair(p pair) *piece {
	l.pieces = l.pieces[:0]
	held := l.newPiece(int(p.vehicle))
	held.add(int(p.first), l.nodes[p.first], false)
	if p.second != p.first {
		held.add(int(p.second), l.nodes[p.second], false)
	}
	held.cost = p.cost
	return held
}

// forbidPairs learns each pair that is a reason by itself, without waiting for a
// model to show it.
func (l *loop) forbidPairs() {
	for len(l.pairs) > 0 && l.pairs[len(l.pairs)-1].cost >= l.room(0) {
		l.holdPair(l.pairs[len(l.pairs)-1])
		l.forbid(0, nil)
		l.pairs = l.pairs[:len(l.pairs)-1]
	}
}

// shared reports whether a stop means the same to each vehicle of a class.
func (l *loop) shared(stop int) bool { return l.f.Stops[stop].Vehicle == encode.None }
