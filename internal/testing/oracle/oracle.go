// Package oracle is a deliberately naive implementation of what wtc promises, for tests to compare
// the engine with. It works on plain text, and shares no code with the engine.
package oracle

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"
)

var (
	wordChar  = regexp.MustCompile(`^[\pL\pM\pN]$`)
	markChar  = regexp.MustCompile(`^\pM$`)
	unspaced  = regexp.MustCompile(`^[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}〆〱-〵〼ーｰﾞﾟ]$`)
	invisible = regexp.MustCompile(`[\x{ad}\x{61c}\x{640}\x{200c}-\x{200f}\x{202a}-\x{202e}\x{2060}\x{2066}-\x{2069}\x{feff}]`)
	raised    = regexp.MustCompile(`^[¹²³¼½¾⁰ⁱ⁴-⁹ⁿ₀-₉ₐ-ₜ⅐-⅟↉]$`)
	sequence  = regexp.MustCompile(`^\x1b(\[[0-?]*[ -/]*[@-~]|[\]PX^_][^\x00-\x1f]*(\x07|\x1b\\)|[!-/][ -/]*[0-~]|[0-~])`)
	lineEnd   = regexp.MustCompile("\r\n|\r|\n")
)

// A Token is a word or a separator.
type Token struct {
	Text   string
	Word   bool
	Doc    int
	Offset int // in its document
	Line   int // from 1
}

// Split returns the tokens of one document.
func Split(text string) []Token { return split(text, false) }

// SplitFormat1 is [Split] under the word rule of format 1.
func SplitFormat1(text string) []Token { return split(text, true) }

func split(text string, format1 bool) []Token {
	var all []Token
	alone := false // the last token is a character that is a word by itself
	offset, sequenceEnd := 0, 0
	for _, char := range strings.Split(text, "") {
		word := wordChar.MatchString(char)
		mark := markChar.MatchString(char)
		single := word && !mark && unspaced.MatchString(char)
		if char == "\x1b" {
			sequenceEnd = max(sequenceEnd, offset+len(sequence.FindString(text[offset:])))
		}
		if !format1 && (len(char) > 1 || offset < sequenceEnd) {
			mark = mark || invisible.MatchString(char) || char == "ﾞ" || char == "ﾟ"
			single = !mark && (single || raised.MatchString(char))
			word = offset >= sequenceEnd && (mark && len(all) > 0 && all[len(all)-1].Word || !mark && word && char != "ʼ")
		}
		if last := len(all) - 1; last >= 0 && all[last].Word == word && (!word || mark || !alone && !single) {
			all[last].Text += char
		} else {
			all, alone = append(all, Token{Text: char, Word: word, Offset: offset}), single
		}
		offset += len(char)
	}
	var tokens []Token
	line := 1
	for i, t := range all {
		if implied := t.Text == " " && i > 0 && i < len(all)-1; !implied {
			t.Line = line
			tokens = append(tokens, t)
			line += len(lineEnd.FindAllString(t.Text, -1))
		}
	}
	return tokens
}

// A Corpus is a list of documents with all their tokens. The token at position p is Tokens[p-1].
type Corpus struct {
	Docs    []string
	Tokens  []Token
	Format1 bool
}

// New returns the corpus of docs.
func New(docs ...string) Corpus { return newCorpus(docs, false) }

// NewFormat1 is [New] under the word rule of format 1.
func NewFormat1(docs ...string) Corpus { return newCorpus(docs, true) }

func newCorpus(docs []string, format1 bool) Corpus {
	c := Corpus{Docs: docs, Format1: format1}
	for i, doc := range docs {
		for _, t := range split(doc, format1) {
			t.Doc = i
			c.Tokens = append(c.Tokens, t)
		}
	}
	return c
}

// Plain returns a word without its invisible characters, and with plain letters for those that Unicode
// calls ligatures or forms. It is a step of folding that format 1 lacks.
func Plain(word string) (plain string) {
	if isASCII(word) {
		return word
	}
	for _, r := range word {
		if r >= utf8.RuneSelf && formName.MatchString(runenames.Name(r)) {
			plain += strings.ReplaceAll(norm.NFKC.String(string(r)), " ", "")
		} else {
			plain += string(r)
		}
	}
	return invisible.ReplaceAllString(plain, "")
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

var formName = regexp.MustCompile(`LIGATURE|^(FULL|HALF)WIDTH|^ARABIC.* FORM$`)

// Fold returns a form that is the same for words that count as equal in format 1.
func Fold(word string, ignoreCase bool) string {
	word = norm.NFD.String(word)
	if ignoreCase {
		word = norm.NFD.String(cases.Fold().String(word))
	}
	return word
}

// Step returns the index of the token that lies the given number of words after token i, or before
// it if words is negative. It stops at the document's first or last word.
func (c Corpus) Step(i, words int) int {
	step, reached := 1, i
	if words < 0 {
		step, words = -1, -words
	}
	for j := i + step; words > 0 && j >= 0 && j < len(c.Tokens) && c.Tokens[j].Doc == c.Tokens[i].Doc; j += step {
		if c.Tokens[j].Word {
			reached, words = j, words-1
		}
	}
	return reached
}

// Snippet returns the text from the given number of words before a position to as many words after
// it.
func (c Corpus) Snippet(pos int64, words int) string {
	first, last := c.Tokens[c.Step(int(pos)-1, -words)], c.Tokens[c.Step(int(pos)-1, words)]
	return c.Docs[first.Doc][first.Offset : last.Offset+len(last.Text)]
}
