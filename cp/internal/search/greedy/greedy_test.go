package greedy_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/search/greedy"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
	"github.com/provan/provan/instances/files"
)

// street has its stops in a row. The client is nearest and opens first, but its
// item is furthest. The van holds two items.
const street = `1 3 20 12
200 10 0 0 4 3
1 10 0 0 3 4 1 1 0 1
1 40 0 5 7 3 10 1 10
2 100 0 3 5 3 10 1 10
3 190 0 1 3 4 10 1 10
`

func compile(t *testing.T, day *instances.Day, err error) *problem.Problem {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	p, err := problem.Compile(day)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestEachRuleTakesItsOwnWay(t *testing.T) {
	day, err := files.ParseDay(t.Context(), "street.txt", []byte(street), files.Options{})
	p := compile(t, day, err)
	for want, rule := range map[string]func(*problem.Problem) (problem.Routes, error){
		"D1 depot D2 depot D3 C1": greedy.NearestNeighbour,
		"D3 C1 D2 D1 depot depot": greedy.NearestWindow,
	} {
		routes, err := rule(p)
		if err != nil {
			t.Fatal(err)
		}
		var ids []string
		for _, step := range routes[0] {
			ids = append(ids, p.ID(step.Node, 0))
		}
		if got := strings.Join(ids, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFailuresAreToldApart(t *testing.T) {
	day, err := examples.Day("two-vans")
	if _, err := greedy.NearestWindow(compile(t, day, err)); !errors.Is(err, greedy.ErrUnsuited) {
		t.Errorf("two vans: got %v", err)
	}
	day, err = files.ParseDay(t.Context(), "street.txt", []byte(strings.Replace(street, "1 3 20", "1 3 9", 1)), files.Options{})
	if _, err := greedy.NearestWindow(compile(t, day, err)); !errors.Is(err, greedy.ErrNoPlan) {
		t.Errorf("a van too small for any item: got %v", err)
	}
}
