package cp

import (
	"errors"
	"fmt"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/cp/internal/search/greedy"
)

// greedyRules are the heuristics whose plan is given as it is, with no search after it.
var greedyRules = map[Heuristic]func(*problem.Problem) (problem.Routes, error){
	NearestNeighbour: greedy.NearestNeighbour,
	NearestWindow:    greedy.NearestWindow,
}

// follow puts a greedy rule's plan on the board. That it finds none says nothing
// about the day, so it is a note and not an error.
func (s *search) follow(rule func(*problem.Problem) (problem.Routes, error)) error {
	routes, err := rule(s.problem)
	switch {
	case errors.Is(err, greedy.ErrNoPlan):
		s.board.Note(fmt.Sprintf("The %s heuristic found no plan that keeps every rule. The default search may find one.", s.options.Heuristic))
	case err != nil:
		return fmt.Errorf("the %s heuristic cannot plan this day: %w; use the default heuristic", s.options.Heuristic, err)
	default:
		s.board.Offer(routes)
	}
	return nil
}
