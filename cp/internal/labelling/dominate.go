package labelling

// admit stores and queues a label, unless one in its bucket beats it, and drops
// those that it beats.
func (s *search) admit(bucket key, l *label, readings []int64) {
	s.work += 70
	number, known := s.buckets[bucket]
	if !known {
		number = int32(len(s.heads))
		s.buckets[bucket], s.heads = number, append(s.heads, none)
		s.work += 150
	}
	for link := &s.heads[number]; *link != none; {
		s.work += 8
		other := &s.labels[*link]
		if other.reduced <= l.reduced && other.time <= l.time && s.beats(other, l, s.store[other.readings:], readings) {
			return
		}
		if other.reduced >= l.reduced && other.time >= l.time && s.beats(l, other, readings, s.store[other.readings:][:len(readings)]) {
			other.dropped, *link = true, other.next
		} else {
			link = &other.next
		}
	}
	index := int32(len(s.labels))
	l.readings, l.next, s.heads[number] = int32(len(s.store)), s.heads[number], index
	s.labels, s.store = append(s.labels, *l), append(s.store, readings...)
	if s.listing {
		s.begun = append(s.begun, bucket.begun)
	}
	slot := (l.time - s.stops[s.base].earliest) / s.slotTime
	s.queue[slot] = append(s.queue[slot], index)
	s.work += 80
}

// beats reports whether a label that is no later and no dearer than another of its
// bucket can end in every way that the other can, at no more cost. It must have no
// reading higher and no further request barred, and be cheaper by the charges that
// it alone is one request away from.
func (s *search) beats(a, b *label, readingsA, readingsB []int64) bool {
	if s.beam == 0 && !a.barred.Less(b.barred).Empty() {
		return false
	}
	for i, reading := range readingsB {
		if readingsA[i] > reading {
			return false
		}
	}
	return s.beam > 0 || a.reduced+a.odd.Less(b.odd).total(s.Charges) <= b.reduced
}
