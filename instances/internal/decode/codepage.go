package decode

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
)

// codePageNamed returns nil for the empty name.
func codePageNamed(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	switch key := codePageKey(name); key {
	case "utf8", "utf16", "utf16le", "utf16be": // UTF-16 is recognised whatever the name
		return utf.UTF8, nil
	case "latin1":
		return charmap.Windows1252, nil
	case "latin5", "turkish":
		return charmap.Windows1254, nil
	default:
		for _, known := range charmap.All {
			if page, ok := known.(*charmap.Charmap); ok && codePageKey(page.String()) == key {
				return page, nil
			}
		}
	}
	return nil, problem("", "%q is not a known code page. Name one like windows-1252, windows-1254, iso-8859-9, cp850 or macintosh.", name)
}

// codePageKey gives "Windows 1254", "cp1254" and "1254" the same key.
func codePageKey(name string) string {
	key := strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(name))
	for _, prefix := range []string{"windows", "ibm", "codepage", "cp"} {
		key = strings.TrimPrefix(key, prefix)
	}
	return key
}

// A language has a Windows code page and some letters outside ASCII.
type language struct {
	page    *charmap.Charmap
	letters string
	// ownScript languages do not mix their letters with ASCII's in a word.
	ownScript bool
}

// Of languages that fit equally well, the first is taken.
var languages = []language{
	{page: charmap.Windows1252, letters: "äöüßé"},
	{page: charmap.Windows1252, letters: "àâæçéèêëîïôœùûü"},
	{page: charmap.Windows1252, letters: "áàâãçéêíñóôõúü"},
	{page: charmap.Windows1252, letters: "àèéìòù"},
	{page: charmap.Windows1252, letters: "åäæéöøü"},
	{page: charmap.Windows1254, letters: "âçğıîöşûü"},
	{page: charmap.Windows1252, letters: "áæðéíóöúýþ"},
	{page: charmap.Windows1250, letters: "ąćęłńóśźż"},
	{page: charmap.Windows1250, letters: "áäčďéěíľňóôřšťúůýž"},
	{page: charmap.Windows1250, letters: "áéíóöőúüű"},
	{page: charmap.Windows1250, letters: "ăâîşţ"},
	{page: charmap.Windows1251, letters: "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєії", ownScript: true},
	{page: charmap.Windows1253, letters: "αάβγδεέζηήθιίκλμνξοόπρσςτυύφχψωώ", ownScript: true},
}

// guessLanguage returns the language whose alphabet explains the most bytes.
func guessLanguage(data []byte) language {
	var counts [256]int
	high, inRuns := 0, 0
	for i, b := range data {
		if b >= utf8.RuneSelf && !endsInCubicMetres(data[:i+1]) {
			counts[b]++
			high++
			if i >= 2 && data[i-1] >= utf8.RuneSelf && data[i-2] >= utf8.RuneSelf {
				inRuns++
			}
		}
	}
	best, most := languages[0], 0
	for _, candidate := range languages {
		if candidate.ownScript && 3*inRuns < high {
			continue
		}
		if explained := candidate.explains(&counts); explained > most {
			best, most = candidate, explained
		}
	}
	return best
}

// endsInCubicMetres recognises the ³ of a heading's m³, which is no Polish ł.
func endsInCubicMetres(text []byte) bool {
	return bytes.HasSuffix(text, []byte("(m\xb3"))
}

func (l language) explains(counts *[256]int) int {
	total := 0
	for b, count := range counts {
		letter := l.page.DecodeByte(byte(b))
		if letter == 'İ' {
			letter = 'ı' // its own lower case is in ASCII
		}
		if strings.ContainsRune(l.letters, unicode.ToLower(letter)) {
			total += count
		}
	}
	return total
}
