package subsets

import (
	"math/rand/v2"
	"testing"

	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/prove/walks"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/van"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/generate"
)

var families = tiny.Named("thesis", "thesis-metric", "thesis-packed", "thesis-spread", "thesis-tour",
	"2012", "2012-metric", "2012-rich", "one-van", "tour", "windows", "roads", "mixture")

func seeds(usual uint64) uint64 {
	if testing.Short() {
		return usual/8 + 1
	}
	return usual
}

// reshape makes a tiny day likelier to suit the programme and to call on all of it.
// Some days keep their legs of no time, and all keep their other shortcuts.
func reshape(day *instances.Day, seed uint64) *instances.Day {
	random := rand.New(rand.NewPCG(seed, 7))
	if len(day.Items) > 2 && random.IntN(2) == 0 {
		day.Items[1].Visit, day.Items[1].Load = day.Items[0].Visit, day.Items[0].Load
		day.Items[2].Load = day.Items[0].Load
	}
	work := instances.Time([]int{0, 1, 1, 3, 9}[random.IntN(5)])
	for i := range day.Items {
		day.Items[i].Visit.Service += work
	}
	for i := range day.Needs {
		day.Needs[i].Visit.Service += work
	}
	for i := range day.Jobs {
		day.Jobs[i].Visit.Service += work
	}
	for i := range day.Depots {
		day.Depots[i].Visit.Service += instances.Time([]int{0, 5, 30}[random.IntN(3)])
	}
	return day
}

// suited returns the problem of a day that the programme takes, and otherwise nil.
func suited(t *testing.T, day *instances.Day) *problem.Problem {
	t.Helper()
	if day.Validate() != nil {
		return nil
	}
	p := racetest.Compile(t, day)
	if len(Methods(p, &race.Settings{})) == 0 || !suits(van.New(p)) {
		return nil
	}
	return p
}

func solve(t *testing.T, p *problem.Problem, board *race.Board, method func(*race.Lane), without ...string) *race.Board {
	t.Helper()
	settings := race.Settings{Workers: 1, Memory: 1 << 30, Without: without}
	if err := race.Run(t.Context(), p, board, settings, race.Method{Share: 1, Run: method}); err != nil {
		t.Fatalf("%s: %v", p.Day.Name, err)
	}
	return board
}

// watched returns a board that fails the test if its bound ever passes the least cost.
func watched(t *testing.T, p *problem.Problem, least int64) *race.Board {
	return race.NewBoard(p, func(now race.Standing) {
		if now.Lower > least {
			t.Errorf("%s: the bound %d passes the least cost %d", p.Day.Name, now.Lower, least)
		}
	})
}

// strained takes the table through many rounds, and passes up from the narrowest.
func strained(lane *race.Lane) {
	s := newSearch(lane)
	if s != nil && s.table != nil {
		s.table.Settle()
	}
	for width := 1; s != nil && !s.over; width *= 2 {
		if s.table != nil && width < 64 {
			s.improve()
		}
		s.hunting = !s.hunting
		if bound, finished := s.pass(width); finished {
			s.claim(bound)
		}
	}
}

func TestAgreesWithExhaustiveSearch(t *testing.T) {
	days := 0
	for _, family := range families {
		for seed := range seeds(12) {
			p := suited(t, reshape(family.Day(seed), seed))
			if p == nil {
				continue
			}
			least := racetest.Optimum(p)
			days++
			for _, off := range []string{"", walkBound.Name, matchingBound.Name} {
				if board := solve(t, p, watched(t, p, least), run, off); !board.Closed() || board.Upper() != least {
					t.Errorf("%s without %q: %d to %d, want %d", p.Day.Name, off, board.Lower(), board.Upper(), least)
				}
			}
		}
	}
	if days < int(seeds(12))*4 {
		t.Errorf("only %d days were tried", days)
	}
}

func TestLittleMemoryLeavesATrueBoundAndANote(t *testing.T) {
	day, err := generate.Day("thesis", generate.Options{Seed: 1, Clients: 5, Donors: 7})
	if err != nil {
		t.Fatal(err)
	}
	day.Objective[0].Tour = 100
	p := racetest.Compile(t, day)
	least := solve(t, p, race.NewBoard(p, nil), run).Upper()
	board := solve(t, p, watched(t, p, least), func(lane *race.Lane) {
		lane.Memory = 10_000
		run(lane)
	})
	if board.Closed() || board.Lower() == -problem.Infinity || len(board.Notes()) != 1 {
		t.Errorf("got %d to %d and the notes %q", board.Lower(), board.Upper(), board.Notes())
	}
}

// A day in fine ticks has slots of several, and its times are rounded down to them.
func TestRoundingTimesLosesNoPlan(t *testing.T) {
	days := 0
	for seed := range seeds(40) {
		day := reshape(tiny.Named("thesis-tour")[0].Day(seed), seed)
		for i := range day.Items {
			day.Items[i].Visit.Service += instances.Time(700 + 211*i)
		}
		for i := range day.Needs {
			day.Needs[i].Visit.Service += instances.Time(3000 + 7*i)
		}
		if p := suited(t, day); p != nil {
			if least := solve(t, p, race.NewBoard(p, nil), run, walkBound.Name).Upper(); least < problem.Infinity {
				days++
				testNearMiss(t, p, least)
			}
		}
	}
	if days == 0 {
		t.Error("no day was tried")
	}
}

// The plain programme is checked above, and reaches days that exhaustive search cannot.
func TestNoSpeedupChangesTheCost(t *testing.T) {
	for _, family := range families {
		for seed := range seeds(12) {
			p := suited(t, reshape(family.Sized(seed, 8), seed))
			if p == nil {
				continue
			}
			best, least := solve(t, p, race.NewBoard(p, nil), run, walkBound.Name, matchingBound.Name, alikeItems.Name, twinOrder.Name).Best()
			if board := solve(t, p, watched(t, p, least), strained); !board.Closed() || board.Upper() != least {
				t.Errorf("%s: %d to %d, want %d", p.Day.Name, board.Lower(), board.Upper(), least)
			}
			if best != nil {
				testNearMiss(t, p, least)
			}
		}
	}
}

// testNearMiss has the table rule out all that cannot beat one more than the least
// cost, so that a bound that is wrong by the smallest amount loses the best plan.
func testNearMiss(t *testing.T, p *problem.Problem, least int64) {
	t.Helper()
	board := solve(t, p, race.NewBoard(p, nil), func(lane *race.Lane) {
		s := newSearch(lane)
		if s.table != nil {
			s.table.Settle()
			for range 5 {
				s.table.Improve(least+1, lane.Memory)
			}
		}
		if bound, _ := s.pass(1); lane.Upper() > least && bound > least*walks.Scale {
			t.Errorf("%s: a narrow pass gives the bound %d, and the least cost is %d", p.Day.Name, bound/walks.Scale, least)
		}
		s.pass(1 << 20)
	})
	if board.Upper() != least {
		t.Errorf("%s: found %d after a near miss, want %d", p.Day.Name, board.Upper(), least)
	}
}
