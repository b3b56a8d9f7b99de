package files

import (
	"bytes"
	"path/filepath"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/decode"
	"github.com/provan/provan/instances/internal/plantable"
	"github.com/provan/provan/instances/internal/routelist"
	"github.com/provan/provan/instances/internal/table"
)

// ReadPlan reads a plan for a valid day. It does not ask whether the plan keeps
// the day's rules.
func ReadPlan(path string, day *instances.Day, options Options) (*instances.Plan, error) {
	data, err := decode.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ParsePlan(path, data, day, options)
}

// ParsePlan is like [ReadPlan] for a file's bytes. The name is used in messages.
func ParsePlan(name string, data []byte, day *instances.Day, options Options) (*instances.Plan, error) {
	if table.IsWorkbook(data) {
		return parsePlanWorkbook(name, data, day, options)
	}
	data, err := options.text(name, data)
	if err != nil {
		return nil, err
	}
	if isJSON(data) {
		return parseJSONPlan(name, data, day, options)
	}
	text := string(data)
	switch {
	case strings.TrimSpace(text) == "":
		return nil, problem(name, "the file is empty. `provan solve DAY --json` prints a plan to start from.")
	case routelist.Holds(text, day):
		return routelist.Read(name, text, day)
	}
	if sheet, err := table.ReadCSV(name, text); err == nil && plantable.Holds(sheet) {
		return plantable.Read(name, []*table.Sheet{sheet}, day, options.Warn)
	} else if err != nil && strings.EqualFold(filepath.Ext(name), ".csv") {
		return nil, err
	}
	return nil, problem(name, "this is not a plan in any format that provan reads: its own JSON, workbook or CSV, "+
		`VROOM's output, or lines like "Route 1 : 5 3 7".`)
}

func isJSON(text []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) }
