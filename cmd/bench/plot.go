package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// A curve holds the times, in order, at which one solver finished its proofs.
type curve struct {
	name, colour string
	seconds      []float64
}

func newCurve(name, colour string, records []record) curve {
	c := curve{name: name, colour: colour}
	for _, r := range records {
		if r.proved() {
			c.seconds = append(c.seconds, r.Seconds)
		}
	}
	slices.Sort(c.seconds)
	return c
}

// The plot's frame in pixels, and the first time on its axis as a power of ten.
const (
	plotLeft, plotRight = 60.0, 690.0
	plotTop, plotBottom = 50.0, 330.0
	firstPower          = -4
)

// A canvas has time across, on a logarithmic scale, and days upwards.
type canvas struct {
	strings.Builder
	days  int
	limit float64
}

func (c *canvas) x(seconds float64) float64 {
	share := (math.Log10(seconds) - firstPower) / (math.Log10(c.limit) - firstPower)
	return plotLeft + min(max(share, 0), 1)*(plotRight-plotLeft)
}

func (c *canvas) y(days int) float64 {
	return plotBottom - float64(days)/float64(c.days)*(plotBottom-plotTop)
}

func (c *canvas) text(x, y float64, anchor, colour, text string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, colour, text)
}

func (c *canvas) path(colour string, width float64, steps string) {
	fmt.Fprintf(c, `<path d="%s" fill="none" stroke="%s" stroke-width="%g"/>`+"\n", steps, colour, width)
}

// plot draws, as SVG, how many days each solver proves within a given time.
func plot(days int, limit float64, curves ...curve) string {
	c := &canvas{days: days, limit: limit}
	c.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 385" font-family="sans-serif" font-size="13">
<title>Days proved against time</title>
<rect width="720" height="385" fill="#fff"/>
`)
	c.axes()
	for i, line := range curves {
		steps := fmt.Sprintf("M%g %g", plotLeft, plotBottom)
		for n, seconds := range line.seconds {
			steps += fmt.Sprintf("H%.1fV%.1f", c.x(seconds), c.y(n+1))
		}
		c.path(line.colour, 2.5, fmt.Sprintf("%sH%g", steps, plotRight))
		c.text(plotLeft+200+float64(i)*170, 28, "start", line.colour, fmt.Sprintf("━ %s: %d", line.name, len(line.seconds)))
	}
	return c.String() + "</svg>\n"
}

func (c *canvas) axes() {
	const ink, grid = "#333", "#ddd"
	for power := firstPower; math.Pow10(power) <= c.limit; power++ {
		x := c.x(math.Pow10(power))
		c.path(grid, 1, fmt.Sprintf("M%.1f %gV%g", x, plotTop, plotBottom))
		c.text(x, plotBottom+18, "middle", ink, time.Duration(math.Pow10(power+9)).String())
	}
	for days := c.days; days > 0; days -= (c.days + 5) / 6 {
		c.path(grid, 1, fmt.Sprintf("M%g %.1fH%g", plotLeft, c.y(days), plotRight))
		c.text(plotLeft-8, c.y(days)+4, "end", ink, fmt.Sprint(days))
	}
	c.path(ink, 1, fmt.Sprintf("M%g %gV%gH%g", plotLeft, plotTop, plotBottom, plotRight))
	c.text(plotLeft, 28, "start", ink, fmt.Sprintf("Days proved, of %d", c.days))
	c.text((plotLeft+plotRight)/2, plotBottom+42, "middle", ink, "Solving time for a day")
}
