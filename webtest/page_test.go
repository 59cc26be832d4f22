package webtest

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestPage(t *testing.T) {
	b := browse(t, serve(t, "").URL)
	for _, test := range []struct {
		name string
		run  func(tab)
	}{
		{"typing", typing}, {"paging and sorting", paging}, {"export", export}, {"plot", plot}, {"reader", reader},
		{"lines", lines}, {"statistics", statistics}, {"other views", views}, {"keyboard", keyboard}, {"markup stays text", staysText}, {"narrow and dark", narrowAndDark},
	} {
		t.Run(test.name, func(t *testing.T) { test.run(tab{t, b.ctx, b.url}) })
	}
}

const firstRow = "#view tbody tr"

func typing(b tab) {
	b.visit("")
	b.sees("#view", "Type to search")
	b.click("#q")
	b.press("lamp")
	b.sees("#count", "4 matches")
	b.sees(firstRow, "One lamp shone")
	b.sees("#completions", "lamplighter")
	b.press(kb.Escape)
	b.click("#path summary")
	b.sees("#tree figcaption", "This one spelling occurs 3 times")
	b.click("[name=case]")
	b.sees("#count", "3 matches")
	b.await("location.search", "?q=lamp&case=1")
	b.value("history.back()")
	b.sees("#count", "4 matches")

	b.click("#q")
	b.press("l")
	b.sees("#view", "No matches")
	b.sees("#completions", "lamplighter")
	b.press(kb.ArrowDown + kb.Enter)
	b.sees(firstRow, "The lamplighter slept")

	for search, count := range map[string]string{
		"?q=lump&errors=1": "4 matches", "?q=lamp+out&slop=1": "1 match", "?q=(lamp|storm)&syntax=regexp": "6 matches", "?q=cafe&accents=1": "1 match",
	} {
		b.visit(search)
		b.sees("#count", count)
	}
	b.visit("?q=lamp|storm")
	b.sees("#notices", "the query's | is ignored")
	b.click("[name=exact]")
	b.await(`'[' + $('#notices').textContent + ']'`, "[]")
	b.visit("?q=lamp%2B%2B&view=ranked")
	b.sees("#view .remarks", "the query's ++ is ignored")
	b.visit("?q=a[b&syntax=regexp")
	b.sees("#view [role=alert] mark", "[")
}

func lines(b tab) {
	b.visit("?q=e+la.p&syntax=lines")
	b.sees(firstRow+" mark", "e lamp")
	b.sees("#view-", "Lines")
	b.click(firstRow + " a")
	b.sees("#reader-text", "lamp")
	b.visit("?q=n%5Cd%2B&syntax=lines")
	b.sees("#rows", "1–50")
	b.click("#next")
	b.sees("#rows", "51–100")
	b.visit("?q=a(b&syntax=lines")
	b.sees("#view [role=alert] mark", "(")
}

func paging(b tab) {
	b.visit("?q=log")
	b.sees("#rows", "1–50 of 30,000")
	b.click("#next")
	b.sees(firstRow, "log.txt:51")
	b.click("#last")
	b.sees("#rows", "29,951–30,000")
	b.click("#sort-right") // by "line n10", "line n100" and so on, after the last, which has nothing
	b.sees(firstRow, "log.txt:30000")
	b.sees(firstRow+":nth-child(3)", "log.txt:99")
	b.do(chromedp.Reload())
	b.sees(firstRow, "log.txt:30000")
}

func export(b tab) {
	dir := b.TempDir()
	_, err := chromedp.Call(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: dir})
	check(b.T, err)
	b.visit("?q=log")
	b.click("#export")
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		csv, err := os.ReadFile(filepath.Join(dir, "concordance.csv"))
		if strings.HasPrefix(string(csv), "\ufeffpos,file,line,left,match,right\n") && strings.Count(string(csv), "\n") == 1+logLines {
			return
		} else if time.Since(start) > patience {
			b.Fatalf("the export is %.200q: %v", csv, err)
		}
	}
}

func plot(b tab) {
	b.visit("?q=log")
	b.click("#strip-0") // its middle
	b.await("location.search", "from=")
	b.await(`Math.abs(parseInt($('#view td.source span').textContent.slice(1)) - 15000) < 400`, "true")
	b.click("#rival")
	b.press("storm" + kb.Enter)
	b.sees(".series-1 .legend", "storm2")
	b.click("#strip-1")
	b.sees(firstRow, "A storm at sea")
	b.await("location.search", "q=storm&vs=log")
}

func reader(b tab) {
	const inView = `((r) => r && r.top > 0 && r.bottom < innerHeight)($('mark.focus')?.getBoundingClientRect())`
	b.visit("?q=n15000")
	b.click("#view .match a")
	b.sees("#reader-title", "log.txt")
	b.sees("mark.focus", "n15000")
	b.await(inView, "true")
	// Scrolling loads the text ahead, and drops the text that is far behind.
	b.await(`($('#reader-scroll').scrollTop = 1e9, $('#reader-text').textContent)`, "line n18000 of the log\nline n18001 of")
	b.await(`$('#reader-text').textContent.includes('n15000 ')`, "false")
	b.await(`($('#reader-scroll').scrollTop = 0, $('#reader-text').textContent)`, "line n13000 of")
	text := b.value(`$('#reader-text').textContent`)
	if !strings.Contains(documents()["log.txt"], text) || len(text) > 100_000 {
		b.Errorf("the reader holds %d bytes, which should be a short run of the document", len(text))
	}
	b.do(chromedp.Focus(chromedp.CSS("#reader-place")))
	b.press(kb.End)
	b.sees("#reader-text", fmt.Sprintf("line n%d of the log\n", logLines))
	b.press(kb.Escape)
	b.await(`[$('#reader').open, location.search]`, "false,?q=n15000")
}

