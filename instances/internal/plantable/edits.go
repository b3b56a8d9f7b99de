package plantable

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/cell"
)

// A mark records how a row was planned. Without it, a time that has gone stale
// could not be told from one that a person typed, nor a moved row from a
// renumbered one.
type mark struct {
	seal uint16
	// number counts from 1. It is 0 for a row with no mark.
	number int
	// start is exact, in the day's unit, where the column Start is rounded.
	start float64
}

// seal changes if the row comes to stand for another stop, or in a route of
// another vehicle or length.
func seal(vehicle string, stop instances.Stop, stops int) uint16 {
	return uint16(crc32.ChecksumIEEE(fmt.Appendf(nil, "%q %s %q %d", vehicle, stop.Kind, stop.ID, stops)))
}

// String gives a form that no spreadsheet takes for a number, a date or a link.
func (m mark) String() string {
	return fmt.Sprintf("%04x_%d_%s", m.seal, m.number, strconv.FormatFloat(m.start, 'f', -1, 64))
}

// parseMark returns no mark for text that is not one.
func parseMark(text string) (m mark) {
	if _, err := fmt.Sscanf(strings.ReplaceAll(text, "_", " "), "%x %d %g", &m.seal, &m.number, &m.start); err != nil || m.number < 1 || !(math.Abs(m.start) < latest) {
		return mark{}
	}
	return m
}

// A line is a row that has been read, with its start still to settle.
type line struct {
	stop   instances.Stop
	number *float64
	start  cell.Cell
	style  cell.Style
	mark   mark
	where  func(column int) string
}

func (l line) marked() bool { return l.mark.number > 0 }

// order puts a route's lines in the order that the person meant: that of the
// rows, unless they have stayed put and their numbers have been changed.
func (r *reader) order(lines []line) {
	numbered := slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return l.number == nil })
	marked := slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return !l.marked() })
	byNumber := func(a, b line) int { return cmp.Compare(*a.number, *b.number) }
	renumbered := slices.ContainsFunc(numbered, func(l line) bool { return *l.number != float64(l.mark.number) })
	if !renumbered || slices.IsSortedFunc(numbered, byNumber) {
		return
	}
	moved := !slices.IsSortedFunc(marked, func(a, b line) int { return a.mark.number - b.mark.number })
	if moved || len(marked) == 0 || len(numbered) < len(lines) {
		r.Refuse(lines[0].where(numberColumn), "the rows of this route are in one order and their numbers in another. Sort the rows by their numbers, or clear the numbers.")
		return
	}
	slices.SortStableFunc(lines, byNumber)
}

// time settles the starts of a route. One that is as it was planned keeps them
// all. Any other keeps only those that a person typed, and the checker finds the
// best for the rest.
func (r *reader) time(vehicle string, lines []line) {
	if !slices.ContainsFunc(lines, line.marked) {
		r.timeUnmarked(lines)
		return
	}
	reordered, planned := false, map[string]bool{}
	for i, l := range lines {
		reordered = reordered || l.mark.number != i+1 || l.mark.seal != seal(vehicle, l.stop, len(lines))
		planned[r.shown(r.ticks(l.mark.start))] = true
	}
	changed := reordered
	for i, l := range lines {
		start := r.start(l)
		if start == nil {
			changed = true
		} else if shown := r.shown(*start); shown != r.shown(r.ticks(l.mark.start)) && (!reordered || !planned[shown]) {
			lines[i].stop.Start, changed = start, true
		}
	}
	if changed {
		r.Warn(lines[0].where(startColumn), "this route has been changed, so its times are worked out afresh, except any that were typed in.")
		return
	}
	for i, l := range lines {
		lines[i].stop.Start = new(r.ticks(l.mark.start))
	}
}

// timeUnmarked takes the starts of a table that was written by hand at their
// word, unless they run backwards.
func (r *reader) timeUnmarked(lines []line) {
	var starts []instances.Time
	for i, l := range lines {
		if lines[i].stop.Start = r.start(l); lines[i].stop.Start != nil {
			starts = append(starts, *lines[i].stop.Start)
		}
	}
	if slices.IsSorted(starts) {
		return
	}
	r.Warn(lines[0].where(startColumn), "the times of this route are not in the order of its rows, so they are worked out afresh.")
	for i := range lines {
		lines[i].stop.Start = nil
	}
}
