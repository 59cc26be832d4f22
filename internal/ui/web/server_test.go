package web

import (
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wtc/wtc"
)

// A fixture is a server on loopback, for an archive of the one document "stdin".
type fixture struct {
	*testing.T
	*Server
	path, url string
	stop      func() error
}

func start(t *testing.T, opts Options, routes map[string]endpoint) *fixture {
	t.Helper()
	f := &fixture{T: t, path: filepath.Join(t.TempDir(), "text.wtc")}
	f.build("one lamp, two lamps")
	opts.Open, opts.Log = func() (*wtc.Archive, error) { return wtc.Open(f.path) }, log.New(t.Output(), "", 0)
	if opts.Timeout == 0 {
		opts.Timeout = time.Minute
	}
	var err error
	f.Server, err = New(opts)
	f.check(err)
	for name, route := range routes {
		f.routes[name] = route
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	f.check(err)
	ctx, cancel := context.WithCancel(t.Context())
	served := make(chan error)
	go func() { served <- f.Serve(ctx, listener) }()
	f.url, f.stop = "http://"+listener.Addr().String(), sync.OnceValue(func() error { cancel(); return <-served })
	t.Cleanup(func() {
		f.check(f.stop())
		f.Close()
	})
	return f
}

func (f *fixture) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f *fixture) build(text string) {
	f.Helper()
	_, err := wtc.Build(f.Context(), f.path, []string{"-"}, wtc.WriteOptions{Stdin: strings.NewReader(text), Force: true})
	f.check(err)
}

// do sends a request such as "GET /healthz", with headers as pairs of a name and a value.
func (f *fixture) do(ctx context.Context, request, body string, headers ...string) (*http.Response, string, error) {
	method, path, _ := strings.Cut(request, " ")
	r, err := http.NewRequestWithContext(ctx, method, f.url+path, strings.NewReader(body))
	if err != nil {
		return nil, "", err
	}
	for ; len(headers) > 0; headers = headers[2:] {
		r.Header.Set(headers[0], headers[1])
	}
	r.Host, r.Close = r.Header.Get("Host"), true
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		return nil, "", err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	return response, string(answer), err
}

// expect sends a request, and checks that the answer has the given status and contains part.
func (f *fixture) expect(request string, status int, part string, headers ...string) http.Header {
	f.Helper()
	response, answer, err := f.do(f.Context(), request, "", headers...)
	f.check(err)
	if response.StatusCode != status || !strings.Contains(answer, part) {
		f.Errorf("%.80s %q: got %d %.300s, want %d with %s", request, headers, response.StatusCode, answer, status, part)
	}
	return response.Header
}

const countLamp = "GET /api/v1/count?q=lamp"

func TestHostIsChecked(t *testing.T) {
	f := start(t, Options{Hosts: []string{"books.test"}}, nil)
	for _, host := range []string{"localhost", "LOCALHOST.:80", "127.0.0.1:1", "[::1]:8080", "Books.test:443"} {
		f.expect(countLamp, 200, `{"count":1}`, "Host", host)
	}
	for _, host := range []string{"other.test", "localhost.other.test", "127.0.0.1.other.test", "a.books.test"} {
		f.expect(countLamp, 403, "--allow-host", "Host", host)
		f.expect("GET /", 403, "--allow-host", "Host", host)
	}
	f.expect(countLamp, 403, "other sites", "Sec-Fetch-Site", "cross-site")
	start(t, Options{AnyHost: true}, nil).expect(countLamp, 200, `{"count":1}`, "Host", "other.test")
}

func TestTokenGuardsEveryRoute(t *testing.T) {
	f := start(t, Options{Token: "s3cret"}, nil)
	for name := range f.routes {
		for _, given := range []string{"", "Bearer ", "Bearer s3cre", "Basic s3cret", "s3cret"} {
			f.expect("GET /api/v1/"+name, 401, "needs its token", "Authorization", given)
		}
	}
	f.expect(countLamp, 200, `{"count":1}`, "Authorization", "bearer s3cret")
	f.expect("GET /healthz", 200, "ok")
	f.expect("GET /", 200, "<!doctype html>")
}