func views(b tab) {
	b.visit("?q=storm")
	b.click("#view-collocates")
	b.sees("#view tbody", "land")
	b.visit("?q=lamp&view=ranked")
	b.sees(".hits li", "keeper.txt")
	b.sees(".hits li:nth-child(2) mark", "lamp")
	b.click(".hits a")
	b.sees("mark.focus", "lamp")
	b.visit("?q=" + url.QueryEscape("C++ (draft") + "&view=ranked")
	b.sees("#view [role=alert] mark", "(")
	b.click("#view-overview")
	b.sees(".facts", "Documents4")
	b.click("#view-documents")
	b.click("#filter")
	b.press("sea")
	b.sees("#rows", "1–1 of 1")
	b.sees(firstRow, "sea.txt")
}

func statistics(b tab) {
	b.visit("?q=l*p&view=words")
	b.sees(firstRow, "lamp4")
	b.click("#view tbody a")
	b.sees("#count", "4 matches")
	b.click("#view-hits")
	b.sees(firstRow, "keeper.txt317")
	b.visit("?q=lamp&glob=sea.txt")
	b.sees("#count", "1 match · 90,909 per million words")
	b.visit("?view=ngrams&n=2&glob=sea.txt")
	b.sees(firstRow, "a storm2")
	b.click("#view-keywords")
	b.sees(firstRow, "storm20")
	// The row counts A and a, as the query that it leads to does.
	b.visit("?q=storm&view=collocates&window=1")
	b.sees(firstRow, "1a2")
	b.click("#view tbody a")
	b.sees("#count", "2 matches")
}

func keyboard(b tab) {
	b.visit("?q=lamp")
	b.sees(firstRow, "One lamp shone")
	for i := 0; b.value(`document.activeElement.closest('tbody') !== null`) != "true"; i++ {
		b.press(kb.Tab)
		if i > 40 {
			b.Fatal("Tab does not reach the results")
		}
	}
	b.press(kb.ArrowDown + kb.Enter)
	b.sees("mark.focus", "Lamp")
	b.press(kb.Escape)
	b.await(`[$('#reader').open, document.activeElement.textContent]`, "false,Lamp")
	b.press("/storm")
	b.sees("#count", "2 matches")
}

func staysText(b tab) {
	q := "?q=" + url.QueryEscape(markup)
	for _, c := range [][3]string{
		{"?q=beware", firstRow, markup[:40]}, {"?q=beware", firstRow, marked}, {q + "&vs=%3Cb%3Ex", "#plot", markup},
		{"?q=beware&at=1", "#reader-text", markup}, {"?q=beware&at=1", "#reader-title", marked},
		{"?q=beware&view=ranked", ".hits", markup[:40]}, {"?view=documents", firstRow, marked}, {"?q=beware&view=hits", firstRow, marked}, {"?q=(%3Cb%3Ex&view=ranked", ".quoted", "(<b>x"},
	} {
		b.visit(c[0])
		b.sees(c[1], c[2])
		b.await(`[document.querySelectorAll('body :is(script, b, i, img[onerror])').length, document.title === 'run']`, "0,false")
	}
}

func narrowAndDark(b tab) {
	const brightness = `parseInt(getComputedStyle(document.body).backgroundColor.slice(4))`
	b.do(chromedp.EmulateViewport(360, 740))
	for scheme, isLight := range map[string]bool{"light": true, "dark": false} {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
		_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
		check(b.T, err)
		for _, view := range []string{"", "hits", "collocates", "words", "ngrams", "keywords&glob=sea.txt", "ranked", "documents", "overview"} {
			b.visit("?q=the&view=" + view)
			b.await(`$('#view').ariaBusy`, "false")
			b.await(`document.documentElement.scrollWidth <= innerWidth`, "true")
		}
		b.visit("?q=lamp")
		b.sees(firstRow, "lamp")
		b.await(`$('#view tbody').getBoundingClientRect().top < 400`, "true")
		b.await(brightness+" > 128", strconv.FormatBool(isLight))
	}
}

func TestTokenAndLostServer(t *testing.T) {
	server := serve(t, "s3cret")
	b := browse(t, server.URL)
	b.visit("?q=lamp")
	b.click("#token")
	b.press("wrong" + kb.Enter)
	b.sees("#unlock[open]", "refused")
	b.await(`($('#token').select(), $('[aria-busy=true]'))`, "null")
	b.press("s3cret" + kb.Enter)
	b.sees("#count", "4 matches")
	server.Close()
	b.click("#view-overview")
	b.sees("#view [role=alert]", "The server does not answer")
}
