// Package distribution reads and writes the spellings of distributions. geom/sample draws their points.
//
//	disk                        a name
//	polygon:6                   a family and its parameter
//	inside:0,0/2,0/1,1/1,3      uniform in a polygon
//	resample:towns=0,0/2,0/1,1  draws from some points, which may have a name
//	mix:9*disk+gaussian         a weighted mixture of any of the above
//
// A spelling is one word that holds all that is needed, so it goes wherever a name goes: in flags, links and
// lessons. The exception is a large set of the user's points, which [Own] keeps in memory under its name.
package distribution

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/geom"
)

// Kind is the part of a spelling before its colon.
type Kind string

// The kinds that take something after a colon. Any other is a name for geom/sample to know.
const (
	Polygon  Kind = "polygon"
	Beta     Kind = "beta"
	Student  Kind = "student"
	Inside   Kind = "inside"
	Resample Kind = "resample"
	Mix      Kind = "mix"
)

// Forms lists the spellings that are not plain names, for help and for messages.
const Forms = "polygon:K, beta:B, student:NU, inside:FILE, resample:FILE, mix:9*disk+gaussian"

// MostParts is the most distributions in a mixture.
const MostParts = 16

// Spec is a spelling taken apart. It is shared, and must not be changed.
type Spec struct {
	Kind Kind
	// Parameter is that of a family.
	Parameter float64
	// Points are a polygon's corners, or those to draw from. Triangles tile the polygon.
	Points    []geom.Point
	Triangles []Triangle
	Parts     []Part
}

// Part is one distribution of a mixture. Its share of the points is in proportion to its weight.
type Part struct {
	Weight   float64
	Spelling string
}

// KindOf is the kind of a spelling, whether or not that is sound.
func KindOf[S ~string](spelling S) Kind {
	kind, _, _ := strings.Cut(string(spelling), ":")
	return Kind(kind)
}

// Parse takes a spelling apart, or says what is wrong with it. It reads no file.
func Parse[S ~string](spelling S) (Spec, error) {
	text := string(spelling)
	kind := KindOf(text)
	argument := strings.TrimPrefix(text[len(kind):], ":")
	spec, err := Spec{Kind: kind}, error(nil)
	switch family := FamilyOf(text); {
	case family != nil:
		spec.Parameter, err = family.parse(argument)
	case kind == Inside || kind == Resample:
		spec, err = parseOwn(kind, argument)
	case kind == Mix:
		spec.Parts, err = parseParts(argument)
	default:
		spec.Kind = Kind(text)
	}
	if err != nil {
		return Spec{}, fmt.Errorf("%s: %w", Short(text), err)
	}
	return spec, nil
}

// terms cuts a mixture at each plus that is not the sign of an exponent.
func terms(mixture string) (all []string) {
	for term := range strings.SplitSeq(mixture, "+") {
		if last := len(all) - 1; last >= 0 && exponentFollows.MatchString(all[last][max(0, len(all[last])-2):]) {
			all[last] += term
		} else {
			all = append(all, term)
		}
	}
	return all
}

var exponentFollows = regexp.MustCompile(`[\d.][eE]`)

func parseParts(argument string) (parts []Part, err error) {
	for _, term := range terms(argument) {
		part := Part{Weight: 1, Spelling: term}
		if weight, rest, weighted := strings.Cut(term, "*"); weighted {
			const mostWeight = 1e9
			part.Spelling = rest
			part.Weight, err = strconv.ParseFloat(weight, 64)
			if err != nil || !(part.Weight > 0 && part.Weight <= mostWeight) {
				return nil, fmt.Errorf("a weight must be a number above 0 and at most %.0f, not %q", mostWeight, weight)
			}
		}
		switch {
		case part.Spelling == "":
			return nil, errors.New("a mixture needs distributions with + between them, as in mix:9*disk+gaussian")
		case KindOf(part.Spelling) == Mix:
			return nil, errors.New("a mixture cannot hold another: list all the parts in one")
		case len(parts) == MostParts:
			return nil, fmt.Errorf("a mixture has at most %d parts", MostParts)
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// Mixture spells a mixture. That of one part is the part itself.
func Mixture(parts []Part) string {
	if len(parts) == 1 {
		return parts[0].Spelling
	}
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i] = part.Spelling
		if part.Weight != 1 {
			words[i] = number(part.Weight) + "*" + part.Spelling
		}
	}
	return string(Mix) + ":" + strings.Join(words, "+")
}

// PartsOf lists a mixture's parts. Any other spelling is its own only part.
func PartsOf[S ~string](spelling S) []Part {
	if argument, mixed := strings.CutPrefix(string(spelling), string(Mix)+":"); mixed {
		if parts, err := parseParts(argument); err == nil {
			return parts
		}
	}
	return []Part{{Weight: 1, Spelling: string(spelling)}}
}

// number writes v so that it reads back exactly, with no plus sign.
func number(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strings.Replace(strconv.FormatFloat(v, 'g', -1, 64), "e+", "e", 1)
}

// namedPoints is the list of points that follows a name.
var namedPoints = regexp.MustCompile(`=[^+]*`)

// Name is a spelling without the points of anything that has a name. It is for tables.
func Name[S ~string](spelling S) string { return namedPoints.ReplaceAllString(string(spelling), "") }

// DrawnName is that of a polygon that was drawn with the mouse.
const DrawnName = "drawn"

// Short is a [Name] that is cut to fit in a legend or a message.
func Short[S ~string](spelling S) string {
	const mostLetters = 36
	name := []rune(Name(strings.ReplaceAll(string(spelling), Spell(Inside, DrawnName, nil), "drawn polygon=")))
	if len(name) > mostLetters {
		return string(name[:mostLetters-1]) + "…"
	}
	return string(name)
}

// List takes apart spellings that have commas between them. A bare number is one more member
// of the family before it, so "polygon:3,4,disk" has three.
func List[S ~string](text string) (list []S) {
	for word := range strings.SplitSeq(text, ",") {
		last := len(list) - 1
		switch {
		case last < 0 || word == "" || !strings.ContainsAny(word[:1], "0123456789+-."):
			list = append(list, S(word))
		case FamilyOf(list[last]) != nil:
			list = append(list, S(KindOf(list[last]))+":"+S(word))
		default:
			list[last] += "," + S(word)
		}
	}
	return list
}
