package token

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/rangetable"
)

// A character that a later Unicode adds is outside words.
func TestClassesAreThoseOfUnicode15(t *testing.T) {
	assigned := rangetable.Assigned("15.0.0")
	for r := range rune(unicode.MaxRune + 1) {
		want := outside
		switch {
		case !unicode.Is(assigned, r):
		case unicode.IsMark(r):
			want = mark
		case !unicode.IsLetter(r) && !unicode.IsNumber(r):
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar),
			strings.ContainsRune("〆〱〲〳〴〵〼ーｰﾞﾟ", r): // which both kana use, and Unicode therefore gives to neither
			want = unspaced
		default:
			want = letter
		}
		if got := classOf(r); got != want {
			t.Fatalf("%U has class %d, want %d", r, got, want)
		}
	}
}

// Stored vocabularies are sorted by key. Keys come from Unicode's decompositions and case pairs,
// which Unicode promises to keep. This test checks that they are the same under a newer Go.
func TestKeysAreThoseOfTheFormat(t *testing.T) {
	for rule, want := range map[Rule]string{Format1: "ef34452cb18c116b", Current: "b6582c6ee06c80b6"} {
		sum := sha256.New()
		for r := range rune(unicode.MaxRune + 1) {
			if rule.InWord(r) {
				sum.Write(append(rule.Fold(Key).Append(nil, []byte(string(r))), 0))
			}
		}
		if got := fmt.Sprintf("%x", sum.Sum(nil)[:8]); got != want {
			t.Errorf("the keys of rule %d hash to %s", rule, got)
		}
	}
}
