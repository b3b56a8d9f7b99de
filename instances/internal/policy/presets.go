// Package policy holds the fairness policies of the two papers on donation
// centres, and works out the weights of criteria from pairwise judgements.
package policy

import "github.com/provan/provan/instances"

// Preset returns a fresh copy of the policy of the 2014 thesis ("thesis") or of
// the 2012 paper ("2012"), and nil for any other name. Both papers' bands have
// gaps and overlaps, which are closed here.
func Preset(name string) *instances.Policy {
	switch name {
	case "thesis":
		return assemble("thesis", [5]float64{.06, .49, .13, .29, .03},
			scale("travel", 10, under(5, 100), upTo(10, 40)),
			scale("need.income", 10, under(500, 100), upTo(1000, 40)),
			scale("need.age", 100, under(50, 10), upTo(70, 40)),
			scale("need.household", 100, under(3, 10), upTo(5, 40)),
			scale("need.services", 10, under(4, 100), upTo(6, 40)),
			scale("item.age", 10, under(5, 100), upTo(10, 40)))
	case "2012":
		return assemble("2012", [5]float64{.0574, .4895, .1252, .2947, .0332},
			scale("travel", 1, under(15, 4), upTo(30, 2)),
			scale("need.income", 1, upTo(500, 4), upTo(1000, 2)),
			scale("need.age", 4, upTo(70, 1), upTo(80, 2)),
			scale("need.household", 4, under(2, 1), upTo(5, 2)),
			scale("need.services", 1, upTo(3, 4), upTo(6, 2)),
			scale("item.age", 1, upTo(10, 4), upTo(15, 2)))
	}
	return nil
}

// assemble lays out the five criteria that both papers share. Age counts for
// someone who lives alone, and the size of the household otherwise.
func assemble(name string, weights [5]float64, travel, income, age, household, services, itemAge instances.Scale) *instances.Policy {
	age.When = &instances.Condition{Fact: household.Fact, UpTo: 1}
	return &instances.Policy{Name: name, Criteria: []instances.Criterion{
		{Name: "travel", Weight: weights[0], Scales: []instances.Scale{travel}},
		{Name: "income", Weight: weights[1], Scales: []instances.Scale{income}},
		{Name: "age or household", Weight: weights[2], Scales: []instances.Scale{age, household}},
		{Name: "services", Weight: weights[3], Scales: []instances.Scale{services}},
		{Name: "item age", Weight: weights[4], Scales: []instances.Scale{itemAge}},
	}}
}

func scale(fact string, otherwise float64, bands ...instances.Band) instances.Scale {
	return instances.Scale{Fact: fact, Bands: bands, Otherwise: otherwise}
}

func under(limit, score float64) instances.Band { return instances.Band{Limit: limit, Score: score} }

func upTo(limit, score float64) instances.Band {
	return instances.Band{Limit: limit, Inclusive: true, Score: score}
}
