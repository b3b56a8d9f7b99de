package rows

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// largest is the size of the largest number that a row may hold.
const largest = 1_000_000_000

// A Column describes one field of a row.
type Column struct {
	Name        string
	Least, Most float64
	// Decimal columns need not hold whole numbers.
	Decimal bool
}

// Count describes a column of whole numbers from 0 up.
func Count(name string) Column { return Column{Name: name, Most: largest} }

// Signed describes a column of whole numbers of either sign.
func Signed(name string) Column { return Column{Name: name, Least: -largest, Most: largest} }

// Read returns the row's numbers, one for each column. If it has recorded a
// problem it reports false, and the faulty numbers are zero. What says what the
// row is, such as "a client".
func (r Row) Read(what string, columns []Column) ([]float64, bool) {
	numbers := make([]float64, len(columns))
	if len(r.Fields) != len(columns) {
		names := make([]string, len(columns))
		for i, column := range columns {
			names[i] = column.Name
		}
		r.Problem("%s needs %d numbers, but this line has %d. Write: %s.", what, len(columns), len(r.Fields), strings.Join(names, ", "))
		return numbers, false
	}
	good := true
	for i, column := range columns {
		var ok bool
		numbers[i], ok = r.Number(r.Fields[i], column)
		good = good && ok
	}
	return numbers, good
}

// Number reads one of the row's fields, or records why it cannot.
func (r Row) Number(field string, column Column) (float64, bool) {
	number, ok := parse(field)
	switch {
	case !ok && column.Decimal:
		r.Problem("%s is %.40q, which is not a number. Write it like 12 or 12.5.", column.Name, field)
	case !ok || !column.Decimal && number != math.Trunc(number):
		r.Problem("%s is %.40q, which is not a whole number. Write it with digits alone.", column.Name, field)
	case number < column.Least || number > column.Most:
		r.Problem("%s is %.40s, but must be from %.0f to %.0f.", column.Name, field, column.Least, column.Most)
	default:
		return number, true
	}
	return 0, false
}

// parse reads plain decimal notation: no "NaN", "Inf" or hexadecimal.
func parse(field string) (float64, bool) {
	if whole, err := strconv.Atoi(field); err == nil {
		return float64(whole), true
	}
	if strings.Trim(field, "0123456789+-.eE") != "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(field, 64)
	return number, err == nil || errors.Is(err, strconv.ErrRange)
}

// Expect reads the next row of numbers like [Row.Read], or records that the
// file ends without it.
func (r *Reader) Expect(what string, columns []Column) ([]float64, bool) {
	row, ok := r.NextNumbers()
	if !ok {
		r.Problem("the file ends where %s is due. Is it cut short?", what)
		return make([]float64, len(columns)), false
	}
	return row.Read(what, columns)
}
