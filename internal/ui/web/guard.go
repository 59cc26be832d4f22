package web

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"
)

// policy lets the page load only its own files, and lets no script turn a string into markup.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

func protect(h http.Header) {
	h.Set("Content-Security-Policy", policy)
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Cross-Origin-Resource-Policy", "same-origin")
	h.Set("Referrer-Policy", "no-referrer")
	h.Set("Cache-Control", "no-store")
}

// admit refuses a request that is not a GET or HEAD, that has a body, or that is addressed to a
// host name which is not this server's. Without the last check, a site that points its own name at
// loopback could read the archive.
func (s *Server) admit(w http.ResponseWriter, r *http.Request) error {
	if r.ContentLength != 0 { // close the connection, or net/http would wait to read the whole body
		w.Header().Set("Connection", "close")
		_ = http.NewResponseController(w).SetReadDeadline(time.Now()) // a test's recorder has no deadline
	}
	switch {
	case !s.serves(r.Host):
		return &statusError{http.StatusForbidden, "this server does not accept that host name; use localhost, or start it with --allow-host"}
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		return &statusError{http.StatusMethodNotAllowed, "this server is read-only; use GET"}
	case r.ContentLength != 0:
		return &statusError{http.StatusRequestEntityTooLarge, "a request must have no body; put its parameters in the URL"}
	default:
		return nil
	}
}

func (s *Server) serves(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	is := func(allowed string) bool { return strings.EqualFold(strings.TrimSuffix(name, "."), allowed) }
	ip, err := netip.ParseAddr(name)
	return s.AnyHost || is("localhost") || err == nil && ip.IsLoopback() || slices.ContainsFunc(s.Hosts, is)
}

// authorize refuses an API call that lacks the token, or that comes from another site's page. Such
// a page could not read the answer, but it could time it.
func (s *Server) authorize(w http.ResponseWriter, r *http.Request) error {
	if site := r.Header.Get("Sec-Fetch-Site"); site == "cross-site" || site == "same-site" {
		return &statusError{http.StatusForbidden, "other sites' pages may not call this API"}
	}
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	// Digests all have the same length, so the time that the comparison takes reveals nothing about
	// the token.
	got, want := sha256.Sum256([]byte(token)), sha256.Sum256([]byte(s.Token))
	if s.Token != "" && (!strings.EqualFold(scheme, "Bearer") || subtle.ConstantTimeCompare(got[:], want[:]) != 1) {
		w.Header().Set("WWW-Authenticate", "Bearer")
		return &statusError{http.StatusUnauthorized, "this server needs its token, in the header Authorization: Bearer TOKEN"}
	}
	return nil
}
