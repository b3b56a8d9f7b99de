package thesis

import (
	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/policy"
)

// Pairs counts the pairs of a donor and a client of the same type.
func (f *File) Pairs() (pairs int) {
	var donors [len(Types) + 1]int
	for _, donor := range f.Donors {
		donors[donor.Type]++
	}
	for _, client := range f.Clients {
		pairs += donors[client.Type]
	}
	return pairs
}

func (f *File) matches() []instances.Match {
	matches := make([]instances.Match, 0, f.Pairs())
	for i, donor := range f.Donors {
		for j, client := range f.Clients {
			if donor.Type == client.Type {
				matches = append(matches, instances.Match{Item: i, Need: j, Utility: utility(donor, client)})
			}
		}
	}
	return matches
}

// utility weighs the scores of the thesis's Table 3: hundredths times tens give tenths.
func utility(donor Donor, client Client) instances.Cost {
	score := [...]instances.Cost{1: 1, 2: 4, 3: 10}
	travel := 1
	switch minutes := drive(donor.Point, client.Point); {
	case minutes < 5:
		travel = 3
	case minutes <= 10:
		travel = 2
	}
	return 6*score[travel] + 49*score[client.Income] + 13*score[client.Household+client.Age] + 29*score[client.Services] + 3*score[donor.Age]
}

// levelPolicy explains the figures of [utility]. It is the thesis's policy,
// restated for what a file holds: levels in place of incomes and ages, and
// blocks in place of minutes, since the day's travel times include service.
func levelPolicy() *instances.Policy {
	scale := func(fact string, first, second, low, high float64) instances.Scale {
		return instances.Scale{Fact: fact, Otherwise: high, Bands: []instances.Band{
			{Limit: first, Inclusive: true, Score: low}, {Limit: second, Inclusive: true, Score: 40},
		}}
	}
	byLevel := func(fact string) instances.Scale { return scale(fact, 1, 2, 10, 100) }
	age := byLevel("need.age_level")
	age.When = &instances.Condition{Fact: "need.household_level", UpTo: 0}
	restated := policy.Preset("thesis")
	restated.Name = "thesis, by levels"
	for i, scales := range [][]instances.Scale{
		{scale("distance", 4*blocksPerMinute, 10*blocksPerMinute, 100, 10)},
		{byLevel("need.income_level")},
		{age, byLevel("need.household_level")},
		{byLevel("need.services_level")},
		{byLevel("item.age_level")},
	} {
		restated.Criteria[i].Scales = scales
	}
	return restated
}

func (d Donor) facts() map[string]float64 { return map[string]float64{"age_level": float64(d.Age)} }

func (c Client) facts() map[string]float64 {
	return map[string]float64{
		"income_level": float64(c.Income), "household_level": float64(c.Household), "age_level": float64(c.Age), "services_level": float64(c.Services),
	}
}
