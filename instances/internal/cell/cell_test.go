package cell

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/provan/provan/instances/internal/document"
)

// expect compares a result with its text, or an error with a part of it after "!".
func expect(t *testing.T, typed string, got any, err error, want string) {
	t.Helper()
	if cause, refused := strings.CutPrefix(want, "!"); refused {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gave %v, %v; want an error with %q", typed, got, err, cause)
		}
	} else if err != nil || fmt.Sprint(got) != want {
		t.Errorf("%q gave %v, %v; want %s", typed, got, err, want)
	}
}

func TestTimesOfDay(t *testing.T) {
	for typed, want := range map[string]string{
		"9:00": "09:00", "9 AM": "09:00", "9.30": "09:30", "9h30": "09:30", "0930": "09:30", "9": "09:00", "2:30 p.m.": "14:30",
		"12 AM": "00:00", "12:15 PM": "12:15", "noon": "12:00", "0.375": "09:00", "25:30": "25:30", "09:00:30": "09:00:30", "3:00 ÖS": "15:00",
		"t=540": "540",
		"9.75":  "!not a time of day", "9.5": "!not a time of day", "3": "!morning or the afternoon", "14 AM": "!not a time", "9:00-11:00": "!not a time",
	} {
		moment, err := OfText(typed).Moment(60, Style{})
		expect(t, typed, moment, err, want)
	}
	// A spreadsheet stores both 9.30 and 9.3 as the latter.
	_, err := OfNumber(9.3).Clock()
	expect(t, "9.3", nil, err, "!fraction of an hour")
}

func TestFigures(t *testing.T) {
	for typed, want := range map[string]string{
		"2,5": "2.5", "1.234,5": "1234.5", "1,234.5": "1234.5", "12 500": "12500", "1,234,567": "1234567", "0,125": "0.125", "−3": "-3",
		"1/7": "1/7", "49%": "0.49", "%49": "0.49", "₺900": "900", "900 TL": "900", "1e3": "1000", "½": "0.5",
		"1,250": "!could mean 1.25 or 1250", "1½": "!not a number", "n/a": "!not a number", "NaN": "!not a number", "1e30": "!too large", "1/0": "!zero",
	} {
		figure, err := OfText(typed).Figure(Style{})
		expect(t, typed, figure, err, want)
	}
}

func TestTheRestOfAColumnSettlesItsMark(t *testing.T) {
	for other, want := range map[string]string{"0,5": "1.25", "0.5": "1250", "7": "!could mean"} {
		column := []Cell{OfText("1,250"), OfText(other)}
		figure, err := column[0].Figure(StyleOf(column, 0))
		expect(t, "1,250 beside "+other, figure, err, want)
	}
}

func TestLengthsOfTimeComeOutInTheDaysUnit(t *testing.T) {
	for typed, want := range map[string]string{
		"15": "15", "15 dk": "15", "1,5 h": "90", "1h30": "90", "1 h 30 min": "90", "0:45": "45", "20 s": "1/3", "2 days": "!not a length of time",
	} {
		figure, err := Time(60).Read(OfText(typed), "", Style{})
		expect(t, typed, figure, err, want)
	}
	figure, err := Time(60).ReadRate(OfText("30"), "hour", Style{})
	expect(t, "30 an hour", figure, err, "0.5")
	figure, err = Length("km").Read(OfText("2"), "mi", Style{})
	expect(t, "2 miles", figure, err, "3.218688")
}

func TestPositions(t *testing.T) {
	const want = "[38.5 27.25]"
	for typed, want := range map[string]string{
		"38.5, 27.25": want, "38,5; 27,25": want, "38,5 27,25": want, "(38.5,27.25)": want, `38°30'00"N 27°15'00"E`: want, "27.25E 38.5N": want,
		"geo:38.5,27.25": want, "https://maps.example/place/@38.1,27.1,17z/data=!3d38.5!4d27.25": want, "38.5 S, 27.25 W": "[-38.5 -27.25]",
		"38,4192": "!not a position", "Konak": "!not a position",
	} {
		latitude, longitude, err := OfText(typed).Position()
		expect(t, typed, []float64{latitude, longitude}, err, want)
	}
}

func FuzzCell(f *testing.F) {
	for _, seed := range []string{"9:30 pm", "1.234,5", "1/7", `38°25'09"N 27°07'43"E`, "9-11; 2 to 4 PM", `a, "b, c"`, "1h30", "2026-03-05 09:00", "t=1e3", "5%"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := OfText(Clean(text))
		if figure, err := c.Figure(Style{}); err == nil {
			if again, err := OfFigure(figure).Figure(Style{Usual: '.'}); err != nil || again != figure {
				t.Errorf("%v was written and read back as %v, %v", figure, again, err)
			}
		}
		if seconds, err := c.Clock(); err == nil && !(seconds >= 0 && seconds < math.MaxUint32) {
			t.Errorf("%q is %v seconds after midnight", text, seconds)
		}
		if figure, err := Time(60).Read(c, "h", Style{}); err == nil && figure == (document.Number{}) {
			t.Errorf("%q is neither a length of time nor an error", text)
		}
		if latitude, longitude, err := c.Position(); err == nil && math.IsNaN(latitude+longitude) {
			t.Errorf("%q is at %v, %v", text, latitude, longitude)
		}
		if spans, err := c.Spans(); err != nil && spans != nil {
			t.Errorf("%q is both windows and an error", text)
		}
		if list := []string{text, "b"}; !slices.Equal(OfList(list).List(), list) {
			t.Errorf("%q was written and read back as %q", list, OfList(list).List())
		}
	})
}
