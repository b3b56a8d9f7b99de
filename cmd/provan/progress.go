package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/provan/provan/cmd/internal/phrase"
	"github.com/provan/provan/cp"
)

// A progress is one line of a terminal, redrawn in place. It uses carriage
// returns and spaces alone, which every terminal obeys.
type progress struct {
	terminal   *os.File
	label      string
	began      time.Time
	latest     atomic.Pointer[cp.Progress]
	stop, done chan struct{}
}

// newProgress returns nil unless w is a terminal.
func newProgress(w io.Writer, label string) *progress {
	terminal, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		return nil
	}
	p := &progress{terminal: terminal, label: label, began: time.Now(), stop: make(chan struct{}), done: make(chan struct{})}
	p.update(cp.Progress{})
	go p.draw()
	return p
}

// update only takes note, so that a slow terminal never holds up the search.
func (p *progress) update(state cp.Progress) { p.latest.Store(&state) }

// close returns once the line is wiped.
func (p *progress) close() {
	close(p.stop)
	<-p.done
}

func (p *progress) draw() {
	defer close(p.done)
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	drawn := 0
	for {
		select {
		case <-ticker.C:
			line := []rune(progressLine(p.label, time.Since(p.began), *p.latest.Load()))
			drawn = min(max(drawn, len(line)), p.room())
			fmt.Fprintf(p.terminal, "\r%-*.*s", drawn, drawn, string(line))
		case <-p.stop:
			if drawn > 0 {
				fmt.Fprintf(p.terminal, "\r%s\r", strings.Repeat(" ", drawn+len("^C")))
			}
			return
		}
	}
}

// room leaves space for the echo of Ctrl-C: a line that wraps cannot be redrawn.
func (p *progress) room() int {
	width, _, err := term.GetSize(int(p.terminal.Fd()))
	if err != nil || width < 10 {
		width = 80
	}
	return width - len("^C") - 1
}

func progressLine(label string, elapsed time.Duration, state cp.Progress) string {
	parts := []string{fmt.Sprintf("%.1f s", elapsed.Seconds()), "searching"}
	if state.Cost != nil {
		parts[1] = "best " + phrase.Number(*state.Cost)
	}
	if state.Bound != nil {
		parts = append(parts, "bound "+phrase.Bound(*state.Bound))
	}
	if state.Cost != nil && state.Bound != nil {
		parts = append(parts, "gap "+phrase.Percent(phrase.Gap(*state.Cost, *state.Bound)))
	}
	return strings.Join(append(parts, phrase.Printable(label), "(Ctrl-C keeps the best so far)"), "  ")
}
