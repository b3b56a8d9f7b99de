package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/provan/provan/instances"
)

// A frame is the room that a drawing has, in pixels.
type frame struct {
	Class         string
	Width, Height float64
	// margin keeps the sides free for names.
	margin float64
}

// A drawing is a map at one size.
type drawing struct {
	frame
	Paths []path
	// Dots are the true places of the sites that have no mark right on them.
	Dots  []dot
	Marks []mark
	Names []label
	Scale *label

	board  board
	pixels map[int]point // by place
}

// A path is a route's legs and their arrowheads, as SVG path data.
type path struct {
	driver
	Legs, Arrows string
}

type dot struct {
	point
	Colour int
	Shape  instances.StopKind
	Tip    string
	// Mark is where its mark was moved to, if it has one.
	Mark *point
}

type mark struct {
	label
	Colour int
	Shape  instances.StopKind
	Tip    string
}

type label struct {
	box
	Text string
}

const (
	markSize = 20
	// Above these numbers of square pixels for each site, a map has room for the
	// stops' numbers, and for names.
	roomForMarks, roomForNames = 3000, 9000
)

func draw(size frame, g ground, routes []route, sites []site) *drawing {
	d := &drawing{frame: size}
	scale := d.fit(g)
	d.board = board{width: d.Width, height: d.Height}
	d.addScale(g, scale)
	for _, r := range routes {
		d.addPath(&r)
	}
	room := size.Width * size.Height / float64(len(sites))
	marked := d.addMarks(sites, room >= roomForMarks && !tangled(routes))
	named := map[int]bool{} // by place
	for i, s := range marked {
		name := shorten(s.name)
		if numeral(name) || named[s.place] || room < roomForNames {
			continue
		}
		if at, found := d.board.beside(d.Marks[i].box, name); found {
			d.Names, named[s.place] = append(d.Names, label{at, name}), true
		}
	}
	return d
}

// fit centres the ground in the frame, trims the frame's spare height, and
// returns the pixels in a unit of ground, or 0 if all is at one point.
func (d *drawing) fit(g ground) float64 {
	const above, below, shortest = 32, 56, 220
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for _, p := range g.points {
		low, high = point{min(low.X, p.X), min(low.Y, p.Y)}, point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	scale := 0.0
	if low.distance(high) > 1e-6 {
		scale = min((d.Width-2*d.margin)/(high.X-low.X), (d.Height-above-below)/(high.Y-low.Y))
	}
	d.Height = max(shortest, math.Round((high.Y-low.Y)*scale)+above+below)
	d.pixels = map[int]point{}
	for place, p := range g.points {
		d.pixels[place] = point{d.Width/2 + (p.X-(low.X+high.X)/2)*scale, (d.Height+above-below)/2 + (p.Y-(low.Y+high.Y)/2)*scale}
	}
	return scale
}

func (d *drawing) addScale(g ground, scale float64) {
	const shortest, inset = 50, 14
	if scale == 0 {
		return
	}
	length := roundUp(shortest / scale)
	width := length * scale
	d.Scale = &label{box{point: point{inset + width/2, d.Height - inset}, Width: width}, g.measure(length)}
	all := inset + width + textWidth(d.Scale.Text) + inset
	d.board.taken = append(d.board.taken, box{point{all / 2, d.Scale.Y}, all, textHeight + 4})
}

func (d *drawing) addPath(r *route) {
	places := []int{r.vehicle.Start}
	for _, s := range r.stops {
		places = append(places, s.Place)
	}
	var points []point
	for _, place := range append(places, r.vehicle.End) {
		if place != instances.Nowhere {
			points = append(points, d.pixels[place])
		}
	}
	var legs, arrows strings.Builder
	for i, to := range points {
		fmt.Fprintf(&legs, " %.1f,%.1f", to.X, to.Y)
		if i > 0 {
			d.board.addLine(points[i-1], to)
			arrows.WriteString(arrowhead(points[i-1], to))
		}
	}
	d.Paths = append(d.Paths, path{r.driver, "M" + legs.String(), arrows.String()})
}

// arrowhead lies past the middle of a leg, so that those of a leg driven both
// ways do not meet. A short leg has none.
func arrowhead(from, to point) string {
	const along, long, wide = 0.58, 9, 4
	length := from.distance(to)
	if length < 2.2*markSize {
		return ""
	}
	x, y := (to.X-from.X)/length, (to.Y-from.Y)/length
	return fmt.Sprintf("M%.1f,%.1fl%.1f,%.1f %.1f,%.1fz",
		from.X+x*length*along, from.Y+y*length*along, -x*long-y*wide, -y*long+x*wide, 2*y*wide, -2*x*wide)
}

// addMarks returns the sites that got a mark. Those that fit on their own place
// go first, so that one crowded corner does not push all the others aside.
func (d *drawing) addMarks(sites []site, numbered bool) (marked []site) {
	add := func(s site, at box) {
		marked, d.Marks = append(marked, s), append(d.Marks, mark{label{at, s.text()}, s.colour, s.shape, s.tip})
	}
	var crowded []site
	for _, s := range sites {
		switch at := d.markBox(s); {
		case (numbered || s.shape == terminusShape) && d.board.free(at):
			d.board.taken = append(d.board.taken, at)
			add(s, at)
		default:
			crowded = append(crowded, s)
		}
	}
	for _, s := range crowded {
		spot := dot{point: d.pixels[s.place], Colour: s.colour, Shape: s.shape, Tip: s.tip}
		if numbered {
			if at, found := d.board.near(d.markBox(s)); found {
				spot.Mark = &at.point
				add(s, at)
			}
		}
		d.Dots = append(d.Dots, spot)
	}
	return marked
}

func (d *drawing) markBox(s site) box {
	return box{d.pixels[s.place], max(markSize, textWidth(s.text())+6), markSize}
}
