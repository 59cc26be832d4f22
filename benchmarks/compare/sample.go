//go:build linux

package main

import (
	"bytes"
	"cmp"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
)

// A sample is some lines of the plain text, from which regular expressions are drawn. It has no part of wtc in it.
// A word here is a run of ASCII letters, digits and underscores.
type sample struct {
	rng  *rand.Rand
	size int
	// lines has each line cut into pieces. The pieces at odd indexes are its words, and the others lie between them.
	lines [][]string
	words map[string]int // by word: its number of occurrences
}

// drawSample reads 16 MB from evenly spread places of the text, or all of a shorter text.
func (b *bench) drawSample() (*sample, error) {
	const windows, window = 4096, 4096
	rng := rand.New(rand.NewPCG(b.seed, 29))
	if b.size <= windows*window {
		text, err := os.ReadFile(b.Path(joined))
		return newSample(string(text), rng), err
	}
	file, err := os.Open(b.Path(joined))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var text strings.Builder
	buffer, stride := make([]byte, window), b.size/windows
	for i := range int64(windows) {
		if _, err := file.ReadAt(buffer, i*stride+rng.Int64N(stride-window+1)); err != nil {
			return nil, err
		}
		if from, to := bytes.IndexAny(buffer, " \n"), bytes.LastIndexAny(buffer, " \n"); from < to { // so that no word is cut
			text.Write(buffer[from:to])
			text.WriteByte('\n')
		}
	}
	return newSample(text.String(), rng), nil
}

func newSample(text string, rng *rand.Rand) *sample {
	s := &sample{rng: rng, size: len(text), words: map[string]int{}}
	for line := range strings.Lines(text) {
		var pieces []string
		start := 0
		for at := range len(line) {
			if c := rune(line[at]); (c == '_' || isDigit(c) || isSmall(c) || isCapital(c)) != (len(pieces)%2 == 1) {
				pieces, start = append(pieces, line[start:at]), at
			}
		}
		pieces = append(pieces, line[start:])
		for i := 1; i < len(pieces); i += 2 {
			s.words[pieces[i]]++
		}
		s.lines = append(s.lines, pieces)
	}
	return s
}

func isDigit(c rune) bool   { return '0' <= c && c <= '9' }
func isSmall(c rune) bool   { return 'a' <= c && c <= 'z' }
func isCapital(c rune) bool { return 'A' <= c && c <= 'Z' }

func hasOnly(text string, test func(rune) bool) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return !test(c) })
}

// isPlainWord reports whether a word has only letters, and at least three.
func isPlainWord(word string) bool {
	return len(word) >= 3 && hasOnly(word, func(c rune) bool { return isSmall(c) || isCapital(c) })
}

// onceIn returns how often the sample has something that occurs once in so many bytes, but at least 5.
func (s *sample) onceIn(bytes int) int { return max(5, s.size/bytes) }

// pick draws up to n of the strings that pass a test. Each is as likely as any other, and none is drawn twice.
func (s *sample) pick(n int, counts map[string]int, test func(text string, count int) bool) []string {
	var passed []string
	for text, count := range counts {
		if test(text, count) {
			passed = append(passed, text)
		}
	}
	slices.Sort(passed)
	s.rng.Shuffle(len(passed), func(i, j int) { passed[i], passed[j] = passed[j], passed[i] })
	return passed[:min(n, len(passed))]
}

// countLines returns the number of lines for each string that find gives. find is called for each word of a line,
// with the pieces from that word on.
func (s *sample) countLines(find func(pieces []string) []string) map[string]int {
	counts, inLine := map[string]int{}, map[string]bool{}
	for _, pieces := range s.lines {
		clear(inLine)
		for i := 1; i < len(pieces); i += 2 {
			for _, found := range find(pieces[i:]) {
				if !inLine[found] {
					inLine[found] = true
					counts[found]++
				}
			}
		}
	}
	return counts
}

