package main

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/geom/sample"
)

// BenchmarkFirstPicture times from the start of navigation to the canvas being shown.
func BenchmarkFirstPicture(b *testing.B) {
	tab := newTab(b)
	address, slowest := tab.build("hullscope.html", nil), 0.0
	tab.beforeLoad(`new MutationObserver(() => { if (document.querySelector("canvas.drawn")) globalThis.drawnAt ??= performance.now() })
		.observe(document, { subtree: true, attributeFilter: ["class"] })`)
	for b.Loop() {
		tab.do(chromedp.Navigate("about:blank"))
		tab.load(address)
		slowest = max(slowest, eval[float64](tab, "drawnAt"))
	}
	b.ReportMetric(slowest, "slowest-ms")
	b.ReportMetric(0, "ns/op")
}

// watchTasks keeps the length of each task of over 50 ms, during which the page hears and draws nothing.
const watchTasks = `globalThis.held = [];
	new PerformanceObserver((list) => held.push(...list.getEntries().map((e) => e.duration))).observe({ type: "longtask" }); 0`

// BenchmarkHold starts each kind of slow work in a new page, and reports the longest that the page was held,
// whether by the work, by drawing or by the garbage collector. 0 stands for under 50 ms.
func BenchmarkHold(b *testing.B) {
	const watched, target = 8 * time.Second, 100
	tab := newTab(b)
	address := tab.build("hullscope.html", nil)
	many, err := sample.Generate(sample.Disk, 500_000, 1)
	tab.must(err)
	var csv bytes.Buffer
	tab.must(pointfile.WritePoints(&csv, "many.csv", many))
	file := tab.write("many.csv", csv.Bytes())

	follow := func(link string) func() { return func() { tab.follow(link) } }
	for _, job := range []struct {
		name  string
		start func()
	}{
		{"million-timing", follow("gen=disk&n=60&panels=memory,side")},
		{"timing", follow("scene=measure&chart=sizes")},
		{"counting", follow("scene=measure&chart=steals")},
		{"explore", follow("scene=explore&gen=disk&n=1000")},
		{"machines", follow("against=atallah-goodrich")},
		{"lessons", follow("scene=lessons")},
		{"presorted-100000", follow("gen=disk&n=100000")},
		{"multiway-100000", follow("gen=disk&n=100000&algo=multiway")},
		{"presorted-1000000", follow("gen=disk&n=1000000")},
		{"multiway-1000000", follow("gen=disk&n=1000000&algo=multiway")},
		{"save-figure", func() {
			tab.ctrl("s")
			tab.click(tab.control("Figure"))
			tab.do(chromedp.KeyEvent(kb.Enter))
		}},
		{"open-500000", func() { tab.drop(file) }},
	} {
		b.Run(job.name, func(b *testing.B) {
			var held []float64
			for b.Loop() {
				tab.do(chromedp.Navigate("about:blank"))
				tab.load(address)
				time.Sleep(time.Second)
				eval[int](tab, watchTasks)
				job.start()
				time.Sleep(watched)
				held = append(held, eval[[]float64](tab, "held")...)
			}
			longest, over := 0.0, 0.0
			for _, ms := range held {
				longest = max(longest, ms)
				if ms > target {
					over++
				}
			}
			b.ReportMetric(longest, "longest-ms")
			b.ReportMetric(over/float64(b.N), fmt.Sprintf("over-%dms/op", target))
			b.ReportMetric(0, "ns/op")
		})
	}
}
