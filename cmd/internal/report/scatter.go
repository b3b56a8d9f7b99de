package report

import (
	"slices"

	"github.com/provan/provan/cmd/internal/phrase"
)

// A series is one measure of several plans.
type series struct {
	Name   string
	values []float64
}

func (s series) varies() bool { return slices.Min(s.values) < slices.Max(s.values) }

// axis suits a series that varies.
func (s series) axis() axis {
	const steps, margin = 4, 0.04
	least, most := slices.Min(s.values), slices.Max(s.values)
	spread := most - least
	from := least - margin*spread
	if least >= 0 {
		from = max(from, 0)
	}
	return newAxis(from, most+margin*spread, 0, roundUp(spread/steps), phrase.Number)
}

// A scatter plots one measure against another, with a numbered mark for each plan.
type scatter struct {
	*drawing
	Across, Up string
	// Columns and Rows are the lines of the grid, in pixels.
	Columns, Rows            []tick
	Left, Right, Top, Bottom float64
}

// scatters plots each pair of the measures that tell the plans apart, the earlier
// of a pair upwards.
func scatters(measures []series, tips []string) []scatter {
	measures = slices.DeleteFunc(slices.Clone(measures), func(s series) bool { return !s.varies() })
	var charts []scatter
	for i, up := range measures {
		for _, across := range measures[i+1:] {
			charts = append(charts, plot(across, up, tips))
		}
	}
	return charts
}

func plot(across, up series, tips []string) scatter {
	size := frame{Width: 330, Height: 300}
	c := scatter{drawing: &drawing{frame: size, pixels: map[int]point{}}, Across: across.Name, Up: up.Name, Left: 58, Right: 306, Top: 40, Bottom: 246}
	x := func(percent float64) float64 { return c.Left + (c.Right-c.Left)*percent/100 }
	y := func(percent float64) float64 { return c.Bottom + (c.Top-c.Bottom)*percent/100 }
	columns, rows := across.axis(), up.axis()
	for _, t := range columns.Ticks {
		c.Columns = append(c.Columns, tick{x(t.At), t.Label})
	}
	for _, t := range rows.Ticks {
		c.Rows = append(c.Rows, tick{y(t.At), t.Label})
	}
	// Marks may straddle the edge of the grid, but keep off the axes' labels.
	const rim = markSize/2 + 2
	c.board = board{width: size.Width, height: c.Bottom + rim, taken: []box{
		{point{0, size.Height / 2}, 2 * (c.Left - rim), size.Height},
		{point{size.Width / 2, 0}, size.Width, 2 * (c.Top - rim)},
	}}
	sites := make([]site, len(tips))
	for i, tip := range tips {
		c.pixels[i] = point{x(columns.at(across.values[i])), y(rows.at(up.values[i]))}
		sites[i] = site{place: i, first: i + 1, last: i + 1, tip: tip}
	}
	c.addMarks(sites, true)
	return c
}
