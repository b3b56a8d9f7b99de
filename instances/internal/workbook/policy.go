package workbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
)

// A rule is a row of the sheet Policy: one band of a scale or, with no limit, the
// score beyond its bands. What it leaves empty is as in the row above.
type rule struct {
	criterion string
	weight    document.Number
	fact      string
	when      document.Condition
	document.Band
}

func bindRule(f *form, row *rule) {
	f.add(column{name: "Criterion", key: "name", rank: required, width: 20, help: "A consideration, in your own words. It takes a row for each band."}, f.word(criterionNoun, &row.criterion))
	f.add(column{name: "Weight", key: "weight", rank: usual, help: "How much the criterion counts. Give it once, in its first row."}, number(&row.weight))
	f.add(column{
		name: "Fact", key: "fact", rank: usual, width: 18,
		help: "What is scored: travel (minutes from item to client), distance, or a column of Needs or Items, like need.income.",
	}, f.fact(&row.fact))
	f.add(column{name: "Under", key: "under", rank: usual, aliases: also("below"), help: "The score is for values below this."}, number(&row.Under).inThousands())
	f.add(column{name: "Up to", key: "up_to", rank: usual, help: "The score is for values up to and including this."}, number(&row.UpTo).inThousands())
	f.add(column{name: "Score", key: "score", rank: usual, help: "The higher, the sooner served."}, number(&row.Score))
	f.add(column{name: "Only if", key: "when.fact", rank: optional, width: 18, help: "A fact. These rows apply only if it is at most the next cell; otherwise the rows below do."}, f.fact(&row.when.Fact))
	f.add(column{name: "Is at most", key: "when.up_to", rank: optional, help: "See Only if."}, number(&row.when.UpTo))
}

// fact reads "need.income", and also "Need: income" and the like.
func (t *terms) fact(part *string) value {
	return bound(part, cell.Typed, func(e entry) (string, error) {
		owner, name := e.Text, ""
		if at := strings.IndexAny(e.Text, ".: "); at >= 0 {
			owner, name = e.Text[:at], strings.TrimSpace(e.Text[at+1:])
		}
		switch owner = strings.TrimSuffix(cell.Lower(owner), "s"); {
		case (owner == "need" || owner == "item") && name != "":
			return owner + "." + t.unify(factNoun, name), nil
		case (owner == "travel" || owner == "distance") && name == "":
			return owner, nil
		}
		return "", fmt.Errorf("%s is not a fact. Write travel, distance, or a column of Needs or Items like need.income or item.age", e.Quote())
	}, func(fact string) cell.Cell {
		if _, name, named := strings.Cut(fact, "."); named {
			t.keep(factNoun, name)
			t.keepApart(factNoun, name)
		}
		return cell.OfText(fact)
	}).offering("need.income", "need.household", "need.age", "need.services", "item.age", "travel", "distance")
}

func (r *reader) readPolicy() {
	policy := &r.settings.policy
	preset, _ := document.Preset(policy.Preset)
	for _, criterion := range preset {
		r.known(criterionNoun).Add(criterion.Name)
	}
	rows := open(r, policySheet, bindRule).read()
	for i, row := range rows {
		if row.value.criterion == "" && i > 0 {
			rows[i].value.criterion = rows[i-1].value.criterion
		}
		if policy.Preset != "" {
			r.reweigh(policy, rows[i])
		} else {
			r.addRule(policy, rows[i])
		}
	}
	if r.readJudgements(policy); policy.Preset != "" || len(rows) > 0 || policy.Judgements != nil {
		r.doc.Policy = policy
	}
}

// reweigh reads a row that changes the weight of one of a preset's criteria.
func (r *reader) reweigh(policy *document.Policy, row record[rule]) {
	name := row.value.criterion
	if row.value != (rule{criterion: name, weight: row.value.weight}) {
		r.Refuse(row.origin(""), "the sheet Day names a preset, so this sheet can give only a Criterion and its Weight. Clear the preset, or these bands.")
	} else if policy.Weights[name].Given() {
		r.Refuse(row.origin("weight"), "an earlier row gives the weight of %q too. Keep one.", name)
	}
	put(&policy.Weights, name, row.value.weight)
	r.origins["policy.weights."+name] = func(string) string { return row.origin("") }
}

