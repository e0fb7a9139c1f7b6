package card

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/viz"
)

// Text is a stop's paragraphs and list items.
type Text []Paragraph

// Paragraph is a run of words. Bullet, such as "•" or "2.", makes it an item of a list.
type Paragraph struct {
	Bullet string
	Spans  []Span
}

// Span is a stretch of one weight.
type Span struct {
	Text string
	Bold bool
}

var (
	itemStart = regexp.MustCompile(`^(-|[0-9]{1,2}\.) +`)
	// Stars must hug their words, so that "a * b" is left alone.
	starred = regexp.MustCompile(`\B\*([^*\s](?:[^*]*[^*\s])?)\*\B`)
)

// Parse joins lines into paragraphs, which an empty line ends. With markup, a line that starts
// with "- " or "1. " begins an item, *stars* make words bold, and formulas stand between dollar signs.
func Parse(lines []string, markup bool) (text Text) {
	for _, words := range Unwrap(lines, markup) {
		bullet := ""
		if start := itemStart.FindStringSubmatch(words); markup && start != nil {
			bullet, words = strings.Replace(start[1], "-", "•", 1), words[len(start[0]):]
		}
		if markup {
			words = viz.Typeset(words)
		}
		text = append(text, Paragraph{bullet, spans(words, markup)})
	}
	return text
}

// Unwrap joins a file's lines into one for each paragraph or item, which is how they are typed.
func Unwrap(lines []string, markup bool) (paragraphs []string) {
	for i, line := range lines {
		switch {
		case line == "":
		case i == 0 || lines[i-1] == "" || (markup && itemStart.MatchString(line)):
			paragraphs = append(paragraphs, line)
		default:
			paragraphs[len(paragraphs)-1] += " " + line
		}
	}
	return paragraphs
}

// Lines is the inverse of [Unwrap], for a text with a paragraph to a line.
func Lines(typed string) (lines []string) {
	for paragraph := range strings.Lines(typed) {
		paragraph = strings.TrimSpace(paragraph)
		if paragraph == "" {
			continue
		}
		if len(lines) > 0 && !itemStart.MatchString(paragraph) {
			lines = append(lines, "")
		}
		lines = append(lines, paragraph)
	}
	return lines
}

func spans(s string, markup bool) (all []Span) {
	from := 0
	if markup {
		for _, at := range starred.FindAllStringSubmatchIndex(s, -1) {
			all = append(all, Span{s[from:at[0]], false}, Span{s[at[2]:at[3]], true})
			from = at[1]
		}
	}
	return slices.DeleteFunc(append(all, Span{s[from:], false}), func(s Span) bool { return s.Text == "" })
}

// String is the words alone, with a paragraph or an item to a line.
func (t Text) String() string {
	lines := make([]string, len(t))
	for i, p := range t {
		for _, s := range p.Spans {
			lines[i] += s.Text
		}
	}
	return strings.Join(lines, "\n")
}

// letter is one character of a paragraph.
type letter struct {
	r    rune
	bold bool
}

func fontOf(size float64, bold bool) viz.Font {
	if bold {
		return viz.Font{Face: viz.Bold, Size: size}
	}
	return viz.Font{Size: size}
}

// wrap breaks a paragraph into lines at spaces, and inside a word that is too wide.
func (p Paragraph) wrap(size, width float64) (lines [][]Span) {
	var rest []letter
	for _, s := range p.Spans {
		for _, r := range s.Text {
			rest = append(rest, letter{r, s.Bold})
		}
	}
	for len(rest) > 0 {
		end, space := 0, 0
		for used := 0.0; end < len(rest); end++ {
			if rest[end].r == ' ' {
				space = end
			}
			used += fontOf(size, rest[end].bold).Advance(rest[end].r)
			if used > width && end > 0 {
				break
			}
		}
		if end < len(rest) && space > 0 {
			end = space
		}
		lines, rest = append(lines, spansOf(rest[:end])), rest[end:]
		for len(rest) > 0 && rest[0].r == ' ' {
			rest = rest[1:]
		}
	}
	return lines
}

func spansOf(letters []letter) (line []Span) {
	for _, l := range letters {
		if len(line) == 0 || line[len(line)-1].Bold != l.bold {
			line = append(line, Span{Bold: l.bold})
		}
		line[len(line)-1].Text += string(l.r)
	}
	return line
}
