package table

import (
	"encoding/csv"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/provan/provan/instances/internal/cell"
)

// ReadCSV reads the decoded text of a CSV file. Its separator is the one that a
// first line like "sep=;" names, or else the one that fits its rows.
func ReadCSV(file, text string) (*Sheet, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	text, separator := findSeparator(text)
	name := filepath.Base(file)
	sheet := &Sheet{Name: strings.TrimSuffix(name, filepath.Ext(name)), Where: file, separator: separator}
	if err := checkCSV(sheet, text); err != nil {
		return nil, err
	}
	reader := newCSVReader(text, separator)
	reader.LazyQuotes = true // for the inch mark in: TV 32" wide
	for {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return sheet, nil
		} else if err != nil {
			return nil, refusal(file, "%v", err)
		}
		row := Row{Cells: make([]cell.Cell, len(fields))}
		row.Number, _ = reader.FieldPos(0)
		for i, field := range fields {
			row.Cells[i] = cell.OfText(unguard(cell.Clean(field)))
		}
		if !strings.HasPrefix(fields[0], "```") { // the fence round text copied from a chat
			sheet.add(row)
		}
	}
}

// checkCSV refuses a file that is too large, or in which a stray quotation mark
// would swallow the cells after it.
func checkCSV(sheet *Sheet, text string) error {
	size := extent{rows: strings.Count(text, "\n"), cells: strings.Count(text, string(sheet.separator))}
	if err := size.check(sheet.Where); err != nil {
		return err
	}
	reader := newCSVReader(text, sheet.separator)
	for {
		fields, err := reader.Read()
		var fault *csv.ParseError
		switch {
		case errors.Is(err, csv.ErrQuote) && errors.As(err, &fault):
			return refusal(sheet.Place(fault.StartLine, ""), `a cell opens with a quotation mark but does not end with one. Close it, and write a mark inside it as "".`)
		case err != nil && !errors.Is(err, csv.ErrBareQuote):
			return nil
		case len(fields) > MaxColumns:
			return extent{columns: len(fields)}.check(sheet.Where)
		}
	}
}

func newCSVReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// separators are listed with the rarest in ordinary text first, to win a tie.
const separators = "\t;|,"

// findSeparator also returns the text without its "sep=" line. The line's end
// stays, so that rows keep their numbers.
func findSeparator(text string) (string, rune) {
	first, _, _ := strings.Cut(text, "\n")
	if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `" `)), "sep="); ok && named != "" && strings.Contains(separators, named[:1]) {
		return text[len(first):], rune(named[0])
	}
	best, most := ',', 0
	for _, separator := range separators {
		if score := fit(text[:min(len(text), 1<<16)], separator); score > most {
			best, most = separator, score
		}
	}
	return text, best
}

// fit counts the rows that a separator splits, and again those that it splits
// into the commonest number of fields.
func fit(text string, separator rune) int {
	reader := newCSVReader(text, separator)
	split, alike, widths := 0, 0, map[int]int{}
	for {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return split + alike
		}
		if width := len(fields); width > 1 {
			split++
			widths[width]++
			alike = max(alike, widths[width])
		}
	}
}

// WriteCSV writes a page's header and rows. It begins with a byte-order mark,
// without which Excel would take UTF-8 for a code page.
func WriteCSV(w io.Writer, page Page) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	records := make([][]string, 0, len(page.Rows)+1)
	for _, row := range append([][]cell.Cell{page.header()}, page.Rows...) {
		fields := make([]string, len(page.Columns))
		for i, c := range row {
			if fields[i] = c.Text; c.Kind == cell.Typed {
				fields[i] = guard(c.Text)
			}
		}
		records = append(records, fields)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// formulaStart matches where a spreadsheet might see a formula begin: at the
// start of a cell, or after what it might take for the end of one. Apostrophes
// already there are part of the match, so that guard can be undone.
var formulaStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`((?:^|[;\t\r\n]) *)('?)('*[=+\-@])`) })

// guard keeps text from being run as a formula, by putting an apostrophe before it.
func guard(text string) string { return formulaStart().ReplaceAllString(text, "$1'$2$3") }

// unguard undoes guard, and the ="0123" by which other programs keep a leading zero.
func unguard(text string) string {
	if inner, ok := strings.CutPrefix(text, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSuffix(inner, `"`)
	}
	if !strings.Contains(text, "'") {
		return text
	}
	return formulaStart().ReplaceAllString(text, "$1$3")
}
