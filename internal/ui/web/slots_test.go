package web

import (
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"
)

// stall sends n requests, and returns their bodies unread once each answer has begun.
func (f *fixture) stall(n int, route string) (bodies []io.Reader) {
	f.Helper()
	for range n {
		r, err := http.NewRequestWithContext(f.Context(), http.MethodGet, f.url+"/api/v1/"+route, nil)
		f.check(err)
		r.Close = true
		response, err := http.DefaultClient.Do(r) //nolint:bodyclose // the cleanup closes it
		f.check(err)
		f.Cleanup(func() { response.Body.Close() })
		if response.StatusCode != http.StatusOK {
			f.Fatalf("%s has the status %d", route, response.StatusCode)
		}
		bodies = append(bodies, response.Body)
	}
	return bodies
}

// cutShort reads some bodies, and returns how many of them are incomplete.
func (f *fixture) cutShort(bodies []io.Reader) (n int) {
	f.Helper()
	for _, body := range bodies {
		if _, err := io.Copy(io.Discard, body); errors.Is(err, io.ErrUnexpectedEOF) {
			n++
		} else {
			f.check(err)
		}
	}
	return n
}

// startWithLongAnswers returns a server with two slots of each kind. Its longRoutes give more than a socket's buffers
// hold.
func startWithLongAnswers(t *testing.T, patience time.Duration) *fixture {
	f := start(t, Options{Patience: patience}, nil)
	f.queries, f.downloads = newSlots(2), newSlots(2)
	var text strings.Builder
	for i := range 2000 {
		text.WriteString("x" + strings.Repeat("y", 50) + string(rune('a'+i%26)) + string(rune('a'+i/26%26)) + string(rune('a'+i/676)) + " ")
	}
	f.build(text.String() + "lamp")
	return f
}

var longRoutes = []string{"kwic.csv?q=x*&words=60", "ngrams.csv?n=100"}

func TestStalledDownloadsHoldUpNoQuery(t *testing.T) {
	for _, route := range longRoutes {
		f := startWithLongAnswers(t, time.Hour)
		bodies := f.stall(2, route)
		if n := len(f.queries.taken); n > 0 {
			t.Fatalf("%s holds %d slots of queries", route, n)
		}
		f.expect(countLamp, 200, `{"count":1}`)
		if n := f.cutShort(bodies); n > 0 {
			t.Errorf("%s was cut short %d times", route, n)
		}
	}
}

func TestStalledDownloadGivesWayOnlyToAnother(t *testing.T) {
	f := startWithLongAnswers(t, 10*time.Millisecond)
	bodies := f.stall(2, longRoutes[0])
	time.Sleep(10 * f.Patience)
	if n := f.cutShort(bodies); n > 0 {
		t.Errorf("%d downloads were cut short while none waited", n)
	}
	bodies = f.stall(2, longRoutes[0])
	f.expect("GET /api/v1/kwic.csv?q=lamp&words=0", 200, ",lamp,")
	if f.cutShort(bodies) == 0 {
		t.Error("three downloads ran in two slots")
	}
}

func TestUnreadAnswersAreBounded(t *testing.T) {
	const clients = 7 // of 13 MB each
	f := startWithLongAnswers(t, 10*time.Millisecond)
	bodies := f.stall(clients, "kwic?q=x*&words=120&limit=1000")
	for f.holdsTooMuch() {
		time.Sleep(f.Patience)
	}
	if n := f.cutShort(bodies); n == 0 || n == clients {
		t.Errorf("%d of %d answers were cut short", n, clients)
	}
}
