package decode

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/provan/provan/instances"
)

// Options say how to read text that does not mark its own encoding.
type Options struct {
	// Encoding names a code page, such as "windows-1254". It applies to text
	// that is not Unicode. If it is empty, the code page is guessed.
	Encoding string
	// Warn, unless nil, is told of a guess.
	Warn func(instances.Problem)
}

// Text returns data as UTF-8 with no byte-order mark, and with every line ended
// by "\n" alone. Data that is so already is not copied. The name is for messages.
// Its error is [instances.Problems].
func Text(name string, data []byte, options Options) ([]byte, error) {
	if err := checkSize(name, int64(len(data))); err != nil {
		return nil, err
	}
	from, err := encodingOf(name, data, options)
	if err != nil {
		return nil, err
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return nil, problem(name, "the text cannot be decoded: %v. Save it as UTF-8.", err)
		}
	}
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), padding)
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, problem(name, "this is not a text file. Save it as UTF-8 text, or as an .xlsx workbook.")
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		return []byte(lineEnds.Replace(string(data))), nil
	}
	return data, nil
}

// DOS ends a file with Ctrl-Z, and some programs pad one with zeros.
const padding = "\x00\x1a"

// The first form comes from writing CRLF through a stream that translates LF.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// encodingOf returns nil for UTF-8.
func encodingOf(name string, data []byte, options Options) (encoding.Encoding, error) {
	named, err := codePageNamed(options.Encoding)
	if err != nil {
		return nil, err
	}
	if wide := wideEncoding(data); wide != nil {
		return wide, nil
	}
	switch {
	case utf8.Valid(data) || bytes.IndexByte(bytes.TrimRight(data, padding), 0) >= 0:
		return nil, nil
	case bytes.HasPrefix(data, []byte("\ufeff")) || named == unicode.UTF8:
		return nil, problem(fmt.Sprintf("%s, line %d", name, firstLineNotUTF8(data)),
			"this line is not UTF-8, as the file should be. Type it again and save the file as UTF-8.")
	case named != nil:
		return named, nil
	}
	guess := guessLanguage(data)
	if options.Warn != nil {
		options.Warn(instances.Problem{Where: name, Message: fmt.Sprintf(
			"the text is not UTF-8, and was read as %s. If names look wrong, save it as UTF-8 or name its code page.", guess.page)})
	}
	return guess.page, nil
}

func firstLineNotUTF8(data []byte) int {
	number := 0
	for line := range bytes.Lines(data) {
		if number++; !utf8.Valid(line) {
			break
		}
	}
	return number
}

// wideEncoding recognises UTF-16 and UTF-32. Without a byte-order mark, UTF-16
// shows itself by digits and separators, whose high byte is zero.
func wideEncoding(data []byte) encoding.Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return little
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return big
	}
	sample := bytes.TrimRight(data[:min(len(data), 4096)], "\x00")
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch often := len(sample) / 20; {
	case zeros[1] > max(often, 8*zeros[0]):
		return little
	case zeros[0] > max(often, 8*zeros[1]):
		return big
	}
	return nil
}
