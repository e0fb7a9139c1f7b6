package trace

import (
	"bytes"
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// fieldError is a problem with one value of a line, such as that at .lists[2].heads.
type fieldError struct{ path, problem string }

func (e *fieldError) Error() string {
	return fmt.Sprintf("field %q %s", strings.TrimPrefix(e.path, "."), e.problem)
}

func (e *fieldError) under(parent string) *fieldError { return &fieldError{parent + e.path, e.problem} }

func mustBe(what string, value []byte) *fieldError {
	return &fieldError{problem: fmt.Sprintf("must be %s, not %s", what, excerpt(value))}
}

func excerpt(text []byte) string {
	const most = 40
	if len(text) > most {
		return strings.ToValidUTF8(string(text[:most]), "") + "..."
	}
	return strings.ToValidUTF8(string(text), "?")
}

// take fills a struct from the members that have its fields' names.
func take(into reflect.Value, members []member) *fieldError {
	for i, f := range fieldsOf(into.Type()) {
		found := false
		for j := range members {
			m := &members[j]
			if string(m.name) != f.name {
				continue
			}
			if found {
				return &fieldError{"." + f.name, "is given twice"}
			}
			found, m.taken = true, true
			if f.optional && string(m.value) == "null" {
				continue
			}
			if err := decode(into.Field(i), m.value); err != nil {
				return err.under("." + f.name)
			}
		}
		if !found && !f.optional {
			return &fieldError{"." + f.name, "is missing"}
		}
	}
	return nil
}

// takeRest is take for an object's last struct: a member left over is likely a misspelling.
func takeRest(into reflect.Value, members []member) *fieldError {
	if err := take(into, members); err != nil {
		return err
	}
	for _, m := range members {
		if !m.taken {
			return &fieldError{"." + excerpt(m.name), "is not part of the format"}
		}
	}
	return nil
}

// decode fills a value from valid JSON.
func decode(into reflect.Value, value []byte) *fieldError {
	switch into.Kind() {
	case reflect.Struct:
		if value[0] != '{' {
			return mustBe("an object", value)
		}
		return takeRest(into, appendMembers(make([]member, 0, 8), value))
	case reflect.Slice, reflect.Array:
		return decodeList(into, value)
	case reflect.String:
		if value[0] != '"' {
			return mustBe("a string", value)
		}
		into.SetString(strings.ToValidUTF8(string(unquote(value)), "\ufffd"))
	case reflect.Bool:
		if value[0] != 't' && value[0] != 'f' {
			return mustBe("true or false", value)
		}
		into.SetBool(value[0] == 't')
	case reflect.Float64:
		x, err := strconv.ParseFloat(string(value), 64)
		if err != nil {
			return mustBe("a finite number", value)
		}
		into.SetFloat(x)
	default:
		// Languages with one type of number may write 3 as 3.0.
		n, err := strconv.ParseInt(string(bytes.TrimSuffix(value, []byte(".0"))), 10, 64)
		if err != nil || into.OverflowInt(n) {
			return mustBe(fmt.Sprintf("an integer of at most %d bits", into.Type().Bits()), value)
		}
		into.SetInt(n)
	}
	return nil
}

func decodeList(into reflect.Value, value []byte) *fieldError {
	if value[0] != '[' {
		return mustBe("a list", value)
	}
	count, fixed := 0, into.Kind() == reflect.Array
	for part := range parts(value) {
		count++
		if !fixed {
			// Growing as the elements prove good keeps a long list of junk from taking memory.
			into.Grow(1)
			into.SetLen(count)
		} else if count > into.Len() {
			break
		}
		if err := decode(into.Index(count-1), part); err != nil {
			return err.under(fmt.Sprintf("[%d]", count-1))
		}
	}
	if count != into.Len() {
		return mustBe(fmt.Sprintf("a list of %d", into.Len()), value)
	}
	return nil
}
