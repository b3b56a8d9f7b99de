package workbook

import (
	"maps"
	"slices"
	"strings"

	"github.com/provan/provan/instances/internal/cell"
	"github.com/provan/provan/instances/internal/document"
	"github.com/provan/provan/instances/internal/table"
)

// factColumns say where the facts of items, or of needs, stand.
type factColumns struct {
	// own facts have their name as a heading. The first of them are asked for by
	// the policy, and the rest only by the presets.
	own   []string
	asked int
	// others stand in brackets after "Fact".
	others []string
}

// declareFacts gives a column to each fact that the policy or a preset asks for,
// unless its name is already a heading.
func (t *terms) declareFacts(policy *document.Policy) {
	declare(t, &t.itemFacts, bindItem, askedOf(policy, "item."), "age")
	declare(t, &t.needFacts, bindNeed, askedOf(policy, "need."), "income", "household", "age", "services")
}

func declare[T any](t *terms, columns *factColumns, bind binding[T], asked []string, presets ...string) {
	const most = 200 // each takes a look at all the headings
	for i, name := range append(asked[:min(len(asked), most)], presets...) {
		heading := factColumn(name).name
		_, _, taken := table.NewGlossary(bind.form(t, new(T)).headings()).Find(heading)
		if taken || cell.Fold(heading) == "" || strings.ContainsAny(heading, "([#") {
			continue
		}
		if columns.own = append(columns.own, name); i < len(asked) {
			columns.asked++
		}
	}
}

// askedOf lists the facts with a prefix that a policy asks for, without the prefix.
func askedOf(policy *document.Policy, prefix string) []string {
	var asked cell.Names
	add := func(fact string) {
		if name, found := strings.CutPrefix(fact, prefix); found {
			asked.Add(name)
		}
	}
	if policy == nil {
		return nil
	}
	for _, criterion := range policy.Criteria {
		for _, scale := range criterion.Scales {
			if scale.When != nil {
				add(scale.When.Fact)
			}
			add(scale.Fact)
		}
	}
	return asked.List
}

func (f *form) facts(columns *factColumns, part *map[string]document.Number) {
	fact := func(name func(qualifier string) string) value {
		return value{
			holds: cell.Numeric, large: true,
			read: func(e entry) error {
				figure, err := e.figure()
				put(part, name(e.qualifier), figure)
				return err
			},
			write: func(qualifier string) cell.Cell { return cell.OfFigure((*part)[name(qualifier)]) },
		}
	}
	for i, name := range columns.own {
		c := factColumn(name)
		if i < columns.asked {
			c.rank = usual
		}
		f.add(c, fact(func(string) string { return name }))
	}
	others := fact(func(qualifier string) string { return f.unify(factNoun, qualifier) })
	others.several, others.qualifiers, others.vet = true, columns.others, namedInBrackets
	f.add(column{name: "Fact", key: "facts", help: "A figure that the policy may ask for."}, others)
}

func factColumn(name string) column {
	letters := []rune(name)
	c := column{name: strings.ToUpper(string(letters[:1])) + string(letters[1:]), key: "facts." + name, help: "A figure that the policy asks for."}
	switch cell.Lower(name) {
	case "income":
		c.help = "The household's income, in the money and for the period that the sheet Policy uses. Never shown to the driver."
	case "household":
		c.aliases, c.width, c.help = also("household size"), 12, "How many people live there."
	case "age":
		c.aliases, c.help = also("item age"), "In years."
	case "services":
		c.name, c.aliases, c.width, c.help = "Earlier services", also("services"), 10, "How many times the client has been helped before."
	}
	return c
}

// gatherKeys adds to a list the keys of a map that will stand in a heading's brackets.
func gatherKeys[T any](t *terms, of noun, list *[]string, m map[string]T, except []string) {
	for _, key := range slices.Sorted(maps.Keys(m)) {
		if slices.Contains(*list, key) || slices.Contains(except, key) {
			continue
		}
		if t.keepApart(of, key); !cell.Survives(key) {
			t.cannotWrite("a heading cannot hold the %s %q as it is", of, key)
		}
		*list = append(*list, key)
	}
}
