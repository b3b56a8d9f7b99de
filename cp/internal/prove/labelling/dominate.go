package labelling

import "slices"

// A key names a bucket of labels that may be compared.
type key struct {
	aboard Set
	// begun is empty unless routes are being listed.
	begun Set
	at    int
}

// A bucket holds the labels of one key that none of the others beats, the cheapest first.
type bucket []entry

// An entry repeats the figures that settle most comparisons, to keep them side by side in memory.
type entry struct {
	reduced, time int64
	barred        Set
	label         int32
}

// admit stores and queues a label, unless one in its bucket beats it, and drops
// those that it beats.
func (s *search) admit(name key, l *label, readings []int64) {
	b := s.bucket(name)
	if s.beaten(*b, l, readings) {
		return
	}
	index, rank := int32(len(s.labels)), len(*b)
	for rank > 0 && (*b)[rank-1].reduced >= l.reduced {
		rank--
	}
	s.work += 150 + 6*(len(*b)-rank)
	kept := (*b)[:rank]
	for _, e := range (*b)[rank:] {
		if other := &s.labels[e.label]; l.time <= e.time && s.freer(l.barred, e.barred) && s.beats(l, other, readings, s.readingsOf(other)) {
			other.dropped = true
		} else {
			kept = append(kept, e)
		}
	}
	*b = slices.Insert(kept, rank, entry{l.reduced, l.time, l.barred, index})
	l.readings = int32(len(s.store))
	s.labels, s.store = append(s.labels, *l), append(s.store, readings...)
	if s.listing {
		s.begun = append(s.begun, name.begun)
	}
	slot := (l.time - s.stops[s.base].earliest) / s.slotTime
	s.queue[slot] = append(s.queue[slot], index)
}

// bucket finds or makes a bucket. A new one takes over the memory of an earlier search's.
func (s *search) bucket(name key) *bucket {
	s.work += s.lookUpWork()
	number, known := s.numbers[name]
	if !known {
		number = int32(len(s.buckets))
		s.numbers[name], s.buckets = number, slices.Grow(s.buckets, 1)[:number+1]
		s.buckets[number] = s.buckets[number][:0]
		s.work += 3 * s.lookUpWork()
	}
	return &s.buckets[number]
}

// lookUpWork allows for a large table being slower.
func (s *search) lookUpWork() int { return 80 + min(len(s.buckets)/256, 200) }

// beaten reports whether a label of the bucket beats the given one.
func (s *search) beaten(b bucket, l *label, readings []int64) bool {
	for i := range b {
		e := &b[i]
		if e.reduced > l.reduced {
			break
		}
		s.work += 4
		if e.time <= l.time && s.freer(e.barred, l.barred) {
			if other := &s.labels[e.label]; s.beats(other, l, s.store[other.readings:], readings) {
				return true
			}
		}
	}
	return false
}

// freer reports whether one label has no request barred that another may begin. A beam does not care.
func (s *search) freer(a, b Set) bool { return a.Less(b).Empty() || s.beam > 0 }

// beats reports whether a label that is no later, no dearer and freer than another can
// end in every way that the other can, at no more cost. It must have no reading higher,
// and be cheaper by the charges that it alone is one request away from.
func (s *search) beats(a, b *label, readingsA, readingsB []int64) bool {
	s.work += 30
	for i, reading := range readingsB {
		if readingsA[i] > reading {
			return false
		}
	}
	return s.beam > 0 || a.reduced+a.odd.Less(b.odd).total(s.Charges) <= b.reduced
}
