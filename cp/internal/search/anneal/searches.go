package anneal

import (
	"math/rand/v2"

	"github.com/provan/provan/cp/internal/race"
)

// mostSearches limits the searches of one kind that run side by side.
const mostSearches = 8

// Searches returns a method for each worker, each with its own random numbers.
// They start one after another, so that an easy day sets up only the first.
func Searches(name string, s *race.Settings, run func(*race.Lane, *rand.Rand)) []race.Method {
	methods := make([]race.Method, min(s.Workers, mostSearches))
	for i := range methods {
		methods[i] = race.Method{
			Name: name, Share: 1, After: race.Work(i) * 5 * race.Millisecond,
			Run: func(lane *race.Lane) { run(lane, rand.New(rand.NewPCG(lane.Seed, uint64(i)))) },
		}
	}
	return methods
}

// Share returns the claim on the workers of a search that has found nothing for
// so many rounds. A day of few requests is soon as good as it gets, and then the
// provers need the time. A large one is beyond them.
func Share(requests, idleRounds int) float64 {
	size := float64(requests) / 25
	return min(2, max(size*size, 1)/float64(1+idleRounds))
}
