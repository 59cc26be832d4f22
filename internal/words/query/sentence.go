package query

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// breaksSentence reports whether UAX #29 ends a sentence in the separator between two words. A line break
// counts as a space, since most text is wrapped.
func breaksSentence(before, separator, after []byte) bool {
	text := token.AppendWithoutEscapes(slices.Clone(before), separator)
	for i, b := range text {
		if b == '\n' || b == '\r' {
			text[i] = ' '
		}
	}
	_, rest, _ := uniseg.FirstSentence(append(text, after...), -1)
	return len(rest) > 0
}

// mayEndSentence reports whether matches must lie within a sentence, and the separator ends one between
// some two words.
func (q *Query) mayEndSentence(separator []byte) bool {
	return q.Within == "sentence" && breaksSentence([]byte("0"), separator, []byte("A"))
}

// titles are the abbreviations that are nearly always followed by a name, and numbered those that often are
// by a number. UAX #29 would end a sentence after each.
const (
	titles   = " Mr Mrs Ms Messrs Dr St Prof Rev Hon Capt Col Gen Lt Sgt Mt Mme Mlle Hr Fr Sr Sra vs cf "
	numbered = " No no Nr p pp Vol vol Ch ch Fig fig "
)

// isAbbreviation reports whether a word before a full stop is a title or an initial.
func isAbbreviation(word, next []byte) bool {
	first, size := utf8.DecodeRune(word)
	spaced := " " + string(word) + " "
	return size == len(word) && unicode.IsUpper(first) && first != 'I' || strings.Contains(titles, spaced) ||
		'0' <= next[0] && next[0] <= '9' && strings.Contains(numbered, spaced)
}

// endsSentence reports whether the token at pos, which lies between two words, ends a sentence.
func (v *verifier) endsSentence(pos document.Pos) bool {
	separator := v.corpus.Token(pos)
	if separator.Kind == token.Word {
		return false
	}
	before, after := v.corpus.Token(pos-1).Text, v.corpus.Token(pos+1).Text
	if string(bytes.TrimSpace(separator.Text)) == "." && isAbbreviation(before, after) {
		return false
	}
	return breaksSentence(before, separator.Text, after)
}

// sentenceEndsBefore reports whether a sentence ends between word i of the text and the word before it.
func (v *verifier) sentenceEndsBefore(i int) bool {
	for pos := v.text[i-1].last() + 1; pos < v.text[i].pos; pos++ {
		if v.endsSentence(pos) {
			return true
		}
	}
	return false
}
