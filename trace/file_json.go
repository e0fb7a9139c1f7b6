package trace

import (
	"bytes"
	"encoding/json"
	"iter"
	"reflect"
	"strings"
	"sync"
)

// encoding/json checks a line's syntax, but cannot be left to decode it: it reads a missing
// field or a null as 0, which is a valid index, and so would turn a slip in someone's
// writer into a false report about their algorithm. The functions here split JSON that is
// known to be valid, and file_decode.go fills the events from the pieces.

// field is how a trace file spells one field of a struct.
type field struct {
	name     string
	optional bool
}

var fieldCache sync.Map // reflect.Type to []field

// fieldsOf reads the json tags of a struct type.
func fieldsOf(t reflect.Type) []field {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.([]field)
	}
	fields := make([]field, t.NumField())
	for i := range fields {
		fields[i].name, fields[i].optional = strings.CutSuffix(t.Field(i).Tag.Get("json"), ",omitempty")
	}
	fieldCache.Store(t, fields)
	return fields
}

// member is one name of a JSON object, with its value.
type member struct {
	name, value []byte
	// taken says that some field has been filled from it.
	taken bool
}

// appendMembers splits a valid JSON object.
func appendMembers(members []member, object []byte) []member {
	var name []byte
	for part := range parts(object) {
		if name == nil {
			name = unquote(part)
		} else {
			members, name = append(members, member{name: name, value: part}), nil
		}
	}
	return members
}

// parts yields the elements of a valid JSON array, or an object's names and values in turn.
func parts(value []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		start, depth := 1, 0
		for i := 1; i < len(value); i++ {
			switch value[i] {
			case '"':
				i = stringEnd(value, i)
				continue
			case '[', '{':
				depth++
				continue
			case ']', '}':
				depth--
				if depth >= 0 {
					continue
				}
			case ',', ':':
				if depth > 0 {
					continue
				}
			default:
				continue
			}
			if part := bytes.TrimSpace(value[start:i]); len(part) > 0 && !yield(part) {
				return
			}
			start = i + 1
		}
	}
}

// stringEnd finds the quote that closes the one at i.
func stringEnd(text []byte, i int) int {
	for i++; text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

// unquote returns the text of a valid JSON string.
func unquote(quoted []byte) []byte {
	var text string
	if bytes.IndexByte(quoted, '\\') < 0 || json.Unmarshal(quoted, &text) != nil {
		return quoted[1 : len(quoted)-1]
	}
	return append([]byte{}, text...)
}
