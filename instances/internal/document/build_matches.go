package document

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/provan/provan/instances"
)

// addMatches lists the allowed pairs. It runs before the trips are added, whose
// items and needs match nothing else.
func (b *builder) addMatches() {
	if b.doc.Matches == nil {
		b.matchByKind()
	} else {
		b.matchAsListed()
	}
	b.pinGifts()
}

var fold = cases.Fold()

// sameKind returns the form in which kinds are compared. The dotted and dotless
// i are one letter here, because their capitals depend on the language.
func sameKind(kind string) string {
	return fold.String(strings.Map(func(r rune) rune {
		if r == 'İ' || r == 'ı' {
			return 'i'
		}
		return r
	}, norm.NFKC.String(strings.TrimSpace(kind))))
}

func (b *builder) matchByKind() {
	needsOf, offered, count := map[string][]int{}, map[string]bool{}, 0
	for i := range b.day.Needs {
		kind := sameKind(b.day.Needs[i].Kind)
		needsOf[kind] = append(needsOf[kind], i)
	}
	for i := range b.day.Items {
		kind := sameKind(b.day.Items[i].Kind)
		offered[kind], count = true, count+len(needsOf[kind])
	}
	if !b.atMost("", "pairs of an item and a need of one kind", count, instances.MaxMatches) {
		return
	}
	for item := range b.day.Items {
		for _, need := range needsOf[sameKind(b.day.Items[item].Kind)] {
			b.day.Matches = append(b.day.Matches, instances.Match{Item: item, Need: need})
		}
	}
	b.doubtKinds(offered)
}

// doubtKinds warns of a need whose kind nobody offers, if it looks like one that
// somebody does. A name with a digit is taken as meant, and so is a short one,
// unless it differs only by a plural.
func (b *builder) doubtKinds(offered map[string]bool) {
	const short, many = 4, 200
	if len(offered) > many {
		return
	}
	kinds := slices.Sorted(maps.Keys(offered))
	for i := range b.day.Needs {
		kind := sameKind(b.day.Needs[i].Kind)
		if offered[kind] || strings.ContainsAny(kind, "0123456789") {
			continue
		}
		likely := suggest(kind, kinds)
		plural := kind == likely+"s" || likely == kind+"s"
		if likely != "" && (len(kind) > short || plural) {
			b.warn(path("needs").index(i).key("kind"), "no item is of the kind %q; did you mean %q?", b.day.Needs[i].Kind, likely)
		}
	}
}

func (b *builder) matchAsListed() {
	listed := make(map[[2]int]bool, len(b.doc.Matches))
	for i, given := range b.doc.Matches {
		at := path("matches").index(i)
		item, itemFound := b.find(b.items, at.key("item"), given.Item)
		need, needFound := b.find(b.needs, at.key("need"), given.Need)
		if !itemFound || !needFound {
			continue
		}
		if listed[[2]int{item, need}] {
			b.fail(at, "item %q and need %q are matched twice; keep one", given.Item, given.Need)
		}
		listed[[2]int{item, need}] = true
		utility := instances.Cost(b.inSteps(&b.costs, at.key("utility"), given.Utility))
		b.day.Matches = append(b.day.Matches, instances.Match{Item: item, Need: need, Utility: utility, Pinned: given.Pinned})
	}
}

// pinGifts pins the match of each need that says which item it gets.
func (b *builder) pinGifts() {
	unpinned := map[int]int{} // the item, by the need
	for need := range b.doc.Needs {
		if gets := b.doc.Needs[need].Gets; gets != "" {
			if item, found := b.find(b.items, path("needs").index(need).key("gets"), gets); found {
				unpinned[need] = item
			}
		}
	}
	for i, match := range b.day.Matches {
		if item, wanted := unpinned[match.Need]; wanted && item == match.Item {
			b.day.Matches[i].Pinned = true
			delete(unpinned, match.Need)
		}
	}
	for _, need := range slices.Sorted(maps.Keys(unpinned)) {
		b.fail(path("needs").index(need).key("gets"), "item %q does not match this need; name one that does", b.doc.Needs[need].Gets)
	}
}

// scoreMatches gives the policy's utility to each match that has none of its
// own. It runs once the travel times are known.
func (b *builder) scoreMatches() {
	if b.day.Policy == nil {
		return
	}
	said := map[path]bool{}
	for i := range b.day.Matches {
		if b.doc.Matches != nil && b.doc.Matches[i].Utility.Given() {
			continue
		}
		match := &b.day.Matches[i]
		_, utility, err := b.day.Policy.Score(b.day, match.Item, match.Need)
		if match.Utility = utility; err == nil {
			continue
		}
		if at := b.blame(err, *match); !said[at] {
			said[at] = true
			b.fail(at, "%v", err)
		}
	}
}

// blame returns the path at which an error in scoring a match can be mended.
func (b *builder) blame(err error, match instances.Match) path {
	missing, isMissing := errors.AsType[instances.MissingFact](err)
	switch {
	case !isMissing:
		return "policy"
	case missing.Of == "item":
		return path("items").index(match.Item).key("facts").key(missing.Name)
	}
	return path("needs").index(match.Need).key("facts").key(missing.Name)
}
