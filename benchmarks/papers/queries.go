//go:build unix

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/benchmarks/baseline"
)

// A query is a word, or the words of a phrase.
type query []string

func (q query) String() string { return strings.Join(q, " ") }

// A workload is queries of one kind. A small text may have none.
type workload struct {
	name    string
	queries []query
}

// draw returns up to l.queries distinct words for which wanted is true. Every such word is equally
// likely to be drawn.
func (l *lab) draw(wanted func(baseline.Term) bool) (queries []query) {
	for _, i := range rand.New(rand.NewPCG(l.seed, 0)).Perm(len(l.text.Terms)) {
		if term := l.text.Terms[i]; len(queries) < l.queries && wanted(term) {
			queries = append(queries, query{term.Spellings[0]})
		}
	}
	return queries
}

// bands returns words by how often they occur, the rarest first.
func (l *lab) bands() (all []workload) {
	least := 1
	for _, most := range []int{100, 1000, 10_000, math.MaxInt} {
		name := fmt.Sprintf("%d–%d", least, most)
		if most == math.MaxInt {
			name = fmt.Sprintf("over %d", least-1)
		}
		all = append(all, workload{name, l.draw(func(t baseline.Term) bool { return least <= t.Count && t.Count <= most })})
		least = most + 1
	}
	return all
}

// mixedWords returns words from the three rarer bands in equal parts. That leaves out the commonest
// words, such as stop words.
func (l *lab) mixedWords() (queries []query) {
	for _, band := range l.bands()[:3] {
		queries = append(queries, band.queries[:(len(band.queries)+2)/3]...)
	}
	return queries
}

// phrases returns phrases of the given length, drawn from random places in the text.
func (l *lab) phrases(length int) workload {
	w, rng := workload{name: fmt.Sprint(length, " words")}, rand.New(rand.NewPCG(l.seed, uint64(length)))
	for places := len(l.text.Words) - length + 1; places > 0 && len(w.queries) < l.queries; {
		var q query
		for _, term := range l.text.Words[rng.IntN(places):][:length] {
			q = append(q, l.text.Terms[term].Spellings[0])
		}
		w.queries = append(w.queries, q)
	}
	return w
}

// An operation answers a query, and returns a number that sums up the answer. All correct
// operations return the same number.
type operation func(query) int

// over returns the job that runs the operation on each of the queries.
func (op operation) over(queries []query) job {
	return func() (sum int) {
		for _, q := range queries {
			sum += op(q)
		}
		return sum
	}
}

// A locator calls visit with the position of each match.
type locator func(q query, visit func(pos int64))

func (q query) literal() wtc.Query { return wtc.Query{Text: q.String(), Syntax: wtc.Fixed} }

func (a *archive) count(q query) int { return int(must(a.Count(background, q.literal()))) }
func (a *archive) first(q query) int { return int(must(a.Nth(background, q.literal(), 1))) }

func (a *archive) locator(scan wtc.Scan) locator {
	return func(q query, visit func(int64)) {
		search := q.literal()
		search.Scan = scan
		for pos, err := range a.Locate(background, search) {
			visit(must(pos, err))
		}
	}
}

// locatorOf returns a locator that uses a baseline searcher. Its positions are those of an archive
// only if the searcher counts tokens.
func locatorOf(s baseline.Searcher) locator {
	var found []uint32
	return func(q query, visit func(int64)) {
		found = s.Locate(found[:0], q)
		for _, at := range found {
			visit(int64(at) + 1)
		}
	}
}

// locate visits all the matches, and returns their number.
func (each locator) locate(q query) (n int) {
	each(q, func(int64) { n++ })
	return n
}

// snippets returns an operation that locates the matches, and decodes 10 words on each side of
// every match from archive a.
func (each locator) snippets(a *archive) operation {
	return func(q query) (bytes int) {
		each(q, func(pos int64) { bytes += len(must(a.Snippet(pos, 10))) })
		return bytes
	}
}
