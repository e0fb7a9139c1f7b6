package scenes_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/viz/ui"
)

const overTheLimit = "more memory than the limit of 2 MB"

func TestARunOverTheLimitIsRefused(t *testing.T) {
	t.Setenv(budget.Variable, "2")
	d := edited(t)
	before := d.View
	for _, text := range []string{
		"gen=circle&n=5000&algo=presorted&leaf=1&fanout=64&fold=0",
		"gen=circle&n=5000&algo=multiway",
		"gen=disk&n=5000&algo=chain",
		"gen=disk&n=2000000",
	} {
		d.Send(link.Open(text))
		d.WantText(overTheLimit)
		d.Click("Go back")
		if d.View != before || !d.Unsaved() {
			t.Errorf("after %s the view is %v", text, d.View)
		}
	}
}

func TestASmallFileThatGrowsOverTheLimitIsRefused(t *testing.T) {
	t.Setenv(budget.Variable, "2")
	packed := func(text string) string {
		var b bytes.Buffer
		w := gzip.NewWriter(&b)
		_, _ = w.Write([]byte(text))
		_ = w.Close()
		return b.String()
	}
	lesson := func(stop string) string {
		text := "hullscope lesson 2\npoints: square 600 1\n"
		for k := range 40 {
			text += "stop: one\n" + fmt.Sprintf(stop, k+2) + "\n"
		}
		return text
	}
	const header = `{"format":"hullscope-trace","version":1,"algorithm":"chain","leaf":1,"points":[`
	d := edited(t)
	for name, content := range map[string]string{
		"sets.lesson":     lesson("points: square 600 %d"),
		"views.lesson":    lesson("view: gen=square&n=600&seed=%d"),
		"runs.lesson":     lesson("leaf: 1%d\nat: hull"),
		"points.csv.gz":   packed(strings.Repeat("1.5,2\n", 30_000)),
		"cells.csv.gz":    packed("x,y,note\n" + strings.Repeat("1,2,"+strings.Repeat("a", 9999)+"\n", 99)),
		"points.jsonl.gz": packed(header + strings.Repeat("[0,0],", 30_000) + "[0,0]]}\n"),
		"events.jsonl.gz": packed(header + "[0,0]]}\n" + `{"step":1,"kind":"hull","vertices":[` + strings.Repeat("0,", 600_000) + "0]}\n"),
	} {
		d.Drop(name, content)
		d.WantText("Cannot open "+name, overTheLimit)
		d.Keys(ui.KeyEscape)
	}
	d.Drop("shared.lesson", lesson("points: square 600 1\n# %d"))
	d.WantText("1 of 40")
	d.WantNoText(overTheLimit)
}
