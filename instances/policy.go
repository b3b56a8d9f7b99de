package instances

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Policy is a centre's rule for how much good a match does: the sum, over its
// criteria, of a weight times a score.
type Policy struct {
	Name     string
	Criteria []Criterion
}

// A Criterion is one consideration of a policy.
type Criterion struct {
	Name   string
	Weight float64
	// The first of the Scales whose condition holds gives the score.
	Scales []Scale
}

// A Scale turns one fact about a match into a score.
type Scale struct {
	// Fact is "need." or "item." followed by the name of one of their Facts. Or it
	// is "travel" or "distance": the leg from the item to the need in the day's
	// first set of matrices. Travel is in minutes, unless times are bare numbers.
	Fact string
	// When, unless nil, is the condition on which the scale applies.
	When *Condition
	// The first of the Bands that holds the fact gives the score, and Otherwise
	// is the score beyond them all.
	Bands     []Band
	Otherwise float64
}

// A Condition holds when a fact is at most UpTo.
type Condition struct {
	Fact string
	UpTo float64
}

// A Band gives its score to the values under its limit.
type Band struct {
	Limit float64
	// Inclusive bands hold the limit itself too.
	Inclusive bool
	Score     float64
}

// A Part is what one criterion adds to the utility of a match.
type Part struct {
	Criterion string
	// Fact names what was scored, as in [Scale], and Value gives it in words.
	Fact, Value   string
	Score, Weight float64
	// Utility is the weight times the score, to the nearest step of cost.
	Utility Cost
}

// Breakdown says how the day's policy adds up to the utility of a match. It
// returns nil if the utility was given outright.
func (d *Day) Breakdown(m Match) []Part {
	if d.Policy == nil {
		return nil
	}
	parts, utility, err := d.Policy.Score(d, m.Item, m.Need)
	if err != nil || utility != m.Utility {
		return nil
	}
	return parts
}

// Score returns the utility of giving one of a day's items to one of its needs,
// and its parts. It fails if either lacks a fact that the policy asks for.
func (p *Policy) Score(d *Day, item, need int) (parts []Part, utility Cost, err error) {
	for _, criterion := range p.Criteria {
		scale, err := criterion.scaleFor(d, item, need)
		if err != nil {
			return nil, 0, err
		}
		value, err := d.fact(scale.Fact, item, need)
		if err != nil {
			return nil, 0, err
		}
		part := Part{Criterion: criterion.Name, Fact: scale.Fact, Value: "no road", Score: scale.score(value), Weight: criterion.Weight}
		if !math.IsInf(value, 1) {
			part.Value = strconv.FormatFloat(math.Round(value*1e4)/1e4, 'f', -1, 64)
		}
		steps := math.Round(part.Weight * part.Score * float64(d.Units.Cost))
		if !(math.Abs(steps)+math.Abs(float64(utility)) <= MaxCost) {
			return nil, 0, fmt.Errorf("the weight and scores of criterion %q are too large; use smaller ones", criterion.Name)
		}
		part.Utility = Cost(steps)
		parts, utility = append(parts, part), utility+part.Utility
	}
	return parts, utility, nil
}

func (c *Criterion) scaleFor(d *Day, item, need int) (*Scale, error) {
	for i := range c.Scales {
		scale := &c.Scales[i]
		if scale.When == nil {
			return scale, nil
		}
		if value, err := d.fact(scale.When.Fact, item, need); err != nil || value <= scale.When.UpTo {
			return scale, err
		}
	}
	return nil, fmt.Errorf("no scale of criterion %q applies; end it with one that has no condition", c.Name)
}

func (s *Scale) score(value float64) float64 {
	for _, band := range s.Bands {
		if value < band.Limit || band.Inclusive && value == band.Limit {
			return band.Score
		}
	}
	return s.Otherwise
}

// A MissingFact is the error of an item or a need that lacks a fact.
type MissingFact struct {
	// Of is "item" or "need".
	Of, Name string
}

// Error says what to add.
func (m MissingFact) Error() string {
	return fmt.Sprintf("the policy asks for this %s's %s; fill it in", m.Of, m.Name)
}

func (d *Day) fact(fact string, item, need int) (float64, error) {
	if fact == "travel" || fact == "distance" {
		return d.legFact(fact, d.Items[item].Visit.Place, d.Needs[need].Visit.Place), nil
	}
	of, name, _ := strings.Cut(fact, ".")
	facts := d.Needs[need].Facts
	if of == "item" {
		facts = d.Items[item].Facts
	}
	value, known := facts[name]
	if !known {
		return 0, MissingFact{Of: of, Name: name}
	}
	return value, nil
}

func (d *Day) legFact(fact string, from, to int) float64 {
	travel := &d.Travel[0]
	switch drive := travel.Times[from][to]; {
	case drive == NoRoad:
		return math.Inf(1)
	case fact == "travel" && d.Units.Seconds == 0:
		return d.Units.Time(drive)
	case fact == "travel":
		return float64(drive) * float64(d.Units.Seconds) / float64(60*d.Units.Ticks)
	case travel.Distances == nil:
		return 0
	}
	return d.Units.Length(travel.Distances[from][to])
}
