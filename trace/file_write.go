package trace

import (
	"bufio"
	"encoding/json"
	"io"
	"reflect"
	"strconv"
)

// Write writes t as an uncompressed trace file. Equal traces give equal bytes.
// It fails rather than go past [MaxFileBytes], since [Read] would refuse the file.
func Write(w io.Writer, t *Trace) error {
	version := t.fileVersion()
	if t.Changes() != nil {
		version = max(version, 3)
	}
	f := fileWriter{out: bufio.NewWriterSize(w, 1<<16)}
	f.write(reflect.ValueOf(fileVersion{formatName, version}), reflect.ValueOf(t.inFile()))
	for i := 0; i < len(t.events) && f.err == nil; i++ {
		e := t.events[i]
		f.write(reflect.ValueOf(fileStep{Step(i + 1)}), reflect.ValueOf(fileKind{e.Kind()}), reflect.ValueOf(e))
	}
	f.write(reflect.ValueOf(fileKind{endKind}), reflect.ValueOf(fileEnd{t.Len()}))
	if f.err != nil {
		return f.err
	}
	return f.out.Flush()
}

// fileWriter is the state of [Write]. Its first error sticks.
type fileWriter struct {
	out  *bufio.Writer
	line []byte
	size int
	err  error
}

// write puts the fields of some structs on one line.
func (f *fileWriter) write(structs ...reflect.Value) {
	if f.err != nil {
		return
	}
	f.line = append(appendObject(f.line[:0], structs...), '\n')
	f.size += len(f.line)
	if f.size > MaxFileBytes {
		f.err = errTooLarge
		return
	}
	_, f.err = f.out.Write(f.line)
}

func appendObject(text []byte, structs ...reflect.Value) []byte {
	text = append(text, '{')
	empty := len(text)
	for _, s := range structs {
		for i, f := range fieldsOf(s.Type()) {
			v := s.Field(i)
			if f.optional && (v.IsZero() || (v.Kind() == reflect.Slice && v.Len() == 0)) {
				continue
			}
			if len(text) > empty {
				text = append(text, ',')
			}
			text = appendValue(append(append(append(text, '"'), f.name...), '"', ':'), v)
		}
	}
	return append(text, '}')
}

// appendValue differs from json.Marshal in writing a nil slice as [], not null.
func appendValue(text []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Struct:
		return appendObject(text, v)
	case reflect.Slice, reflect.Array:
		text = append(text, '[')
		for i := range v.Len() {
			if i > 0 {
				text = append(text, ',')
			}
			text = appendValue(text, v.Index(i))
		}
		return append(text, ']')
	case reflect.String:
		quoted, _ := json.Marshal(v.String()) // a string always can be
		return append(text, quoted...)
	case reflect.Bool:
		return strconv.AppendBool(text, v.Bool())
	case reflect.Float64:
		return strconv.AppendFloat(text, v.Float(), 'g', -1, 64)
	}
	return strconv.AppendInt(text, v.Int(), 10)
}
