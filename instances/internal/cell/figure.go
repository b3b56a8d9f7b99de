package cell

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/provan/provan/instances/internal/document"
)

// Figure reads an exact figure: a number, or a fraction such as 1/7.
func (c Cell) Figure(style Style) (document.Number, error) {
	if fraction, ok := c.fraction(); ok {
		return document.ParseNumber(fraction)
	}
	number, err := c.Number(style)
	if err != nil {
		return document.Number{}, err
	}
	return c.exact(number)
}

// fraction returns the text as two whole numbers round a stroke, if it is that.
func (c Cell) fraction() (text string, ok bool) {
	if c.Kind != Typed {
		return "", false
	}
	above, below, cut := strings.Cut(strings.Replace(c.plain(), "⁄", "/", 1), "/")
	above, below = strings.TrimSpace(above), strings.TrimSpace(below)
	// 1½ would come out as 11/2.
	mixed := strings.ContainsFunc(c.Text, func(r rune) bool { return unicode.Is(unicode.No, r) }) && utf8.RuneCountInString(c.Text) > 1
	return above + "/" + below, cut && !mixed && above != "" && below != "" && digits(strings.TrimPrefix(above, "-")) && digits(below)
}

func (c Cell) exact(number float64) (document.Number, error) {
	figure := document.Decimal(number)
	if !figure.Given() {
		return figure, c.refuse("is too large. The limit is 10^18.")
	}
	return figure, nil
}

// OfFigure returns the cell that [Cell.Figure] reads as the figure. One with more
// digits than a spreadsheet keeps is written as a fraction.
func OfFigure(figure document.Number) Cell {
	switch {
	case !figure.Given():
		return Cell{}
	case figure == document.Decimal(Round(figure.Float())):
		return Cell{Text: figure.String(), Kind: Numeric}
	}
	return OfText(rational(figure).String())
}

func rational(figure document.Number) *big.Rat {
	exact, _ := new(big.Rat).SetString(figure.String()) // a decimal or a fraction
	return exact
}

// elapsed begins a moment that is counted from the day's time 0, in its own unit.
// A bare 540 would be read as 05:40.
const elapsed = "t="

// Moment reads a point in time for a day whose unit is so many seconds long, or
// is a bare number if that is 0.
func (c Cell) Moment(unit int64, style Style) (document.Moment, error) {
	if count, marked := strings.CutPrefix(c.plain(), elapsed); marked || unit == 0 {
		if marked {
			style = Style{Usual: '.'}
		}
		figure, err := c.part(count).Figure(style)
		return document.Moment{Number: figure}, err
	}
	seconds, err := c.Clock()
	return document.At(int64(math.Round(seconds))), err
}

// OfMoment returns the cell that [Cell.Moment] reads as the moment.
func OfMoment(moment document.Moment, unit int64) Cell {
	switch {
	case moment.Clock:
		return OfClock(moment.Float())
	case unit == 0 || !moment.Given():
		return OfFigure(moment.Number)
	}
	return OfText(elapsed + moment.Number.String())
}

// A Measure converts lengths of time, or distances, to a day's own unit.
type Measure struct {
	// Unit is how the day's unit is written, or empty if it has no such name.
	Unit string
	// own is the size of that unit, and size that of a named one, or 0 if unknown.
	own     float64
	size    func(unit string) float64
	read    func(Cell, Style) (number, size float64, err error)
	example string
}

// Time returns the measure of a day whose unit is so many seconds long.
func Time(seconds int64) Measure {
	m := Measure{own: float64(seconds), size: Seconds, read: Cell.Duration, example: "min, h or s"}
	switch seconds {
	case 1:
		m.Unit = "s"
	case minute:
		m.Unit = "min"
	case hour:
		m.Unit = "h"
	}
	return m
}

// Length returns the measure of a day whose unit of distance has the given name.
// With no name, kilometres are meant.
func Length(unit string) Measure {
	m := Measure{own: Metres(unit), size: Metres, read: Cell.Distance, example: "km, m or mi"}
	if unit == "" {
		m.own = Metres("km")
	} else if m.own != 0 {
		m.Unit = unit
	}
	return m
}

// Vet refuses the name of a unit that cannot be converted. No name is the day's own.
func (m Measure) Vet(unit string) error {
	switch {
	case unit == "":
	case m.size(unit) == 0:
		return fmt.Errorf("%q is not a unit that fits here. Write %s, or remove the brackets", unit, m.example)
	case m.own == 0:
		return fmt.Errorf("%q is a unit, and this day's figures are bare numbers. Remove it", unit)
	}
	return nil
}

// Read reads a figure that is in the unit given, unless the cell names its own.
func (m Measure) Read(c Cell, unit string, style Style) (figure document.Number, err error) {
	number, size := 0.0, 0.0
	if _, ok := c.fraction(); ok {
		figure, err = c.Figure(style)
	} else if number, size, err = m.read(c, style); err == nil {
		figure, err = c.exact(number)
	}
	if size == 0 && unit != "" {
		size = m.size(unit)
	}
	switch {
	case err != nil || size == 0:
		return figure, err
	case m.own == 0:
		return figure, c.refuse("has a unit, and this day's figures are bare numbers. Write a number alone.")
	}
	return c.scale(figure, size, m.own)
}

// ReadRate reads a price for each of the unit given, as one for the day's own.
func (m Measure) ReadRate(c Cell, unit string, style Style) (document.Number, error) {
	figure, err := c.Figure(style)
	if err != nil || unit == "" {
		return figure, err
	}
	return c.scale(figure, m.own, m.size(unit))
}

func (c Cell) scale(figure document.Number, times, over float64) (document.Number, error) {
	if times == over {
		return figure, nil
	}
	scaled := rational(figure)
	scaled.Mul(scaled, rational(document.Decimal(times))).Quo(scaled, rational(document.Decimal(over)))
	if exact, err := document.ParseNumber(scaled.String()); err == nil {
		return exact, nil
	}
	nearest, _ := scaled.Float64()
	return c.exact(nearest)
}
