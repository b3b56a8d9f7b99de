package document

import (
	"math"
	"reflect"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// leaf reads a value of a type that has a form of its own, and reports whether
// target points to one.
func (d *decoder) leaf(at path, target any) bool {
	switch target := target.(type) {
	case *string:
		*target = d.text(at, "text in quotes")
	case *bool:
		if kind := d.tokens.PeekKind(); kind == 't' || kind == 'f' {
			d.next()
			*target = kind == 't'
		} else {
			d.refuse(at, "true or false")
		}
	case *int:
		*target = d.whole(at)
	case *Number:
		*target = d.number(at)
	case *Moment:
		*target = d.moment(at)
	case *Location:
		if d.tokens.PeekKind() == '{' {
			d.object(at, reflect.ValueOf(target).Elem())
		} else {
			target.ID = d.text(at, `the id of a place, or a position like {"lat": 41.01, "lon": 28.98}`)
		}
	case *Matrix:
		*target = d.matrix(at)
	default:
		return false
	}
	return true
}

// text reads a string, with its accents composed so that equal ids compare equal.
// A number stands for its digits, as ids often do, even if it was printed as 7.0.
func (d *decoder) text(at path, wanted string) string {
	switch d.tokens.PeekKind() {
	case '"':
		return norm.NFC.String(d.next().String())
	case '0':
		return strings.TrimSuffix(d.next().String(), ".0")
	}
	d.refuse(at, wanted)
	return ""
}

func (d *decoder) whole(at path) int {
	number := d.number(at)
	if number.den > 1 || number.num > math.MaxInt32 || number.num < math.MinInt32 {
		d.fail(at, "%v is not a count; write a whole number", number)
		return 0
	}
	return int(number.num)
}

func (d *decoder) number(at path) Number {
	return figure(d, at, "a number", ParseNumber)
}

func (d *decoder) moment(at path) Moment {
	return figure(d, at, `a time like "09:45", or a number`, ParseMoment)
}

// figure reads a JSON number, or a string that holds a fraction or a time of
// day. It refuses "9.30", which could be either a number or a time.
func figure[T any](d *decoder, at path, wanted string, parse func(string) (T, error)) (value T) {
	quoted, before := d.tokens.PeekKind() == '"', len(d.problems)
	text := d.text(at, wanted)
	if len(d.problems) > before {
		return value
	}
	parsed, err := parse(text)
	switch {
	case err != nil:
		d.fail(at, "%v", err)
	case quoted && !strings.ContainsAny(text, "/:"):
		d.fail(at, "%q is text; write %s without quotes", text, wanted)
	default:
		return parsed
	}
	return value
}

func (d *decoder) matrix(at path) Matrix {
	if d.tokens.PeekKind() != '[' {
		d.refuse(at, "a list of rows, each in [ ]")
		return nil
	}
	d.next()
	matrix := Matrix{}
	for d.more() {
		rowAt, width := at.index(len(matrix)), 0
		if d.remember(rowAt); d.offsets != nil {
			d.skip() // only the row's line is wanted
			matrix = append(matrix, nil)
			continue
		}
		if len(matrix) > 0 {
			width = len(matrix[len(matrix)-1])
		}
		matrix = append(matrix, d.row(rowAt, width))
	}
	return matrix
}

// row reads one row of a matrix, which is likely to be as wide as the last.
func (d *decoder) row(at path, width int) []Number {
	if d.tokens.PeekKind() != '[' {
		d.refuse(at, "a row of figures in [ ]")
		return nil
	}
	d.next()
	row := make([]Number, 0, width)
	for d.more() {
		row = append(row, d.cell(at, len(row)))
	}
	d.occupy(uintptr(cap(row)) * reflect.TypeFor[Number]().Size())
	return row
}

// cell reads one figure of a row. Most of a large file is cells, so a plain
// number costs neither a path nor a string.
func (d *decoder) cell(row path, column int) Number {
	switch d.tokens.PeekKind() {
	case 'n':
		d.next()
		return Number{}
	case '0':
		digits, err := d.tokens.ReadValue()
		if number, plain := parsePlain([]byte(digits)); !d.check(err) || plain {
			return number
		}
		number, err := ParseNumber(string(digits))
		if err != nil {
			d.fail(row.index(column), "%v", err)
		}
		return number
	}
	return d.number(row.index(column))
}
