package table

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/provan/provan/instances/internal/cell"
)

// A Heading is a name that a reader knows: of a column, a sheet or a setting.
type Heading struct {
	Name    string
	Aliases []string
	// A table must have its Required columns, unless it has no rows.
	Required bool
	// Several columns may share the heading, if their brackets tell them apart.
	Several bool
}

// A Glossary tells which heading a text stands for.
type Glossary struct {
	headings []Heading
	// spellings are folded, and are listed in order so that hints repeat.
	spellings []string
	meaning   map[string]int
}

// NewGlossary indexes headings. A name outranks another heading's alias.
func NewGlossary(headings []Heading) *Glossary {
	g := &Glossary{headings: headings, meaning: map[string]int{}}
	for i, heading := range headings {
		g.learn(heading.Name, i)
	}
	for i, heading := range headings {
		for _, alias := range heading.Aliases {
			g.learn(alias, i)
		}
	}
	return g
}

func (g *Glossary) learn(spelling string, heading int) {
	spelling = cell.Fold(spelling)
	if _, taken := g.meaning[spelling]; !taken && spelling != "" {
		g.spellings, g.meaning[spelling] = append(g.spellings, spelling), heading
	}
}

// Find returns the position of the heading that the text spells, in any letter
// case and with any punctuation, and what follows the heading in brackets.
func (g *Glossary) Find(text string) (heading int, qualifier string, found bool) {
	if IsAside(text) {
		return 0, "", false
	}
	if heading, found = g.meaning[cell.Fold(text)]; found && !strings.ContainsAny(text, "([（") {
		return heading, "", true
	}
	name, qualifier := Unqualified(text)
	heading, found = g.meaning[cell.Fold(name)]
	return heading, qualifier, found
}

// IsAside reports whether a name is marked as one that is not to be read.
func IsAside(name string) bool { return strings.HasPrefix(name, "#") }

// Unqualified parts "Load (kg)" or "load_kg" into "Load" and "kg".
func Unqualified(text string) (name, qualifier string) {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "（", "("), "）", ")")
	if from, to := strings.IndexAny(text, "(["), strings.LastIndexAny(text, ")]"); from >= 0 && to > from {
		return text[:from] + text[to+1:], strings.TrimSpace(text[from+1 : to])
	}
	if at := strings.LastIndexAny(text, " _-\n"); at > 0 && cell.IsUnit(text[at+1:]) {
		name = strings.TrimRight(text[:at], " _-,")
		if rate, isRate := strings.CutSuffix(cell.Fold(name), "per"); isRate {
			return rate, "per " + text[at+1:]
		}
		return name, text[at+1:]
	}
	return text, ""
}

// Resembles returns the heading of which the text may be a misspelling. It is
// likely if the two are too long to be so alike by chance.
func (g *Glossary) Resembles(text string) (heading int, likely, found bool) {
	const longest = 64
	name, _ := Unqualified(text)
	if name = cell.Fold(name); len(name) > longest {
		return 0, false, false
	}
	least := 3
	for _, spelling := range g.spellings {
		slips := slipsBetween(name, spelling)
		length := max(len(name), len(spelling))
		if slips < least && (slips < 2 && length > 1 || length >= 7) {
			heading, likely, found, least = g.meaning[spelling], length >= 4, true, slips
		}
	}
	for _, spelling := range g.spellings {
		if !found && len(spelling) >= 4 && strings.Contains(name, spelling) {
			heading, found = g.meaning[spelling], true
		}
	}
	return heading, likely, found
}

// slipsBetween counts letters added, dropped or changed. Two letters that have
// changed places are one slip.
func slipsBetween(a, b string) int {
	slips := levenshtein.ComputeDistance(a, b)
	if slips == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return slips
}
