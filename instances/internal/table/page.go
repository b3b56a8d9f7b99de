package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/provan/provan/instances/internal/cell"
)

// A Page is a sheet to be written.
type Page struct {
	Name string
	// Title and Notes stand above the header of a workbook's sheet, a row each.
	Title   string
	Notes   []string
	Columns []Column
	Rows    [][]cell.Cell
	// Choices make drop-down lists for single cells, by their position in Rows.
	Choices map[[2]int][]string
	// Spare is the number of empty rows that are formatted, ready for typing.
	Spare int
	// Optional sheets have a grey tab.
	Optional bool
}

// A Column says how a column of a page looks.
type Column struct {
	Name string
	// Help appears when a cell of the column is selected.
	Help  string
	Width float64 // in characters; 0 is wide enough for the name
	// Holds is the kind of the column's empty cells. A spreadsheet leaves what is
	// typed into a Typed one alone, so a phone number keeps its leading zero.
	Holds cell.Kind
	// Choices make a drop-down list. Other values may be typed too.
	Choices []string
	// Optional columns have a grey heading.
	Optional bool
}

// HeaderRow returns the number of the row that holds the header in a workbook.
func (p Page) HeaderRow() int { return len(p.above()) + 1 }

func (p Page) above() []string {
	if p.Title == "" {
		return p.Notes
	}
	return append([]string{p.Title}, p.Notes...)
}

func (p Page) header() []cell.Cell {
	header := make([]cell.Cell, len(p.Columns))
	for i, column := range p.Columns {
		header[i] = cell.OfText(column.Name)
	}
	return header
}

// WriteWorkbook writes pages as the sheets of an .xlsx file. Text is stored as
// text, so none of it is ever a formula.
func WriteWorkbook(w io.Writer, pages []Page) error {
	if err := CheckPages(pages); err != nil {
		return err
	}
	book := excelize.NewFile()
	writer := &bookWriter{book: book, styles: map[look]int{}}
	for i, name := range sheetNames(pages) {
		if writer.sheet = name; i == 0 {
			writer.try(book.SetSheetName(book.GetSheetName(0), name))
		} else {
			_, err := book.NewSheet(name)
			writer.try(err)
		}
		writer.write(pages[i])
	}
	if writer.err == nil {
		writer.err = saveWithinLimits(w, book)
	}
	return errors.Join(writer.err, book.Close())
}

func saveWithinLimits(w io.Writer, book *excelize.File) error {
	packed, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return err
	}
	if checkParts("", archive) != nil {
		return fmt.Errorf("the workbook would pass the limit of %d parts or %d MiB. Write CSV or JSON instead", MaxParts, MaxUnpacked>>20)
	}
	_, err = packed.WriteTo(w)
	return err
}

// sheetNames makes the pages' names short, distinct and free of what Excel forbids.
func sheetNames(pages []Page) []string {
	names, taken := make([]string, len(pages)), map[string]bool{"history": true}
	for i, page := range pages {
		letters := []rune(strings.Join(strings.FieldsFunc(cell.Clean(page.Name), func(r rune) bool { return strings.ContainsRune(" \t\n:\\/?*[]'", r) }), " "))
		for len(utf16.Encode(letters)) > excelize.MaxSheetNameLength-len(" 1000") {
			letters = letters[:min(len(letters)-1, excelize.MaxSheetNameLength)]
		}
		stem := cmp.Or(strings.TrimSpace(string(letters)), "Sheet")
		names[i] = stem
		for number := 2; taken[strings.ToLower(names[i])]; number++ {
			names[i] = stem + " " + strconv.Itoa(number)
		}
		taken[strings.ToLower(names[i])] = true
	}
	return names
}

// A bookWriter keeps the first error, so that its steps can be listed plainly.
type bookWriter struct {
	book   *excelize.File
	sheet  string
	styles map[look]int
	err    error
}

func (b *bookWriter) try(err error) {
	if b.err == nil && err != nil {
		b.err = fmt.Errorf("sheet %s: %w", b.sheet, err)
	}
}

func (b *bookWriter) write(page Page) {
	for i, line := range page.above() {
		if i == 0 && page.Title != "" {
			const titleHeight = 26
			b.put(0, 1, cell.OfText(line), titleLook)
			b.try(b.book.SetRowHeight(b.sheet, 1, titleHeight))
		} else {
			b.put(0, i+1, cell.OfText(line), noteLook)
		}
	}
	top := page.HeaderRow()
	for i, column := range page.Columns {
		if column.Optional {
			b.put(i, top, cell.OfText(column.Name), optionalHeadingLook)
		} else {
			b.put(i, top, cell.OfText(column.Name), headingLook)
		}
		b.guide(column, i, top)
	}
	b.fit(page.Columns, top, page.header())
	for row := range len(page.Rows) + page.Spare {
		var values Row
		if row < len(page.Rows) {
			values.Cells = page.Rows[row]
			b.fit(page.Columns, top+1+row, values.Cells)
		}
		for i, column := range page.Columns {
			value := values.At(i)
			if value.Empty() {
				value.Kind = column.Holds
			}
			b.put(i, top+1+row, value, lookOf(value))
		}
	}
	b.offer(page)
	b.layOut(page)
}

func (b *bookWriter) put(column, row int, value cell.Cell, appearance look) {
	at := reference(column, row)
	b.try(b.book.SetCellStyle(b.sheet, at, at, b.style(appearance)))
	switch {
	case value.Empty():
	case value.Kind == cell.Timed:
		seconds, err := value.Clock()
		b.try(err)
		b.try(b.book.SetCellFloat(b.sheet, at, seconds/cell.Day, -1, 64))
	case value.Kind == cell.Numeric && len(strings.Trim(value.Text, "-0.")) <= 15: // a spreadsheet would round a longer one
		b.try(b.book.SetCellDefault(b.sheet, at, value.Text))
	default:
		b.try(b.book.SetCellStr(b.sheet, at, value.Text))
	}
}
