package document

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// A Number is an exact figure: a decimal, or a fraction such as 1/7. The zero
// value is a figure that was left out, which is not the same as 0.
type Number struct {
	// The fraction is in its lowest terms, and den is positive.
	num, den int64
}

// Whole returns a whole number.
func Whole(n int64) Number { return Number{n, 1} }

// Ratio returns num divided by den, which must be positive.
func Ratio(num, den int64) Number {
	common := gcd(num, den)
	return Number{num / common, den / common}
}

// Decimal returns the figure that a float prints as. If that is no number or is
// beyond 10^18, the result is not [Number.Given].
func Decimal(figure float64) Number {
	if math.Abs(figure) == 1e18 { // the float nearest to the largest figures that can be written
		return Whole(int64(figure) - int64(figure/1e18))
	}
	number, _ := ParseNumber(strconv.FormatFloat(figure, 'g', -1, 64))
	return number
}

// Given reports whether the figure is there at all.
func (n Number) Given() bool { return n.den != 0 }

// Int returns the figure, and whether it is there and is whole.
func (n Number) Int() (whole int64, ok bool) { return n.num, n.den == 1 }

// Fraction returns the figure in its lowest terms.
func (n Number) Fraction() (num, den int64) { return n.num, n.den }

// Float returns the nearest float, or 0 if the figure was left out.
func (n Number) Float() float64 {
	const exact = 1 << 53
	if !n.Given() {
		return 0
	}
	if n.den < exact && -exact < n.num && n.num < exact {
		return float64(n.num) / float64(n.den)
	}
	nearest, _ := big.NewRat(n.num, n.den).Float64()
	return nearest
}

// or returns the figure, or a default if it was left out.
func (n Number) or(fallback Number) Number {
	if n.Given() {
		return n
	}
	return fallback
}

// maxDigits is the most decimal digits that always fit in 64 bits.
const maxDigits = 18

// String returns the figure as a decimal if that is exact, otherwise as a
// fraction, and "" if it was left out.
func (n Number) String() string {
	if !n.Given() {
		return ""
	}
	power := int64(1)
	for decimals := 0; decimals <= maxDigits; decimals++ {
		if power%n.den == 0 {
			return n.decimal(decimals, power)
		}
		power *= 10
	}
	return fmt.Sprintf("%d/%d", n.num, n.den)
}

// decimal writes the figure, whose denominator divides power = 10^decimals.
func (n Number) decimal(decimals int, power int64) string {
	sign, size := "", n.num
	if size < 0 {
		sign, size = "-", -size
	}
	text := sign + strconv.FormatInt(size/n.den, 10)
	if decimals == 0 {
		return text
	}
	// Adding power keeps the leading zeros.
	return text + "." + strconv.FormatInt(power+size%n.den*(power/n.den), 10)[1:]
}

var numberForm = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?$|^-?\d{1,18}/\d{1,18}$`)
})

// ParseNumber reads a decimal with a point, such as 12.5 or 1e3, or a fraction
// such as 1/7. Digits past the eighteenth are rounded off.
func ParseNumber(text string) (Number, error) {
	if number, ok := parsePlain(text); ok {
		return number, nil
	}
	const longest = 400
	if len(text) > longest || !numberForm().MatchString(text) {
		return Number{}, fmt.Errorf("%.40q is not a number; write it like 12 or 12.5", text)
	}
	if above, below, isFraction := strings.Cut(text, "/"); isFraction {
		num, _ := strconv.ParseInt(above, 10, 64)
		den, _ := strconv.ParseInt(below, 10, 64)
		if den == 0 {
			return Number{}, fmt.Errorf("%q divides by zero; correct it", text)
		}
		return Ratio(num, den), nil
	}
	exact, _ := new(big.Rat).SetString(text)
	whole, _, _ := strings.Cut(strings.TrimLeft(exact.FloatString(0), "-0"), ".")
	if len(whole) <= maxDigits {
		if number, ok := parsePlain(exact.FloatString(maxDigits - len(whole))); ok {
			return number, nil
		}
	}
	return Number{}, fmt.Errorf("%.40s is too large; the limit is 10^18", text)
}

// parsePlain is the quick way for the figures that fill a matrix: digits with
// at most one point, that fit in 64 bits.
func parsePlain[T string | []byte](text T) (number Number, ok bool) {
	const most = 1e17
	num, den, digits, point, sign := int64(0), int64(1), 0, false, int64(1)
	for i := range len(text) {
		switch c := text[i]; {
		case '0' <= c && c <= '9' && num < most && den <= most:
			num, digits = num*10+int64(c-'0'), digits+1
			if point {
				den *= 10
			}
		case c == '.' && !point:
			point = true
		case c == '-' && i == 0:
			sign = -1
		default:
			return Number{}, false
		}
	}
	return Ratio(sign*num, den), digits > 0
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// A Moment is a point in time: a figure in the day's unit, or a time of day.
type Moment struct {
	// Number counts the seconds after midnight if Clock is set.
	Number
	Clock bool
}

// At returns the time of day that lies so many seconds after midnight.
func At(seconds int64) Moment { return Moment{Number: Whole(seconds), Clock: true} }

var clockForm = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$`)
})

// ParseMoment reads a time of day such as 9:00, 09:45:30 or, for the next
// morning, 25:30. It reads anything else as a number.
func ParseMoment(text string) (Moment, error) {
	if parts := clockForm().FindStringSubmatch(text); parts != nil {
		seconds := int64(0)
		for _, part := range parts[1:] {
			count, _ := strconv.ParseInt(part, 10, 64) // missing seconds are 0
			seconds = seconds*60 + count
		}
		return At(seconds), nil
	}
	number, err := ParseNumber(text)
	if err != nil {
		return Moment{}, fmt.Errorf("%.40q is not a time; write it like \"09:45\", or as a number", text)
	}
	return Moment{Number: number}, nil
}

// String returns the moment in the form that [ParseMoment] reads.
func (m Moment) String() string {
	if !m.Clock {
		return m.Number.String()
	}
	text := fmt.Sprintf("%02d:%02d", m.num/3600, m.num/60%60)
	if m.num%60 != 0 {
		text += fmt.Sprintf(":%02d", m.num%60)
	}
	return text
}
