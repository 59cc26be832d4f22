package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/wtc/wtc"
)

// A call is a request to the API.
type call struct {
	params
	ctx     context.Context
	archive *wtc.Archive
	name    string // the archive's name, as the page shows it
	w       http.ResponseWriter
	// leaveSlot gives up the call's slot among the running queries. A call does so before it writes to w, so that a
	// slow client does not hold up other queries.
	leaveSlot func()
	// sent is set once the endpoint has begun to write its answer to w itself.
	sent bool
	// body holds the answer of an endpoint that does not write to w itself.
	body []byte
}

// An endpoint answers a call.
type endpoint func(*call) error

func endpoints() map[string]endpoint {
	return map[string]endpoint{
		"count": inJSON(count), "locate": inJSON(locate), "kwic": inJSON(kwic), "kwic.csv": kwicCSV, "plot": inJSON(plot),
		"snippet": inJSON(snippet), "text": inJSON(text), "path": inJSON(treePath), "search": inJSON(search),
		"lines": inJSON(lines), "documents": inJSON(documents), "stats": inJSON(stats), "overlap": inJSON(overlap),
		"words": paged(words), "ngrams": paged(ngrams), "keywords": paged(keywords), "hits": paged(hits),
		"words.csv": inCSV(words, "words.csv"), "ngrams.csv": inCSV(ngrams, "ngrams.csv"),
		"keywords.csv": inCSV(keywords, "keywords.csv"), "hits.csv": inCSV(hits, "hits.csv"),
	}
}

var errTooLarge = fmt.Errorf("the answer would be over %d MiB; ask for less", maxAnswerBytes>>20)

func inJSON[T any](answer func(*call) (T, error)) endpoint {
	return func(c *call) error {
		value, err := answer(c)
		if err != nil {
			return err
		}
		c.body, err = json.Marshal(value)
		if len(c.body) > maxAnswerBytes {
			return errTooLarge
		}
		return err
	}
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request, name string) error {
	if err := s.authorize(w, r); err != nil {
		return err
	} else if s.routes[name] == nil {
		return errNoRoute
	}
	values, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return fmt.Errorf("the parameters cannot be read: %w", err)
	}
	ctx, cancel := context.WithTimeout(r.Context(), s.Timeout)
	defer cancel()
	c := &call{params: params{left: values}, ctx: ctx, name: s.Name, w: w}
	if strings.HasSuffix(name, ".csv") {
		if err := s.downloads.enter(ctx); err != nil {
			return err
		}
		defer s.downloads.leave()
		c.w = watchedWriter{w, s.Patience, s.downloads.isWanted}
	}
	switch err := s.run(c, s.routes[name]); {
	case err != nil && c.sent:
		panic(http.ErrAbortHandler) // drop the connection, so that the client sees that the answer is incomplete
	case err != nil || c.sent:
		return err
	}
	s.unsent.Add(int64(len(c.body)))
	defer s.unsent.Add(-int64(len(c.body)))
	send(watchedWriter{w, s.Patience, s.holdsTooMuch}, http.StatusOK, "application/json", append(c.body, '\n'))
	return nil
}

// holdsTooMuch reports whether the JSON answers that wait for their clients take more memory than they may.
func (s *Server) holdsTooMuch() bool { return s.unsent.Load() > maxUnsentBytes }

// run waits for one of the slots that limit concurrent queries, and then answers a call from the
// archive's current state.
func (s *Server) run(c *call, answer endpoint) error {
	if err := s.queries.enter(c.ctx); err != nil {
		return err
	}
	c.leaveSlot = sync.OnceFunc(s.queries.leave)
	defer c.leaveSlot()
	lease := s.source.acquire()
	defer lease.release()
	c.archive = lease.Archive
	return answer(c)
}

func send(w http.ResponseWriter, status int, kind string, body []byte) {
	w.Header().Set("Content-Type", kind)
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body) // a client that has gone needs no answer
}

// A statusError is an error that is sent with its own HTTP status, instead of the default 400.
type statusError struct {
	status  int
	message string
}

func (e *statusError) Error() string { return e.message }

// A failure is the answer to a request that fails.
type failure struct {
	Error string `json:"error"`
	// For a query that cannot be parsed, Character is the number of the character at fault,
	// counting from 1, and Problem says what is wrong there.
	Character int    `json:"character,omitempty"`
	Problem   string `json:"problem,omitempty"`
}

func (s *Server) fail(w http.ResponseWriter, err error) {
	status, f := http.StatusBadRequest, failure{Error: err.Error()}
	if refusal, ok := errors.AsType[*statusError](err); ok {
		status = refusal.status
	} else if bad, ok := errors.AsType[*wtc.PatternError](err); ok {
		f.Character, f.Problem = utf8.RuneCountInString(bad.Query[:bad.Offset])+1, bad.Problem
	} else if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		status, f.Error = http.StatusServiceUnavailable, fmt.Sprintf("there was no answer within %v; narrow the query, or raise --timeout", s.Timeout)
	} else if internal, ok := errors.AsType[*wtc.InternalError](err); ok {
		s.Log.Printf("%v\n%s", err, internal.Stack)
		status, f.Error = http.StatusInternalServerError, "internal error or malformed archive; the server's log has the details"
	} else if errors.Is(err, wtc.ErrDamaged) {
		s.Log.Print(err) // the error names a path, which the client should not see
		status, f.Error = http.StatusInternalServerError, "the archive is damaged; wtc verify says what that affects"
	}
	body, _ := json.Marshal(f) // marshalling strings and numbers cannot fail
	send(w, status, "application/json", append(body, '\n'))
}
