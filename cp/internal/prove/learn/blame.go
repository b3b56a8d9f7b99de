package learn

import (
	"slices"

	"github.com/provan/provan/cp/internal/proof"
	"github.com/provan/provan/encode"
)

// room returns the cost of routes at which a plan with the given loss fails to
// beat the target. With no target, only an impossible route fails.
func (l *loop) room(loss int64) int64 {
	if l.target == infinity {
		return infinity
	}
	return min(l.target-l.f.Base()-loss, infinity)
}

// blame prices the last model's routes, with every link tight or none. If that
// shows it cannot beat the target, blame learns why and returns true.
func (l *loop) blame(tight bool) bool {
	loss := l.readLosses()
	l.holdOrders(tight)
	total := l.total(nil)
	if total < l.room(loss) {
		return false
	}
	if total == infinity {
		loss = 0 // an impossible route is to blame whatever the matching
	}
	l.need = l.room(loss)
	if l.settings.On(shortReasons) {
		if tight {
			l.loosen()
		}
		l.dropStops()
		l.cutLinks()
	}
	if total = l.total(nil); total >= l.room(0) {
		l.forbid(0, nil)
	} else {
		l.forbidLoss(l.target-l.f.Base()-total, loss)
	}
	if !tight && l.settings.On(swappedReasons) {
		l.forbidSwaps()
	}
	return true
}

// forbidSwaps learns the reasons that differ from the one held by two neighbours
// changing places, which gini would be likely to try next. Each is priced afresh,
// and takes whatever loss it then needs to reach the target.
func (l *loop) forbidSwaps() {
	for _, p := range l.pieces {
		for i := 1; i < len(p.stops); i++ {
			if !l.isOpen(p, i) {
				continue
			}
			p.swap(i)
			if least := l.room(0) - min(l.total(p)+l.priceOf(p), infinity); least <= l.ceiling {
				l.forbid(max(least, 0), nil)
			}
			p.swap(i)
		}
	}
}

func (l *loop) holdOrders(tight bool) {
	l.pieces = l.pieces[:0]
	for v, order := range l.orders {
		p := l.newPiece(v)
		for _, stop := range order {
			p.add(stop, l.nodes[stop], tight)
		}
		p.TightEnd = tight
		p.cost = l.priceOf(p)
	}
}

// forbid adds the clause of the reason held, together with a least loss in all or
// with least losses of single choices.
//
// A plan that falsifies the clause has each chain on its vehicle and loses that
// much, so it costs at least the base, the chains and the loss: no less than the
// target. A reason about one vehicle holds for all that are like it.
func (l *loop) forbid(loss int64, losses []proof.Loss) {
	l.addClause(loss, losses)
	first := slices.IndexFunc(l.pieces, func(p *piece) bool { return len(p.stops) > 0 })
	if first == none {
		return
	}
	own := l.pieces[first].Vehicle
	for _, p := range l.pieces {
		if len(p.stops) > 0 && p.Vehicle != own || slices.ContainsFunc(p.stops, func(stop int) bool { return !l.shared(stop) }) {
			return
		}
	}
	for v := range l.p.Vehicles {
		if v != own && l.p.Vehicles[v].Class == l.p.Vehicles[own].Class {
			l.moveTo(v)
			l.addClause(loss, losses)
		}
	}
	l.moveTo(own)
}

func (l *loop) moveTo(vehicle int) {
	for _, p := range l.pieces {
		p.Vehicle = vehicle
	}
}

func (l *loop) addClause(loss int64, losses []proof.Loss) {
	l.clause = l.clause[:0]
	for _, p := range l.pieces {
		last := encode.None
		for i, stop := range p.stops {
			l.clause = append(l.clause, -l.f.On(stop, p.Vehicle))
			if i > 0 {
				l.clause = append(l.clause, -l.f.Before(last, stop))
			}
			if p.Links[i].Tight {
				l.clause = append(l.clause, l.f.Gap(p.Vehicle, last, stop))
			}
			last = stop
		}
		if p.TightEnd && last != encode.None {
			l.clause = append(l.clause, l.f.Gap(p.Vehicle, last, encode.None))
		}
	}
	l.clause = append(l.clause, -l.f.TotalLoss().AtLeast(loss))
	for _, part := range losses {
		l.clause = append(l.clause, -l.f.Losses()[part.Choice].AtLeast(part.Least))
	}
	l.f.Add(l.clause...)
	if l.recording {
		l.reasons = append(l.reasons, proof.Reason{After: len(l.f.Log), Chains: l.chains(), Loss: loss, Losses: slices.Clone(losses)})
	}
}

// chains writes down the pieces.
func (l *loop) chains() []proof.Chain {
	var chains []proof.Chain
	for _, p := range l.pieces {
		if len(p.stops) == 0 {
			continue
		}
		chain := proof.Chain{Vehicle: p.Vehicle, Stops: slices.Clone(p.stops), WindowsOnly: p.WindowsOnly}
		for i, link := range p.Links {
			if link.Tight {
				chain.Tight = append(chain.Tight, i)
			}
		}
		if p.TightEnd {
			chain.Tight = append(chain.Tight, len(p.stops))
		}
		chains = append(chains, chain)
	}
	return chains
}
