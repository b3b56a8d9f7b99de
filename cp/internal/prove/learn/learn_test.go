package learn

import (
	"slices"
	"testing"
	"time"

	"github.com/provan/provan/cp/internal/oracle/exhaustive"
	"github.com/provan/provan/cp/internal/oracle/racetest"
	"github.com/provan/provan/cp/internal/oracle/tiny"
	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/race"
	"github.com/provan/provan/cp/internal/route"
	"github.com/provan/provan/encode"
	"github.com/provan/provan/instances"
)

func eachDay(t *testing.T, seeds uint64, f func(t *testing.T, day *instances.Day, seed uint64)) {
	if testing.Short() {
		seeds = (seeds + 4) / 5
	}
	for _, family := range tiny.Families() {
		for seed := range seeds {
			f(t, family.Day(seed), seed)
		}
	}
}

func unhurried(t *testing.T, p *problem.Problem, target int64) *loop {
	return &loop{
		p: p, settings: &race.Settings{Workers: 1, Memory: 1 << 29}, target: target, offer: route.NewPricer(p).Plan,
		pace: encode.Pace{Context: t.Context(), Proceed: func(int64) bool { return true }, Patience: time.Second},
	}
}

func TestLoopAloneAgreesWithExhaustiveSearch(t *testing.T) {
	eachDay(t, 8, func(t *testing.T, day *instances.Day, seed uint64) {
		p := racetest.Compile(t, day)
		want := racetest.Optimum(p)
		for _, without := range [][]string{nil, {Speedups[1+seed%5].Name}} {
			board := race.NewBoard(p, nil)
			settings := race.Settings{Workers: 1, Memory: 1 << 28, Without: without}
			methods := Methods(p, &settings)
			methods[len(methods)-1].After = 0 // the rising bound would never get its turn
			if err := race.Run(t.Context(), p, board, settings, methods...); err != nil {
				t.Fatalf("%s: %v", day.Name, err)
			}
			if board.Upper() != want || board.Lower() != want {
				t.Fatalf("%s without %v: cost %d and bound %d, want %d", day.Name, without, board.Upper(), board.Lower(), want)
			}
		}
	})
}

// plant returns the literals that spell out a plan, with the depot stops that have
// slots, or false if like vehicles would have to swap routes first.
func plant(l *loop, solution *exhaustive.Solution) (lits []encode.Lit, kept bool) {
	made, lowest := map[int]bool{}, slices.Repeat([]int{len(l.nodes)}, len(l.p.Vehicles))
	for _, r := range solution.Report.Routes {
		next := none
		for position, stop := range slices.Backward(r.Stops) {
			done := position < len(l.p.Day.Vehicles[r.Vehicle].Done)
			s := 0
			for ; s < len(l.f.Stops); s++ {
				other := l.f.Stops[s]
				if !made[s] && other.Kind == stop.Kind && other.Index == stop.Index && (other.Vehicle == none || other.Vehicle == r.Vehicle) &&
					(other.Done == position || !done && other.Done == none) {
					break
				}
			}
			if s == len(l.f.Stops) {
				continue
			}
			made[s], lowest[r.Vehicle], lits = true, min(lowest[r.Vehicle], s), append(lits, l.f.On(s, r.Vehicle))
			if next != none {
				lits = append(lits, l.f.Before(s, next))
			}
			for _, item := range stop.Items {
				if stop.Kind != instances.PickupStop {
					lits = append(lits, l.f.Goes(item, s))
				}
			}
			next = s
		}
	}
	for s := range l.f.Stops {
		if !made[s] {
			lits = append(lits, -l.f.Used(s))
		}
	}
	for v := range lowest {
		for u := range v {
			if lowest[u] > lowest[v] {
				return nil, false
			}
		}
	}
	return lits, true
}

// The loop is made to learn from every model that is no better than the target,
// and each cheaper plan must outlive all of that.
func TestNoLearntClauseCutsOffAPlanBelowTheTarget(t *testing.T) {
	planted := 0
	eachDay(t, 4, func(t *testing.T, day *instances.Day, _ uint64) {
		p := racetest.Compile(t, day)
		best := racetest.Optimum(p)
		if best == infinity {
			return
		}
		l := unhurried(t, p, best+1+max(best, -best)/8)
		if !l.start(encode.Options{}) {
			t.Fatal("stopped")
		}
		for round := range 12 {
			steer := l.f.Before(round%len(l.nodes), (round*round+1)%len(l.nodes))
			l.run(steer * encode.Lit(1-round%2*2))
		}
		count := 0
		for solution := range exhaustive.All(day) {
			if count++; count > 300 {
				break
			}
			cost := int64(0)
			for rank, value := range solution.Costs {
				cost += p.Factors[rank] * int64(value)
			}
			if lits, kept := plant(l, solution); kept && cost < l.target {
				if planted++; l.f.Solve(l.pace, lits...) != encode.Satisfied {
					t.Fatalf("%s: a plan of cost %d is cut off below %d: %+v", day.Name, cost, l.target, solution.Plan)
				}
			}
		}
	})
	if planted < 30 {
		t.Errorf("only %d plans were planted", planted)
	}
}

func TestAClashIsMinimal(t *testing.T) {
	clashes := 0
	eachDay(t, 8, func(t *testing.T, day *instances.Day, _ uint64) {
		p := racetest.Compile(t, day)
		if racetest.Optimum(p) < infinity {
			return
		}
		clashes++
		clash := new(Clash)
		for n := range p.Nodes {
			if p.Nodes[n].Required {
				clash.Nodes = append(clash.Nodes, n)
			}
		}
		err := race.Run(t.Context(), p, race.NewBoard(p, nil), race.Settings{Workers: 1, Memory: 1 << 28}, Narrow(clash))
		if err != nil || !clash.Minimal {
			t.Fatalf("%s: %+v, %v", day.Name, clash, err)
		}
		for _, dropped := range append([]int{none}, clash.Nodes...) {
			l := unhurried(t, waived(p), infinity)
			l.start(encode.Options{Waive: true})
			for _, n := range clash.Nodes {
				if n != dropped {
					l.f.Add(l.f.Used(n))
				}
			}
			if got := l.run(); (got == found) != (dropped != none) {
				t.Fatalf("%s: the clash %v without %d gives outcome %d", day.Name, clash.Nodes, dropped, got)
			}
		}
	})
	if clashes < 5 {
		t.Errorf("only %d days had no plan", clashes)
	}
}