func (r *reader) addRule(policy *document.Policy, row record[rule]) {
	given := row.value
	i := slices.IndexFunc(policy.Criteria, func(c document.Criterion) bool { return c.Name == given.criterion })
	if i < 0 {
		i, policy.Criteria = len(policy.Criteria), append(policy.Criteria, document.Criterion{Name: given.criterion})
		r.origins[indexed("policy.criteria", i)] = row.origin
	}
	criterion := &policy.Criteria[i]
	if given.weight.Given() && criterion.Weight.Given() && given.weight != criterion.Weight {
		r.Refuse(row.origin("weight"), "an earlier row gives %q the weight %v. Give it once.", criterion.Name, criterion.Weight)
	} else if given.weight.Given() {
		criterion.Weight = given.weight
	}
	r.addBand(criterion, indexed("policy.criteria", i)+".scales", row)
}

func (r *reader) addBand(criterion *document.Criterion, path string, row record[rule]) {
	given := row.value
	if !given.continues(criterion.Scales) {
		scale := document.Scale{Fact: given.fact}
		if given.when != (document.Condition{}) {
			scale.When = &given.when
		}
		r.origins[indexed(path, len(criterion.Scales))] = row.origin
		criterion.Scales = append(criterion.Scales, scale)
	}
	last := len(criterion.Scales) - 1
	scale, path := &criterion.Scales[last], indexed(path, last)
	if !given.Score.Given() && !r.refused(row.origin("score")) {
		r.Refuse(row.origin("score"), "this row has no score. Give it one.")
	}
	if given.Under.Given() || given.UpTo.Given() {
		r.origins[indexed(path+".bands", len(scale.Bands))] = row.origin
		scale.Bands = append(scale.Bands, given.Band)
	} else {
		scale.Otherwise = given.Score
	}
	r.origins[path+".otherwise"] = func(string) string { return row.origin("score") }
}

// continues reports whether the row belongs to the last scale, which ends with
// the row that has no limit.
func (row rule) continues(scales []document.Scale) bool {
	if len(scales) == 0 {
		return false
	}
	last := scales[len(scales)-1]
	return !last.Otherwise.Given() && (row.fact == "" || row.fact == last.Fact) &&
		(row.when == document.Condition{} || last.When != nil && row.when == *last.When)
}

func (r *reader) readJudgements(policy *document.Policy) {
	grid := r.grid(judgementsSheet, "")
	if grid == nil {
		return
	}
	criteria := r.known(criterionNoun)
	square := r.square(grid, grid.Records, criteria, criterionNoun)
	policy.Judgements = square.read(r, "policy.judgements", func(c cell.Cell) (document.Number, error) { return c.Figure(grid.Style) })
	if slices.ContainsFunc(policy.Criteria, func(c document.Criterion) bool { return c.Weight.Given() }) {
		r.Warn(grid.Where, "these judgements set the weights, so those on the sheet Policy are not used. Clear one of the two.")
	}
}

func (w *writer) writePolicy() {
	var rules []rule
	if w.doc.Policy != nil {
		for _, criterion := range w.doc.Policy.Criteria {
			first := len(rules)
			for _, scale := range criterion.Scales {
				rules = append(rules, rulesOf(criterion.Name, scale)...)
			}
			if len(rules) > first {
				rules[first].weight = criterion.Weight
			}
		}
	}
	write(w, policySheet, bindRule, rules)
}

func rulesOf(criterion string, scale document.Scale) (rules []rule) {
	row := rule{criterion: criterion, fact: scale.Fact}
	if scale.When != nil {
		row.when = *scale.When
	}
	for _, row.Band = range append(slices.Clone(scale.Bands), document.Band{Score: scale.Otherwise}) {
		rules = append(rules, row)
	}
	return rules
}

// offerJudgements writes an empty table to fill in. A day keeps only the weights
// that came of its judgements.
func (w *writer) offerJudgements() {
	criteria := w.known(criterionNoun).List
	if len(criteria) < 2 || !w.asForm {
		return
	}
	page := judgementsSheet.page()
	page.Optional, page.Columns = true, []table.Column{{Name: "Criterion", Width: 20}}
	for _, name := range criteria {
		page.Columns = append(page.Columns, table.Column{Name: name, Width: 17}) // text, or 1/7 would become a date
		page.Rows = append(page.Rows, []cell.Cell{cell.OfText(name)})
	}
	w.pages = append(w.pages, page)
}
