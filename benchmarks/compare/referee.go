//go:build linux

package main

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A referee finds the right answers by reading the files itself. It asks wtc only which files are
// text.
type referee struct {
	files  []string
	counts map[string]int      // by word: its number of occurrences
	spread map[string]int      // by word: the number of files that hold it
	split  map[string][]string // the results of wordsOf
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
	r.split = map[string][]string{}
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
		text, start, plain := string(data)+"\n", 0, true
		words = words[:0]
		// A stretch of ASCII letters and digits is a word. Any other stretch is left to the oracle.
		for at, inEscape := 0, false; at < len(text); at++ {
			b := text[at]
			inEscape = b == '\x1b' || inEscape && b != '\n' && b != '\r'
			if inEscape || b >= utf8.RuneSelf || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z' {
				plain = plain && !inEscape && b < utf8.RuneSelf
				continue
			}
			found := []string{text[start:at]}
			if !plain {
				found = r.wordsOf(found[0])
			}
			for i := 0; start < at && i < len(found); i++ {
				words = append(words, found[i])
				see(words, line)
			}
			if b == '\n' || b == '\r' {
				line++
			}
			start, plain = at+1, true
		}
	}
	return nil
}

// wordsOf returns the words in a stretch of text, in the form in which they are compared. Bytes that are not
// UTF-8 are read as Latin-1.
func (r *referee) wordsOf(stretch string) []string {
	words, known := r.split[stretch]
	if known {
		return words
	}
	text := stretch
	if !utf8.ValidString(text) {
		text, _ = charmap.ISO8859_1.NewDecoder().String(text) // every byte is a character
	}
	for _, t := range oracle.Split(text) {
		if t.Word {
			words = append(words, norm.NFC.String(oracle.Plain(t.Text)))
		}
	}
	r.split[strings.Clone(stretch)] = words
	return words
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

// filesWith returns, for each of the words, the set of files that hold it in any case. The words are in small
// ASCII letters.
func (r *referee) filesWith(words []string) (map[string]map[string]bool, error) {
	byWord, bySpelling := map[string]map[string]bool{}, map[string]map[string]bool{}
	for _, word := range words {
		byWord[word] = map[string]bool{}
	}
	for spelling := range r.counts {
		if files := byWord[oracle.Fold(spelling, true)]; files != nil {
			bySpelling[spelling] = files
		}
	}
	for _, path := range r.files {
		one := referee{files: []string{path}, split: r.split}
		err := one.eachWord(func(words []string, _ int) {
			if files := bySpelling[words[len(words)-1]]; files != nil {
				files[path] = true
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return byWord, nil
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
