package files_test

import (
	"testing"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/files"
)

func TestParseMoment(t *testing.T) {
	const refused = -1
	halfMinutes := instances.Units{Ticks: 2, Seconds: 60, ClockAtZero: 8 * 3600}
	for text, want := range map[string]instances.Time{
		"8:00": 0, "09:30": 180, "09:30:01": 181, "90": 180, "0": 0, "25:00": 2040,
		"07:59": refused, "9.30": refused, "11": refused, "-30": refused, "soon": refused,
		"noon": 480, "1 pm": 600, "9h30": 180,
		// 02:00 is before the day begins, so only 1130 can be meant in two ways.
		"200": 400, "1130": refused, "0930": refused, "t=1130": 2260, "t=11": 22,
	} {
		got, err := files.ParseMoment(text, halfMinutes)
		if (err != nil) != (want == refused) || err == nil && got != want {
			t.Errorf("%q: got %d, %v", text, got, err)
		}
	}
	if _, err := files.ParseMoment("09:30", instances.Units{Ticks: 1}); err == nil {
		t.Error("a day of bare numbers took a time of day")
	}
}
