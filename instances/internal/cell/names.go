package cell

// Names are a list of ids that can be looked up in any letter case. The zero
// value is empty.
type Names struct {
	// List holds each name once, in the order in which they were added.
	List    []string
	exact   map[string]bool
	byLower map[string][]string
}

// Add puts a name on the list.
func (n *Names) Add(name string) {
	if n.exact == nil {
		n.exact, n.byLower = map[string]bool{}, map[string][]string{}
	}
	if !n.exact[name] && name != "" {
		n.List, n.exact[name] = append(n.List, name), true
		n.byLower[Lower(name)] = append(n.byLower[Lower(name)], name)
	}
}

// Find returns the one name that the text spells, or else the text itself.
func (n *Names) Find(text string) (name string, found bool) {
	if n.exact[text] {
		return text, true
	}
	if alike := n.byLower[Lower(text)]; len(alike) == 1 {
		return alike[0], true
	}
	return text, false
}

// FindAll replaces each text of a list with what [Names.Find] returns for it.
func (n *Names) FindAll(texts []string) []string {
	for i, text := range texts {
		texts[i], _ = n.Find(text)
	}
	return texts
}
