package timing_test

import (
	"math/rand/v2"
	"testing"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/timing"
)

const (
	infinity = problem.Infinity
	horizon  = 14
)

func TestCheapestAgreesWithTryingEveryTime(t *testing.T) {
	rounds, possible := uint64(20000), 0
	if testing.Short() {
		rounds /= 10
	}
	var schedule timing.Schedule // reused, as the solvers do
	for seed := range rounds {
		draw(&schedule, rand.New(rand.NewPCG(seed, 0)))
		want := tryEveryTime(&schedule, nil)
		if got := schedule.Cheapest(); got != want {
			t.Fatalf("seed %d: got %d, want %d\nevents %+v\nspans %+v", seed, got, want, schedule.Events, schedule.Spans)
		}
		if want < infinity {
			possible++
		}
	}
	if possible < int(rounds/4) {
		t.Errorf("only %d of %d schedules could be kept", possible, rounds)
	}
}

// Each pass moves one event on by a single window, until the two meet in their last.
func TestASpanCanChaseTwoEventsThroughAllTheirWindows(t *testing.T) {
	schedule := timing.Schedule{Events: make([]timing.Event, 2), Spans: []timing.Span{{To: 1}}}
	for i, moments := range [][]int64{{0, 2, 4, 6, 9}, {1, 3, 5, 7, 9}} {
		event := &schedule.Events[i]
		event.Latest = horizon
		for _, at := range moments {
			event.Windows = append(event.Windows, problem.Window{Open: at, Close: at, Early: infinity, Late: infinity})
		}
	}
	if got := schedule.Cheapest(); got != 0 {
		t.Errorf("got %d, want 0", got)
	}
}

// draw leaves out whole features from many schedules, so that each of the three
// methods gets its share.
func draw(s *timing.Schedule, random *rand.Rand) {
	sometimes := func(oneIn int, most int64) int64 {
		if random.IntN(oneIn) > 0 {
			return 0
		}
		return random.Int64N(most + 1)
	}
	idle, soft, windows := sometimes(2, 3), random.IntN(3), 1+random.IntN(3)
	price := func() int64 {
		if random.IntN(3) >= soft {
			return infinity
		}
		return random.Int64N(5)
	}
	s.Reset()
	for i := range 1 + random.Int64N(5) {
		event := timing.Event{
			Gap: sometimes(1, 3), Idle: sometimes(1, idle), Lead: sometimes(5, 3),
			Earliest: sometimes(4, 3*i+3), Latest: horizon - sometimes(4, horizon/2),
		}
		if random.IntN(10) == 0 {
			event.Latest = event.Earliest
		}
		for range random.IntN(windows + 1) {
			open := random.Int64N(2*i + 6)
			window := problem.Window{Open: open, Close: open + sometimes(1, 6), Early: price(), Late: price()}
			if random.IntN(8) == 0 {
				window.Close = infinity
			}
			event.Windows = append(event.Windows, window)
		}
		s.Events = append(s.Events, event)
	}
	for range random.IntN(min(4, len(s.Events))) {
		to := 1 + random.IntN(len(s.Events)-1)
		span := timing.Span{From: random.IntN(to), To: to, Least: sometimes(2, 6), Most: infinity, Idle: sometimes(2, idle)}
		if random.IntN(3) > 0 {
			span.Most = span.Least + sometimes(1, 8)
		}
		s.Spans = append(s.Spans, span)
	}
}

// tryEveryTime returns the least cost of the events that follow those timed so far.
func tryEveryTime(s *timing.Schedule, times []int64) int64 {
	if len(times) == len(s.Events) {
		return 0
	}
	best, event := infinity, s.Events[len(times)]
	for time := event.Earliest; time <= event.Latest; time++ {
		times := append(times, time)
		if cost := costOfLast(s, times); cost < infinity {
			best = min(best, cost+tryEveryTime(s, times))
		}
	}
	return best
}

func costOfLast(s *timing.Schedule, times []int64) int64 {
	last := len(times) - 1
	event := s.Events[last]
	cost := costOfWindows(event, times[last])
	spans := s.Spans
	if last > 0 {
		spans = append([]timing.Span{{From: last - 1, To: last, Least: event.Gap, Most: infinity, Idle: event.Idle}}, spans...)
	}
	for _, span := range spans {
		if span.To != last {
			continue
		}
		length := times[last] - times[span.From]
		if length < span.Least || length > span.Most {
			return infinity
		}
		cost += span.Idle * (length - span.Least)
	}
	return cost
}

func costOfWindows(event timing.Event, time int64) int64 {
	if len(event.Windows) == 0 {
		return 0
	}
	best := infinity
	for _, window := range event.Windows {
		early, late := max(0, window.Open-time), max(0, time+event.Lead-window.Close)
		if (early == 0 || window.Early < infinity) && (late == 0 || window.Late < infinity) {
			best = min(best, early*window.Early+late*window.Late)
		}
	}
	return best
}
