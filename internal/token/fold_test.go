package token

import (
	"testing"
	"unicode"

	"github.com/wtc/wtc/internal/oracle"
)

func fold(f Fold, word string) string { return string(f.Append(nil, []byte(word))) }

func TestFold(t *testing.T) {
	for _, c := range []struct {
		a, b  string
		fold  Fold
		equal bool
	}{
		{"café", "cafe\u0301", 0, true},
		{"café", "cafe", Case, false},
		{"café", "cafe", Accents, true},
		{"Café", "cafe", Accents, false},
		{"Straße", "STRASSE", Case, true},
		{"οδος", "ΟΔΟΣ", Case, true},
		{"ı", "i", Case, false},
		{"كَتَبَ", "كتب", Accents, true},
		{"कुल", "कल", Key, false},
	} {
		if got := fold(c.fold, c.a) == fold(c.fold, c.b); got != c.equal {
			t.Errorf("%q and %q under fold %d: equal is %v", c.a, c.b, c.fold, got)
		}
	}
}

// Two characters fold alike exactly if Unicode's case folding says so, and a
// character's key is the key of each of its folded forms.
func TestFoldOfEveryCharacter(t *testing.T) {
	for r := range rune(0x20000) { // nothing above has a case
		// The cases package swaps Cherokee's two cases, where Unicode joins them.
		if classOf(r) == outside || unicode.Is(unicode.Cherokee, r) {
			continue
		}
		char := string(r)
		ours, theirs := fold(Case, char), oracle.Fold(char, true)
		if fold(Case, theirs) != ours || oracle.Fold(ours, true) != theirs {
			t.Fatalf("%U folds to %q, but to %q in Unicode", r, ours, theirs)
		}
		for _, f := range []Fold{0, Case, Accents} {
			if fold(Key, fold(f, char)) != fold(Key, char) {
				t.Fatalf("fold %d changes the key of %U", f, r)
			}
		}
	}
	if fold(Case, "Ꭰ") != fold(Case, "ꭰ") {
		t.Error("Cherokee's cases differ")
	}
}
