package subsets

import (
	"math/bits"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/walks"
	"github.com/provan/provan/cp/internal/van"
)

const (
	// largestCluster is the most stops whose matchings are searched in full.
	largestCluster = 18
	// mostEntries limits the memory of a ledger.
	mostEntries = 1 << 19
)

// A ledger bounds what the stops still to be made add to the cost of a walk home.
// Routes are ignored, so each cluster of stops is bounded on its own.
type ledger struct {
	day *van.Day
	// clusters holds the stops of each cluster, and needs every delivery.
	clusters []uint64
	needs    uint64
	// dues is what an open pickup or job adds. An item that is open or kept takes
	// off its base, and its rent besides if a need gets it. No rent is negative.
	dues, bases, rents []int64
	// options holds what each need adds with each item.
	options [][]problem.Option
	// exact searches matchings in full, and merges swaps kept items for stand-ins.
	exact, merges bool
	likeness
	// entries and known are caches, of entry and of cheapest.
	entries []entry
	known   map[[2]uint64]int64
	steps   int
}

// newLedger takes its prices from the table, or the plain costs if that is nil.
func newLedger(day *van.Day, table *walks.Table, like likeness, exact, merges bool) *ledger {
	count := len(day.Stops)
	l := &ledger{
		day: day, dues: make([]int64, count), rents: make([]int64, count), options: make([][]problem.Option, count),
		exact: exact, merges: merges, likeness: like, bases: make([]int64, count), entries: make([]entry, 1<<min(count/3+4, 15)), known: map[[2]uint64]int64{},
	}
	for _, cluster := range day.Clusters {
		l.clusters = append(l.clusters, (1<<cluster.Size-1)<<cluster.First)
	}
	for at, stop := range day.Stops {
		if stop.Kind != problem.Delivery {
			if table != nil {
				l.dues[at] = table.Due(at)
				l.bases[at], l.rents[at] = table.Rent(at)
			}
			continue
		}
		l.needs |= 1 << at
		for _, option := range stop.Options {
			cost := option.Cost * walks.Scale
			if table != nil {
				cost = table.Surcharge(at, option)
			}
			l.options[at] = append(l.options[at], problem.Option{Node: option.Node, Cost: cost})
		}
	}
	return l
}

// owed returns the bound for one cluster.
func (l *ledger) owed(open, kept uint64, size int) int64 {
	total := int64(0)
	for stops := (open | kept) &^ l.needs; stops != 0; stops &= stops - 1 {
		at := bits.TrailingZeros64(stops)
		if total -= l.bases[at]; open>>at&1 == 1 {
			total += l.dues[at]
		}
	}
	if l.exact && size <= largestCluster {
		return total + l.cheapest(open, kept)
	}
	return total + l.rough(open, kept)
}

// An entry is what the ledger knows of one cluster in one situation.
type entry struct {
	open, kept uint64
	// standIns replaces kept at the given extra cost, and owed is the bound with them.
	standIns    uint64
	extra, owed int64
	filled      bool
}

func (l *ledger) entry(cluster int, made, kept uint64) *entry {
	open, kept := l.clusters[cluster]&^made, l.clusters[cluster]&kept
	e := &l.entries[(open*0x9e3779b97f4a7c15+kept)*0xbf58476d1ce4e5b9>>40&uint64(len(l.entries)-1)]
	if l.steps += 8; !e.filled || e.open != open || e.kept != kept {
		*e = entry{open: open, kept: kept, standIns: kept, filled: true}
		if l.merges {
			e.standIns, e.extra = l.standIns(l.clusters[cluster]&made, open, kept)
		}
		e.owed = l.owed(open, e.standIns, l.day.Clusters[cluster].Size)
	}
	return e
}

// cheapest returns the cost of the best matching of the open needs that uses every kept item.
func (l *ledger) cheapest(open, kept uint64) int64 {
	needs := open & l.needs
	switch {
	case bits.OnesCount64(kept) > bits.OnesCount64(needs):
		return walks.Far
	case needs == 0:
		return 0
	}
	l.steps += 20
	least, found := l.known[[2]uint64{open, kept}]
	if found {
		return least
	}
	need := bits.TrailingZeros64(needs)
	least = l.unmet(need) + l.cheapest(open&^(1<<need), kept)
	for _, option := range l.options[need] {
		if pair := uint64(1)<<option.Node | 1<<need; (open|kept)&pair == pair {
			least = min(least, option.Cost-l.rents[option.Node]+l.cheapest(open&^pair, kept&^pair))
		}
	}
	if len(l.known) >= mostEntries {
		clear(l.known)
	}
	least = min(least, walks.Far)
	l.known[[2]uint64{open, kept}] = least
	return least
}

// rough lets each need take its best item, and takes off the rent of every item.
func (l *ledger) rough(open, kept uint64) (total int64) {
	if bits.OnesCount64(kept) > bits.OnesCount64(open&l.needs) {
		return walks.Far
	}
	for stops := open | kept; stops != 0; stops &= stops - 1 {
		at := bits.TrailingZeros64(stops)
		if total -= l.rents[at]; l.needs>>at&1 == 0 {
			continue
		}
		least := l.unmet(at)
		for _, option := range l.options[at] {
			if (open|kept)>>option.Node&1 == 1 {
				least = min(least, option.Cost)
			}
		}
		total, l.steps = min(total+least, walks.Far), l.steps+2*len(l.options[at])
	}
	return total
}

func (l *ledger) unmet(need int) int64 {
	if stop := &l.day.Stops[need]; !stop.Required {
		return stop.Skip * walks.Scale
	}
	return walks.Far
}
