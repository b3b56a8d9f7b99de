package itinerary

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/provan/provan/cmd/internal/phrase"
)

// A page gathers text, so that it is written whole even where several processes
// share an output. All that goes on it is made safe for a terminal.
type page struct {
	text strings.Builder
}

func (p *page) line(format string, args ...any) {
	p.text.WriteString(strings.TrimRight(phrase.Printable(fmt.Sprintf(format, args...)), " ") + "\n")
}

func (p *page) gap() { p.text.WriteString("\n") }

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.text.String())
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
			widths[i] = max(widths[i], columns(cell))
		}
	}
	for i, title := range header {
		if widths[i] > 0 {
			widths[i] = max(widths[i], columns(title))
		}
	}
	if header != nil {
		p.row(header, widths)
	}
	for _, row := range rows {
		p.row(row, widths)
	}
}

func (p *page) row(cells []string, widths []int) {
	var line strings.Builder
	for i, cell := range cells {
		if widths[i] > 0 {
			line.WriteString("  " + cell + strings.Repeat(" ", widths[i]-columns(cell)))
		}
	}
	p.line("%s", line.String())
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
