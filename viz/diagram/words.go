package diagram

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/viz"
)

// A linked word stands between Unicode's annotation marks, which no font draws and no ordinary text holds.
const linkStart, linkEnd = "\ufff9", "\ufffb"

var unlinker = strings.NewReplacer(linkStart, "", linkEnd, "")

// Link marks a word of a sentence as the name of a mark.
func Link(name string) string { return linkStart + Unlinked(name) + linkEnd }

// Unlinked is a sentence as plain text.
func Unlinked(sentence string) string { return unlinker.Replace(sentence) }

// word is a stretch of a sentence that is drawn in one way.
type word struct {
	text string
	// name is set for a linked word. It is all of the name, where text may be a part.
	name string
	// joined says that no line may break before it.
	joined bool
}

// split cuts a sentence after each space, and at the ends of each link.
func split(sentence string) (words []word) {
	spaced := true
	add := func(text, name string) {
		for part := range strings.SplitAfterSeq(text, " ") {
			if part != "" {
				words = append(words, word{part, name, !spaced})
				spaced = strings.HasSuffix(part, " ")
			}
		}
	}
	for sentence != "" {
		plain, rest, _ := strings.Cut(sentence, linkStart)
		name, rest, _ := strings.Cut(rest, linkEnd)
		add(plain, "")
		add(name, name)
		sentence = rest
	}
	return words
}

func (w word) font(plain viz.Font) viz.Font {
	if w.name != "" {
		plain.Face = viz.Bold
	}
	return plain
}

// wrap breaks a sentence into lines of stretches.
func wrap(sentence string, font viz.Font, width float64) [][]word {
	words := split(sentence)
	lines, used := [][]word{nil}, 0.0
	for k, w := range words {
		needs := w.font(font).Width(strings.TrimRight(w.text, " "))
		for _, next := range words[k+1:] {
			if !next.joined {
				break
			}
			needs += next.font(font).Width(strings.TrimRight(next.text, " "))
		}
		if !w.joined && used > 0 && used+needs > width {
			lines, used = append(lines, nil), 0
		}
		used += w.font(font).Width(w.text)
		line := &lines[len(lines)-1]
		if last := len(*line) - 1; last >= 0 && (*line)[last].name == w.name {
			(*line)[last].text += w.text
		} else {
			*line = append(*line, w)
		}
	}
	return lines
}

// Height is that of a sentence at a width.
func Height(sentence string, font viz.Font, width float64) float64 {
	return float64(len(wrap(sentence, font, width))) * font.Line()
}

// Say writes a sentence from the top of an area, and returns the height used. A linked word takes
// the colour of the last mark of that name, so the marks are drawn first. Lines that do not fit are left out.
func (s *Sheet) Say(area viz.Rect, sentence string, font viz.Font, ink viz.Color) float64 {
	top := area.Y
	for _, line := range wrap(sentence, font, area.W) {
		if area.H < font.Line()-0.01 || len(line) == 0 {
			break
		}
		row := area.CutTop(font.Line())
		line[len(line)-1].text = strings.TrimRight(line[len(line)-1].text, " ")
		for _, w := range line {
			box := s.Text(row, viz.Left, w.text, w.font(font), s.inkOfWord(w.name, ink))
			row.CutLeft(box.W)
			if w.name != "" {
				s.words = append(s.words, Mark{Name: w.name, Box: box.Inset(-2, -2)})
			}
		}
	}
	return area.Y - top
}

func (s *Sheet) inkOfWord(name string, plain viz.Color) viz.Color {
	if name == "" {
		return plain
	}
	for _, m := range slices.Backward(s.Marks) {
		if m.Name == name && m.Ink.A > 0 {
			m.Ink.A = 255
			return m.Ink
		}
	}
	return plain
}

// Light shows what the pointer is on: a word lights its marks, and a mark its words and its other marks. It returns the name.
func (s *Sheet) Light(pointer viz.Vec) string {
	name := s.Pick(pointer).Name
	for _, w := range s.words {
		if w.Box.Has(pointer) {
			name = w.Name
		}
	}
	if name == "" {
		return ""
	}
	var lit []viz.Rect
	for _, m := range slices.Concat(s.Marks, s.words) {
		if m.Name == name && !slices.Contains(lit, m.Box) {
			lit = append(lit, m.Box)
			s.Round(m.Box.Inset(-3, -3), 8, s.Theme.Accent.Fade(0.15))
			s.Outline(m.Box.Inset(-3, -3), 8, 1.5, s.Theme.Accent)
		}
	}
	return name
}
