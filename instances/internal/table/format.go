package table

import "strings"

// A format is what a cell's number format makes of the number stored in it.
type format int

const (
	plainFormat   format = iota
	paddedFormat         // with leading zeros, as for a phone number
	clockFormat          // a time of day, perhaps with a date
	elapsedFormat        // hours that may pass 24
	dateFormat
)

func (r bookReader) formatOf(style int) format {
	shown, known := r.formats[style]
	if known {
		return shown
	}
	// A style that the workbook does not define leaves the number plain.
	if found, err := r.book.GetStyle(style); err == nil && found.CustomNumFmt != nil {
		shown = customFormat(*found.CustomNumFmt)
	} else if err == nil {
		shown = builtInFormat(found.NumFmt)
	}
	r.formats[style] = shown
	return shown
}

// builtInFormat classifies the formats that ECMA-376, part 1, 18.8.30 numbers.
func builtInFormat(id int) format {
	switch {
	case id == 46:
		return elapsedFormat
	case id >= 18 && id <= 22, id >= 32 && id <= 35, id == 45, id == 47:
		return clockFormat
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return dateFormat
	}
	return plainFormat
}

func customFormat(code string) format {
	code = strings.ToLower(code)
	switch marks := placeholders(code); {
	case strings.Contains(code, "[h") || strings.Contains(code, "[m]") || strings.Contains(code, "[mm]"):
		return elapsedFormat
	case strings.ContainsAny(marks, "hs"):
		return clockFormat
	case strings.ContainsAny(marks, "dy"):
		return dateFormat
	case strings.Count(marks, "0") > 1 && !strings.ContainsAny(marks, ".,%;"):
		return paddedFormat
	}
	return plainFormat
}

// placeholders removes the literal text, colours and locales from a format's code.
func placeholders(code string) string {
	var kept strings.Builder
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			i += strings.IndexByte(code[i+1:], '"') + 1
		case '[':
			i += strings.IndexByte(code[i+1:], ']') + 1
		default:
			kept.WriteByte(code[i])
		}
	}
	return kept.String()
}
