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

// admit refuses a request that does more than read, or that is addressed to another's name:
// a site that points its name at loopback could otherwise read the archive.
func (s *Server) admit(w http.ResponseWriter, r *http.Request) error {
	if r.ContentLength != 0 { // or the server would wait for the body, to read on after it
		w.Header().Set("Connection", "close")
		_ = http.NewResponseController(w).SetReadDeadline(time.Now()) // a recorder has none
	}
	switch {
	case !s.serves(r.Host):
		return &statusError{http.StatusForbidden, "this server does not go by that host name; use localhost, or start it with --allow-host"}
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		return &statusError{http.StatusMethodNotAllowed, "this server only reads; use GET"}
	case r.ContentLength != 0:
		return &statusError{http.StatusRequestEntityTooLarge, "a request has no body; put its parameters in the address"}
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

// authorize refuses a call of the API that lacks the token, or that another site's page makes:
// that cannot read the answer, but could time it.
func (s *Server) authorize(w http.ResponseWriter, r *http.Request) error {
	if site := r.Header.Get("Sec-Fetch-Site"); site == "cross-site" || site == "same-site" {
		return &statusError{http.StatusForbidden, "other sites' pages may not call this API"}
	}
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	// Digests are of one length, so the time of the comparison tells nothing.
	got, want := sha256.Sum256([]byte(token)), sha256.Sum256([]byte(s.Token))
	if s.Token != "" && (!strings.EqualFold(scheme, "Bearer") || subtle.ConstantTimeCompare(got[:], want[:]) != 1) {
		w.Header().Set("WWW-Authenticate", "Bearer")
		return &statusError{http.StatusUnauthorized, "this server needs its token, in the header Authorization: Bearer TOKEN"}
	}
	return nil
}
