package workbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
)

// windows adds columns for the first window and its prices, and one for all the
// others. Those share the prices, unless they give their own in brackets.
func (f *form) windows(part *document.Several[document.Window]) {
	var first document.Window
	var more []document.Window
	if len(*part) > 0 {
		first, more = (*part)[0], (*part)[1:]
		if first.Span == (document.Span{}) { // two empty cells would be no window at all
			first.From.Number = document.Whole(0)
		}
	}
	f.add(column{
		name: "From", key: "windows[0].from", rank: usual, aliases: also("opens", "open", "earliest", "window start", "window from"),
		help: "The earliest time to start, like 09:30. Empty means any time.",
	}, f.clock(&first.From))
	f.add(column{
		name: "To", key: "windows[0].to", rank: usual, aliases: also("closes", "close", "latest", "until", "window end", "window to"),
		help: "The latest time to start, like 14:00. Empty means any time.",
	}, f.clock(&first.To))
	f.add(column{
		name: "Early price", key: "windows[0].early_price", width: 11,
		help: "Leave empty if the vehicle must not start early. A price allows it, at that cost for each unit of time.",
	}, rate(f.time(), &first.EarlyPrice))
	f.add(column{
		name: "Late price", key: "windows[0].late_price", rank: optional, width: 11,
		help: "Leave empty if the vehicle must not be late. A price allows it, at that cost for each unit of time.",
	}, rate(f.time(), &first.LatePrice))
	f.add(column{
		name: "More windows", key: "windows", rank: optional, width: 14, aliases: also("window", "windows", "time window", "time windows", "other windows"),
		help: "Other times that also suit, like 14:00-16:00; 17:00-18:00",
	}, bound(&more, cell.Typed,
		func(e entry) ([]document.Window, error) { return f.readWindows(e, first) },
		func(windows []document.Window) cell.Cell { return f.writeWindows(windows, first) }))
	f.finish(func() error {
		if *part = more; first.Span != (document.Span{}) {
			*part = slices.Insert(more, 0, first)
		}
		return nil
	})
}

func (t *terms) readWindows(e entry, shared document.Window) (windows []document.Window, err error) {
	for part := range strings.FieldsFuncSeq(e.Text, func(r rune) bool { return r == ';' || r == '\n' }) {
		window := shared
		times, prices, priced := strings.Cut(part, "(")
		if priced {
			if window, err = readPrices(prices); err != nil {
				return nil, err
			}
		}
		spans, err := cell.OfText(times).Spans()
		if err != nil {
			return nil, err
		}
		for _, span := range spans {
			if window.Span, err = t.readSpan(span); err != nil {
				return nil, err
			}
			windows = append(windows, window)
		}
	}
	return windows, nil
}

func (t *terms) readSpan(span cell.Span) (read document.Span, err error) {
	style := cell.Style{Usual: '.'}
	if !span.From.Empty() {
		read.From, err = t.moment(entry{Cell: span.From, style: style})
	}
	if !span.To.Empty() && err == nil {
		read.To, err = t.moment(entry{Cell: span.To, style: style})
	}
	return read, err
}

// readPrices reads "early 1, late 2)" or "hard)".
func readPrices(text string) (window document.Window, err error) {
	inside, closed := strings.CutSuffix(strings.TrimSpace(cell.Lower(text)), ")")
	if closed && inside == "hard" {
		return window, nil
	}
	prices := map[string]*document.Number{"early": &window.EarlyPrice, "late": &window.LatePrice}
	for part := range strings.SplitSeq(inside, ", ") {
		end, figure, _ := strings.Cut(strings.TrimSpace(part), " ")
		if prices[end] == nil || !closed {
			return window, fmt.Errorf("%s is not a window's prices. Write them like (late 2), (early 1, late 2) or (hard)", cell.OfText("("+text).Quote())
		}
		if *prices[end], err = cell.OfText(figure).Figure(cell.Style{Usual: '.'}); err != nil {
			return window, err
		}
	}
	return window, nil
}

func (t *terms) writeWindows(windows []document.Window, shared document.Window) cell.Cell {
	parts := make([]string, len(windows))
	for i, window := range windows {
		if !window.From.Given() {
			window.From.Number = document.Whole(0)
		}
		parts[i] = cell.OfMoment(window.From, t.seconds).Text + "-" + cell.OfMoment(window.To, t.seconds).Text
		if window.EarlyPrice != shared.EarlyPrice || window.LatePrice != shared.LatePrice {
			parts[i] += " (" + writePrices(window) + ")"
		}
	}
	return cell.OfText(strings.Join(parts, "; "))
}

func writePrices(window document.Window) string {
	var prices []string
	if window.EarlyPrice.Given() {
		prices = append(prices, "early "+cell.OfFigure(window.EarlyPrice).Text)
	}
	if window.LatePrice.Given() {
		prices = append(prices, "late "+cell.OfFigure(window.LatePrice).Text)
	}
	if len(prices) == 0 {
		return "hard"
	}
	return strings.Join(prices, ", ")
}
