// Package files reads and writes days and plans in every format that provan
// knows. A format is recognised by its content, never by the file's name.
//
// Bad input gives an error of type [instances.Problems], which lists everything
// that is wrong and where. docs/formats.md describes the formats.
package files

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/decode"
	"github.com/provan/provan/instances/internal/plantable"
	"github.com/provan/provan/instances/internal/table"
	"github.com/provan/provan/instances/internal/workbook"
)

// Options say how to fill in what a file leaves open. The zero value is ready to use.
type Options struct {
	// OSRM is the address of a server to ask for travel times, where a day gives
	// positions alone. If it is empty, nothing leaves the machine.
	OSRM string
	// CacheDir is a folder in which to keep that server's answers.
	CacheDir string
	// Speed, in km/h, applies to straight lines where no server is named. Zero
	// means the day's own speed, or the default.
	Speed float64
	// Encoding names the code page of text that is not Unicode, such as
	// "windows-1254". If it is empty, the code page is guessed, with a warning.
	Encoding string
	// Warn, unless nil, is told of what is doubtful but not wrong.
	Warn func(instances.Problem)
}

func (o Options) text(name string, data []byte) ([]byte, error) {
	return decode.Text(name, data, decode.Options{Encoding: o.Encoding, Warn: o.Warn})
}

// ReadDay reads and validates the day in a file, or in a folder of CSV files.
func ReadDay(ctx context.Context, path string, options Options) (*instances.Day, error) {
	if isFolder(path) {
		return readFolder(ctx, path, options)
	}
	data, err := decode.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ParseDay(ctx, path, data, options)
}

// ParseDay is like [ReadDay] for a file's bytes. The name is used in messages,
// and names a day that has no name of its own.
func ParseDay(ctx context.Context, name string, data []byte, options Options) (*instances.Day, error) {
	day, err := parseDay(ctx, name, data, options)
	if err != nil {
		return nil, err
	}
	return finish(name, day)
}

func parseDay(ctx context.Context, name string, data []byte, options Options) (*instances.Day, error) {
	if table.IsWorkbook(data) {
		return parseWorkbook(ctx, name, data, options)
	}
	text, err := options.text(name, data)
	if err != nil {
		return nil, err
	}
	if isJSON(text) {
		return parseJSONDay(ctx, name, text, options)
	}
	day, err := parseRows(name, string(text))
	if err == nil || !strings.EqualFold(filepath.Ext(name), ".csv") {
		return day, err
	}
	if workbook.NamesSheet(name) {
		return nil, problem(name, "this is one sheet of a day. Name the folder that holds them all.")
	}
	if sheet, unreadable := table.ReadCSV(name, string(text)); unreadable == nil && plantable.Written(sheet) {
		return nil, planForDay(name)
	}
	return nil, err
}

// planForDay answers the easy slip of naming the plan first.
func planForDay(name string) error {
	return problem(name, "this is a plan, not a day. Name the day first, as in `provan check DAY PLAN`.")
}

// finish names and validates a day that has just been read.
func finish(name string, day *instances.Day) (*instances.Day, error) {
	if day.Name == "" {
		base := filepath.Base(name)
		day.Name = strings.TrimSuffix(base, filepath.Ext(base))
	}
	if problems, ok := errors.AsType[instances.Problems](day.Validate()); ok {
		for i := range problems {
			problems[i].Where = strings.TrimSuffix(name+", "+problems[i].Where, ", ")
		}
		return nil, problems
	}
	return day, nil
}

func problem(where, message string) error {
	return instances.Problems{{Where: where, Message: message}}
}
