package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/provan/provan/instances/internal/cell"
)

// IsWorkbook reports whether data begins as a workbook does, of any age.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || isCompound(data)
}

// isCompound recognises the wrapping of .xls files and of workbooks with a password.
func isCompound(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

// ReadWorkbook reads every sheet of an .xlsx file. A formula gives the result
// that was saved with it, and merged cells each give the value that they share.
func ReadWorkbook(file string, data []byte) (sheets []*Sheet, err error) {
	if isCompound(data) {
		return nil, refusal(file, "this is an old .xls workbook, or one with a password. Save it as .xlsx, with no password.")
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(file, err)
	}
	trimmed, err := checkWorkbook(file, archive)
	if err != nil {
		return nil, err
	}
	defer func() { // excelize trusts the indexes that it finds in a file
		if fault := recover(); fault != nil {
			sheets, err = nil, damaged(file, fmt.Errorf("%v", fault))
		}
	}()
	// With equal limits excelize keeps all in memory, and has nothing to close.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked})
	if err != nil {
		return nil, damaged(file, err)
	}
	for part, xml := range trimmed {
		book.Pkg.Store(strings.ReplaceAll(part, `\`, "/"), xml)
	}
	if len(book.GetSheetList()) == 0 {
		return nil, refusal(file, "this archive is not an .xlsx workbook. If it is a spreadsheet, save it as .xlsx; if it holds CSV files, unpack it.")
	}
	reader := bookReader{book: book, formats: map[int]format{}}
	for _, name := range book.GetSheetList() {
		sheet := &Sheet{Name: name, Where: file + ", sheet " + name}
		if err := reader.readSheet(sheet); err != nil {
			return nil, damaged(sheet.Where, err)
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

func damaged(where string, cause error) error {
	return refusal(where, "the workbook is damaged (%v). Open it in a spreadsheet program and save it again as .xlsx.", cause)
}

type bookReader struct {
	book    *excelize.File
	formats map[int]format // by the number of a style
}

func (r bookReader) readSheet(sheet *Sheet) error {
	rows, err := r.rawRows(sheet.Name)
	if err != nil {
		return err
	}
	// This parses the sheet strictly, so it also notices one that is cut short.
	merges, err := r.book.GetMergeCells(sheet.Name, true)
	if err != nil && !strings.HasSuffix(err.Error(), "is not a worksheet") { // a chart
		return err
	}
	for _, row := range rows {
		for i, raw := range row.Cells {
			if row.Cells[i], err = r.readCell(sheet.Name, reference(i, row.Number), raw.Text); err != nil {
				return err
			}
		}
		sheet.add(row)
	}
	return spread(sheet, merges)
}

// rawRows returns a sheet's values as the file stores them.
func (r bookReader) rawRows(name string) ([]Row, error) {
	stream, err := r.book.Rows(name)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for number := 1; stream.Next(); number++ {
		values, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		if len(values) > 0 {
			row := Row{Number: number, Cells: make([]cell.Cell, len(values)), Hidden: stream.GetRowOpts().Hidden}
			for i, value := range values {
				row.Cells[i].Text = value
			}
			rows = append(rows, row)
		}
	}
	return rows, stream.Close()
}

func (r bookReader) readCell(sheet, at, raw string) (cell.Cell, error) {
	kind, err := r.book.GetCellType(sheet, at)
	if err != nil {
		return cell.Cell{}, err
	}
	number, notNumber := strconv.ParseFloat(raw, 64)
	switch {
	case kind == excelize.CellTypeError:
		return cell.Cell{Kind: cell.Broken, Text: "the cell shows the error " + raw + ". Mend its formula, or type the value."}, nil
	case kind == excelize.CellTypeBool:
		return cell.OfText(strings.ToUpper(strconv.FormatBool(raw == "1"))), nil
	case raw == "" && kind != excelize.CellTypeFormula: // that kind is a formula whose result is text
		formula, err := r.book.GetCellFormula(sheet, at)
		if formula != "" {
			return cell.Cell{Kind: cell.Broken, Text: "the cell's formula was saved without its result. Open the workbook in a spreadsheet program and save it again."}, nil
		}
		return cell.Cell{}, err
	case kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber || notNumber != nil || math.IsInf(number, 0) || math.IsNaN(number):
		return cell.OfText(cell.Clean(raw)), nil
	}
	return r.readNumber(sheet, at, number)
}

// readNumber reads a stored number as what its format shows it to be.
func (r bookReader) readNumber(sheet, at string, number float64) (cell.Cell, error) {
	style, err := r.book.GetCellStyle(sheet, at)
	if err != nil {
		return cell.Cell{}, err
	}
	const lastDate = 2_958_465 // in the year 9999
	switch shown := r.formatOf(style); {
	case shown == plainFormat || number < 0 || shown != paddedFormat && number > lastDate:
		return cell.OfNumber(cell.Round(number)), nil
	case shown == paddedFormat:
		text, err := r.book.GetCellValue(sheet, at)
		return cell.OfText(cell.Clean(text)), err
	case shown == elapsedFormat || shown == clockFormat && number < 2 || number < 1:
		return cell.OfClock(number * cell.Day), nil
	default:
		return r.readDate(number, shown == clockFormat)
	}
}

func (r bookReader) readDate(number float64, withClock bool) (cell.Cell, error) {
	props, err := r.book.GetWorkbookProps()
	if err != nil {
		return cell.Cell{}, err
	}
	days, fraction := math.Modf(number)
	date, err := excelize.ExcelDateToTime(days, props.Date1904 != nil && *props.Date1904)
	text := date.Format(time.DateOnly)
	if withClock || fraction != 0 {
		text += " " + cell.OfClock(math.Round(fraction*cell.Day)).Text
	}
	return cell.Cell{Text: text, Kind: cell.Timed}, err
}

// spread copies the value of each merged range down its rows, since it is meant
// for all of them. It is not copied sideways, into columns of other meanings.
func spread(sheet *Sheet, merges []excelize.MergeCell) error {
	for _, merge := range merges {
		column, top, err := excelize.CellNameToCoordinates(merge.GetStartAxis())
		if err != nil {
			return err
		}
		_, bottom, err := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if err != nil {
			return err
		}
		var value cell.Cell
		for i := range sheet.Rows {
			switch row := &sheet.Rows[i]; {
			case row.Number == top:
				value = row.At(column - 1)
			case row.Number > top && row.Number <= bottom && !value.Empty() && column <= len(row.Cells):
				row.Cells[column-1] = value
			case row.Number > top && row.Number <= bottom && !value.Empty():
				row.Cells = append(append(row.Cells, make([]cell.Cell, column-1-len(row.Cells))...), value)
			}
		}
	}
	return nil
}

// Letters names a column, counted from 0, as a spreadsheet does.
func Letters(column int) string {
	letters, _ := excelize.ColumnNumberToName(column + 1) // MaxColumns keeps it in range
	return letters
}

func reference(column, row int) string { return Letters(column) + strconv.Itoa(row) }
