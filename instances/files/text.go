package files

import (
	"slices"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/benchmark"
	"github.com/provan/provan/instances/internal/rows"
	"github.com/provan/provan/instances/internal/thesis"
)

// A rowFormat is known by how many numbers each of its first three rows holds.
type rowFormat struct {
	widths [3]int
	read   func(name, text string) (*instances.Day, error)
}

// longestPreamble is how many lines of comment may be taken to lie before JSON.
const longestPreamble = 20

// parseRows reads the format that fits best. Two rows of the three are enough,
// so that a slip in the other is reported by the format's own reader.
func parseRows(name, text string) (*instances.Day, error) {
	if strings.TrimSpace(text) == "" {
		return nil, problem(name, "the file is empty. `provan example` writes a day to start from.")
	}
	if before, _, found := strings.Cut(text, "\n{"); found && strings.Count(before, "\n") < longestPreamble && rows.Widths(before)[0] == 0 {
		return nil, problem(name+", line 1", "this looks like JSON with other text before it. Remove all that lies outside its { and }.")
	}
	if benchmark.IsSartori(text) {
		return benchmark.ReadSartori(name, text)
	}
	widths := rows.Widths(text)
	formats := []rowFormat{
		{thesis.Widths, readThesis},
		{benchmark.LiLimWidths, benchmark.ReadLiLim},
		{benchmark.CordeauWidths, benchmark.ReadCordeau},
	}
	if widths[0] == 1 { // the other two rows of a matrix would fit any table
		formats = append(formats, rowFormat{benchmark.DumasWidths(max(1, widths[1])), benchmark.ReadDumas})
	}
	best := slices.MaxFunc(formats, func(a, b rowFormat) int { return a.fits(widths) - b.fits(widths) })
	if best.fits(widths) >= 2 {
		return best.read(name, text)
	}
	return nil, problem(name, "this is not a day in any format that provan reads: its own JSON, a workbook, a folder of CSV files, "+
		"VROOM's JSON, or the text of the thesis, Li & Lim, Cordeau, Sartori & Buriol or Dumas. `provan example` writes a day to start from.")
}

func (f rowFormat) fits(widths [3]int) (count int) {
	for i, width := range widths {
		if width == f.widths[i] {
			count++
		}
	}
	return count
}

func readThesis(name, text string) (*instances.Day, error) {
	file, err := thesis.Read(name, text)
	if err != nil {
		return nil, err
	}
	return file.Day(), nil
}