func TestBadRequests(t *testing.T) {
	f := start(t, Options{}, nil)
	for _, c := range []struct {
		request string
		status  int
		part    string
	}{
		{"POST /api/v1/count?q=lamp", 405, "read-only"},
		{"DELETE /", 405, "read-only"},
		{"GET /api/v1/other", 404, "openapi.yaml"},
		{"GET /../openapi.yaml", 404, "nothing"},
		{"GET /tsconfig.json", 404, "nothing"},
		{"GET /api/v1/count", 400, "word"},
		{"GET /api/v1/count?q=%zz", 400, "cannot be read"},
		{countLamp + "&colour=1", 400, `no parameter \"colour\"`},
		{countLamp + "&q=two", 400, "give q once"},
		{countLamp + "&ignore_case=yes", 400, "ignore_case takes"},
		{countLamp + "&errors=-1", 400, "errors takes"},
		{"GET /api/v1/kwic?q=lamp&limit=1001", 400, "from 1 to 1000"},
		{"GET /api/v1/kwic.csv?q=(&syntax=regexp", 400, `"character":1`},
		{"GET /api/v1/search?q=%C3%A9+(draft", 400, `"character":3`},
		{"GET /api/v1/snippet?pos=99", 400, "99"},
		{"GET /api/v1/text", 400, "give a position"},
		{countLamp + strings.Repeat("+a", maxHeaderBytes), 431, ""},
	} {
		f.expect(c.request, c.status, c.part)
	}
	response, _, err := f.do(t.Context(), countLamp, "a body")
	f.check(err)
	if response.StatusCode != http.StatusRequestEntityTooLarge {
		t.Errorf("a body gets status %d", response.StatusCode)
	}
	f.build(strings.Repeat(strings.Repeat("x", 50)+" ", 3000))
	f.expect("GET /api/v1/kwic?q=x*&words=1000&limit=1000", 400, "ask for less")
	f.expect("GET /api/v1/words?join_hyphens=1", 400, "give near")
}

func TestNoAnswerIsTakenForMarkup(t *testing.T) {
	f := start(t, Options{}, nil)
	f.build("<script>lamp</script>")
	f.expect("GET /api/v1/snippet?pos=2", 200, `lamp\u003c/script`)
	for request, status := range map[string]int{"GET /": 200, "GET /app.js": 200, "GET /%3Cb%3E": 404, "GET /api/v1/kwic.csv?q=lamp": 200} {
		h := f.expect(request, status, "")
		csp := h.Get("Content-Security-Policy")
		if !strings.HasPrefix(csp, "default-src 'none'") || strings.Contains(csp, "unsafe") || h.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s has the headers %v", request, h)
		}
	}
}

func TestNoFalseAllClear(t *testing.T) {
	f := start(t, Options{}, nil)
	f.expect("GET /api/v1/count?q=lamp&within=tag:nosuch", 200, `"notices":["`)
	f.expect("GET /api/v1/overlap?q=one+lamp", 200, `"longest":2`)
	f.build("...")
	f.expect("GET /api/v1/overlap?q=one+lamp", 400, "there is no text")
}

func TestChangedArchiveIsPickedUp(t *testing.T) {
	f := start(t, Options{}, nil)
	f.expect(countLamp, 200, `{"count":1}`)
	more := filepath.Join(t.TempDir(), "more.txt")
	f.check(os.WriteFile(more, []byte("lamp lamp"), 0o644))
	_, err := wtc.Add(t.Context(), f.path, []string{more}, wtc.WriteOptions{})
	f.check(err)
	f.expect(countLamp, 200, `{"count":3}`)
	f.build("no light")
	f.expect(countLamp, 200, `{"count":0}`)
	f.check(os.Remove(f.path))
	f.expect("GET /api/v1/count?q=light", 200, `{"count":1}`)
	f.build("lamp")
	f.expect(countLamp, 200, `{"count":1}`)
}

// waiting returns a route that says when it starts, and answers once end is closed. If its
// request is cancelled first, it sends the reason.
func waiting() (routes map[string]endpoint, started, end chan struct{}, reason chan error) {
	started, end, reason = make(chan struct{}), make(chan struct{}), make(chan error, 1)
	return map[string]endpoint{"wait": inJSON(func(c *call) (countAnswer, error) {
		close(started)
		select {
		case <-end:
			return count(c)
		case <-c.ctx.Done():
			reason <- c.ctx.Err()
			return count(c)
		}
	})}, started, end, reason
}

const waitForLamp = "GET /api/v1/wait?q=lamp"

func TestTimeIsLimited(t *testing.T) {
	routes, _, _, _ := waiting()
	start(t, Options{Timeout: 20 * time.Millisecond}, routes).expect(waitForLamp, 503, "no answer within 20ms")
}

func TestDroppedRequestCancelsItsQuery(t *testing.T) {
	routes, started, _, reason := waiting()
	f := start(t, Options{}, routes)
	ctx, drop := context.WithCancel(t.Context())
	go func() { <-started; drop() }()
	if _, _, err := f.do(ctx, waitForLamp, ""); err == nil {
		t.Fatal("it was answered")
	}
	if err := <-reason; !errors.Is(err, context.Canceled) {
		t.Errorf("it ended with %v", err)
	}
}

func TestRequestOutlivesAChangeAndAStop(t *testing.T) {
	routes, started, end, _ := waiting()
	f := start(t, Options{}, routes)
	var wg sync.WaitGroup
	defer wg.Wait()
	defer close(end)
	wg.Go(func() { f.expect(waitForLamp, 200, `{"count":1}`) })
	<-started
	f.build("no light")
	f.expect(countLamp, 200, `{"count":0}`)
	wg.Go(func() { _ = f.stop() }) // the cleanup checks its error
	for err := error(nil); err == nil; {
		_, _, err = f.do(t.Context(), "GET /healthz", "")
	}
}
