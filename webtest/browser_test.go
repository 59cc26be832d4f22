package webtest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// patience is how long the page may take to reach a state, on a busy machine.
const patience = 30 * time.Second

// A tab is the page in Chromium. An exception, a breach of the security policy or a request
// to another server fails the test.
type tab struct {
	*testing.T
	ctx context.Context
	url string
}

func browse(t *testing.T, site string) tab {
	t.Helper()
	name := os.Getenv("WTC_BROWSER")
	if name == "" {
		name = "chromium"
	}
	path, err := exec.LookPath(name)
	if err != nil {
		t.Fatalf("%v; install Chromium, or name a browser in $WTC_BROWSER", err)
	}
	opts := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(4*patience))
	ctx, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), opts...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	err = chromedp.Listen(ctx, func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the page throws %v", e.ExceptionDetails)
		case *log.EventEntryAdded:
			if e.Entry.Source == log.EntrySourceSecurity {
				t.Errorf("the browser says: %s", e.Entry.Text)
			}
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(strings.TrimPrefix(e.Request.URL, "blob:"), site+"/") {
				t.Errorf("the page loads %s", e.Request.URL)
			}
		}
	})
	check(t, err)
	return tab{t, ctx, site}
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	check(b.T, chromedp.Do(ctx, actions...))
}

func (b tab) visit(search string) {
	b.Helper()
	b.do(chromedp.Navigate(b.url + "/" + search))
}

func (b tab) press(keys string) {
	b.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// click uses the mouse, once the page is at rest.
func (b tab) click(selector string) {
	b.Helper()
	b.await(`$('[aria-busy=true]') === null`, "true")
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// value evaluates a JavaScript expression, and returns the result as a string. In the expression, $
// finds an element.
func (b tab) value(expression string) string {
	b.Helper()
	result, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](`{ const $ = (s) => document.querySelector(s); String(`+expression+`) }`))
	check(b.T, err)
	return result
}

// await waits until an expression's value contains part.
func (b tab) await(expression, part string) {
	b.Helper()
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		if got := b.value(expression); strings.Contains(got, part) {
			return
		} else if time.Since(start) > patience {
			b.Fatalf("at %s, %s is %.500q, want %q in it", b.value("location.search"), expression, got, part)
		}
	}
}

// sees waits until an element's text contains part.
func (b tab) sees(selector, part string) {
	b.Helper()
	b.await(fmt.Sprintf("$(%q)?.textContent", selector), part)
}
