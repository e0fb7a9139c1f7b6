package view

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/trace"
)

// Changes is a list of [trace.Change], with commas between them. It is text so that a View can be compared.
type Changes string

// ChangesOf is the inverse of [Changes.List].
func ChangesOf(list []trace.Change) Changes {
	words := make([]string, len(list))
	for i, change := range list {
		words[i] = change.String()
	}
	return Changes(strings.Join(words, ","))
}

// List has the changes in the order in which they were added.
func (c Changes) List() []trace.Change {
	list, _ := parseChanges(string(c)) // they were checked when they were added
	return list
}

// UnmarshalText adds some changes, so a flag may be repeated.
func (c *Changes) UnmarshalText(text []byte) error {
	list, err := parseChanges(string(*c) + "," + string(text))
	if err == nil {
		*c = ChangesOf(list)
	}
	return err
}

func parseChanges(text string) ([]trace.Change, error) {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ',' })
	if len(words) > trace.MaxChanges {
		return nil, fmt.Errorf("%d changes to the state are too many: the limit is %d", len(words), trace.MaxChanges)
	}
	list := make([]trace.Change, len(words))
	for i, word := range words {
		if err := list[i].UnmarshalText([]byte(word)); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (c Changes) String() string { return string(c) }
