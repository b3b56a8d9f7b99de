package document

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/unicode/norm"
)

const (
	// maxFootprint bounds the bytes that the lists of one file may unpack into.
	maxFootprint = 1 << 30
	// maxOffsets bounds the values whose lines are remembered. The rest are placed
	// on the line of a value that encloses them.
	maxOffsets = 500_000
)

// A decoder reads JSON into the types of this package. Unlike the usual ones it
// goes on past a fault, so that every problem is listed, each with its path.
type decoder struct {
	data     []byte
	tokens   *jsontext.Decoder
	role     Role
	problems []finding
	// stopped is why the rest of the file could not be read, or nil.
	stopped   *finding
	footprint uintptr
	// offsets, unless nil, records where the value at each path begins.
	offsets map[path]int64
}

// newDecoder returns a decoder that has stopped already if the file is too large.
func newDecoder(data []byte, role Role) *decoder {
	return &decoder{
		data: data, role: role, stopped: overBounds(data, role),
		tokens: jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true)),
	}
}

func (d *decoder) fail(at path, format string, args ...any) {
	if len(d.problems) == maxProblems {
		d.stop("there are more problems; mend these first")
	} else if d.stopped == nil {
		d.problems = append(d.problems, finding{at: at, message: fmt.Sprintf(format, args...), offset: d.tokens.InputOffset()})
	}
}

func (d *decoder) stop(format string, args ...any) {
	if d.stopped == nil {
		d.stopped = &finding{message: fmt.Sprintf(format, args...), offset: d.tokens.InputOffset()}
	}
}

// check stops the decoder if the text is not JSON.
func (d *decoder) check(err error) bool {
	if err == nil || d.stopped != nil {
		return d.stopped == nil
	}
	syntax, _ := errors.AsType[*jsontext.SyntacticError](err)
	if syntax == nil || errors.Is(err, io.ErrUnexpectedEOF) {
		d.stop("the file ends too soon; look for a bracket or a quote that is not closed")
		return false
	}
	d.stop("this is not valid JSON: %v; look for a missing or extra comma, quote or bracket", syntax.Err)
	d.stopped.offset = syntax.ByteOffset
	return false
}

func (d *decoder) next() jsontext.Token {
	token, err := d.tokens.ReadToken()
	d.check(err)
	return token
}

// more reports whether the open list or object goes on, and otherwise closes it.
func (d *decoder) more() bool {
	if d.stopped != nil {
		return false
	}
	if kind := d.tokens.PeekKind(); kind == ']' || kind == '}' || kind == 0 {
		d.next()
		return false
	}
	return true
}

// goesOn reports whether more text follows a whole value.
func (d *decoder) goesOn() bool {
	return d.stopped == nil && len(bytes.TrimSpace(d.data[d.tokens.InputOffset():])) > 0
}

func (d *decoder) skip() {
	if d.stopped == nil {
		d.check(d.tokens.SkipValue())
	}
}

var kindNames = map[jsontext.Kind]string{
	'"': "text", '0': "a number", 't': "true", 'f': "false", 'n': "null", '[': "a list", '{': "an object",
}

// refuse skips a value of the wrong kind.
func (d *decoder) refuse(at path, wanted string) {
	found := kindNames[d.tokens.PeekKind()]
	d.skip()
	d.fail(at, "this is %s; write %s", found, wanted)
}

// value reads the next value into target. Null is the same as leaving a key out.
func (d *decoder) value(at path, target reflect.Value) {
	kind := d.tokens.PeekKind()
	d.remember(at)
	if kind == 'n' || kind == 0 {
		d.next()
		return
	}
	if d.leaf(at, target.Addr().Interface()) {
		return
	}
	switch target.Kind() {
	case reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		d.value(at, target.Elem())
	case reflect.Slice:
		d.list(at, target)
	default:
		d.object(at, target)
	}
}

