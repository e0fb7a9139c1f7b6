package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/hullscope/hullscope/viz"
)

// coarseClock makes the page's clock tick once a millisecond, as those of Firefox and Safari do.
const coarseClock = `{ const now = performance.now.bind(performance); performance.now = () => Math.floor(now()) }`

var (
	shownTime  = regexp.MustCompile(`[-−]?[\d,.]+ (ns|µs|ms|s)\b`)
	shownShare = regexp.MustCompile(`[-−<]?\d+%`)
)

// measured opens a chart, and returns what a screen reader is given once it has an answer.
func (b *tab) measured(link, answer string) (text string) {
	b.t.Helper()
	b.follow("scene=measure&measure-on=own&" + link)
	b.until(answer, func() bool {
		text = strings.ReplaceAll(eval[string](b, `[...document.querySelectorAll("body :not(script):not(:has(*))")].map((e) => e.textContent).join("\n")`), "\u00a0", " ")
		return regexp.MustCompile(answer).MatchString(text)
	})
	return text
}

// TestTimesOnAnyClock times runs that are far shorter than a tick, and runs that are paused for the page's turns.
func TestTimesOnAnyClock(t *testing.T) {
	if os.Getenv("CI") != "true" {
		t.Skip("it takes ten seconds, so it runs only with CI=true")
	}
	b := newTab(t)
	address := b.build("hullscope.html", nil)
	for _, tick := range []string{"µs.", "1 ms."} {
		b.do(chromedp.Navigate("about:blank"))
		b.load(address)
		for n, sides := range map[int]string{30: "quickhull,serial", 20_000: "serial,quickhull"} {
			link := fmt.Sprintf("gen=circle&n=%d&compare=%s", n, sides)
			text := b.measured(link, "these "+viz.Count(n)+" points(?s:.*)(fastest, in|no winner)")
			text, method, _ := strings.Cut(text, "The median of")
			// The verdict's time comes first, and is that of the shorter of the two bars, whichever side it is.
			times := timesIn(b, text)
			if len(times) != 3 || slices.Min(times) <= 0 || times[0] != slices.Min(times[1:]) || !strings.Contains(method, tick) {
				t.Errorf("with a tick of %s the times are %v, in %q", tick, times, text+method[:100])
			}
		}
		text, sum := b.measured("gen=circle&n=20000&compare=presorted&chart=phases", "of its time"), 0
		text, _, _ = strings.Cut(text[strings.LastIndex(text, "of its time"):], "The median of")
		for _, share := range shownShare.FindAllString(text, -1) {
			percent, err := strconv.Atoi(strings.TrimSuffix(share, "%"))
			if sum += percent; err != nil || percent <= 0 {
				t.Errorf("a share is %s", share)
			}
		}
		if sum != 200 {
			t.Errorf("with a tick of %s the shares of two runs add up to %d%%, in %q", tick, sum, text)
		}
		b.beforeLoad(coarseClock)
	}
}

func timesIn(b *tab, text string) (times []time.Duration) {
	for _, shown := range shownTime.FindAllString(text, -1) {
		d, err := time.ParseDuration(strings.NewReplacer(" ", "", ",", "", "−", "-").Replace(shown))
		b.must(err)
		times = append(times, d)
	}
	return times
}
