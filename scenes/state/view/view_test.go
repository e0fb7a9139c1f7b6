package view

import (
	"reflect"
	"strings"
	"testing"
)

// leaves calls visit with every field under a struct.
func leaves(v reflect.Value, path string, visit func(string, reflect.Value)) {
	if v.Kind() != reflect.Struct {
		visit(path, v)
		return
	}
	for field, value := range v.Fields() {
		leaves(value, path+"."+field.Name, visit)
	}
}

func TestEveryFieldHasAKey(t *testing.T) {
	v, err := Parse("gen=disk")
	if err != nil {
		t.Fatal(err)
	}
	before := v
	leaves(reflect.ValueOf(&v).Elem(), "View", func(path string, field reflect.Value) {
		switch {
		case field.Kind() == reflect.Bool:
			field.SetBool(!field.Bool())
		case field.CanInt():
			field.SetInt(field.Int() + 1)
		case field.CanUint():
			field.SetUint(field.Uint() + 1)
		case field.CanFloat():
			field.SetFloat(field.Float() + 1)
		default:
			field.SetString(field.String() + "x")
		}
		if v.String() == before.String() {
			t.Errorf("no key spells %s", path)
		}
		v = before
	})
}

func TestMistakesAreNamed(t *testing.T) {
	for link, want := range map[string]string{
		"colour=red":            `unknown key "colour"`,
		"algo=quick":            `algo cannot be "quick": choose one of`,
		"gen=disk&n=-1":         "n needs a whole number from 0 to",
		"n=5":                   "n means nothing without",
		"step=soon":             "step needs a step number or end",
		"rect=1,2":              "rect needs 4 finite numbers",
		"shear=NaN":             "shear needs 1 finite",
		"camera=free":           "needs a rect",
		"gen=disk&example=left": "give only one of",
		"panels=plane,roof":     `panels has no panel "roof"`,
		"filter=%zz":            "filter: invalid URL escape",
	} {
		if _, err := Parse(link); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", link, err, want)
		}
	}
}

func TestQuote(t *testing.T) {
	words := []string{"hullscope", `C:\my files\it's.csv`, "--step", "3"}
	for system, want := range map[string]string{
		"linux":   `hullscope 'C:\my files\it'\''s.csv' --step 3`,
		"windows": `hullscope "C:\my files\it's.csv" --step 3`,
	} {
		if got := Quote(words, system); got != want {
			t.Errorf("%s: got %s", system, got)
		}
	}
}
