package wtc_test

import (
	"io/fs"
	"math/rand/v2"
	"path"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/oracle"
)

// Tiny segments and blocks put a boundary next to everything.
func TestAwkwardTextAgainstOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// With few pieces, phrases repeat.
		pieces := rapid.SliceOfN(rapid.SampledFrom(oracle.Pieces), 1, 12).Draw(t, "pieces")
		// Left to itself, rapid keeps slices too short to fill a block of anything.
		doc := rapid.Custom(func(t *rapid.T) string {
			n := rapid.SampledFrom([]int{0, 1, 2, 5, 20, 150}).Draw(t, "length")
			return strings.Join(rapid.SliceOfN(rapid.SampledFrom(append(pieces, " ")), n, n).Draw(t, "text"), "")
		})
		n := rapid.SampledFrom([]int{0, 1, 2, 3, 8, 32, 33, 70}).Draw(t, "documents")
		docs := rapid.SliceOfN(doc, n, n).Draw(t, "docs")
		opts := wtc.BuildOptions{
			SegmentSize: rapid.SampledFrom([]int64{0, 1, 7, 40, 300}).Draw(t, "segment size"),
			Directory:   rapid.SampledFrom([]float64{wtc.NoDirectory, 100}).Draw(t, "directory"),
			Threads:     rapid.IntRange(1, 4).Draw(t, "threads"),
		}
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		checkArchive(t, rng, archiveOf(t, opts, docs...), oracle.New(docs...), 12)
	})
}

// A large vocabulary makes a tree of three levels, and plans of both kinds.
func TestProseAgainstOracle(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	sizes := []int{20_000, 0, 1, 300, 110_000, 5, 9000}
	if testing.Short() {
		sizes[4] = 10_000
	}
	var docs []string
	for _, words := range sizes {
		docs = append(docs, oracle.Prose(rng, words, 1<<22))
	}
	want, dir := oracle.New(docs...), writeDocs(t, docs...)
	for _, opts := range []wtc.BuildOptions{{}, {Directory: wtc.NoDirectory}, {Directory: 100}, {SegmentSize: 30_000, Directory: 20}} {
		a := open(t, buildFile(t, opts, dir))
		var wg sync.WaitGroup // an Archive is safe for concurrent use
		for seed := range uint64(2) {
			wg.Go(func() { checkArchive(reportOnly{t}, rand.New(rand.NewPCG(seed, 3)), a, want, 15) })
		}
		wg.Wait()
	}
}

// reportOnly lets other goroutines than the test's own report a failure.
type reportOnly struct{ *testing.T }

func (t reportOnly) Fatalf(format string, args ...any) {
	t.Helper()
	t.Errorf(format, args...)
	runtime.Goexit()
}

func checkArchive(t tester, rng *rand.Rand, a *wtc.Archive, want oracle.Corpus, rounds int) {
	t.Helper()
	check(t, a.Verify(background))
	checkDocuments(t, a, want)
	if len(want.Tokens) == 0 {
		return
	}
	for range rounds {
		// Ascending positions, near and far, reuse the answers before.
		pos := 1 + rng.Int64N(int64(len(want.Tokens)))
		for _, step := range []int64{0, 1, 5, 2000, -3} {
			if pos += step; pos >= 1 && pos <= int64(len(want.Tokens)) {
				checkPosition(t, a, want, pos, rng.IntN(12))
			}
		}
		checkQuery(t, rng, a, want, randomQuery(rng, want))
	}
}

func checkDocuments(t tester, a *wtc.Archive, want oracle.Corpus) {
	t.Helper()
	if got := must(cat(a))(t); got != strings.Join(want.Docs, "") {
		t.Fatalf("cat gives %.500q", got)
	}
	docs := must(collect(a.Documents(background)))(t)
	if len(docs) != len(want.Docs) {
		t.Fatalf("%d documents, want %d", len(docs), len(want.Docs))
	}
	tokens := want.Tokens
	for i, doc := range docs {
		first := int64(len(want.Tokens)-len(tokens)) + 1
		n := 0
		for n < len(tokens) && tokens[n].Doc == i {
			n++
		}
		tokens = tokens[n:]
		if path.Base(doc.Name) != docName(i) || doc.Size != int64(len(want.Docs[i])) || doc.First != first || doc.Tokens != int64(n) {
			t.Fatalf("document %d is %+v, want %d bytes and %d tokens from %d", i, doc, len(want.Docs[i]), n, first)
		}
		if must(cat(a, doc.Name))(t) != want.Docs[i] || string(must(fs.ReadFile(a.FS(), doc.Name))(t)) != want.Docs[i] {
			t.Fatalf("document %d is not restored", i)
		}
	}
}

func checkPosition(t tester, a *wtc.Archive, want oracle.Corpus, pos int64, words int) {
	t.Helper()
	token := want.Tokens[pos-1]
	place, offset := must(a.Place(pos))(t), must(a.Offset(pos))(t)
	if path.Base(place.Name) != docName(token.Doc) || place.Line != int64(token.Line) || offset != int64(token.Offset) {
		t.Fatalf("position %d is at %+v, offset %d, want %+v", pos, place, offset, token)
	}
	if got := must(a.Snippet(pos, words))(t); got != want.Snippet(pos, words) {
		t.Fatalf("%d words around %d are %q, want %q", words, pos, got, want.Snippet(pos, words))
	}
}

// randomQuery takes a run of words from the text, across documents too, and
// sometimes spoils it. Short runs are mostly of common words.
func randomQuery(rng *rand.Rand, c oracle.Corpus) wtc.Query {
	pick := func(n int) (words []string) {
		for i := rng.IntN(len(c.Tokens)); i < len(c.Tokens) && len(words) < n; i++ {
			if c.Tokens[i].Word {
				words = append(words, c.Tokens[i].Text)
			}
		}
		return words
	}
	n := []int{1, 1, 2, 2, 2, 3, 5, 80}[rng.IntN(8)]
	words := pick(n)
	for range rng.IntN(2) * 300 {
		if other := pick(n); len(other) == n && len(strings.Join(other, "")) < len(strings.Join(words, "")) {
			words = other
		}
	}
	if len(words) == 0 || rng.IntN(6) == 0 {
		words = slices.Insert(words, rng.IntN(len(words)+1), []string{"a", "w1", "absent"}[rng.IntN(3)])
	}
	return wtc.Query{Text: strings.Join(words, " "), IgnoreCase: rng.IntN(2) == 0}
}

func checkQuery(t tester, rng *rand.Rand, a *wtc.Archive, c oracle.Corpus, q wtc.Query) {
	t.Helper()
	want := c.Locate(q.Text, q.IgnoreCase)
	if got := must(collect(a.Locate(background, q)))(t); !slices.Equal(got, want) {
		t.Fatalf("%+v is at %v, want %v", q, got, want)
	}
	if got := must(a.Count(background, q))(t); got != int64(len(want)) {
		t.Fatalf("%+v is counted %d times, want %d", q, got, len(want))
	}
	want = append(want, 0)
	for _, i := range []int{0, rng.IntN(len(want)), len(want) - 1} {
		if got := must(a.Nth(background, q, int64(i)+1))(t); got != want[i] {
			t.Fatalf("match %d of %+v is at %d, want %d", i+1, q, got, want[i])
		}
	}
}
