package workbook

import (
	"fmt"
	"math"
	"slices"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
)

// settings are what the sheet Day holds.
type settings struct {
	doc     *document.Document
	version *int
	policy  document.Policy
	// travel is that of a day with one way of getting about.
	travel  document.Travel
	matches string
}

// The ways in which items may be matched to needs.
const (
	byKind   = "by kind"
	asListed = "as listed"
)

// bindSettings is a form whose fields are rows, not columns.
func bindSettings(f *form, s *settings) {
	doc := s.doc
	f.add(column{name: "Name", key: "name", rank: usual, help: "Shown at the top of each plan."}, text(&doc.Name))
	f.add(column{name: "Note", key: "note", rank: usual, aliases: also("notes"), help: "Anything worth remembering about the day."}, text(&doc.Note))
	f.path = "travel[0]."
	f.travel(&s.travel)
	f.path = ""
	f.add(column{name: "Policy preset", key: "policy.preset", rank: usual, aliases: also("preset"), help: "A published policy, instead of the bands on the sheet Policy."}, oneOf(&s.policy.Preset, "thesis", "2012"))
	f.add(column{name: "Policy name", key: "policy.name", help: "What reports call the policy."}, text(&s.policy.Name))
	f.add(column{name: "Matches", key: "matches", rank: usual, help: "By kind: any item may go to any need of its kind. As listed: only the pairs on a sheet Matches."}, oneOf(&s.matches, byKind, asListed))
	f.add(column{name: "Time unit", key: "units.time", rank: usual, help: "What a length of time counts where its heading names no unit."}, f.timeUnit(&doc.Units.Time))
	f.add(column{name: "Distance unit", key: "units.distance", rank: usual, help: "km, m or mi."}, f.unitOfDistance(&doc.Units.Distance))
	f.add(column{name: "Clock at zero", key: "units.clock_at_zero", help: "The time of day from which times are counted. Empty means midnight."},
		bound(&doc.Units.ClockAtZero, cell.Timed, func(e entry) (document.Moment, error) { return e.Moment(1, e.style) },
			func(m document.Moment) cell.Cell { return cell.OfMoment(m, 1) }))
	f.add(column{name: "Now", key: "now", help: "The time of re-planning. Only the stops on the sheet Done lie before it."}, f.clock(&doc.Now))
	f.add(column{name: "Version", key: "version", rank: usual, help: "Of this layout. Leave it as it is."}, count(&s.version))
}

func (t *terms) timeUnit(part *string) value {
	return bound(part, cell.Typed, func(e entry) (string, error) {
		if cell.Fold(e.Text) == "none" {
			t.seconds = 0
			return "none", nil
		}
		seconds := cell.Seconds(e.Text)
		if number, unit, err := e.Duration(e.style); err == nil {
			seconds = number * unit
		}
		if seconds < 1 || seconds > cell.Day || seconds != math.Trunc(seconds) {
			return "", fmt.Errorf("%s is not a unit of time. Write minutes, seconds, hours, a length like 15 minutes, or none", e.Quote())
		}
		t.seconds = int64(seconds)
		return fmt.Sprintf("%d seconds", t.seconds), nil
	}, cell.OfText).offering("minutes", "seconds", "hours", "none")
}

func (t *terms) unitOfDistance(part *string) value {
	return bound(part, cell.Typed, func(e entry) (string, error) {
		t.distanceUnit = e.Text
		if i := slices.IndexFunc(distanceUnits, func(unit string) bool { return cell.Metres(unit) == cell.Metres(e.Text) }); i >= 0 {
			t.distanceUnit = distanceUnits[i]
		}
		return t.distanceUnit, nil
	}, cell.OfText).offering(distanceUnits...)
}

var distanceUnits = []string{"km", "m", "mi"}

var settingHeadings = []table.Heading{
	{Name: "Setting", Aliases: also("key"), Required: true}, {Name: "Value", Required: true}, {Name: "Meaning", Aliases: also("help")},
}

// readSettings reads them in the form's order, so that the units come before Now.
func (r *reader) readSettings() {
	t := r.table(daySheet, settingHeadings)
	if t == nil || len(t.Records) == 0 {
		return
	}
	f := binding[settings](bindSettings).form(r.terms, &r.settings)
	rows, values := r.settingRows(t, f), t.Columns[1][0]
	for i, field := range f.fields {
		row, given := rows[i]
		if !given {
			continue
		}
		where := t.Place(row.Number, values.Text)
		r.origins[field.key] = func(string) string { return where }
		_, qualifier := table.Unqualified(row.At(t.Columns[0][0].Position).Text)
		if r.vetted(where, field, qualifier) {
			r.readCell(func() string { return where }, field, entry{row.At(values.Position), qualifier, values.Style})
		}
	}
	if version := r.settings.version; version != nil && *version > document.Version {
		r.Problems = nil // its other cells may mean anything
		r.Refuse(r.where("version"), "this day is of version %d, and this provan reads up to version %d. Install a newer provan.", *version, document.Version)
	}
}

// settingRows returns the row of each field of the form that has one.
func (r *reader) settingRows(t *table.Table, f *form) map[int]table.Row {
	glossary, rows, names := table.NewGlossary(f.headings()), map[int]table.Row{}, t.Columns[0][0]
	for _, row := range t.Records {
		name, where := row.At(names.Position), t.Place(row.Number, names.Text)
		i, _, found := glossary.Find(name.Text)
		like, likely, _ := glossary.Resembles(name.Text)
		switch earlier, twice := rows[i]; {
		case row.At(t.Columns[1][0].Position).Blank() || table.IsAside(name.Text):
		case found && twice:
			r.Refuse(where, "%s is set in row %d too. Keep one.", name.Quote(), earlier.Number)
		case found:
			rows[i] = row
		case likely:
			r.Refuse(where, "%s looks like a misspelling of %q. Correct it, or begin it with # so that the row is not read.", name.Quote(), f.fields[like].name)
		default:
			r.Warn(where, "%s is not a setting that provan knows, and is not read. Begin it with # if that is as it should be.", name.Quote())
		}
	}
	return rows
}

func (w *writer) writeSettings() {
	s := settings{doc: w.doc, version: new(document.Version), matches: byKind}
	if w.doc.Matches != nil {
		s.matches = asListed
	}
	if w.doc.Policy != nil {
		s.policy = *w.doc.Policy
	}
	if !needsModes(w.doc.Travel) {
		s.travel = w.doc.Travel[0]
	}
	page := daySheet.page()
	page.Choices = map[[2]int][]string{}
	for i, width := range []float64{16, 44, 70} {
		page.Columns = append(page.Columns, table.Column{Name: settingHeadings[i].Name, Width: width, Optional: !settingHeadings[i].Required})
	}
	for _, field := range binding[settings](bindSettings).form(w.terms, &s).fields {
		if value := field.write(""); field.rank != rare || !value.Empty() {
			if len(field.choices) > 0 {
				page.Choices[[2]int{len(page.Rows), 1}] = field.choices
			}
			page.Rows = append(page.Rows, []cell.Cell{cell.OfText(field.name), value, cell.OfText(field.help)})
		}
	}
	w.pages = append(w.pages, page)
}