// classPatterns draws patterns such as `[a-z]+->\w+\.\d+`: three words that are joined by punctuation, each
// replaced by its class. The text has each shape at least once in 500 kB, so none of its strings is rare.
func (s *sample) classPatterns(n int) []string {
	class := func(word string) string {
		switch {
		case hasOnly(word, isDigit):
			return `\d+`
		case hasOnly(word, isSmall):
			return `[a-z]+`
		case hasOnly(word, isCapital):
			return `[A-Z]+`
		}
		return `\w+`
	}
	joins := func(between string) bool {
		return len(between) <= 2 && strings.Trim(between, `!"#$%&'()*+,-./:;<=>?@[]^{}~`) == ""
	}
	shapes := s.countLines(func(p []string) []string {
		if len(p) < 5 || !joins(p[1]) || !joins(p[3]) {
			return nil
		}
		return []string{class(p[0]) + regexp.QuoteMeta(p[1]) + class(p[2]) + regexp.QuoteMeta(p[3]) + class(p[4])}
	})
	return s.pick(n, shapes, func(_ string, lines int) bool { return lines >= s.onceIn(500_000) })
}

// commonWordPatterns draws patterns A.*B from the 30 commonest words. They share a line at least once in 50 kB.
func (s *sample) commonWordPatterns(n int) []string {
	words := slices.DeleteFunc(slices.Collect(maps.Keys(s.words)), func(word string) bool { return !isPlainWord(word) })
	slices.SortFunc(words, func(x, y string) int { return cmp.Or(s.words[y]-s.words[x], strings.Compare(x, y)) })
	common := map[string]bool{}
	for _, word := range words[:min(30, len(words))] {
		common[word] = true
	}
	const reach = 100 // in pieces; it bounds the work on a very long line
	pairs := s.countLines(func(p []string) (found []string) {
		for i := 2; common[p[0]] && i < min(len(p), reach); i += 2 {
			if common[p[i]] && p[i] != p[0] {
				found = append(found, p[0]+".*"+p[i])
			}
		}
		return found
	})
	return s.pick(n, pairs, func(_ string, lines int) bool { return lines >= s.onceIn(50_000) })
}

// pairPatterns draws two words in a row that are on about one line in 130 kB, which is 10,000 lines of the Linux
// sources.
func (s *sample) pairPatterns(n int) []string {
	pairs := s.countLines(func(p []string) []string {
		if len(p) < 3 || p[1] != " " || !isPlainWord(p[0]) || !isPlainWord(p[2]) {
			return nil
		}
		return []string{p[0] + " " + p[2]}
	})
	target := s.onceIn(130_000)
	return s.pick(n, pairs, func(_ string, lines int) bool { return 2*target <= 3*lines && 2*lines <= 3*target })
}

// isRare reports whether a word is in the sample only once, has 8 to 20 characters, and starts with a letter.
func isRare(word string, count int) bool {
	return count == 1 && 8 <= len(word) && len(word) <= 20 && (isSmall(rune(word[0])) || isCapital(rune(word[0])))
}

// identifierPatterns draws alternations of four rare identifiers, such as LINK_REQ_RST, whose parts each occur
// at least once in 500 kB.
func (s *sample) identifierPatterns(n int) (patterns []string) {
	const choices = 4
	parts := map[string]int{}
	for word, count := range s.words {
		for part := range strings.SplitSeq(word, "_") {
			parts[part] += count
		}
	}
	isUncommon := func(part string) bool { return part == "" || parts[part] < s.onceIn(500_000) }
	identifiers := s.pick(choices*n, s.words, func(word string, count int) bool {
		return isRare(word, count) && strings.Contains(word, "_") && !slices.ContainsFunc(strings.Split(word, "_"), isUncommon)
	})
	for ; len(identifiers) >= choices; identifiers = identifiers[choices:] {
		patterns = append(patterns, strings.Join(identifiers[:choices], "|"))
	}
	return patterns
}

// rarePatterns draws rare identifiers and words.
func (s *sample) rarePatterns(n int) []string { return s.pick(n, s.words, isRare) }
