package document

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/provan/provan/instances/internal/sample"
)

const schemaPath = "../../../docs/day.schema.json"

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// A shape is the part of a schema that says which keys there are.
type shape struct {
	Ref        string            `json:"$ref"`
	Defs       map[string]*shape `json:"$defs"`
	AnyOf      []*shape          `json:"anyOf"`
	Items      *shape            `json:"items"`
	Properties map[string]*shape `json:"properties"`
	Additional json.RawMessage   `json:"additionalProperties"`
}

// object follows references, lists and maps to an object with fixed keys, or nil.
func (s *shape) object(root *shape) *shape {
	var entries shape
	switch {
	case s.Properties != nil:
		return s
	case s.Ref != "":
		return root.Defs[strings.TrimPrefix(s.Ref, "#/$defs/")].object(root)
	case s.Items != nil:
		return s.Items.object(root)
	case s.AnyOf != nil:
		return s.AnyOf[len(s.AnyOf)-1].object(root)
	case json.Unmarshal(s.Additional, &entries) == nil:
		return entries.object(root)
	}
	return nil
}

func TestTheSchemaAndTheManualHaveExactlyTheReadersKeys(t *testing.T) {
	root, manual := new(shape), read(t, "../../../docs/json.md")
	if err := json.Unmarshal([]byte(read(t, schemaPath)), root); err != nil {
		t.Fatal(err)
	}
	var compare func(at path, of reflect.Type, stated *shape)
	compare = func(at path, of reflect.Type, stated *shape) {
		for of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice || of.Kind() == reflect.Map {
			of = of.Elem()
		}
		known, object := new(fields), stated.object(root)
		if of.Kind() == reflect.Struct {
			known = fieldsOf(of)
		}
		if object == nil {
			object = &shape{Additional: []byte("false")}
		}
		if keys := slices.Sorted(maps.Keys(object.Properties)); !slices.Equal(keys, slices.Sorted(slices.Values(known.keys))) || string(object.Additional) != "false" {
			t.Fatalf("at %q the schema must allow just %q, and has %q", at, known.keys, keys)
		}
		for i, key := range known.keys {
			if !strings.Contains(manual, "`"+key+"`") {
				t.Errorf("docs/json.md does not describe %s", at.key(key))
			}
			compare(at.key(key), of.FieldByIndex(known.indexes[i]).Type, object.Properties[key])
		}
	}
	compare("", reflect.TypeFor[Document](), root)
}

func schemaCheck(t *testing.T) func(text []byte) error {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile(schemaPath)
	if err != nil {
		t.Fatal(err)
	}
	return func(text []byte) error {
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		return schema.Validate(value)
	}
}

func TestTheSchemaAcceptsWhatIsShippedAndWhatIsWritten(t *testing.T) {
	check := schemaCheck(t)
	paths, _ := filepath.Glob("../../examples/*.json")
	for _, path := range append(paths, everyKey) {
		text, written := []byte(read(t, path)), new(bytes.Buffer)
		if err := EncodeDay(written, mustParse(t, text)); err != nil {
			t.Fatal(err)
		}
		for _, form := range [][]byte{text, written.Bytes()} {
			if err := check(form); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}

func TestTheSchemaAndTheReaderRefuseTheSameSlips(t *testing.T) {
	check := schemaCheck(t)
	for _, edit := range [][2]string{
		{`"version": 1`, `"version": 2`}, {`"service": 20`, `"servise": 20`}, {`"service": 20`, `"service": -20`},
		{`"service": 20`, `"service": "20"`}, {`"to": "16:00"`, `"to": "16:60"`}, {`"count": 2`, `"count": 1.5`},
		{`"direct": true`, `"direct": "yes"`}, {`"kind": "pickup"`, `"kind": "collect"`}, {`"length": 15, `, ``},
		{`"time": "minutes"`, `"time": "days"`}, {`"fact": "item.age"`, `"fact": "age"`}, {`"id": "letter", `, ``},
	} {
		text := sample.Edit(t, read(t, everyKey), edit[0], edit[1])
		if _, err := ParseDay(t.Context(), "day", text, Options{}); err == nil || check(text) == nil {
			t.Errorf("%s for %s: the reader says %v, and the schema %v", edit[1], edit[0], err, check(text))
		}
	}
}
