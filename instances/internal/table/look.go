package table

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/provan/provan/instances/internal/cell"
)

// A look is one of the few ways in which a written cell can appear.
type look int

const (
	titleLook look = iota
	noteLook
	headingLook
	optionalHeadingLook
	textLook
	numberLook
	clockLook
	longClockLook  // past midnight
	exactClockLook // between whole minutes
)

const (
	navy      = "1F3A5F"
	grey      = "5F6B7A"
	lightGrey = "E4E8EE"
)

func lookOf(value cell.Cell) look {
	switch value.Kind {
	case cell.Numeric:
		return numberLook
	case cell.Timed:
		if strings.Count(value.Text, ":") > 1 {
			return exactClockLook
		}
		if seconds, _ := value.Clock(); seconds >= cell.Day {
			return longClockLook
		}
		return clockLook
	default:
		return textLook
	}
}

func (l look) style() *excelize.Style {
	const textFormat = 49
	body := &excelize.Style{
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true},
		Border:    []excelize.Border{{Type: "bottom", Color: lightGrey, Style: 1}},
	}
	heading := func(ink, paper string) {
		body.Font = &excelize.Font{Bold: true, Color: ink, Family: "Calibri", Size: 11}
		body.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{paper}}
	}
	switch l {
	case titleLook:
		return &excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true, Color: navy, Family: "Calibri", Size: 15}}
	case noteLook:
		return &excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Color: grey, Family: "Calibri", Size: 11}}
	case headingLook:
		heading("FFFFFF", navy)
	case optionalHeadingLook:
		heading(navy, lightGrey)
	case textLook:
		body.NumFmt = textFormat
	case clockLook:
		body.CustomNumFmt = new("hh:mm")
	case longClockLook:
		body.CustomNumFmt = new("[hh]:mm")
	case exactClockLook:
		body.CustomNumFmt = new("[hh]:mm:ss")
	case numberLook:
	}
	return body
}

func (b *bookWriter) style(appearance look) int {
	if _, known := b.styles[appearance]; !known {
		id, err := b.book.NewStyle(appearance.style())
		b.try(err)
		b.styles[appearance] = id
	}
	return b.styles[appearance]
}

func (c Column) width() float64 {
	return cmp.Or(c.Width, min(40, max(8, float64(utf8.RuneCountInString(c.Name)+3))))
}

// fit makes a row tall enough for its wrapped text, since not every program
// works that out on opening a file.
func (b *bookWriter) fit(columns []Column, number int, cells []cell.Cell) {
	const lineHeight, padding, mostLines = 15, 3, 25
	most := 1
	for i, c := range cells {
		if c.Kind == cell.Typed {
			most = max(most, lines(c.Text, int(columns[i].width())))
		}
	}
	b.try(b.book.SetRowHeight(b.sheet, number, float64(min(most, mostLines)*lineHeight+padding)))
}

// lines counts those that a text takes when it is wrapped between words.
func lines(text string, width int) (count int) {
	for line := range strings.Lines(text) {
		used := 0
		for word := range strings.FieldsSeq(line) {
			length := utf8.RuneCountInString(word)
			if used > 0 && used+length >= width {
				count, used = count+1, 0
			}
			count, used = count+(length-1)/width, used+(length-1)%width+2
		}
		count++
	}
	return count
}

// guide gives a column its width, its help and its drop-down list.
func (b *bookWriter) guide(column Column, position, headerRow int) {
	letters := Letters(position)
	b.try(b.book.SetColWidth(b.sheet, letters, letters, column.width()))
	if column.Help == "" {
		return
	}
	const rows = 2000
	rule := excelize.NewDataValidation(true)
	rule.Sqref = fmt.Sprintf("%s:%s", reference(position, headerRow), reference(position, headerRow+rows))
	rule.SetInput(string([]rune(column.Name)[:min(32, utf8.RuneCountInString(column.Name))]), column.Help)
	b.validate(rule, column.Choices)
}

// offer gives single cells their drop-down lists.
func (b *bookWriter) offer(page Page) {
	for _, at := range slices.SortedFunc(maps.Keys(page.Choices), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		rule := excelize.NewDataValidation(true)
		rule.Sqref = reference(at[1], page.HeaderRow()+1+at[0])
		b.validate(rule, page.Choices[at])
	}
}

// validate adds a rule with as many of the choices as a list can hold. One that
// could be taken for a formula, or for two choices, is left off.
func (b *bookWriter) validate(rule *excelize.DataValidation, choices []string) {
	var listed []string
	room := excelize.MaxFieldLength
	for _, choice := range choices {
		if len(choice) < room && cell.Survives(choice) && guard(choice) == choice && !strings.ContainsAny(choice, ",;\"\n") {
			listed, room = append(listed, choice), room-len(choice)-1
		}
	}
	if len(listed) > 0 {
		b.try(rule.SetDropList(listed))
	}
	b.try(b.book.AddDataValidation(b.sheet, rule))
}

// layOut keeps the header in view, and prints the sheet one page wide.
func (b *bookWriter) layOut(page Page) {
	top := page.HeaderRow()
	if len(page.Columns) > 0 {
		b.try(b.book.SetPanes(b.sheet, &excelize.Panes{Freeze: true, YSplit: top, TopLeftCell: reference(0, top+1), ActivePane: "bottomLeft"}))
	}
	tab := navy
	if page.Optional {
		tab = lightGrey
	}
	b.try(b.book.SetSheetProps(b.sheet, &excelize.SheetPropsOptions{FitToPage: new(true), TabColorRGB: &tab}))
	const a4, margin = 9, 0.4 // inches
	b.try(b.book.SetPageMargins(b.sheet, &excelize.PageLayoutMarginsOptions{Left: new(margin), Right: new(margin), Top: new(margin), Bottom: new(margin)}))
	b.try(b.book.SetPageLayout(b.sheet, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
}
