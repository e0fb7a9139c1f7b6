package trace

import (
	"os"
	"reflect"
	"strings"
	"testing"
)

func TestThePageListsEveryKindWithItsFields(t *testing.T) {
	page, err := os.ReadFile("../docs/trace-format.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string]reflect.Type{
		"*range*": reflect.TypeFor[Range](), "*path*": reflect.TypeFor[Path](), "*look*": reflect.TypeFor[Look](),
		"*list*": reflect.TypeFor[List](), "*slice*": reflect.TypeFor[Slice](), "*change*": reflect.TypeFor[TailChange](),
		"*link*": reflect.TypeFor[TreeLink](),
	}
	for kind, eventType := range eventTypes {
		rows["`"+string(kind)+"`"] = eventType
	}
	for name, structType := range rows {
		row := "| " + name + " | "
		for _, f := range fieldsOf(structType) {
			if f.optional {
				f.name += "?"
			}
			row += "`" + f.name + "` "
		}
		if !strings.Contains(string(page), row+"|") {
			t.Errorf("no row starts %s|", row)
		}
	}
}
