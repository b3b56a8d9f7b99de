package itinerary

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"

	"github.com/provan/provan/cmd/internal/phrase"
)

// A page gathers text, so that it is written whole even where several processes
// share an output. All that goes on it is made safe for a terminal.
type page struct {
	out  io.Writer
	text strings.Builder
	// width is that of the terminal. Elsewhere lines stay whole, for grep.
	width int
}

func newPage(w io.Writer) *page {
	p := &page{out: w, width: math.MaxInt}
	if file, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width >= 40 {
			p.width = width
		}
	}
	return p
}

func (p *page) line(format string, args ...any) {
	text := phrase.Printable(fmt.Sprintf(format, args...))
	words := strings.TrimLeft(text, " ")
	indent := text[:len(text)-len(words)]
	for i, line := range wrap(words, p.width-2*len(indent)) {
		p.text.WriteString(strings.Repeat(indent, 1+min(i, 1)) + line + "\n")
	}
}

func (p *page) gap() { p.text.WriteString("\n") }

func (p *page) flush() error {
	_, err := io.WriteString(p.out, p.text.String())
	return err
}

// table lines up rows under a header, unless that is nil. It leaves out the
// columns that hold nothing.
func (p *page) table(header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], columns(phrase.Printable(cell)))
		}
	}
	for i, title := range header {
		if widths[i] > 0 {
			widths[i] = max(widths[i], columns(title))
		}
	}
	squeeze(widths, p.width)
	if header != nil {
		p.row(header, widths)
	}
	for _, row := range rows {
		p.row(row, widths)
	}
}

const (
	gutter = "  "
	// narrowest is as far as a column is squeezed.
	narrowest = 10
)

// squeeze narrows the widest columns until they all fit.
func squeeze(widths []int, room int) {
	for _, width := range widths {
		if width > 0 {
			room -= len(gutter) + width
		}
	}
	for ; room < 0 && slices.Max(widths) > narrowest; room++ {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
}

// row takes as many lines as its fullest cell needs.
func (p *page) row(cells []string, widths []int) {
	var lines []string
	start := 0
	for i, cell := range cells {
		if widths[i] == 0 {
			continue
		}
		for n, part := range wrap(phrase.Printable(cell), widths[i]) {
			if n == len(lines) {
				lines = append(lines, "")
			}
			lines[n] += strings.Repeat(" ", max(0, start-columns(lines[n]))) + gutter + part
		}
		start += len(gutter) + widths[i]
	}
	for _, line := range lines {
		p.text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}

// wrap breaks text at its spaces. A word that is too long stays whole.
func wrap(text string, width int) []string {
	if columns(text) <= width {
		return []string{text}
	}
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && columns(lines[last])+1+columns(word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// columns returns how wide a terminal draws the text.
func columns(text string) (n int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
