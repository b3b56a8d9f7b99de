package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// A summary says what day this is, what was established and at what cost.
type summary struct {
	heading
	Status            cp.Status
	Headline, Verdict string
	Notes             []string
	Tiles             []tile
	Ranks             []rank
}

// A heading describes the day, whatever was done with it.
type heading struct {
	Title, Size, Note string
	Sources           []string
}

// A tile is one headline figure.
type tile struct{ Figure, Caption string }

// A rank is one sum of the objective, in its parts.
type rank struct {
	Name  string
	Terms []phrase.Term
	Total float64
}

func title(day *instances.Day) string { return cmp.Or(day.Name, "The day's plan") }

// edition tells a changed plan from the morning's, which may still be about.
func edition(day *instances.Day) string {
	if day.Now == nil {
		return ""
	}
	return " · re-planned at " + day.Units.Clock(*day.Now)
}

func headingOf(day *instances.Day) heading {
	return heading{Title: title(day), Size: phrase.Size(day) + edition(day), Note: day.Note, Sources: phrase.TravelSources(day)}
}

func summarise(day *instances.Day, result *cp.Result) summary {
	s := summary{
		heading: headingOf(day), Status: result.Status,
		Headline: headline(result.Status), Verdict: phrase.Verdict(result), Notes: result.Notes,
	}
	if result.Report != nil {
		s.Tiles, s.Ranks = tiles(day, result.Report), ranks(day, result.Report)
	}
	return s
}

func headline(status cp.Status) string {
	switch status {
	case cp.Optimal:
		return "This is the best plan there is"
	case cp.Feasible:
		return "This plan keeps every rule, but there may be a better one"
	case cp.Infeasible:
		return "This day cannot be done as it stands"
	}
	return "The search ended without a plan"
}

func tiles(day *instances.Day, report *check.Report) []tile {
	var tiles []tile
	share := func(done, all int, caption string) {
		if all > 0 {
			tiles = append(tiles, tile{fmt.Sprintf("%d of %d", done, all), caption})
		}
	}
	served := "needs met"
	if len(day.Trips) == len(day.Needs) {
		served = "trips made"
	}
	share(len(day.Needs)-len(report.UnservedNeeds), len(day.Needs), served)
	share(len(day.Jobs)-len(report.UnservedJobs), len(day.Jobs), "jobs done")
	if len(day.Vehicles) > 1 {
		share(len(report.Routes), len(day.Vehicles), "vehicles used")
	}
	if len(report.Routes) == 0 {
		return tiles
	}
	last := slices.MaxFunc(report.Routes, func(a, b check.Route) int { return cmp.Compare(a.Return, b.Return) })
	tiles = append(tiles, punctuality(report), tile{day.Units.Clock(last.Return), "the day ends"})
	if report.Totals.Distance > 0 {
		return append(tiles, tile{length(day.Units, report.Totals.Distance), "driven"})
	}
	return append(tiles, tile{day.Units.Span(report.Totals.Driving), "of driving"})
}

func punctuality(report *check.Report) tile {
	missed := 0
	for _, route := range report.Routes {
		for _, stop := range route.Stops {
			if stop.Early+stop.Late > 0 {
				missed++
			}
		}
	}
	switch missed {
	case 0:
		return tile{"All", "stops on time"}
	case 1:
		return tile{"1", "stop early or late"}
	}
	return tile{strconv.Itoa(missed), "stops early or late"}
}

func ranks(day *instances.Day, report *check.Report) []rank {
	var ranks []rank
	for i, total := range phrase.Ranks(day, report) {
		ranks = append(ranks, rank{phrase.RankName(day, i), phrase.Terms(day, day.Objective[i], report.Totals), total})
	}
	return ranks
}
