package cell

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Lengths of time, in seconds.
const (
	minute = 60
	hour   = 60 * minute
	// Day is what a spreadsheet counts as 1 in a time cell.
	Day = 24 * hour
)

// OfClock returns a cell that holds a time, given in seconds after midnight. It
// is exact to the microsecond, and its hours may pass 24.
func OfClock(seconds float64) Cell {
	micro := int64(math.Round(seconds * 1e6))
	text := fmt.Sprintf("%02d:%02d", micro/1e6/hour, micro/1e6/minute%60)
	if rest := micro % (minute * 1e6); rest != 0 {
		text += strings.TrimSuffix(strings.TrimRight(fmt.Sprintf(":%02d.%06d", rest/1e6, rest%1e6), "0"), ".")
	}
	return Cell{Text: text, Kind: Timed}
}

// SplitDate parts a date like 2026-03-05 from the time after it. The date is
// empty if the cell does not begin with one.
func (c Cell) SplitDate() (date string, rest Cell) {
	const length = len(time.DateOnly)
	if len(c.Text) > length+1 && (c.Text[length] == ' ' || c.Text[length] == 'T') {
		if _, err := time.Parse(time.DateOnly, c.Text[:length]); err == nil {
			return c.Text[:length], c.part(c.Text[length+1:])
		}
	}
	return "", c
}

// Clock reads a time of day, in seconds after midnight: 9:30, 09.30, 9h30,
// 0930, 9, 9 AM, noon, or a spreadsheet's own fraction of a day.
func (c Cell) Clock() (float64, error) {
	text, half := cutHalf(c.plain())
	if fraction, ok := dayFraction(text, c.Kind); ok {
		return fraction, nil
	}
	if whole, _, cut := strings.Cut(text, "."); cut && c.Kind == Numeric && len(whole) <= 2 {
		return 0, c.refuse("is a decimal number, so it could be hours and minutes or a fraction of an hour. Write it like 09:45.")
	}
	if len(text) == 1 && text >= "1" && text <= "6" && half == "" {
		return 0, c.refuse("could be in the morning or the afternoon. Write it like 0%s:00 or %[1]s PM.", text)
	}
	seconds, ok := readClock(text)
	if half != "" {
		ok = ok && seconds < 13*hour || ok && half == "pm" && seconds < Day
		seconds = math.Mod(seconds, 12*hour)
		if half == "pm" {
			seconds += 12 * hour
		}
	}
	if !ok {
		return 0, c.refuse("is not a time of day. Write it like 09:45.")
	}
	return seconds, nil
}

// cutHalf parts "am" or "pm" from the time before it.
func cutHalf(text string) (rest, half string) {
	end := strings.LastIndexAny(text, "0123456789") + 1
	switch Fold(text[end:]) {
	case "am", "a", "oo":
		return text[:end], "am"
	case "pm", "p", "os":
		return text[:end], "pm"
	case "noon", "midday":
		if end == 0 || text[:end] == "12" {
			return "12", "pm"
		}
	}
	return text, ""
}

// dayFraction reads a time cell that has lost its format, such as 0.375. It
// must come to a whole minute, and must not also read as a time like 0.30.
func dayFraction(text string, kind Kind) (float64, bool) {
	if kind != Numeric && len(text) == len("0.30") {
		return 0, false
	}
	fraction, ok := readNumber(strings.Replace(text, ",", ".", 1), '.')
	minutes := math.Round(fraction * Day / minute)
	return minutes * minute, ok && fraction > 0 && fraction < 1 && math.Abs(fraction*Day-minutes*minute) < 0.1
}

// readClock reads hours, minutes and seconds. Only a time with a colon may pass 24:00.
func readClock(text string) (float64, bool) {
	if strings.Contains(text, ":") {
		return readFields(strings.Split(strings.Replace(text, ",", ".", 1), ":"))
	}
	fields := []string{strings.TrimSuffix(text, "h")}
	if at := strings.IndexAny(fields[0], ".,h"); at >= 0 {
		fields = strings.Split(fields[0], text[at:at+1])
	} else if digits(text) && (len(text) == 3 || len(text) == 4) {
		fields = []string{text[:len(text)-2], text[len(text)-2:]}
	}
	seconds, ok := readFields(fields)
	return seconds, ok && seconds <= Day
}

