package anneal

// A Copier can make itself a copy of another value, in its own memory.
type Copier[T any] interface {
	*T
	CopyFrom(other *T)
}

// A Journal keeps what some routes were before a trial, so that undoing the trial
// costs only as much as it changed.
type Journal[T any, P Copier[T]] struct {
	// Changed lists the positions that have been saved since the last commit.
	Changed []int
	has     []bool
	saved   []T
}

// NewJournal returns a journal for so many routes.
func NewJournal[T any, P Copier[T]](count int) Journal[T, P] {
	return Journal[T, P]{has: make([]bool, count), saved: make([]T, count)}
}

// Has reports whether the route at a position has been saved.
func (j *Journal[T, P]) Has(at int) bool { return j.has[at] }

// Save must be called before a route changes.
func (j *Journal[T, P]) Save(routes []T, at int) {
	if !j.has[at] {
		j.has[at], j.Changed = true, append(j.Changed, at)
		P(&j.saved[at]).CopyFrom(&routes[at])
	}
}

// Restore puts the saved routes back. A commit must follow.
func (j *Journal[T, P]) Restore(routes []T) {
	for _, at := range j.Changed {
		routes[at], j.saved[at] = j.saved[at], routes[at]
	}
}

// Commit forgets what has been saved.
func (j *Journal[T, P]) Commit() {
	for _, at := range j.Changed {
		j.has[at] = false
	}
	j.Changed = j.Changed[:0]
}
