package files

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/decode"
	"github.com/provan/provan/instances/internal/plantable"
	"github.com/provan/provan/instances/internal/table"
	"github.com/provan/provan/instances/internal/workbook"
)

func parseWorkbook(ctx context.Context, name string, data []byte, options Options) (*instances.Day, error) {
	sheets, err := table.ReadWorkbook(name, data)
	if err != nil {
		return nil, err
	}
	// A plan may have been pasted beside a day's own sheets.
	if slices.ContainsFunc(sheets, plantable.Written) && !slices.ContainsFunc(sheets, belongsToDay) {
		return nil, planForDay(name)
	}
	return workbook.Read(ctx, name, sheets, options.document())
}

func belongsToDay(sheet *table.Sheet) bool {
	return workbook.NamesSheet(sheet.Name+".csv") && !plantable.Written(sheet)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// readFolder reads a day from the CSV files of a folder, one for each sheet.
func readFolder(ctx context.Context, folder string, options Options) (*instances.Day, error) {
	paths, err := sheetFiles(folder)
	if err != nil {
		return nil, problem(folder, fmt.Sprintf("the folder cannot be read: %v.", errors.Unwrap(err)))
	}
	if err := table.CheckFiles(folder, paths); err != nil {
		return nil, err
	}
	sheets := make([]*table.Sheet, len(paths))
	for i, path := range paths {
		data, err := decode.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if sheets[i], err = options.csv(path, data); err != nil {
			return nil, err
		}
	}
	day, err := workbook.Read(ctx, folder, sheets, options.document())
	if err != nil {
		return nil, err
	}
	if whole, err := filepath.Abs(folder); err == nil && day.Name == "" {
		day.Name = filepath.Base(whole)
	}
	return day, nil
}

func (o Options) csv(name string, data []byte) (*table.Sheet, error) {
	if table.IsWorkbook(data) {
		return nil, problem(name, "this is a workbook, whatever its name says. Save it as CSV.")
	}
	text, err := o.text(name, data)
	if err != nil {
		return nil, err
	}
	return table.ReadCSV(name, string(text))
}

func sheetFiles(folder string) (paths []string, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if !entry.IsDir() && workbook.IsSheetFile(entry.Name()) {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths, err
}

func writeWorkbook(path string, day *instances.Day) error {
	pages, err := workbook.Pages(day, true)
	if err != nil {
		return err
	}
	return WriteAtomically(path, func(w io.Writer) error { return table.WriteWorkbook(w, pages) })
}

// writeFolder writes a CSV file for each sheet. It refuses a folder that holds
// another sheet, which would be read as part of this day.
func writeFolder(folder string, day *instances.Day) error {
	pages, err := workbook.Pages(day, false)
	if err != nil {
		return err
	}
	if err := table.CheckPages(pages); err != nil {
		return problem(folder, err.Error()+".")
	}
	if err := os.Mkdir(folder, 0o777); err != nil && (!errors.Is(err, fs.ErrExist) || !isFolder(folder)) {
		return fmt.Errorf("cannot make the folder %s: %w", folder, errors.Unwrap(err))
	}
	pathOf := func(page table.Page) string { return filepath.Join(folder, page.Name+".csv") }
	present, err := sheetFiles(folder)
	if err != nil {
		return err
	}
	for _, path := range present {
		if workbook.NamesSheet(path) && !slices.ContainsFunc(pages, func(page table.Page) bool { return pathOf(page) == path }) {
			return problem(path, "this file would be read as part of the day. Remove it, or name another folder.")
		}
	}
	for _, page := range pages {
		if err := WriteAtomically(pathOf(page), func(w io.Writer) error { return table.WriteCSV(w, page) }); err != nil {
			return err
		}
	}
	return nil
}
