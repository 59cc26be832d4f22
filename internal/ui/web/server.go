// Package web serves an archive over HTTP: a JSON API under /api/v1/, which openapi.yaml describes,
// and one page that uses the API. The server never changes the archive.
//
//	GET /api/v1/count?q=lighthouse   ->   {"count":26}
package web

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"io/fs"
	"log"
	"net"
	"net/http"
	"path"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/wtc/wtc"
)

//go:embed page openapi.yaml
var files embed.FS

// The limits on a request, besides its time.
const (
	maxHeaderBytes = 128 << 10 // enough for the longest query, escaped
	maxAnswerBytes = 16 << 20
	readTimeout    = 10 * time.Second
	idleTimeout    = time.Minute
	// writeGrace is the extra time after a request's timeout in which the error can still be sent.
	writeGrace = 5 * time.Second
	// queriesPerCore limits the queries that run at once, and so the memory in use. Further queries
	// wait. The CSV files that are sent at once have a limit of the same size.
	queriesPerCore = 4
	// maxUnsentBytes is how much of JSON answers may wait for slow clients for longer than [Options].Patience.
	maxUnsentBytes  = 4 * maxAnswerBytes
	defaultPatience = 2 * time.Second
)

// Options are the settings of a [Server].
type Options struct {
	// Name is what the page calls the archive.
	Name string
	// Open opens the archive. It is called again whenever the archive has changed on disk.
	Open func() (*wtc.Archive, error)
	// Recheck is the least time between two checks for such a change.
	Recheck time.Duration
	// Token, unless it is empty, is the bearer token that the API's clients must send.
	Token string
	// Hosts are the host names that requests may be addressed to, besides localhost and the
	// loopback addresses. With AnyHost, every name is allowed.
	Hosts   []string
	AnyHost bool
	// Timeout is the most time that a request may take.
	Timeout time.Duration
	// Patience is how long a client may keep the server from writing, when others need what its answer holds.
	// The default is two seconds.
	Patience time.Duration
	Log      *log.Logger
}

// A Server is an [http.Handler] for one archive. It must be closed.
type Server struct {
	Options
	source source
	routes map[string]endpoint
	// A call needs a slot among the queries until it starts to send its answer. A call for CSV, whose rows are made
	// while they are sent, also needs a slot among the downloads from start to end.
	queries, downloads *slots
	unsent             atomic.Int64 // the bytes of the JSON answers that are being sent
}

// New opens the archive, and returns a server for it.
func New(opts Options) (*Server, error) {
	opts.Patience = cmp.Or(opts.Patience, defaultPatience)
	n := queriesPerCore * runtime.GOMAXPROCS(0)
	s := &Server{Options: opts, routes: endpoints(), queries: newSlots(n), downloads: newSlots(n)}
	s.source.Options = &s.Options
	return s, s.source.reopen()
}

// Close closes the archive, once no request uses it.
func (s *Server) Close() { s.source.close() }

// Serve answers the requests that come to l. Once ctx is cancelled, it accepts no more requests,
// and returns when the requests under way have been answered.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	server := &http.Server{
		Handler: s, ErrorLog: s.Log, MaxHeaderBytes: maxHeaderBytes,
		ReadHeaderTimeout: readTimeout, WriteTimeout: s.Timeout + writeGrace, IdleTimeout: idleTimeout,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(l) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	drain, cancel := context.WithTimeout(context.WithoutCancel(ctx), server.WriteTimeout+readTimeout)
	defer cancel()
	return errors.Join(server.Shutdown(drain), server.Close())
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	protect(w.Header())
	name, isAPI := strings.CutPrefix(r.URL.Path, "/api/v1/")
	err := s.admit(w, r)
	switch {
	case err != nil:
	case r.URL.Path == "/healthz":
		send(w, http.StatusOK, "text/plain; charset=utf-8", []byte("ok\n"))
	case isAPI && name == "openapi.yaml":
		err = sendFile(w, name)
	case isAPI:
		err = s.answer(w, r, name)
	case r.URL.Path == "/":
		err = sendFile(w, "page/index.html")
	default:
		err = sendFile(w, "page"+r.URL.Path)
	}
	if err != nil {
		s.fail(w, err)
	}
}

var errNoRoute = &statusError{http.StatusNotFound, "there is nothing at this address; /api/v1/openapi.yaml lists what there is"}

// sendFile sends an embedded file. It has its own table of content types, since the system's table
// may be wrong about JavaScript.
func sendFile(w http.ResponseWriter, name string) error {
	kind := map[string]string{
		".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".yaml": "application/yaml",
	}[path.Ext(name)]
	data, err := fs.ReadFile(files, name)
	if err != nil || kind == "" {
		return errNoRoute
	}
	send(w, http.StatusOK, kind+"; charset=utf-8", data)
	return nil
}
