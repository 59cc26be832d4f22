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
}

// NewPattern returns the pattern of a text, and whether the text is a valid glob.
func NewPattern(text string) (_ Pattern, valid bool) {
	p := Pattern{norm.NFC.String(text), !IsASCII(text) || strings.ContainsAny(text, "?[")}
	return p, doublestar.ValidatePattern(p.text)
}

// Matches reports whether a valid pattern matches all of a name.
func (p Pattern) Matches(name string) bool {
	if p.composes && !IsASCII(name) {
		name = norm.NFC.String(name)
	}
	return doublestar.MatchUnvalidated(p.text, name)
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
