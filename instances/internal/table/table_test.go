package table

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/provan/provan/instances/internal/cell"
)

func onePage(texts ...string) Page {
	page := Page{Name: "Sheet", Columns: []Column{{Name: "ID"}, {Name: "Note", Help: "Any.", Choices: texts}}}
	for _, text := range texts {
		page.Rows = append(page.Rows, []cell.Cell{cell.OfText("a"), cell.OfText(text)})
	}
	return page
}

func packed(t testing.TB, page Page) []byte {
	var out bytes.Buffer
	if err := WriteWorkbook(&out, []Page{page}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// editSheet returns a workbook whose sheet has had its XML changed.
func editSheet(t testing.TB, workbook []byte, edit func(string) string) []byte {
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	repacked := zip.NewWriter(&out)
	for _, part := range archive.File {
		content, err := unpack(part)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(part.Name, "sheet1.xml") {
			content = []byte(edit(string(content)))
		}
		w, _ := repacked.Create(part.Name)
		if _, err := w.Write(content); err != nil {
			t.Fatal(err)
		}
	}
	if err := repacked.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// withRows returns a workbook with the XML of some rows under its header.
func withRows(t testing.TB, workbook []byte, rows string) []byte {
	return editSheet(t, workbook, func(xml string) string { return strings.Replace(xml, "</sheetData>", rows+"</sheetData>", 1) })
}

func TestTextNeverBecomesAFormula(t *testing.T) {
	texts := []string{"=1+1", "+90 232", "-2+3", "@SUM(A1)", "a;=1+1", "'=kept", "0232", "two\nlines"}
	workbook := packed(t, onePage(texts...))
	editSheet(t, workbook, func(xml string) string {
		if strings.Contains(xml, "<f>") || strings.Contains(xml, "=1+1") {
			t.Errorf("the sheet holds a formula: %s", xml)
		}
		return xml
	})
	var csv strings.Builder
	if err := WriteCSV(&csv, onePage(texts...)); err != nil {
		t.Fatal(err)
	}
	for _, start := range []string{",=", ",+", ",-", ",@", ";="} {
		if strings.Contains(csv.String(), start) {
			t.Errorf("a cell begins with %s in %s", start, csv.String())
		}
	}
	sheets, err := ReadWorkbook("a.xlsx", workbook)
	fromCSV, csvErr := ReadCSV("a.csv", csv.String())
	if err != nil || csvErr != nil {
		t.Fatal(err, csvErr)
	}
	for _, sheet := range append(sheets, fromCSV) {
		for i, text := range texts {
			if got := sheet.Rows[i+1].At(1).Text; got != text {
				t.Errorf("%s: %q came back as %q", sheet.Where, text, got)
			}
		}
	}
}

func TestCellsAreReadAsTheyAreShown(t *testing.T) {
	workbook := packed(t, onePage())
	for xml, want := range map[string]cell.Cell{
		`<c r="A2"><f>1+1</f><v>2</v></c>`:                  {Text: "2", Kind: cell.Numeric},
		`<c r="A2"><v>0.30000000000000004</v></c>`:          {Text: "0.3", Kind: cell.Numeric},
		`<c r="A2" t="b"><v>1</v></c>`:                      {Text: "TRUE"},
		`<c r="A2" t="inlineStr"><is><t> 007 </t></is></c>`: {Text: "007"},
		`<c r="A2" t="e"><v>#REF!</v></c>`:                  {Text: "the cell shows the error #REF!", Kind: cell.Broken},
		`<c r="A2"><f>1+1</f></c>`:                          {Text: "the cell's formula was saved without", Kind: cell.Broken},
	} {
		// The last row is how LibreOffice ends a sheet.
		sheets, err := ReadWorkbook("a.xlsx", withRows(t, workbook, `<row r="2">`+xml+`</row><row r="1048576" ht="12.8"/>`))
		if err != nil {
			t.Fatal(err)
		}
		if got := sheets[0].Rows[1].At(0); got.Kind != want.Kind || !strings.HasPrefix(got.Text, want.Text) || got.Kind != cell.Broken && got != want {
			t.Errorf("%s is read as %+v", xml, got)
		}
	}
}

func TestWorkbooksPastALimitOrDamagedAreRefused(t *testing.T) {
	workbook := packed(t, onePage("a"))
	var claims bytes.Buffer
	archive := zip.NewWriter(&claims)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: MaxUnpacked + 1}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	for cause, data := range map[string][]byte{
		"unpacks to more than 64 MiB": claims.Bytes(),
		"rows in a sheet":             withRows(t, workbook, `<row r="100001"><c><v>1</v></c></row>`),
		"columns in a sheet":          withRows(t, workbook, `<row r="3"><c r="XFD3"/></row>`),
		"2000000 cells":               withRows(t, workbook, strings.Repeat(`<row><c r="CAA3"/></row>`, 1000)),
		"damaged (zip":                workbook[:len(workbook)/2],
		"damaged (XML":                editSheet(t, workbook, func(xml string) string { return strings.Split(xml, "</sheetData>")[0] }),
		"old .xls":                    []byte("\xd0\xcf\x11\xe0"),
	} {
		if _, err := ReadWorkbook("a.xlsx", data); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
	tall := Page{Name: "Tall", Columns: make([]Column, 1), Spare: MaxRows}
	if err := WriteWorkbook(io.Discard, []Page{tall}); err == nil {
		t.Error("a workbook was written that could not be read")
	}
}

func FuzzSheetXML(f *testing.F) {
	workbook := packed(f, onePage("a"))
	f.Add(`<row r="3" hidden="1"><c r="A3" s="1"><v>0.375</v></c><c t="s"><v>0</v></c></row><row r="9"/>`)
	f.Add(`<row><c><f>A1</f></c></row></sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells><sheetData>`)
	f.Fuzz(func(t *testing.T, rows string) {
		sheets, err := ReadWorkbook("a.xlsx", withRows(t, workbook, rows))
		if err != nil && !strings.HasPrefix(err.Error(), "a.xlsx") || err == nil && len(sheets) != 1 {
			t.Errorf("got %d sheets and %v", len(sheets), err)
		}
	})
}
