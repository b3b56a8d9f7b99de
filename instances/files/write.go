package files

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/provan/provan/instances"
)

// WriteDay writes a day in the format that the path's extension names: .json
// for provan's own JSON, .xlsx for a workbook, and none for a folder of CSV
// files. A file that cannot be written in full is left as it was.
func WriteDay(path string, day *instances.Day) error {
	if err := day.Validate(); err != nil {
		return err
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".json":
		return WriteAtomically(path, func(w io.Writer) error { return EncodeDay(w, day) })
	case ".xlsx":
		return writeWorkbook(path, day)
	case "", ".":
		return writeFolder(path, day)
	}
	return problem(path, "the name does not say which format to write. End it in .json or .xlsx, or give it no extension for a folder of CSV files.")
}
