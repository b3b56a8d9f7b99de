package obstacle

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/provan/provan/cp/internal/problem"
	"github.com/provan/provan/instances"
)

// listed is the most words that [List] spells out.
const listed = 8

// List joins words as a sentence does, and cuts a long list short.
func List(words []string) string {
	if len(words) > listed {
		words = append(words[:listed-1:listed-1], strconv.Itoa(len(words)-listed+1)+" more")
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

func (s *Screen) id(n int) string { return s.p.ID(n, problem.None) }

func (s *Screen) ids(nodes []int) string {
	ids := make([]string, len(nodes))
	for i, n := range nodes {
		ids[i] = s.id(n)
	}
	return List(ids)
}

// name names a stop as part of a sentence.
func (s *Screen) name(n int) string {
	return [...]string{
		problem.Pickup: "the pickup of ", problem.Delivery: "the delivery to ", problem.Job: "job ", problem.Depot: "depot ",
	}[s.p.Nodes[n].Kind] + s.id(n)
}

func (s *Screen) clock(moment int64) string { return s.p.Day.Units.Clock(instances.Time(moment)) }

func (s *Screen) span(length int64) string { return s.p.Day.Units.Span(instances.Time(length)) }

func (s *Screen) amount(load int64) string {
	return strconv.FormatFloat(s.p.Day.Units.Amount(instances.Load(load)), 'f', -1, 64)
}

func (s *Screen) visit(n int) *instances.Visit {
	switch day, node := s.p.Day, &s.p.Nodes[n]; node.Kind {
	case problem.Pickup:
		return &day.Items[node.Index].Visit
	case problem.Delivery:
		return &day.Needs[node.Index].Visit
	case problem.Job:
		return &day.Jobs[node.Index].Visit
	default:
		return &day.Depots[node.Index].Visit
	}
}

// unmatched is the obstacle to an item or a need that has no errand at all.
func (s *Screen) unmatched(n int) *Obstacle {
	day, node := s.p.Day, &s.p.Nodes[n]
	switch {
	case slices.ContainsFunc(day.Matches, func(m instances.Match) bool { return m.Item == n || s.p.Need(m.Need) == n }):
		return &Obstacle{"pinned", "the pinned matches leave it no partner of its own"}
	case node.Kind == problem.Pickup:
		return &Obstacle{"no-taker", "no need matches it, and no depot can take it"}
	}
	kind := day.Needs[node.Index].Kind
	if kind == "" || slices.ContainsFunc(day.Items, func(item instances.Item) bool { return strings.EqualFold(item.Kind, kind) }) {
		return &Obstacle{"no-item", "no item is listed as a match for it"}
	}
	return &Obstacle{"no-item", fmt.Sprintf("nobody gives an item of the kind %q", kind)}
}

func (s *Screen) describe(f failure) string {
	vehicle, limit := s.p.Day.Vehicles[f.vehicle].ID, f.figure-f.over
	switch f.stage {
	case barred:
		return s.describeBar(f.errand)
	case tooBig:
		return fmt.Sprintf("the load of %s is too big for any vehicle that may carry it: its %s is %s, and %s holds %s",
			s.id(f.node), s.p.Day.Dimensions[f.dimension], s.amount(f.figure), vehicle, s.amount(limit))
	case noStorage:
		return fmt.Sprintf("%s has room for a %s of %s, and %s takes %s",
			s.name(f.node), s.p.Day.Dimensions[f.dimension], s.amount(limit), s.id(f.errand[0]), s.amount(f.figure))
	case noRoad:
		return s.describeRoad(f)
	case tooLate:
		return fmt.Sprintf("%s cannot start before %s, even by the quickest way, and must start by %s",
			s.name(f.node), s.clock(f.figure), s.clock(limit))
	case pastShift:
		return fmt.Sprintf("after %s, %s cannot be back before %s, and its shift ends at %s",
			s.name(f.node), vehicle, s.clock(f.figure), s.clock(limit))
	case longRide:
		return fmt.Sprintf("the ride takes at least %s, and may last no more than %s", s.span(f.figure), s.span(limit))
	case longDrive:
		return fmt.Sprintf("that alone takes %s of driving, and %s may drive for %s", s.span(f.figure), vehicle, s.span(limit))
	default:
		return fmt.Sprintf("that alone takes %s, and %s may be on duty for %s", s.span(f.figure), vehicle, s.span(limit))
	}
}

func (s *Screen) describeRoad(f failure) string {
	switch {
	case f.over > 0:
		return "no road leads back from " + s.name(f.node)
	case f.node != f.errand[0]:
		return fmt.Sprintf("no road leads from %s to %s", s.name(f.errand[0]), s.name(f.node))
	}
	return "no road leads to " + s.name(f.node)
}

// describeBar gives the terms of an errand that no one vehicle meets.
func (s *Screen) describeBar(errand []int) string {
	var terms []string
	for _, n := range errand {
		visit := s.visit(n)
		for _, skill := range visit.Skills {
			terms = append(terms, fmt.Sprintf("%s takes the skill %q", s.name(n), skill))
		}
		if visit.Pin != nil && visit.Pin.Vehicle != "" {
			terms = append(terms, fmt.Sprintf("%s is pinned to %s", s.name(n), visit.Pin.Vehicle))
		}
		if s.p.Nodes[n].Done {
			terms = append(terms, s.name(n)+" is already made")
		}
	}
	return "no vehicle will do: " + List(terms)
}

// Demand says that a stop must be made, with the hard limits on when.
func (s *Screen) Demand(n int) string {
	node := &s.p.Nodes[n]
	text := s.name(n) + " must be made"
	if name := s.visit(n).Contact.Name; name != "" && name != s.id(n) {
		text = fmt.Sprintf("%s (%s) must be made", s.name(n), name)
	}
	if node.Done {
		return fmt.Sprintf("%s was made at %s", s.name(n), s.clock(node.Earliest))
	}
	if node.Latest < problem.Infinity {
		return text + " at " + s.clock(node.Latest)
	}
	var spans []string
	for _, window := range node.Windows {
		opens, closes := window.Early == problem.Infinity && window.Open > 0, window.Late == problem.Infinity && window.Close < problem.Infinity
		switch {
		case opens && closes:
			spans = append(spans, fmt.Sprintf("between %s and %s", s.clock(window.Open), s.clock(window.Close)))
		case opens:
			spans = append(spans, "no sooner than "+s.clock(window.Open))
		case closes:
			spans = append(spans, "by "+s.clock(window.Close))
		default:
			return text
		}
	}
	return text + " " + strings.Join(spans, " or ")
}
