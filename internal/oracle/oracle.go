// Package oracle is a deliberately naive implementation of what wtc promises, for tests to compare
// the engine with. It works on plain text, and shares no code with the engine.
package oracle

import (
	"regexp"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

var (
	wordChar = regexp.MustCompile(`^[\pL\pM\pN]$`)
	markChar = regexp.MustCompile(`^\pM$`)
	unspaced = regexp.MustCompile(`^[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}〆〱-〵〼ーｰﾞﾟ]$`)
	lineEnd  = regexp.MustCompile("\r\n|\r|\n")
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
func Split(text string) []Token {
	var all []Token
	alone := false // the last token is a character of an unspaced script
	offset := 0
	for _, char := range strings.Split(text, "") {
		word := wordChar.MatchString(char)
		mark := markChar.MatchString(char)
		single := word && !mark && unspaced.MatchString(char)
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
	Docs   []string
	Tokens []Token
}

// New returns the corpus of docs.
func New(docs ...string) Corpus {
	c := Corpus{Docs: docs}
	for i, doc := range docs {
		for _, t := range Split(doc) {
			t.Doc = i
			c.Tokens = append(c.Tokens, t)
		}
	}
	return c
}

// Fold returns a form that is the same for words that count as equal.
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
