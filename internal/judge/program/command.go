// Package program tests someone else's hull program: it runs it on inputs from easy to hard,
// judges what it prints, and shrinks the first failure.
//
// It starts processes, so only the command line may import it. No file or link can reach it.
package program

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// placeholder stands for the input file in a command.
const placeholder = "{}"

// Command is a program and its arguments.
type Command []string

// Parse cuts a line into words at spaces, except within quotes or after a backslash. Nothing
// is expanded, and any other backslash is itself, as a Windows path needs.
func Parse(line string) (Command, error) {
	var words Command
	var word strings.Builder
	var quote rune
	begun, text := false, []rune(line)
	for i := 0; i < len(text); i++ {
		switch r := text[i]; {
		case r == '\\' && i+1 < len(text) && escapes(quote, text[i+1]):
			i++
			word.WriteRune(text[i])
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '\'' || r == '"'):
			quote = r
		case quote == 0 && unicode.IsSpace(r):
			if begun {
				words = append(words, word.String())
			}
			word.Reset()
			begun = false
			continue
		default:
			word.WriteRune(r)
		}
		begun = true
	}
	if begun {
		words = append(words, word.String())
	}
	switch {
	case quote != 0:
		return nil, fmt.Errorf("a %c is never closed", quote)
	case len(words) == 0:
		return nil, errors.New("it names no program")
	}
	return words, nil
}

// TakesFile reports whether an argument has {}, which stands for the file of points.
func (c Command) TakesFile() bool {
	return slices.ContainsFunc(c[1:], func(word string) bool { return strings.Contains(word, placeholder) })
}

func escapes(quote, next rune) bool {
	if quote == 0 {
		return next == ' ' || next == '\'' || next == '"'
	}
	return quote == '"' && next == '"'
}

// arguments are the words after the program's name, for one input file.
func (c Command) arguments(file string) []string {
	args := slices.Clone(c[1:])
	for i, arg := range args {
		args[i] = strings.ReplaceAll(arg, placeholder, file)
	}
	return args
}
