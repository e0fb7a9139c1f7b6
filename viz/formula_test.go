package viz

import (
	"math"
	"testing"
)

func TestTypeset(t *testing.T) {
	for text, want := range map[string]string{
		"about $n^{1/6}$ groups":   "about n^(1/6) groups",
		`$O(\log n \log\log n)$`:   "O(log n loglog n)",
		`$\sqrt{n}$, $\sqrt{n+1}$`: "√n, √(n+1)",
		`$\frac{n}{B} \le x_i^2$`:  "n/B ≤ x_(i)^(2)",
		"$5 or $10, $5-$10":        "$5 or $10, $5-$10",
		`$n^$ and $a{b$ and $\$`:   "n and ab and ",
	} {
		if got := Plain(Typeset(text)); got != want {
			t.Errorf("%q is set as %q, not %q", text, got, want)
		}
	}
	if got := Powers("fan-out n^(1/6), 3 n^0.34."); got != "fan-out "+Math("n^{1/6}")+", 3 "+Math("n^{0.34}")+"." {
		t.Errorf("the powers are set as %q", Plain(got))
	}
}

func TestAPowerIsSmallerAndRaised(t *testing.T) {
	var c Canvas
	c.Reset(V(200, 50), Light)
	text := Typeset("$n^{1/6}$ ways")
	box := c.Text(R(0, 0, 200, 50), Left, text, Body, Light.Ink)
	base, power, rest := c.Shapes[1], c.Shapes[2], c.Shapes[3]
	if base.Text != "n" || base.Font.Face != Italic || power.Text != "1/6" || rest.Text != " ways" {
		t.Fatalf("the pieces are %+v", c.Shapes[1:])
	}
	if power.Font.Size >= base.Font.Size || power.A.Y >= base.A.Y || rest.A.Y != base.A.Y {
		t.Errorf("the power is %+v beside %+v", power, base)
	}
	if math.Abs(rest.Rect.Right()-box.Right()) > 1e-9 || box.W != Body.Width(text) {
		t.Errorf("the text ends at %v, and was measured as %v", rest.Rect.Right(), box.W)
	}
}
