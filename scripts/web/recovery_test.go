package main

import (
	"path/filepath"
	"strings"

	cdppage "github.com/chromedp/cdproto/page"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// reloads has the page lose nothing unasked: first with its storage, and then with none.
func reloads(b *tab) {
	page, _, _ := strings.Cut(eval[string](b, "location.href"), "#")
	b.follow("gen=disk&n=7&step=end")
	b.untilItSays("7 points")
	b.do(chromedp.KeyEvent("b"))
	b.drop(b.write("sites.csv", []byte("name,x,y,depth\nElm,5,1,deep\nAsh,0,0,low\nOak,9,4,low\n")))
	b.untilAddressHas("names=Elm;Ash;Oak&")
	for range 2 { // what was restored is kept again
		b.until("the recovery copy", func() bool { return !b.wouldAsk() })
		b.do(chromedp.Navigate("about:blank"))
		b.load(page)
		b.untilItSays("Restore your work?")
		b.untilItSays("1 bookmark")
		b.do(chromedp.KeyEvent(kb.Enter))
		b.untilItSays("depth")
		b.untilAddressHas("names=Elm;Ash;Oak&")
	}
	b.until("the recovery copy", func() bool { return !b.wouldAsk() })

	denied := call(b, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{
		Source: `Object.defineProperty(window, "indexedDB", {get() { throw new Error("denied") }})`,
	})
	b.do(chromedp.Navigate("about:blank"))
	b.load(page)
	if b.wouldAsk() {
		b.t.Error("leaving with no work asks first")
	}
	b.drop(filepath.Join(b.dir, "sites.csv"))
	b.untilItSays("No recovery copy")
	leave := chromedp.Evaluate[int](`setTimeout(() => location.href = "about:blank")`)
	b.do(chromedp.KeyEvent(kb.End)) // a page that was never touched may not ask
	asked, err := chromedp.Run(b.ctx, chromedp.WaitEvent(cdppage.JavascriptDialogOpening, nil, leave))
	b.must(err)
	if asked.Type != cdppage.DialogTypeBeforeunload {
		b.t.Errorf("leaving brought a dialog of type %s", asked.Type)
	}
	call(b, cdppage.HandleJavaScriptDialog, cdppage.HandleJavaScriptDialogParams{Accept: true})
	b.until("the blank page", func() bool {
		address, _ := chromedp.Run(b.ctx, chromedp.Location())
		return address == "about:blank"
	})
	call(b, cdppage.RemoveScriptToEvaluateOnNewDocument, cdppage.RemoveScriptToEvaluateOnNewDocumentParams(denied))

	b.load(page)
	b.untilItSays("Restore your work?")
	b.click(b.control("Discard"))
	b.untilTrue("the question to go", `!document.body.innerText.includes("Restore your work?")`)
	b.until("the copy to go", func() bool { return !b.wouldAsk() })
}

func (b *tab) wouldAsk() bool {
	return eval[bool](b, `!dispatchEvent(new Event("beforeunload", {cancelable: true}))`)
}
