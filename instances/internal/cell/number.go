package cell

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Style is what is known about how the numbers of a column are written. It
// settles whether 1,250 is a little over one or over a thousand.
type Style struct {
	// Mark is the decimal mark that other cells of the column show, or 0.
	Mark byte
	// Usual is the decimal mark that goes with the file's separator, or 0.
	Usual byte
}

// StyleOf finds the style of a column in a file with the usual mark given.
func StyleOf(column []Cell, usual byte) Style {
	var point, comma bool
	for _, c := range column {
		if c.Kind != Typed || !strings.ContainsAny(c.Text, ".,") {
			continue
		}
		figure, _ := c.part(c.figure()).splitUnit()
		_, withPoint := readNumber(figure, '.')
		_, withComma := readNumber(figure, ',')
		point = point || withPoint && !withComma
		comma = comma || withComma && !withPoint
	}
	switch {
	case point && comma:
		return Style{}
	case point:
		return Style{Mark: '.'}
	case comma:
		return Style{Mark: ','}
	}
	return Style{Usual: usual}
}

// Grouped settles a column of figures like 12,500, whose mark is not the file's
// usual decimal mark, as thousands. That is likely but not certain, so it also
// returns a cell that it decides, to be shown in a warning.
func (s Style) Grouped(column []Cell) (grouped Style, example Cell) {
	grouped = Style{Mark: s.Usual}
	for _, c := range column {
		_, inDoubt := c.Number(s)
		if _, err := c.Number(grouped); inDoubt != nil && err == nil && strings.IndexByte(c.Text, s.Usual) < 0 {
			example = c
		} else if inDoubt != nil && err == nil {
			return s, Cell{}
		}
	}
	if example.Empty() {
		return s, example
	}
	return grouped, example
}

// Number reads a number with either decimal mark, and with or without
// separators of thousands.
func (c Cell) Number(style Style) (float64, error) {
	if c.Kind == Numeric {
		return strconv.ParseFloat(c.Text, 64)
	}
	if c.Kind == Timed {
		return 0, c.refuse("is a date or a time, where a number belongs. Set the cell's format to Number and type it again.")
	}
	text := c.figure()
	if hundredths := strings.Trim(text, "%"); len(hundredths) == len(text)-1 {
		number, err := c.part(hundredths).Number(style)
		return Round(number / 100), err
	}
	withPoint, pointFits := readNumber(text, '.')
	withComma, commaFits := readNumber(text, ',')
	mark := style.Mark
	// Programs drop the zeros at the end of a fraction, so 1.250 is in doubt
	// even where the point is the usual mark.
	if mark == 0 && style.Usual != 0 && strings.IndexByte(text, style.Usual) >= 0 && !strings.HasSuffix(text, "0") {
		mark = style.Usual
	}
	switch {
	case !pointFits && !commaFits:
		return 0, c.refuse("is not a number. Write it like 12 or 2.5.")
	case !commaFits || pointFits && (withPoint == withComma || mark == '.'):
		return withPoint, nil
	case !pointFits || mark == ',':
		return withComma, nil
	}
	small, large := min(math.Abs(withPoint), math.Abs(withComma)), max(math.Abs(withPoint), math.Abs(withComma))
	return 0, c.refuse("could mean %s or %s. Write it as %[2]s, or with four decimals.", OfNumber(small).Text, OfNumber(large).Text)
}

// figure returns the text without a currency's sign or code, which a cell's
// format adds when it is saved as CSV.
func (c Cell) figure() string {
	text := c.plain()
	for _, code := range []string{"tl", "try", "eur", "gbp", "usd"} {
		text = strings.TrimPrefix(strings.TrimSuffix(text, code), code)
	}
	return strings.TrimFunc(text, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
}

// readNumber reads a number that has the decimal mark given.
func readNumber(text string, mark byte) (float64, bool) {
	sign := ""
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		sign, text = text[:1], text[1:]
	}
	text, exponent, scientific := strings.Cut(text, "e")
	whole, fraction, _ := strings.Cut(text, string(mark))
	if !scientific {
		whole, exponent = ungroup(whole), "0"
	}
	if whole+fraction == "" || !digits(whole) || !digits(fraction) {
		return 0, false
	}
	number, err := strconv.ParseFloat(sign+whole+"."+fraction+"e"+exponent, 64)
	return number, err == nil
}

// ungroup removes the separators from a whole number whose digits stand in threes.
func ungroup(whole string) string {
	for _, separator := range []string{",", ".", " ", "'", "’"} {
		groups := strings.Split(whole, separator)
		inThrees := len(groups) > 1 && len(groups[0]) <= 3 && groups[0] != "" && groups[0][0] != '0'
		for _, group := range groups[1:] {
			inThrees = inThrees && len(group) == 3
		}
		if inThrees {
			return strings.Join(groups, "")
		}
	}
	return whole
}

// digits reports whether the text holds nothing but digits.
func digits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// splitUnit parts a figure from the unit after it: "2.5 km" gives "2.5" and "km".
func (c Cell) splitUnit() (figure, unit string) {
	text := c.plain()
	end := strings.LastIndexAny(text, "0123456789") + 1
	return text[:end], Fold(text[end:])
}

// Without returns the cell without the unit after its figure, if it is that unit.
func (c Cell) Without(unit string) Cell {
	if figure, found := strings.CutSuffix(c.plain(), OfText(unit).plain()); found && figure != "" {
		return c.part(figure)
	}
	return c
}

// IsUnit reports whether a word is a common unit of time, distance or load.
func IsUnit(word string) bool {
	return Seconds(word) != 0 || Metres(word) != 0 || slices.Contains([]string{"kg", "m3", "l", "lb", "years", "kmh"}, Fold(word))
}

// Metres returns the length of a unit of distance, or 0 if it is not one.
func Metres(unit string) float64 {
	switch strings.TrimSuffix(Fold(unit), "s") {
	case "m", "metre", "meter":
		return 1
	case "km", "kilometre", "kilometer": //nolint:misspell // as some people type it
		return 1000
	case "mi", "mile":
		return 1609.344
	}
	return 0
}

// Distance reads a number, perhaps with a unit after it. It returns the unit's
// length in metres, or 0 if the cell names none.
func (c Cell) Distance(style Style) (number, metres float64, err error) {
	if figure, unit := c.splitUnit(); Metres(unit) != 0 {
		number, err = c.part(figure).Number(style)
		return number, Metres(unit), err
	}
	number, err = c.Number(style)
	return number, 0, err
}

// Round removes the noise that binary arithmetic leaves beyond the 15 digits
// that a spreadsheet shows.
func Round(number float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
	if err != nil {
		return number
	}
	return rounded
}
