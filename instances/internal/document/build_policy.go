package document

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"sync"

	"github.com/provan/provan/instances"
	"github.com/provan/provan/instances/internal/policy"
)

// These keep scoring quick, and a table of judgements small.
const (
	maxCriteria = 50
	maxScales   = 20  // of one criterion
	maxBands    = 200 // of one scale
)

// Preset returns the criteria of a preset policy, and whether there is one of that name.
func Preset(name string) ([]Criterion, bool) {
	preset := policy.Preset(name)
	if preset == nil {
		return nil, false
	}
	return fromPolicy(preset).Criteria, true
}

func (b *builder) addPolicy() {
	given := b.doc.Policy
	if given == nil {
		return
	}
	built := b.criteria(given)
	if built == nil {
		return
	}
	built.Name = cmp.Or(given.Name, built.Name)
	b.setWeights(built.Criteria, given.Weights)
	if given.Judgements != nil {
		b.judge(built.Criteria, given.Judgements)
	}
	if given.Judgements != nil && len(given.Weights) > 0 {
		b.fail("policy.weights", "the judgements already set the weights; keep one of the two")
	}
	for _, criterion := range built.Criteria {
		b.admitUtilities(criterion)
	}
	b.day.Policy = built
}

func (b *builder) criteria(given *Policy) *instances.Policy {
	switch {
	case (given.Preset == "") == (len(given.Criteria) == 0):
		b.fail("policy", "a policy is a preset or a list of criteria; give one of the two")
		return nil
	case given.Preset != "":
		preset := policy.Preset(given.Preset)
		if preset == nil {
			b.fail("policy.preset", `there is no preset %q; write "thesis" or "2012"`, given.Preset)
		}
		return preset
	case !b.atMost("policy.criteria", "criteria", len(given.Criteria), maxCriteria):
		return nil
	}
	built, named := new(instances.Policy), map[string]bool{}
	for i, criterion := range given.Criteria {
		at := path("policy.criteria").index(i)
		if criterion.Name == "" || named[criterion.Name] {
			b.fail(at.key("name"), "give each criterion a name of its own")
		}
		named[criterion.Name] = true
		if !criterion.Weight.Given() && !given.Weights[criterion.Name].Given() && given.Judgements == nil {
			b.fail(at.key("weight"), "this criterion has no weight; give it one, or give judgements")
		}
		built.Criteria = append(built.Criteria, instances.Criterion{
			Name: criterion.Name, Weight: b.criterionWeight(at.key("weight"), criterion.Weight), Scales: b.scales(at.key("scales"), criterion.Scales),
		})
	}
	return built
}

func (b *builder) criterionWeight(at path, weight Number) float64 {
	if weight.num < 0 {
		b.fail(at, "%v is negative; write 0 or more", weight)
	}
	return weight.Float()
}

func (b *builder) scales(at path, given []Scale) (scales []instances.Scale) {
	if len(given) == 0 || given[len(given)-1].When != nil {
		b.fail(at, "a criterion must end with a scale that has no condition; add one")
	}
	b.atMost(at, "scales", len(given), maxScales)
	for i, s := range given {
		at := at.index(i)
		if !s.Otherwise.Given() {
			b.fail(at.key("otherwise"), "give the score of the values beyond the last band")
		}
		scale := instances.Scale{Fact: b.fact(at.key("fact"), s.Fact), Bands: b.bands(at.key("bands"), s.Bands), Otherwise: s.Otherwise.Float()}
		if s.When != nil {
			scale.When = &instances.Condition{Fact: b.fact(at.key("when.fact"), s.When.Fact), UpTo: s.When.UpTo.Float()}
			if !s.When.UpTo.Given() {
				b.fail(at.key("when.up_to"), "give the largest value for which the condition holds")
			}
		}
		scales = append(scales, scale)
	}
	return scales
}

var factForm = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(travel|distance|(need|item)\..+)$`)
})

func (b *builder) fact(at path, fact string) string {
	if !factForm().MatchString(fact) {
		b.fail(at, `%q is not a fact; write "travel", "distance", or a name like "need.income" or "item.age"`, fact)
	}
	return fact
}

func (b *builder) bands(at path, given []Band) (bands []instances.Band) {
	b.atMost(at, "bands", len(given), maxBands)
	for i, g := range given {
		band := instances.Band{Limit: g.Under.or(g.UpTo).Float(), Inclusive: g.UpTo.Given(), Score: g.Score.Float()}
		switch {
		case g.Under.Given() == g.UpTo.Given() || !g.Score.Given():
			b.fail(at.index(i), `a band has a score and one limit, "under" or "up_to"; give both`)
		case i > 0 && !follows(band, bands[i-1]):
			b.fail(at.index(i), "the band before this one already holds all its values; list the bands from the lowest limit to the highest")
		}
		bands = append(bands, band)
	}
	return bands
}

func follows(band, before instances.Band) bool {
	return band.Limit > before.Limit || band.Limit == before.Limit && band.Inclusive && !before.Inclusive
}

func (b *builder) setWeights(criteria []instances.Criterion, weights map[string]Number) {
	names := newRegister("criterion")
	for i, criterion := range criteria {
		names.entries[criterion.Name] = entry{index: i}
	}
	for _, name := range slices.Sorted(maps.Keys(weights)) {
		at := path("policy.weights").key(name)
		if i, found := b.find(names, at, name); found && weights[name].Given() {
			criteria[i].Weight = b.criterionWeight(at, weights[name])
		}
	}
}

// judge sets the weights from pairwise judgements.
func (b *builder) judge(criteria []instances.Criterion, given Matrix) {
	const at path = "policy.judgements"
	count := len(criteria)
	if len(given) != count || slices.ContainsFunc(given, func(row []Number) bool { return len(row) != count }) {
		b.fail(at, "the table must have a row and a column for each of the %d criteria, in their order", count)
		return
	}
	table := make([][]float64, count)
	for i, row := range given {
		for j, cell := range row {
			if table[i] = append(table[i], cell.Float()); cell.Given() && cell.num <= 0 {
				b.fail(at.index(i).index(j), "%v is not a judgement; write a figure from 1/9 to 9", cell)
				return
			}
		}
	}
	faults := policy.Complete(table)
	for _, fault := range faults {
		b.fail(at.index(fault.Row).index(fault.Column), "%s", fault.Message)
	}
	if len(faults) > 0 {
		return
	}
	verdict := policy.Weigh(table)
	for i, weight := range verdict.Weights {
		criteria[i].Weight = weight
	}
	if verdict.Inconsistency > policy.Tolerable {
		row, column := verdict.Oddest[0], verdict.Oddest[1]
		b.warn(at, "the judgements contradict each other: their consistency ratio is %.2f, above the usual limit of %.2f. "+
			"They are used as they are; look first at %q against %q", verdict.Inconsistency, policy.Tolerable, criteria[row].Name, criteria[column].Name)
	}
}

// admitUtilities makes the steps of cost small enough for each weight times each
// score to be exact, down to a millionth.
func (b *builder) admitUtilities(criterion instances.Criterion) {
	admit := func(score float64) { b.costs.admit(toMillionths(criterion.Weight * score).den) }
	for _, scale := range criterion.Scales {
		admit(scale.Otherwise)
		for _, band := range scale.Bands {
			admit(band.Score)
		}
	}
}
