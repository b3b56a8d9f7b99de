package cp_test

import (
	"slices"
	"testing"

	"github.com/provan/provan/cp"
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/examples"
)

func shippedDay(t *testing.T, name string) *instances.Day {
	t.Helper()
	day, err := examples.Day(name)
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func provedBest(t *testing.T, day *instances.Day) *cp.Result {
	t.Helper()
	result, err := cp.Solve(t.Context(), day, cp.Options{Workers: 1})
	if err != nil || result.Status != cp.Optimal {
		t.Fatalf("%s is not proved: %+v, %v", day.Name, result, err)
	}
	return result
}

// The JSON day has the utilities that the thesis prints, and so its published costs.
// The text file is scored by the thesis's Table 3, which they contradict.
func TestTheThesisAppendixIsProvedAtItsKnownCosts(t *testing.T) {
	weightings := [][3]float64{{1, 1, 1}, {100, 1, 1}, {1, 100, 1}, {1, 1, 100}}
	for name, costs := range map[string][]float64{
		"thesis-appendix.json": {361.3, -12380, 361.3, 15063.3},
		"thesis-appendix.txt":  {354.1, -13100, 354.1, 15057},
	} {
		for i, weights := range weightings {
			day, err := shippedDay(t, name).WithWeights(weights[0], weights[1], weights[2])
			if err != nil {
				t.Fatal(err)
			}
			if result := provedBest(t, day); *result.Cost != costs[i] || *result.Bound != costs[i] {
				t.Errorf("%s at %v: cost %v and bound %v, want %v", name, weights, *result.Cost, *result.Bound, costs[i])
			}
		}
	}
}

func TestEveryExampleIsProved(t *testing.T) {
	for _, name := range examples.Names() {
		t.Run(name, func(t *testing.T) { provedBest(t, shippedDay(t, name)) })
	}
}

// A story is what the one van of a plan does.
type story struct {
	ids      []string
	gets     map[string]string
	stored   []string
	unserved int
}

func storyOf(t *testing.T, name string) story {
	t.Helper()
	result := provedBest(t, shippedDay(t, name))
	s := story{gets: map[string]string{}, unserved: len(result.Unserved)}
	for _, stop := range result.Plan.Routes[0].Stops {
		s.ids = append(s.ids, stop.ID)
		switch stop.Kind {
		case instances.DeliveryStop:
			s.gets[stop.ID] = stop.Items[0]
		case instances.DepotStop:
			s.stored = append(s.stored, stop.Items...)
		}
	}
	return s
}

func TestThe2012ScenariosShowWhatTheyAreFor(t *testing.T) {
	if s := storyOf(t, "2012-spare-capacity"); s.unserved > 0 || !slices.Equal(slices.Sorted(slices.Values(s.ids[:3])), []string{"D1", "D2", "D3"}) {
		t.Errorf("with room to spare, all is collected before anything is delivered; got %+v", s)
	}
	if s := storyOf(t, "2012-stock"); s.unserved > 0 || s.ids[0] != "S1" || slices.Contains(s.ids, "S2") {
		t.Errorf("the stock that is needed is loaded first, and the rest stays; got %+v", s)
	}
	s := storyOf(t, "2012-depot-return")
	if depot := slices.Index(s.ids, "depot"); s.unserved > 0 || !slices.Equal(s.stored, []string{"D1"}) || depot == len(s.ids)-1 {
		t.Errorf("the wardrobe is left at the depot in the middle of the route; got %+v", s)
	}
	if s := storyOf(t, "2012-choice"); s.unserved != 1 || s.gets["C3"] != "" {
		t.Errorf("the client whom the policy ranks last goes without; got %+v", s)
	}
}
