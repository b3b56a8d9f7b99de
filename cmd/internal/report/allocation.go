package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

const (
	// mostUnfolded is the most matches whose sums are all shown at first.
	mostUnfolded = 6
	mostRivals   = 4
)

// An allocation says where every item goes.
type allocation struct {
	Matches  []match
	Unfolded bool
	Rides    []ride
	// Stored are the items taken to a depot, and Left those that stay where they are.
	Stored, Left []string
}

// A match is an item given to a need, with the sum behind its utility.
type match struct {
	Client, Item, Donor, When string
	Utility                   float64
	// Parts is empty where the utility was given outright.
	Parts []part
	// Bar shows the utility against the plan's largest, split by criterion.
	Bar []segment
	// Rivals are the others who could have had the item, highest utility first.
	Rivals string
}

type part struct {
	Criterion, Fact        string
	Score, Weight, Utility float64
	Colour                 int
}

type segment struct {
	Width  float64
	Colour int
}

// A ride is a trip that is made.
type ride struct {
	ID, Name, Vehicle, From, To, Aboard, Limit string
}

func allocate(day *instances.Day, routes []route, report *check.Report) allocation {
	var a allocation
	trips := map[int]*instances.Trip{} // by item
	for i, trip := range day.Trips {
		trips[trip.Item] = &day.Trips[i]
	}
	for _, r := range routes {
		for _, s := range r.stops {
			switch {
			case s.Kind == instances.DepotStop:
				a.Stored = append(a.Stored, itemNames(day, s.Items)...)
			case s.Kind != instances.DeliveryStop:
			case trips[s.Items[0]] != nil:
				a.Rides = append(a.Rides, rideOf(day, &r, s, trips[s.Items[0]]))
			default:
				a.Matches = append(a.Matches, matchOf(day, &r, s, report.UnservedNeeds))
			}
		}
	}
	left := slices.DeleteFunc(slices.Clone(report.UncollectedItems), func(item int) bool { return trips[item] != nil })
	a.Left, a.Unfolded = itemNames(day, left), len(a.Matches) <= mostUnfolded
	drawBars(a.Matches)
	return a
}

func itemNames(day *instances.Day, items []int) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = phrase.Item(&day.Items[item])
	}
	return names
}

func rideOf(day *instances.Day, r *route, delivery stop, trip *instances.Trip) ride {
	pickup, _ := r.otherEnd(delivery)
	made := ride{
		ID: pickup.ID, Name: pickup.visit.Contact.Name, Vehicle: r.Name,
		From: day.Units.Clock(pickup.Start), To: day.Units.Clock(delivery.Start),
		Aboard: day.Units.Span(delivery.Start - pickup.Depart),
	}
	if trip.LongestRide != nil {
		made.Limit = day.Units.Span(*trip.LongestRide)
	}
	return made
}

func matchOf(day *instances.Day, r *route, delivery stop, unserved []int) match {
	pair := instances.Match{Item: delivery.Items[0], Need: delivery.Index, Utility: delivery.Utility}
	item := &day.Items[pair.Item]
	m := match{
		Client: phrase.Named(delivery.ID, delivery.who), Item: phrase.Item(item), Donor: item.Visit.Contact.Name,
		When: day.Units.Clock(delivery.Start), Utility: day.Units.Points(pair.Utility), Rivals: rivals(day, pair, unserved),
	}
	if item.Stock {
		m.Donor = "stock"
	}
	if len(day.Vehicles) > 1 {
		m.When += ", " + r.Name
	}
	for i, p := range day.Breakdown(pair) {
		m.Parts = append(m.Parts, part{p.Criterion, factText(day, &day.Policy.Criteria[i], p), p.Score, p.Weight, day.Units.Points(p.Utility), i % colours})
	}
	return m
}

// factText names the fact too where the criterion does not: "household 4" under
// "age or household".
func factText(day *instances.Day, criterion *instances.Criterion, p instances.Part) string {
	_, name, named := strings.Cut(p.Fact, ".")
	switch {
	case p.Fact == "travel" && day.Units.Seconds != 0 && p.Value != "no road":
		return p.Value + " min"
	case named && (len(criterion.Scales) > 1 || !strings.Contains(strings.ToLower(criterion.Name), name)):
		return name + " " + p.Value
	}
	return p.Value
}

func rivals(day *instances.Day, made instances.Match, unserved []int) string {
	var others []instances.Match
	for _, other := range day.Matches {
		if other.Item == made.Item && other.Need != made.Need {
			others = append(others, other)
		}
	}
	slices.SortStableFunc(others, func(a, b instances.Match) int { return cmp.Compare(b.Utility, a.Utility) })
	var texts []string
	for _, other := range others[:min(len(others), mostRivals)] {
		need, fate := &day.Needs[other.Need], "gets another"
		if slices.Contains(unserved, other.Need) {
			fate = "goes without"
		}
		texts = append(texts, fmt.Sprintf("%s (%s, %s)", known(need.ID, &need.Visit), phrase.Number(day.Units.Points(other.Utility)), fate))
	}
	if len(others) > mostRivals {
		texts = append(texts, phrase.Count(len(others)-mostRivals, "other"))
	}
	return phrase.List(texts, "or")
}

// drawBars puts all matches on one scale. What counts against a match has no
// length to draw, and is left to the table.
func drawBars(matches []match) {
	longest := 0.0
	for i := range matches {
		m, total := &matches[i], 0.0
		parts := m.Parts
		if parts == nil {
			parts = []part{{Utility: m.Utility}}
		}
		for _, p := range parts {
			if p.Utility > 0 {
				m.Bar, total = append(m.Bar, segment{p.Utility, p.Colour}), total+p.Utility
			}
		}
		longest = max(longest, total)
	}
	for _, m := range matches {
		for i := range m.Bar {
			m.Bar[i].Width *= 100 / longest
		}
	}
}
