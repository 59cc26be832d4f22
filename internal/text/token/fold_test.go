package token

import (
	"testing"
	"unicode"

	"github.com/wtc/wtc/internal/testing/oracle"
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
		{"Leucht\u00adturm", "Leuchtturm", 0, true},
		{"كـتـاب", "كتاب", 0, true},
		{"scientiﬁc", "scientific", 0, true},
		{"scientiﬁc", "scientific", Format1.Fold(0), false},
		{"ＵＳＢ", "USB", 0, true},
		{"ｶﾞ", "ガ", 0, true},
		{"ﻻ", "لا", 0, true},
		{"²", "2", Key, false},
		{"İstanbul", "istanbul", Case, true},
		{"İstanbul", "istanbul", Format1.Fold(Case), false},
		{"Łódź", "Lodz", Accents, true},
		{"Łódź", "Lodz", Format1.Fold(Accents), false},
		{"ØĐĦøđħı", "ODHodhi", Accents, true},
		{"ȺƁƗɄƵƶ", "ABIUZz", Accents, true},
		{"ø", "o", Case, false},
	} {
		if got := fold(c.fold, c.a) == fold(c.fold, c.b); got != c.equal {
			t.Errorf("%q and %q under fold %d: equal is %v", c.a, c.b, c.fold, got)
		}
	}
}

// Two characters fold alike exactly if Unicode's case folding says so.
func TestCaseFoldOfEveryCharacter(t *testing.T) {
	f := Format1.Fold(Case)
	for r := range rune(0x20000) { // nothing above has a case
		// The cases package swaps Cherokee's two cases, where Unicode joins them.
		if classOf(r) == outside || unicode.Is(unicode.Cherokee, r) {
			continue
		}
		ours, theirs := fold(f, string(r)), oracle.Fold(string(r), true)
		if fold(f, theirs) != ours || oracle.Fold(ours, true) != theirs {
			t.Fatalf("%U folds to %q, but to %q in Unicode", r, ours, theirs)
		}
	}
	if fold(Case, "Ꭰ") != fold(Case, "ꭰ") {
		t.Error("Cherokee's cases differ")
	}
}

// A vocabulary is searched by key, so a character's key must be the key of each of its folded forms.
func TestKeyOfEveryCharacter(t *testing.T) {
	for rule := range Rules {
		for r := range rune(0x20000) {
			if !rule.InWord(r) {
				continue
			}
			for _, f := range []Fold{0, Case, Accents} {
				if key := rule.Fold(Key); fold(key, fold(rule.Fold(f), string(r))) != fold(key, string(r)) {
					t.Fatalf("under rule %d, fold %d changes the key of %U", rule, f, r)
				}
			}
		}
	}
}
