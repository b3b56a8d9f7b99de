package report

import (
	"fmt"
	"strings"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/instances"
)

// mostOpenLanes is the most vehicles whose timelines are all shown at first.
const mostOpenLanes = 3

// A timeline draws every route against one axis. It is made of HTML boxes
// placed by percentage, so that its text stays legible at any width.
type timeline struct {
	Axis  axis
	Lanes []lane
	Open  bool
}

// A lane is one vehicle's part of the timeline.
type lane struct {
	driver
	Outline string
	// Whole shows the vehicle's day in one line.
	Whole []bar
	Rows  []row
	Loads []loadChart
	// Map shows this route alone, where there are too many to tell apart.
	Map *figure
}

// A row sets one stop against its windows.
type row struct {
	badge
	Who, Time, Mistimed, Tip string
	Bars                     []bar
}

// A bar is a span of time. Its Class says what fills it.
type bar struct {
	Class       string
	Left, Width float64
}

// A loadChart shows one dimension of the load along the day.
type loadChart struct {
	Name, Peak string
	// Outline is an SVG path in a square of 100, whose top is the capacity if Limited.
	Outline string
	Limited bool
}

func drawTimeline(day *instances.Day, routes []route) *timeline {
	if len(routes) == 0 {
		return nil
	}
	from, to := extent(routes)
	t := &timeline{Axis: timeAxis(day.Units, from, to), Open: len(routes) <= mostOpenLanes}
	for i := range routes {
		l := t.lane(day, &routes[i])
		if !t.Open || tangled(routes) {
			l.Map = drawFigure(day, routes[i:i+1], nil)
		}
		t.Lanes = append(t.Lanes, l)
	}
	return t
}

// extent covers every route, and the edge of each window that is missed.
func extent(routes []route) (from, to instances.Time) {
	from, to = routes[0].Leave, routes[0].Return
	for _, r := range routes {
		from, to = min(from, r.Leave), max(to, r.Return)
		for _, s := range r.stops {
			from, to = min(from, s.Start-s.Late), max(to, s.Start+s.Early)
		}
	}
	return from, to
}

func (t *timeline) lane(day *instances.Day, r *route) lane {
	l := lane{driver: r.driver, Outline: r.outline(day.Units), Whole: t.span(nil, "drive", r.Leave, r.Return)}
	for _, s := range r.stops {
		l.Whole = t.span(l.Whole, "wait", s.Arrive, s.Start)
		l.Whole = append(l.Whole, t.work(s))
		l.Rows = append(l.Rows, t.row(day, s))
	}
	for dimension := range day.Dimensions {
		if chart, loaded := t.load(day, r, dimension); loaded {
			l.Loads = append(l.Loads, chart)
		}
	}
	return l
}

func (t *timeline) row(day *instances.Day, s stop) row {
	units := day.Units
	r := row{badge: s.badge, Who: s.who, Time: units.Clock(s.Start), Mistimed: phrase.Punctuality(units, s.Early, s.Late)}
	r.Tip = fmt.Sprintf("%s: %s, %s to %s", s.who, phrase.Action(day, s.Stop), r.Time, units.Clock(s.Depart))
	if len(s.windows) > 0 {
		r.Tip += "; window " + windowsText(units, s.windows)
	}
	for _, window := range s.windows {
		if float64(window.Close) < t.Axis.from || float64(window.Open) > t.Axis.to {
			continue
		}
		class := "window"
		if window.SoftOpen || float64(window.Open) < t.Axis.from {
			class += " soft-open"
		}
		if window.SoftClose || float64(window.Close) > t.Axis.to {
			class += " soft-close"
		}
		r.Bars = append(r.Bars, t.bar(class, window.Open, window.Close))
	}
	r.Bars = t.span(r.Bars, "drive", s.Arrive-s.Driving, s.Arrive)
	r.Bars = t.span(r.Bars, "wait", s.Arrive, s.Start)
	if s.Early > 0 {
		r.Bars = t.span(r.Bars, "miss", s.Start, s.windows[s.Window].Open)
	}
	if s.Late > 0 {
		closes := s.windows[s.Window].Close
		r.Bars = t.span(r.Bars, "miss", closes, closes+s.Late)
	}
	r.Bars = append(r.Bars, t.work(s))
	return r
}

// work is drawn even if it takes no time, since it marks the stop.
func (t *timeline) work(s stop) bar {
	if s.visit == nil {
		return t.bar("rest", s.Start, s.Depart)
	}
	return t.bar("work", s.Start, s.Depart)
}

// span adds a bar unless it has no length.
func (t *timeline) span(bars []bar, class string, from, to instances.Time) []bar {
	if to <= from {
		return bars
	}
	return append(bars, t.bar(class, from, to))
}

func (t *timeline) bar(class string, from, to instances.Time) bar {
	left := t.Axis.at(float64(from))
	return bar{class, left, t.Axis.at(float64(to)) - left}
}

// load draws the load changing in the course of each stop's work. It reports
// false if the vehicle never carries any of this dimension.
func (t *timeline) load(day *instances.Day, r *route, dimension int) (loadChart, bool) {
	peak := r.Load[dimension]
	for _, s := range r.stops {
		peak = max(peak, s.Load[dimension])
	}
	if peak == 0 {
		return loadChart{}, false
	}
	chart := loadChart{Name: day.Dimensions[dimension], Peak: phrase.Number(day.Units.Amount(peak)), Limited: len(r.vehicle.Capacity) > 0}
	top := peak
	if chart.Limited {
		top = r.vehicle.Capacity[dimension]
		chart.Peak += " of " + phrase.Number(day.Units.Amount(top))
	}
	var path strings.Builder
	corner := func(at instances.Time, load instances.Load) {
		fmt.Fprintf(&path, " %.2f,%.1f", t.Axis.at(float64(at)), 100-100*float64(load)/float64(top))
	}
	aboard := r.Load[dimension]
	corner(r.Leave, 0)
	corner(r.Leave, aboard)
	for _, s := range r.stops {
		corner(s.Start, aboard)
		aboard = s.Load[dimension]
		corner(s.Depart, aboard)
	}
	corner(r.Return, aboard)
	corner(r.Return, 0)
	chart.Outline = "M" + path.String()
	return chart, true
}
