package files

import (
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/rows"
	"github.com/provan/provan/instances/internal/thesis"
)

// A rowFormat is known by how many numbers each of its first three rows holds.
type rowFormat struct {
	widths [3]int
	read   func(name, text string) (*instances.Day, error)
}

// parseRows reads the format that fits best. Two rows of the three are enough,
// so that a slip in the other is reported by the format's own reader.
func parseRows(name, text string) (*instances.Day, error) {
	if strings.TrimSpace(text) == "" {
		return nil, problem(name, "the file is empty. `provan example` writes a day to start from.")
	}
	widths := rows.Widths(text)
	formats := []rowFormat{
		{thesis.Widths, readThesis},
	}
	for _, needed := range []int{3, 2} {
		for _, format := range formats {
			if format.fits(widths) >= needed {
				return format.read(name, text)
			}
		}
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
