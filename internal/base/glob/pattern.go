package glob

import (
	"strings"
	"unicode/utf8"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"
)

// A Pattern is a glob's text, ready to be matched. An accented letter is one character to it, whether the glob
// or the name has that letter composed, or as a letter and a mark.
type Pattern struct {
	text string // composed
	// composes says that names must be composed too. They need not be for a glob such as *.txt, which has
	// only ASCII and counts no characters.
	composes bool
	// between has the texts around the stars of a pattern that has no other special character, and no slash.
	between []string
}

// NewPattern returns the pattern of a text, and whether the text is a valid glob.
func NewPattern(text string) (_ Pattern, valid bool) {
	p := Pattern{text: norm.NFC.String(text), composes: !IsASCII(text) || strings.ContainsAny(text, "?[")}
	if !strings.ContainsAny(text, `?[{\/`) && !strings.Contains(text, "**") {
		p.between = strings.Split(p.text, "*")
	}
	return p, doublestar.ValidatePattern(p.text)
}

// Matches reports whether a valid pattern matches all of a name.
func (p Pattern) Matches(name string) bool {
	if p.between != nil {
		return !strings.Contains(name, "/") && p.MatchesID(name)
	}
	return doublestar.MatchUnvalidated(p.text, p.composed(name))
}

// MatchesID is like Matches for a pattern without a slash, but takes the name's slashes for ordinary characters.
func (p Pattern) MatchesID(id string) bool {
	if p.between == nil {
		return p.Matches(strings.ReplaceAll(id, "/", "\x00"))
	}
	// Most globs are this simple, and an archive may have millions of names.
	last := len(p.between) - 1
	rest, found := strings.CutPrefix(p.composed(id), p.between[0])
	for i := 1; found && i < last; i++ {
		_, rest, found = strings.Cut(rest, p.between[i])
	}
	return found && (rest == "" && last == 0 || last > 0 && strings.HasSuffix(rest, p.between[last]))
}

func (p Pattern) composed(name string) string {
	if p.composes && !IsASCII(name) {
		return norm.NFC.String(name)
	}
	return name
}

// IsASCII reports whether a name is all ASCII, and so is the same in every normal form of Unicode.
func IsASCII(name string) bool {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
