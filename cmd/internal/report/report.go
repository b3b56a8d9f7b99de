// Package report writes a result as one HTML file that needs no network.
//
// The Go files work out what each section says and where each mark is drawn;
// the templates in assets lay it out, and escape all that users wrote. A
// driver's sheet is made from a [sheet] alone, which has no field for a
// client's facts, a score or a cost, so none can reach a driver.
package report

import (
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
	"github.com/provan/provan/cp/check"
	"github.com/provan/provan/instances"
)

// Write writes the coordinator's report, which ends with the drivers' sheets.
// The result need not hold a plan.
func Write(w io.Writer, day *instances.Day, result *cp.Result) error {
	day = dated(day, result)
	page := fullPage{Summary: summarise(day, result), Clash: explainClash(day, result.Clash)}
	if result.Report != nil {
		routes := routesOf(day, result.Report)
		page.Map = drawFigure(day, routes, unservedVisits(day, result.Report))
		page.Timeline = drawTimeline(day, routes)
		page.Allocation = allocate(day, routes, result.Report)
		page.Unserved = listUnserved(day, result)
		page.Sheets = sheetsOf(day, routes)
	}
	return templates().ExecuteTemplate(w, "report", page)
}

// WriteDrivers writes the drivers' sheets and nothing else.
func WriteDrivers(w io.Writer, day *instances.Day, result *cp.Result) error {
	day = dated(day, result)
	page := driversPage{Title: title(day)}
	if result.Report != nil {
		page.Sheets = sheetsOf(day, routesOf(day, result.Report))
	}
	return templates().ExecuteTemplate(w, "drivers", page)
}

// dated moves the date of a day that runs on Unix times into its name, so that
// it is said once, and not with every time.
func dated(day *instances.Day, result *cp.Result) *instances.Day {
	if result.Report == nil || len(result.Report.Routes) == 0 {
		return day
	}
	first := slices.MinFunc(result.Report.Routes, func(a, b check.Route) int { return cmp.Compare(a.Leave, b.Leave) })
	date, _, _ := strings.Cut(day.Units.Clock(first.Leave), " ")
	midnight, err := time.Parse(time.DateOnly, date)
	if err != nil {
		return day
	}
	shown := *day
	shown.Name = title(day) + ", " + date + " (UTC)"
	shown.Units.ClockAtZero -= midnight.Unix()
	return &shown
}

type fullPage struct {
	Summary    summary
	Clash      *clash
	Map        *figure
	Timeline   *timeline
	Allocation allocation
	Unserved   []unserved
	Sheets     []sheet
}

type driversPage struct {
	Title  string
	Sheets []sheet
}

var (
	//go:embed assets/*.html
	layouts embed.FS
	//go:embed assets/page.css
	pageStyle string
	//go:embed assets/charts.css
	chartStyle string
	//go:embed assets/sheet.css
	sheetStyle string
	//go:embed assets/sheet.js
	sheetScript string
)

// templates are parsed on first use, since most runs write no report.
var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"style":      func() template.CSS { return template.CSS(pageStyle + chartStyle + sheetStyle) },
		"script":     func() template.JS { return template.JS(sheetScript) },
		"scriptHash": scriptHash,
		"number":     phrase.Number,
		"count":      phrase.Count,
		"xy":         func(x float64) string { return strconv.FormatFloat(x, 'f', 1, 64) },
		"percent":    func(x float64) template.CSS { return template.CSS(strconv.FormatFloat(x, 'f', 2, 64) + "%") },
	}).ParseFS(layouts, "assets/*.html"))
})

// scriptHash lets the page's security policy allow our script and no other.
func scriptHash() string {
	sum := sha256.Sum256([]byte(sheetScript))
	return base64.StdEncoding.EncodeToString(sum[:])
}