func readFields(fields []string) (float64, bool) {
	if len(fields) > 3 {
		return 0, false
	}
	seconds, unit := 0.0, float64(hour)
	for i, field := range fields {
		field = strings.TrimSpace(field)
		whole, fraction, cut := strings.Cut(field, ".")
		number, err := strconv.ParseFloat(field, 64)
		if err != nil || !digits(whole) || !digits(fraction) || cut && i < 2 || len(whole) > 6 || i > 0 && (len(whole) != 2 || number >= 60) {
			return 0, false
		}
		seconds, unit = seconds+number*unit, unit/60
	}
	return seconds, true
}

// Seconds returns the length of a unit of time, or 0 if it is not one.
func Seconds(unit string) float64 {
	switch Fold(unit) {
	case "s", "sec", "secs", "second", "seconds", "sn", "saniye":
		return 1
	case "m", "min", "mins", "minute", "minutes", "dk", "dakika":
		return minute
	case "h", "hr", "hrs", "hour", "hours", "sa", "saat":
		return hour
	}
	return 0
}

// Duration reads a length of time: 15, 15 min, 1.5 h, 1h30, 1 h 30 min or 1:30.
// It returns a number and the length of its unit in seconds, which is 0 if the
// cell names none.
func (c Cell) Duration(style Style) (number, unit float64, err error) {
	text := c.plain()
	if strings.Contains(text, ":") {
		if seconds, ok := readClock(text); ok {
			return seconds, 1, nil
		}
	}
	figure, name := c.splitUnit()
	if hours, minutes, ok := cutHours(figure); ok && (name == "" || Seconds(name) == minute) {
		return hours*60 + minutes, minute, nil
	}
	if unit = Seconds(name); unit == 0 {
		figure = text
	}
	_, pointFits := readNumber(figure, '.')
	if _, commaFits := readNumber(figure, ','); !pointFits && !commaFits {
		return 0, 0, c.refuse("is not a length of time. Write it like 15, 15 min or 1:30.")
	}
	number, err = c.part(figure).Number(style)
	return number, unit, err
}

// cutHours reads whole hours and minutes, as in "1h30" and "1 hour 30".
func cutHours(text string) (hours, minutes float64, ok bool) {
	unit := strings.Trim(text, "0123456789")
	if Seconds(unit) != hour {
		return 0, 0, false
	}
	before, after, _ := strings.Cut(text, unit)
	hours, hoursFit := readNumber(before, '.')
	minutes, minutesFit := readNumber(after, '.')
	return hours, minutes, hoursFit && minutesFit && minutes < 60
}

// A Span is the two ends of a window, not yet read. An open end is empty.
type Span struct{ From, To Cell }

// Spans splits a cell such as "9:00-11:00; 2 to 4 PM; after 18:00" into its windows.
func (c Cell) Spans() ([]Span, error) {
	var spans []Span
	for _, text := range splitSpans(c.plain()) {
		from, to, ok := cutSpan(text)
		if !ok {
			return nil, c.refuse("is not a window. Write it like 09:00-11:00, and several like 09:00-11:00; 14:00-16:00.")
		}
		spans = append(spans, shareHalf(Span{OfText(from), OfText(to)}))
	}
	return spans, nil
}

// splitSpans splits at commas too, unless one is a decimal mark, as in 9,30-11,00.
func splitSpans(text string) []string {
	for _, separator := range []string{"\n", "|", "&", ", ", " and ", " or ", " ve "} {
		text = strings.ReplaceAll(text, separator, ";")
	}
	var parts []string
	for part := range strings.SplitSeq(text, ";") {
		if strings.Count(part, "-") > 1 {
			parts = append(parts, OfText(strings.ReplaceAll(part, "/", ",")).List()...)
		} else if part = strings.TrimSpace(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

func cutSpan(text string) (from, to string, ok bool) {
	text = " " + text
	for _, word := range []string{" to ", " until ", " till ", " before ", " by "} {
		text = strings.Replace(text, word, "-", 1)
	}
	for _, word := range []string{" from ", " after "} {
		if rest, found := strings.CutPrefix(text, word); found {
			if text = rest; !strings.Contains(text, "-") {
				text += "-"
			}
		}
	}
	from, to, ok = strings.Cut(text, "-")
	return strings.TrimSpace(from), strings.TrimSpace(to), ok && !strings.Contains(to, "-")
}

// shareHalf reads "2-4 pm" as beginning in the afternoon, and "11-1 pm" in the morning.
func shareHalf(span Span) Span {
	_, own := cutHalf(span.From.Text)
	if _, half := cutHalf(span.To.Text); own != "" || half != "pm" || span.From.Empty() {
		return span
	}
	later := OfText(span.From.Text + " pm")
	from, fromErr := later.Clock()
	if to, toErr := span.To.Clock(); fromErr == nil && toErr == nil && from <= to {
		span.From = later
	}
	return span
}
