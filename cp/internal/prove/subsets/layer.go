package subsets

import (
	"slices"

	"github.com/provan/provan/cp/internal/pages"
)

// A situation is all that the rest of the day depends on, but for the time and
// the leftovers aboard.
type situation struct {
	// made holds the stops made, and kept the items aboard that are meant for needs.
	made, kept uint64
	// stored is the load of all leftovers so far, if storage is limited.
	stored int64
	last   int32
}

// A node is a situation and the labels that reach it.
type node struct {
	situation
	// owed is the part of the bound that depends on the situation alone.
	owed int64
	// first begins the list of its labels, in order of spare and then of time.
	first int32
}

// A label is one way to reach a situation.
type label struct {
	// time is the start of the last stop. The cost and the bound are scaled.
	time, cost, bound int64
	// spare is 0 with no leftovers aboard, and otherwise 1 more than their load.
	spare int64
	// leftovers holds those items. It serves only the bound.
	leftovers uint64
	next      int32
	step
}

// A step is how a label came from one of the layer before.
type step struct {
	parent int32
	// mate is the item that a need took. Any other stop is its own mate, unless its
	// item is a leftover.
	stop, mate int8
	// unloaded says that the van came by way of the depot.
	unloaded bool
}

const end = -1

// A slot holds a node's position plus one. Its hash saves looking at most wrong nodes.
type slot struct {
	hash uint32
	node int32
}

// A layer holds the labels that have made the same number of stops.
type layer struct {
	nodes  []node
	labels []label
	// index is a hash table of nodes.
	index []slot
}

func (l *layer) reset() {
	l.nodes, l.labels = l.nodes[:0], l.labels[:0]
	clear(l.index)
}

func (s *situation) hash() uint32 {
	h := (s.made*0x9e3779b97f4a7c15 ^ s.kept + uint64(s.stored)) * 0xbf58476d1ce4e5b9
	return uint32((h ^ h>>29 + uint64(s.last)) * 0x94d049bb133111eb >> 32)
}

// node finds or adds the node of a situation. The pointer holds until the next call.
func (l *layer) node(s *situation, owed int64) *node {
	if 2*len(l.nodes) >= len(l.index) {
		size := max(4*len(l.index), 64)
		l.index = pages.Make[slot](size, size)
		l.reindex()
	}
	found := l.find(s)
	if found.node == 0 {
		l.nodes = append(withRoom(l.nodes), node{*s, owed, end})
		found.node = int32(len(l.nodes))
	}
	return &l.nodes[found.node-1]
}

// find returns the slot of a situation, or claims a free one for it.
func (l *layer) find(s *situation) *slot {
	hash := s.hash()
	for at := hash; ; at++ {
		found := &l.index[at&uint32(len(l.index)-1)]
		if found.node == 0 || found.hash == hash && l.nodes[found.node-1].situation == *s {
			found.hash = hash
			return found
		}
	}
}

func (l *layer) reindex() {
	clear(l.index)
	for i := range l.nodes {
		l.find(&l.nodes[i].situation).node = int32(i + 1)
	}
}

// beats reports whether a label can do all that another can, at no more cost. It
// can wait until the other's time and then copy it, and where it has nothing to
// unload it drives past the depot, which is never a shortcut.
func (a *label) beats(b *label) bool {
	return a.time <= b.time && a.cost <= b.cost && a.spare <= b.spare
}

// add puts a label in a node's list unless another beats it, and takes out those
// that it beats. It returns how many it looked at. If the label was made by waiting
// longer than the one added last, and none has fewer leftovers, it looks on from there.
func (l *layer) add(n *node, fresh *label, waited bool) (steps int) {
	l.labels = withRoom(l.labels)
	link := &n.first
	if last := len(l.labels) - 1; waited && l.labels[n.first].spare == fresh.spare {
		if l.labels[last].beats(fresh) {
			return 1
		}
		link = &l.labels[last].next
	}
	for ; *link != end; link = &l.labels[*link].next {
		old := &l.labels[*link]
		if steps++; old.beats(fresh) {
			return steps
		}
		if old.spare > fresh.spare || old.spare == fresh.spare && old.time >= fresh.time {
			break
		}
	}
	fresh.next, *link = *link, int32(len(l.labels))
	l.labels = append(l.labels, *fresh)
	for link = &l.labels[len(l.labels)-1].next; *link != end; steps++ {
		if old := &l.labels[*link]; fresh.beats(old) {
			*link, old.bound = old.next, beaten
		} else {
			link = &old.next
		}
	}
	return steps
}

// withRoom doubles a full slice, which copies far less than append does to a long one.
func withRoom[T any](slice []T) []T {
	if len(slice) < cap(slice) {
		return slice
	}
	return append(pages.Make[T](0, 2*len(slice)+16), slice...)
}

// beaten is the bound of a label that is in no list.
const beaten = 1 << 62

// cutoff returns a bound that about the given number of labels are under, and
// how many of those at that very bound there is room for.
func (l *layer) cutoff(width int) (bound int64, ties int) {
	every := len(l.labels)/1024 + 1
	sample := make([]int64, 0, 1024)
	for i := 0; i < len(l.labels); i += every {
		sample = append(sample, l.labels[i].bound)
	}
	if width/every >= len(sample) {
		return beaten, 0
	}
	slices.Sort(sample)
	bound = sample[width/every]
	return bound, width - every*slices.Index(sample, bound)
}

// copyUnder fills the layer with the labels of another that are under a bound,
// and some that are at it. Each node's labels come to lie side by side.
func (l *layer) copyUnder(from *layer, bound int64, ties int) {
	l.nodes, l.labels = l.nodes[:0], l.labels[:0]
	for _, n := range from.nodes {
		first := len(l.labels)
		for at := n.first; at != end; at = from.labels[at].next {
			kept := from.labels[at]
			if kept.bound == bound {
				ties--
			}
			if kept.bound < bound || kept.bound == bound && ties >= 0 {
				kept.next = int32(len(l.labels) + 1)
				l.labels = append(withRoom(l.labels), kept)
			}
		}
		if len(l.labels) > first {
			l.labels[len(l.labels)-1].next, n.first = end, int32(first)
			l.nodes = append(withRoom(l.nodes), n)
		}
	}
}
