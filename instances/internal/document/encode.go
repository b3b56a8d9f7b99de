package document

import (
	"bufio"
	"io"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/provan/provan/instances"
)

// lineWidth is the longest that an object or a list is kept on one line.
const lineWidth = 160

// EncodeDay writes a valid day as JSON. See [FromDay] for what is kept.
func EncodeDay(w io.Writer, day *instances.Day) error {
	out := bufio.NewWriter(w)
	layOut(reflect.ValueOf(FromDay(day))).write(out, "")
	_ = out.WriteByte('\n') // Flush reports any failure
	return out.Flush()
}

// A node is a JSON value, ready to be written on one line or over several.
type node struct {
	// key is empty in a list, and otherwise ends in its colon.
	key string
	// line is the whole value, or empty if it is too long for one line.
	line     string
	brackets string
	children []node
}

// layOut renders a value of this package's types, leaving out the fields that are zero.
func layOut(value reflect.Value) node {
	if text, isLeaf := leafText(value.Interface()); isLeaf {
		return node{line: text}
	}
	n := node{brackets: "{}"}
	add := func(key string, child reflect.Value) {
		member := layOut(child)
		member.key = quote(key) + ": "
		n.children = append(n.children, member)
	}
	switch value.Kind() {
	case reflect.Pointer:
		return layOut(value.Elem())
	case reflect.Slice:
		n.brackets = "[]"
		for i := range value.Len() {
			n.children = append(n.children, layOut(value.Index(i)))
		}
	case reflect.Map:
		entries := map[string]reflect.Value{}
		for key, entry := range value.Seq2() {
			entries[key.String()] = entry
		}
		for _, key := range slices.Sorted(maps.Keys(entries)) {
			add(key, entries[key])
		}
	default:
		known := fieldsOf(value.Type())
		for i, key := range known.keys {
			if field := value.FieldByIndex(known.indexes[i]); !field.IsZero() {
				add(key, field)
			}
		}
	}
	if _, isMatrix := value.Interface().(Matrix); !isMatrix {
		n.join()
	}
	return n
}

// join puts the node on one line, if it fits.
func (n *node) join() {
	width := 0
	parts := make([]string, 0, min(len(n.children), lineWidth))
	for _, child := range n.children {
		if width += len(child.key) + len(child.line) + len(", "); child.line == "" || width > lineWidth {
			return
		}
		parts = append(parts, child.key+child.line)
	}
	n.line, n.children = n.brackets[:1]+strings.Join(parts, ", ")+n.brackets[1:], nil
}

func (n node) write(out *bufio.Writer, indent string) {
	put := func(texts ...string) {
		for _, text := range texts {
			_, _ = out.WriteString(text) // Flush reports any failure
		}
	}
	if put(n.key, n.line); n.line != "" {
		return
	}
	separator := n.brackets[:1]
	for _, child := range n.children {
		put(separator, "\n  ", indent)
		child.write(out, indent+"  ")
		separator = ","
	}
	if len(n.children) == 0 {
		put(separator)
	}
	put("\n", indent, n.brackets[1:])
}

// leafText renders a value that is never split over lines.
func leafText(value any) (text string, isLeaf bool) {
	switch value := value.(type) {
	case string:
		return quote(value), true
	case bool:
		return strconv.FormatBool(value), true
	case int:
		return strconv.Itoa(value), true
	case Number:
		return figureText(value.String()), true
	case Moment:
		return figureText(value.String()), true
	case Location:
		return quote(value.ID), value.ID != ""
	case []Number:
		cells := convert(value, func(cell Number) string { return figureText(cell.String()) })
		return "[" + strings.Join(cells, ", ") + "]", true
	}
	return "", false
}

func figureText(figure string) string {
	switch {
	case figure == "":
		return "null"
	case strings.ContainsAny(figure, "/:"):
		return `"` + figure + `"`
	}
	return figure
}

func quote(text string) string {
	quoted, _ := jsontext.AppendQuote(nil, text) // bytes that are not UTF-8 are replaced
	return string(quoted)
}
