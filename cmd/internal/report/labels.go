package report

import (
	"math"
	"strings"
	"unicode"
)

// A box is a rectangle, given by its centre.
type box struct {
	point
	Width, Height float64
}

// Left returns the left edge.
func (b box) Left() float64 { return b.X - b.Width/2 }

// Top returns the top edge.
func (b box) Top() float64 { return b.Y - b.Height/2 }

func (b box) overlaps(other box) bool {
	const gap = 1
	return math.Abs(b.X-other.X) < (b.Width+other.Width)/2+gap && math.Abs(b.Y-other.Y) < (b.Height+other.Height)/2+gap
}

// A board hands out room on a drawing, so that no two labels collide.
type board struct {
	width, height float64
	taken         []box
	// lines are points along what is drawn beneath, which names keep off if they can.
	lines []point
}

func (b *board) free(wanted box) bool {
	if wanted.Left() < 0 || wanted.Top() < 0 || wanted.Left()+wanted.Width > b.width || wanted.Top()+wanted.Height > b.height {
		return false
	}
	for _, taken := range b.taken {
		if wanted.overlaps(taken) {
			return false
		}
	}
	return true
}

// near takes the free room that is nearest to the box, if there is any close by.
func (b *board) near(wanted box) (box, bool) {
	const step, furthest, bearings = 6, 90, 12
	for radius := 0.0; radius <= furthest; radius += step {
		for bearing := range bearings {
			sin, cos := math.Sincos(2 * math.Pi * float64(bearing) / bearings)
			moved := box{point{wanted.X + radius*cos, wanted.Y + radius*sin}, wanted.Width, wanted.Height}
			if b.free(moved) {
				b.taken = append(b.taken, moved)
				return moved, true
			}
		}
	}
	return box{}, false
}

// beside takes room for a text next to a mark, on the side that hides least.
func (b *board) beside(mark box, text string) (best box, found bool) {
	const gap = 3
	label := box{Width: textWidth(text), Height: textHeight}
	least := math.MaxInt
	for _, side := range []point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {.8, -1}, {.8, 1}, {-.8, -1}, {-.8, 1}} {
		label.X = mark.X + side.X*((mark.Width+label.Width)/2+gap)
		label.Y = mark.Y + side.Y*((mark.Height+label.Height)/2+gap/2.0)
		if !b.free(label) {
			continue
		}
		if hidden := b.hiddenBy(label); hidden < least {
			best, least, found = label, hidden, true
		}
	}
	if found {
		b.taken = append(b.taken, best)
	}
	return best, found
}

func (b *board) hiddenBy(label box) int {
	hidden := 0
	for _, p := range b.lines {
		if label.overlaps(box{point: p}) {
			hidden++
		}
	}
	return hidden
}

func (b *board) addLine(from, to point) {
	const spacing = 8
	length := from.distance(to)
	for along := 0.0; along < length; along += spacing {
		b.lines = append(b.lines, point{from.X + (to.X-from.X)*along/length, from.Y + (to.Y-from.Y)*along/length})
	}
}

// textHeight is that of a line of the 12-pixel type that drawings use.
const textHeight = 15

// textWidth estimates the width of a text. Fonts differ between devices, so the
// page also fits each name to this width.
func textWidth(text string) float64 {
	width := 0.0
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Mn, r):
		case strings.ContainsRune(" .,'iljıtfrIİ()-", r):
			width += 3.9
		case r >= 0x2e80 || strings.ContainsRune("mwMW…", r): // from U+2E80, East Asian scripts and emoji
			width += 11
		case unicode.IsUpper(r):
			width += 8.2
		default:
			width += 6.8
		}
	}
	return width
}

func shorten(text string) string {
	const longest = 22
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > longest {
		return strings.TrimSpace(string(runes[:longest-1])) + "…"
	}
	return string(runes)
}
