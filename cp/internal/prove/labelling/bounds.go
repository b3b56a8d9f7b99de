package labelling

// bounds holds the ends of routes, from a finished search of the mirror: for each
// stop and each set of trips aboard on arriving there, the cheapest first.
//
// The end of any valid route is among them or is beaten by one of them. So if no
// end fits a label cheaply enough, no route that begins with the label is wanted.
type bounds map[key][]end

type end struct {
	// reduced includes the stop's own price and charges, and latest is its latest start.
	reduced, latest int64
	barred, odd     Set
}

func (s *search) collectBounds() bounds {
	all := make(bounds, len(s.buckets))
	for name, number := range s.numbers {
		ends := make([]end, len(s.buckets[number]))
		for i, e := range s.buckets[number] {
			ends[i] = end{e.reduced, -e.time, e.barred, s.labels[e.label].odd}
		}
		all[name] = ends
	}
	s.proceed(50 * len(s.labels))
	return all
}

// mayEndCheaply reports whether some end fits a label that has yet to be charged
// for its stop, and brings it below the query's limit. An end bars only requests
// that it serves or that cannot come before its stop, so it must not bar one that
// the label has completed.
func (s *search) mayEndCheaply(from, next *label, readings []int64, begun Set) bool {
	head := &s.stops[next.at]
	room := s.Below - next.reduced - s.Scale*s.timeCost(next.time, readings)
	start, completed := next.time-head.service-head.setup, begun.Less(from.aboard).Less(Only(head.request))
	s.work += s.lookUpWork()
	for _, e := range s.bounds[key{aboard: from.aboard, at: int(next.at)}] {
		s.work += 4
		if e.reduced >= room {
			break
		}
		if start <= e.latest && !e.barred.Meets(completed) && e.reduced+e.odd.And(next.odd).total(s.Charges) < room {
			return true
		}
	}
	return false
}
