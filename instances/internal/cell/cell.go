// Package cell reads the value in one cell of a spreadsheet, as people type it.
//
// Each reader accepts every common spelling that can mean only one thing. Where
// a spelling could mean two, it returns an error that gives both meanings. An
// error is a sentence that quotes the cell and says how to mend it; the caller
// adds the place.
package cell

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Cell is a value, and what the file says about its type.
type Cell struct {
	Text string
	Kind Kind
}

// Kind says how far the text of a cell can be trusted.
type Kind int

// The kinds of cell. Every cell of a CSV file is Typed.
const (
	// Typed text is in whatever style its author likes.
	Typed Kind = iota
	// Numeric text has a decimal point and no separator of thousands.
	Numeric
	// Timed text is like 09:30 or 09:30:15.5, perhaps after a date like 2026-03-05.
	Timed
	// A Broken cell has no value, and its text says why.
	Broken
)

// OfText returns a cell that holds text.
func OfText(text string) Cell { return Cell{Text: text} }

// OfNumber returns a cell that holds a number.
func OfNumber(number float64) Cell {
	return Cell{Text: strconv.FormatFloat(number, 'f', -1, 64), Kind: Numeric}
}

// Empty reports whether the cell holds nothing.
func (c Cell) Empty() bool { return c.Text == "" }

// Blank reports whether the cell is empty or holds a dash, which people write
// for "nothing here".
func (c Cell) Blank() bool {
	return c.Text == "" || c.Text == "-" || c.Text == "–" || c.Text == "—"
}

// Clean removes what nobody can see: space at either end, control characters,
// and the difference between two ways of storing one space or one accent.
func Clean(text string) string {
	visible := strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return r
		case unicode.Is(unicode.Zs, r):
			return ' '
		case unicode.IsControl(r) || r == '\u200b' || r == '\ufeff' || r == '\u200e' || r == '\u200f':
			return -1
		}
		return r
	}, text)
	return norm.NFC.String(strings.TrimSpace(visible))
}

// Fold reduces a name to its letters and digits, without case or accents, so
// that "Kind", "KIND", "KİND" and "kınd " are one name.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == 'ı':
			return 'i'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// Lower removes the difference of letter case alone. The dotted and dotless i
// are one letter here, because their capitals depend on the language.
func Lower(name string) string {
	return strings.ReplaceAll(strings.ToLower(strings.ToUpper(name)), "i\u0307", "i")
}

// plain returns the text in lower case, with wide digits and the like made
// ordinary, and with every kind of dash as a hyphen.
func (c Cell) plain() string {
	return strings.Map(func(r rune) rune {
		if r == '−' || unicode.Is(unicode.Pd, r) {
			return '-'
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(c.Text))
}

// part returns a piece of the cell's text as a cell of its own.
func (c Cell) part(text string) Cell { return Cell{Text: strings.TrimSpace(text), Kind: c.Kind} }

// Quote returns the text in quotation marks, cut short if it is long.
func (c Cell) Quote() string {
	if letters := []rune(c.Text); len(letters) > 60 {
		return strconv.Quote(string(letters[:60]) + "…")
	}
	return strconv.Quote(c.Text)
}

// refuse returns an error that begins with the cell's text.
func (c Cell) refuse(format string, args ...any) error {
	return fmt.Errorf("%s %s", c.Quote(), fmt.Sprintf(format, args...))
}

// YesNo reads a yes or a no, in English or Turkish.
func (c Cell) YesNo() (bool, error) {
	if strings.ContainsAny(c.Text, "✓✔☑✅") {
		return true, nil
	}
	switch Fold(strings.TrimSuffix(c.Text, ".0")) {
	case "yes", "y", "true", "1", "x", "evet", "e", "dogru":
		return true, nil
	case "no", "n", "false", "0", "hayir", "h", "yanlis":
		return false, nil
	}
	return false, c.refuse("is neither yes nor no. Write one of those, or leave the cell empty.")
}

const listSeparators = ",;\n"

// List splits the text at commas, semicolons and line breaks. An entry that
// holds one of those stands in quotation marks.
func (c Cell) List() []string {
	var entries []string
	for rest := c.Text; ; {
		if rest = strings.TrimLeft(rest, listSeparators+" \t"); rest == "" {
			return entries
		}
		if quoted, err := strconv.QuotedPrefix(rest); err == nil && rest[0] == '"' {
			entry, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
			entries, rest = append(entries, entry), rest[len(quoted):]
			continue
		}
		end := strings.IndexAny(rest+",", listSeparators)
		entries, rest = append(entries, strings.TrimSpace(rest[:end])), rest[end:]
	}
}

// OfList returns the cell that [Cell.List] splits into the entries.
func OfList(entries []string) Cell {
	written := make([]string, len(entries))
	for i, entry := range entries {
		if written[i] = entry; strings.ContainsAny(entry, listSeparators+`"`) || !Survives(entry) {
			written[i] = strconv.QuoteToASCII(entry)
		}
	}
	return OfText(strings.Join(written, ", "))
}

// Survives reports whether text that is put in a cell is read back as it is.
func Survives(text string) bool { return Clean(text) == text && !OfText(text).Blank() }
