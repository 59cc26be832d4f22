//go:build linux

package main

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc"
)

// A referee finds the right answers by reading the files itself. It asks wtc only which files are
// text.
type referee struct {
	files  []string
	counts map[string]int // by word: its number of occurrences
	spread map[string]int // by word: the number of files that hold it
}

// A query is a phrase, a word with errors, or a prefix followed by a star. It also holds the
// referee's answers.
type query struct {
	text           string
	errors         int
	matches, lines int // lines counts the lines in which a match ends
	lastLine       int
}

func (r *referee) countWords(archive, dir string) error {
	a, err := wtc.Open(archive)
	if err != nil {
		return err
	}
	defer a.Close()
	for doc, err := range a.Documents(context.Background()) {
		if err != nil {
			return err
		} else if doc.Mode.IsRegular() && !doc.Binary {
			r.files = append(r.files, filepath.Join(dir, doc.Name))
		}
	}
	type tally struct{ count, files, lastFile int }
	tallies, file := map[string]*tally{}, 0
	err = r.eachWord(func(words []string, _ int) {
		if len(words) == 1 {
			file++
		}
		word := words[len(words)-1]
		t := tallies[word]
		if t == nil {
			t = new(tally)
			tallies[strings.Clone(word)] = t
		}
		t.count++
		if t.lastFile != file {
			t.files, t.lastFile = t.files+1, file
		}
	})
	r.counts, r.spread = map[string]int{}, map[string]int{}
	for word, t := range tallies {
		r.counts[word], r.spread[word] = t.count, t.files
	}
	return err
}

// eachWord calls see for each word of each file. It passes the file's words up to and including
// that word, and the number of the word's line, counted through all the files.
func (r *referee) eachWord(see func(words []string, line int)) error {
	var words []string
	line := 0
	for _, path := range r.files {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		text, start := string(data)+"\n", 0
		words = words[:0]
		for at, char := range text {
			if _, size := utf8.DecodeRuneInString(text[at:]); !inSpacedWord(char, text[at], size) {
				if start < at {
					words = append(words, text[start:at])
					see(words, line)
				}
				start = at + size
				if unicode.IsLetter(char) { // a word of its own
					words = append(words, text[at:start])
					see(words, line)
				} else if char == '\n' || char == '\r' {
					line++
				}
			}
		}
	}
	return nil
}

// inSpacedWord reports whether a character can be part of a word in a script written with spaces. A
// byte that is not valid UTF-8 is read as Latin-1.
func inSpacedWord(char rune, first byte, size int) bool {
	if size == 1 {
		char = rune(first)
	}
	return (unicode.IsLetter(char) || unicode.IsNumber(char) || char > 0xff && unicode.IsMark(char)) &&
		(char < 0xe00 || !unicode.In(char, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar))
}

// answer counts the matches and the lines of each query.
func (r *referee) answer(queries []*query) error {
	type ending struct {
		*query
		before []string
	}
	byLast := map[string][]ending{}
	for _, q := range queries {
		words := strings.Fields(q.text)
		prefix, wild := strings.CutSuffix(q.text, "*")
		if last := len(words) - 1; !wild && q.errors == 0 {
			byLast[words[last]] = append(byLast[words[last]], ending{q, words[:last]})
			continue
		}
		for word := range r.counts {
			if wild && strings.HasPrefix(word, prefix) || !wild && within(q.text, word, q.errors) {
				byLast[word] = append(byLast[word], ending{query: q})
			}
		}
	}
	return r.eachWord(func(words []string, line int) {
		last := len(words) - 1
		for _, e := range byLast[words[last]] {
			if !slices.Equal(words[max(0, last-len(e.before)):last], e.before) {
				continue
			}
			e.matches++
			if e.lastLine != line+1 {
				e.lines, e.lastLine = e.lines+1, line+1
			}
		}
	})
}

// within reports whether at most the given number of character edits turn a into b.
func within(a, b string, edits int) bool {
	if edits < 0 || a == b {
		return edits >= 0
	}
	_, i := utf8.DecodeRuneInString(a)
	_, j := utf8.DecodeRuneInString(b)
	if a[:i] == b[:j] {
		return within(a[i:], b[j:], edits)
	}
	return within(a[i:], b[j:], edits-1) || within(a[i:], b, edits-1) || within(a, b[j:], edits-1)
}
