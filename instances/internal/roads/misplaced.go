package roads

import (
	"fmt"
	"math"
	"slices"

	"github.com/provan/provan/instances"
)

// A Doubt is something wrong, or likely to be wrong, with one position.
type Doubt struct {
	Place   int
	Message string
	// Certain doubts are errors, and the others warnings.
	Certain bool
}

// Error returns the message.
func (d Doubt) Error() string { return d.Message }

const (
	// A position is an outlier beyond both of these from the middle of the day.
	outlierMetres  = 50_000
	outlierSpreads = 10
	// Near the line where latitude equals longitude, a real town may mirror
	// another (Cairo and Alexandria do), so a swap is certain only beyond this.
	certainMetres = 500_000
	// middleSample bounds the work of finding the middle.
	middleSample = 64
)

// Misplaced finds the positions on the Earth that look like slips: 0,0, latitude
// and longitude swapped, or far from all the others.
func Misplaced(positions []instances.Position) []Doubt {
	sample := make([]instances.Position, 0, middleSample)
	for _, p := range positions {
		if p.OnEarth && impossible(p) == "" && len(sample) < middleSample {
			sample = append(sample, p)
		}
	}
	middle, spread := middleOf(sample)
	var doubts []Doubt
	for place, p := range positions {
		if !p.OnEarth {
			continue
		}
		if fault := impossible(p); fault != "" {
			doubts = append(doubts, Doubt{Place: place, Message: fault, Certain: true})
			continue
		}
		away := metresBetween(p, middle)
		if away <= max(outlierMetres, outlierSpreads*spread) {
			continue
		}
		doubt := Doubt{Place: place, Message: fmt.Sprintf("latitude %v, longitude %v is %.0f km from the other places; ", p.Y, p.X, away/1000)}
		if math.Abs(p.X) <= 90 && metresBetween(instances.Position{X: p.Y, Y: p.X}, middle) < away/outlierSpreads {
			doubt.Message += fmt.Sprintf("the two look swapped: write latitude %v, longitude %v", p.X, p.Y)
			doubt.Certain = away > certainMetres
		} else {
			doubt.Message += "check it"
		}
		doubts = append(doubts, doubt)
	}
	return doubts
}

func impossible(p instances.Position) (fault string) {
	switch {
	case p.X == 0 && p.Y == 0:
		return "latitude 0, longitude 0 is in the open ocean, and usually means that an address was not found; fill in the real position"
	case math.Abs(p.Y) > 90 && math.Abs(p.Y) <= 180 && math.Abs(p.X) <= 90:
		return fmt.Sprintf("no latitude is as large as %v; the two look swapped: write latitude %v, longitude %v", p.Y, p.X, p.Y)
	case math.Abs(p.Y) > 90 || math.Abs(p.X) > 180:
		return fmt.Sprintf("latitude %v, longitude %v is not on the Earth; write degrees, like 41.0082 and 28.9784", p.Y, p.X)
	}
	return ""
}

// middleOf returns the position with the least median distance to the others,
// and that distance. Slips do not move it, unless they are most of the sample.
func middleOf(sample []instances.Position) (middle instances.Position, spread float64) {
	spread = math.Inf(1)
	distances := make([]float64, len(sample))
	for _, candidate := range sample {
		for i, other := range sample {
			distances[i] = metresBetween(candidate, other)
		}
		slices.Sort(distances)
		rank := len(distances) / 2 // a majority lies within this one
		if len(distances) == 2 {
			rank = 0 // two have no majority, so the first is trusted
		}
		if median := distances[rank]; median < spread {
			middle, spread = candidate, median
		}
	}
	return middle, spread
}
