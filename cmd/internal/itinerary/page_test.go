package itinerary

import (
	"strings"
	"testing"
)

func TestPage(t *testing.T) {
	for width, want := range map[int]string{
		// Wide letters take two columns, and an empty column takes none.
		0: `
  Who   What                            Load
  山田  collect a washing machine �[2J  1/5
  Ayşe  a b                             0/5
  One line that is too long for the page.
`,
		// The widest column gives way, and nothing is cut off.
		32: `
  Who   What                Load
  山田  collect a washing   1/5
        machine �[2J
  Ayşe  a b                 0/5
  One line that is too long
    for the page.
`,
	} {
		var out strings.Builder
		p := newPage(&out)
		if width > 0 {
			p.width = width
		}
		p.gap()
		p.table([]string{"Who", "Timing", "What", "Load"}, [][]string{{"山田", "", "collect a washing machine \x1b[2J", "1/5"}, {"Ayşe", "", "a\nb", "0/5"}})
		p.line("  One line that is too long for the page.")
		if err := p.flush(); err != nil || out.String() != want {
			t.Errorf("width %d: %v%s", width, err, &out)
		}
	}
}
