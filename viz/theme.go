package viz

// Color is red, green, blue and opacity, not premultiplied.
type Color struct{ R, G, B, A uint8 }

func rgb(hex uint32) Color { return Color{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255} }

// Fade multiplies the opacity by k, from 0 to 1.
func (c Color) Fade(k float64) Color {
	c.A = uint8(float64(c.A)*Clamp(k, 0, 1) + 0.5)
	return c
}

// Mix is the colour a fraction t of the way from c to d.
func (c Color) Mix(d Color, t float64) Color {
	mix := func(a, b uint8) uint8 { return uint8(Lerp(float64(a), float64(b), Clamp(t, 0, 1)) + 0.5) }
	return Color{mix(c.R, d.R), mix(c.G, d.G), mix(c.B, d.B), mix(c.A, d.A)}
}

// Theme is the app's colours.
type Theme struct {
	// Page is behind the panels, Panel behind their contents, and Control behind buttons.
	Page, Panel, Control, Border Color
	// Ink and Muted are for text. Faint is for marks that are out of play.
	Ink, Muted, Faint Color
	// Accent marks what is chosen or current, and Focus what this step is looking at.
	Accent, Focus, Good, Bad Color
	series                   [6]Color
}

// Series is the colour of the i-th subhull, list or curve. None is near another colour of the
// theme. Six such cannot all differ to colour-blind eyes, so each comes with a marker of its own: see [Canvas.Marker].
func (t *Theme) Series(i int) Color { return t.series[max(i, 0)%len(t.series)] }

// Inked is the theme with one colour for every series, and for what the step is looking at.
func (t *Theme) Inked(ink Color) *Theme {
	inked := *t
	inked.Focus = ink
	for i := range inked.series {
		inked.series[i] = ink
	}
	return &inked
}

// Tint is a wash of col over a panel, as an opaque colour.
func (t *Theme) Tint(col Color, strength float64) Color { return t.Panel.Mix(col, strength) }

// The themes. Text keeps a contrast of 4.5 to 1 and marks 3 to 1, for washed-out projectors.
var (
	Light = &Theme{
		Page: rgb(0xeceef2), Panel: rgb(0xffffff), Control: rgb(0xe2e6ec), Border: rgb(0xc9cfd9),
		Ink: rgb(0x171c26), Muted: rgb(0x525b6b), Faint: rgb(0x8a93a3),
		Accent: rgb(0x1f5fc4), Focus: rgb(0x7a2fd0), Good: rgb(0x0b7350), Bad: rgb(0xc0262d),
		series: [6]Color{rgb(0x008fd6), rgb(0xd67a00), rgb(0x3f8a00), rgb(0xb8207f), rgb(0x1c1c8c), rgb(0x6b3a0c)},
	}
	Dark = &Theme{
		Page: rgb(0x0e1117), Panel: rgb(0x191e28), Control: rgb(0x2a3140), Border: rgb(0x3b4456),
		Ink: rgb(0xf0f3f8), Muted: rgb(0xaeb7c7), Faint: rgb(0x6f7a8e),
		Accent: rgb(0x64a4ff), Focus: rgb(0xd49cff), Good: rgb(0x4fd896), Bad: rgb(0xff7b7b),
		series: [6]Color{rgb(0x2ee0f5), rgb(0xf7a423), rgb(0x5aa80f), rgb(0xe549b6), rgb(0xf5ee4c), rgb(0xb26f38)},
	}
)
