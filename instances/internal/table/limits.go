package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
)

// Limits on what is read. The largest leave room for the travel times between
// a thousand places.
const (
	MaxUnpacked = 64 << 20  // bytes in a workbook, once it is unpacked
	MaxParts    = 1_000     // files inside a workbook, of which each sheet is one
	MaxRows     = 100_000   // in a sheet
	MaxColumns  = 2_500     // in a sheet
	MaxCells    = 2_000_000 // in a file, counting each row up to its last cell
	MaxMerges   = 1_000     // ranges of merged cells in a sheet
)

// An extent is the size of a sheet.
type extent struct{ rows, columns, cells, merges int }

func (e extent) check(where string) error {
	for _, limit := range []struct {
		what       string
		size, most int
	}{
		{"rows in a sheet", e.rows, MaxRows},
		{"columns in a sheet", e.columns, MaxColumns},
		{"cells", e.cells, MaxCells},
		{"ranges of merged cells in a sheet", e.merges, MaxMerges},
	} {
		if limit.size > limit.most {
			return refusal(where, "there are more than %d %s, which is the limit. Delete those that the day does not need, even if they look empty.", limit.most, limit.what)
		}
	}
	return nil
}

// CheckPages refuses to write what would be too large to read back.
func CheckPages(pages []Page) error {
	var size extent
	for _, page := range pages {
		rows := page.HeaderRow() + len(page.Rows) + page.Spare
		size = extent{rows: max(size.rows, rows), columns: max(size.columns, len(page.Columns)), cells: size.cells + rows*len(page.Columns)}
	}
	if size.check("") != nil {
		return fmt.Errorf("the sheets would pass the limit of %d cells, %d rows or %d columns. Write JSON instead", MaxCells, MaxRows, MaxColumns)
	}
	return nil
}

// checkWorkbook applies the limits before any XML is parsed, which would take
// seconds and much memory on a workbook that passes them. It returns the XML of
// each sheet, by the name of its part, without the rows that have no cells.
func checkWorkbook(file string, archive *zip.Reader) (sheets map[string][]byte, err error) {
	if err := checkParts(file, archive); err != nil {
		return nil, err
	}
	sheets, cells := map[string][]byte{}, 0
	for _, part := range archive.File {
		xml, err := unpack(part)
		if err != nil {
			return nil, damaged(file, err)
		}
		if bytes.Contains(xml, []byte("sheetData")) {
			sheets[part.Name] = withoutBareRows(xml)
			size := measure(sheets[part.Name])
			size.cells += cells
			if err := size.check(file); err != nil {
				return nil, err
			}
			cells = size.cells
		}
	}
	return sheets, nil
}

func checkParts(file string, archive *zip.Reader) error {
	if len(archive.File) > MaxParts {
		return refusal(file, "the workbook has more than %d sheets and other parts, which is the limit. Copy the day's sheets to a new workbook.", MaxParts)
	}
	room := uint64(MaxUnpacked)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return refusal(file, "the workbook unpacks to more than %d MiB, which is the limit. Remove pictures, and sheets that the day does not need.", MaxUnpacked>>20)
		}
		room -= part.UncompressedSize64
	}
	return nil
}

// withoutBareRows drops tags like <row r="1048576"/>, by which LibreOffice ends a
// sheet. excelize would set aside memory for all the rows above. It reuses xml.
func withoutBareRows(xml []byte) []byte {
	kept := xml[:0]
	for {
		start := bytes.Index(xml, []byte(`<row r="`))
		if start < 0 {
			return append(kept, xml...)
		}
		end := start + max(1, bytes.IndexByte(xml[start:], '>')+1)
		if xml[end-1] == '>' && xml[end-2] == '/' {
			kept = append(kept, xml[:start]...)
		} else {
			kept = append(kept, xml[:end]...)
		}
		xml = xml[end:]
	}
}

// unpack fails if a part is longer than it claims to be, or has been altered.
func unpack(part *zip.File) ([]byte, error) {
	reader, err := part.Open()
	if err != nil {
		return nil, err
	}
	unpacked := bytes.NewBuffer(make([]byte, 0, part.UncompressedSize64+bytes.MinRead))
	if _, err := io.Copy(unpacked, reader); err != nil {
		return nil, err
	}
	return unpacked.Bytes(), reader.Close()
}

// measure finds the size of a sheet from its tags alone. It stops at a limit.
func measure(xml []byte) extent {
	var size extent
	width := 0
	for tag := range bytes.SplitSeq(xml, []byte("<")) {
		end := bytes.IndexAny(tag, " \t\r\n/>")
		if end < 0 {
			continue
		}
		switch string(tag[bytes.IndexByte(tag[:end], ':')+1 : end]) {
		case "row":
			row := max(size.rows+1, rowOf(tag))
			size.cells, size.rows, width = size.cells+row-size.rows-1, row, 0 // a row that is skipped takes memory too
		case "c":
			column := max(width+1, columnOf(tag))
			if row := rowOf(tag); row > size.rows {
				size.cells, size.rows = size.cells+row-size.rows, row
			}
			size.cells, size.columns, width = size.cells+column-width, max(size.columns, column), column
		case "mergeCell":
			size.merges++
		}
		if size.rows > MaxRows || size.cells > MaxCells {
			break
		}
	}
	return size
}

// rowOf reads the digits of the reference in a tag like row r="12" or c r="AB12".
func rowOf(tag []byte) (row int) {
	tag, _, _ = bytes.Cut(tag, []byte(">"))
	_, reference, _ := bytes.Cut(tag, []byte(" r="))
	for _, digit := range bytes.TrimLeft(reference, `"'ABCDEFGHIJKLMNOPQRSTUVWXYZ`) {
		if digit < '0' || digit > '9' || row > MaxRows {
			break
		}
		row = row*10 + int(digit-'0')
	}
	return row
}

// columnOf reads the letters of the reference in a tag like c r="AB12". No other
// attribute of a cell begins with a capital.
func columnOf(tag []byte) int {
	column := 0
	for _, letter := range tag {
		switch {
		case letter >= 'A' && letter <= 'Z' && column <= MaxColumns:
			column = column*26 + int(letter-'A') + 1
		case column > 0 || letter == '>':
			return column
		}
	}
	return column
}

// CheckFiles applies a workbook's limits to the CSV files of a folder.
func CheckFiles(folder string, paths []string) error {
	size := int64(0)
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil { // reading the file reports an error better
			size += info.Size()
		}
	}
	if len(paths) > MaxParts || size > MaxUnpacked {
		return refusal(folder, "the folder holds more than %d CSV files or %d MiB of them, which is the limit. Keep the day's files in a folder of their own.", MaxParts, MaxUnpacked>>20)
	}
	return nil
}