// remember records where the next value begins, if that is wanted.
func (d *decoder) remember(at path) {
	if d.offsets != nil && (len(d.offsets) < maxOffsets || d.tokens.StackDepth() == 1) {
		d.offsets[at] = d.upcoming()
	}
}

// upcoming returns the offset of the next value.
func (d *decoder) upcoming() int64 {
	rest := d.data[d.tokens.InputOffset():]
	return int64(len(d.data) - len(bytes.TrimLeft(rest, " \t\r\n:,")))
}

func (d *decoder) list(at path, target reflect.Value) {
	if d.tokens.PeekKind() != '[' {
		if _, single := target.Interface().(interface{ mayBeSingle() }); single {
			d.element(at, target)
		} else {
			d.refuse(at, "a list in [ ]")
		}
		return
	}
	d.next()
	target.Set(reflect.MakeSlice(target.Type(), 0, 0))
	for d.more() {
		d.element(at.index(target.Len()), target)
	}
}

func (Several[T]) mayBeSingle() {}

func (d *decoder) element(at path, list reflect.Value) {
	d.occupy(list.Type().Elem().Size())
	list.Grow(1)
	list.SetLen(list.Len() + 1)
	if d.tokens.PeekKind() == 'n' {
		d.refuse(at, "an entry, or remove it")
		return
	}
	d.value(at, list.Index(list.Len()-1))
}

func (d *decoder) occupy(size uintptr) {
	if d.footprint += size; d.footprint > maxFootprint {
		d.stop("the file unpacks into more than the limit of %d MB; split it into smaller days", maxFootprint>>20)
	}
}

// object reads into a struct or a map.
func (d *decoder) object(at path, target reflect.Value) {
	if d.tokens.PeekKind() != '{' {
		d.refuse(at, "an object in { }"+keysOf(target.Type()))
		return
	}
	d.next()
	seen := map[string]bool{}
	for d.more() {
		key := norm.NFC.String(d.next().String())
		switch {
		case d.stopped != nil:
		case seen[key]:
			d.fail(at.key(key), "this key is given twice; keep one")
			d.skip()
		case target.Kind() == reflect.Map:
			d.entry(at, target, key)
		default:
			d.member(at, target, key)
		}
		seen[key] = true
	}
}

func (d *decoder) entry(at path, target reflect.Value, key string) {
	if target.IsNil() {
		target.Set(reflect.MakeMap(target.Type()))
	}
	value := reflect.New(target.Type().Elem()).Elem()
	d.occupy(2 * (value.Type().Size() + target.Type().Key().Size()))
	d.value(at.key(key), value)
	target.SetMapIndex(reflect.ValueOf(key), value)
}

func (d *decoder) member(at path, target reflect.Value, key string) {
	known := fieldsOf(target.Type())
	if i := slices.Index(known.keys, key); i >= 0 {
		d.value(at.key(key), target.FieldByIndex(known.indexes[i]))
		return
	}
	if !d.role.skipsUnknown {
		d.fail(at.key(key), "this key is unknown; %s", hint(key, known.keys, "the keys here are "+strings.Join(known.keys, ", ")))
	}
	d.skip()
}

// fields are a struct's JSON keys, its embedded structs' included, and where
// each one's field is.
type fields struct {
	keys    []string
	indexes [][]int
}

var knownFields sync.Map // by reflect.Type

func fieldsOf(t reflect.Type) *fields {
	if cached, ok := knownFields.Load(t); ok {
		return cached.(*fields)
	}
	found := new(fields)
	for _, field := range reflect.VisibleFields(t) {
		if key := field.Tag.Get("json"); key != "" && key != "-" {
			found.keys, found.indexes = append(found.keys, key), append(found.indexes, field.Index)
		}
	}
	knownFields.Store(t, found)
	return found
}

// keysOf names a struct's keys for a message, if they are few.
func keysOf(t reflect.Type) string {
	const few = 7
	if t.Kind() != reflect.Struct || len(fieldsOf(t).keys) > few {
		return ""
	}
	return " with keys such as " + strings.Join(fieldsOf(t).keys, ", ")
}
