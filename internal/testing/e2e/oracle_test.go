package e2e_test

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
	"github.com/wtc/wtc/internal/testing/oracle"
)

// Tiny segments and blocks put a boundary next to everything.
func TestAwkwardTextAgainstOracle(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		// With few pieces, phrases repeat.
		pieces := rapid.SliceOfN(rapid.SampledFrom(oracle.Pieces), 1, 12).Draw(t, "pieces")
		if rapid.IntRange(0, 3).Draw(t, "markup") == 0 {
			pieces = append(pieces, oracle.Markup...)
		}
		// Left to itself, rapid keeps slices too short to fill a block of anything.
		doc := rapid.Custom(func(t *rapid.T) string {
			n := rapid.SampledFrom([]int{0, 1, 2, 5, 20, 150}).Draw(t, "length")
			return strings.Join(rapid.SliceOfN(rapid.SampledFrom(append(pieces, " ")), n, n).Draw(t, "text"), "")
		})
		n := rapid.SampledFrom([]int{0, 1, 2, 3, 8, 32, 33, 70}).Draw(t, "documents")
		docs := rapid.SliceOfN(doc, n, n).Draw(t, "docs")
		opts := wtc.WriteOptions{
			SegmentSize: rapid.SampledFrom([]int64{0, 1, 7, 40, 300}).Draw(t, "segment size"),
			Directory:   rapid.SampledFrom([]float64{wtc.NoDirectory, 100}).Draw(t, "directory"),
			Threads:     rapid.IntRange(1, 4).Draw(t, "threads"),
		}
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		checkArchive(t, rng, archiveOf(t, anyPacking(t, rng, oneOf(rng, everyForm(opts)...)), docs...), oracle.New(docs...), 12)
	})
}

// A few words that are nearly alike make every flag, and every mix of them, matter.
func TestFlagsAgainstOracle(t *testing.T) {
	t.Parallel()
	words := []string{"a", "b", "ab", "ba", "Ab", "abb", "bé", "be", "the", "w1"}
	gaps := append([]string{", ", "! ", "!", "\n", "\n\n", "<p>", "</p>", "!</p>!<p>!", "<p>!", "<p a=/b/>"}, slices.Repeat([]string{" "}, 10)...)
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		docs := make([]string, 3)
		for i := range docs {
			for range rng.IntN(80) + 1 {
				docs[i] += oneOf(rng, words...) + oneOf(rng, gaps...)
			}
		}
		opts := oneOf(rng, everyForm(wtc.WriteOptions{SegmentSize: oneOf[int64](rng, 0, 0, 20, 100)})...)
		a, c := archiveOf(t, anyPacking(t, rng, opts), docs...), oracle.New(docs...)
		for range 30 {
			checkQuery(t, rng, a, c, randomQuery(rng, c))
		}
		for range 5 {
			checkSearch(t, rng, a, c)
		}
	})
}

func TestProseAgainstOracle(t *testing.T) {
	t.Parallel()
	testProse(t, 10_000, 3)
}

// A large vocabulary makes codewords of three bytes, first bytes that words and
// separators share, and plans of every kind.
func TestProseAgainstOracle_Long(t *testing.T) {
	t.Parallel()
	testProse(t, 110_000, 15)
}

func testProse(t *testing.T, words, rounds int) {
	rng := rand.New(rand.NewPCG(1, 2))
	sizes := []int{20_000, 0, 1, 300, words, 5, 9000}
	var docs []string
	for _, words := range sizes {
		docs = append(docs, oracle.Prose(rng, words, 1<<22))
	}
	want, dir := oracle.New(docs...), writeDocs(t, docs...)
	forms := append(everyForm(wtc.WriteOptions{}), wtc.WriteOptions{Directory: wtc.NoDirectory}, wtc.WriteOptions{Directory: 100},
		wtc.WriteOptions{SegmentSize: 30_000, Directory: 20}, wtc.WriteOptions{SegmentSize: 30_000, Layout: wtc.Flat})
	try := func(i int, p packing, rounds int) {
		a := open(t, buildFile(t, p.use(t, forms[i]), dir))
		var wg sync.WaitGroup // an Archive is safe for concurrent use, and so is the cache
		for seed := range uint64(2) {
			wg.Go(func() { checkArchive(reportOnly{t}, rand.New(rand.NewPCG(seed, uint64(i))), a, want, rounds) })
		}
		wg.Wait()
	}
	for i := range forms {
		try(i, unpacked, rounds)
		try(i, packing{pageSize: 256, cachedPages: 400}, rounds/3)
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
			pos += step
			if pos >= 1 && pos <= int64(len(want.Tokens)) {
				checkPosition(t, a, want, pos, rng.IntN(12))
			}
		}
		checkQuery(t, rng, a, want, randomQuery(rng, want))
		checkRange(t, rng, a, want)
	}
	checkSearch(t, rng, a, want)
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
		n, words := 0, int64(0)
		for ; n < len(tokens) && tokens[n].Doc == i; n++ {
			if tokens[n].Word {
				words++
			}
		}
		if doc.Words != words || n > 0 && must(a.DocumentAt(first+int64(n)-1))(t) != doc {
			t.Fatalf("document %d is %+v, want %d words, and to hold its last position", i, doc, words)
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

func checkRange(t tester, rng *rand.Rand, a *wtc.Archive, c oracle.Corpus) {
	t.Helper()
	size := 2 + len(c.Docs[rng.IntN(len(c.Docs))])>>rng.IntN(8)
	r := wtc.Range{Start: rng.Int64N(int64(size)), Lines: rng.IntN(2) == 0}
	r.End = r.Start + rng.Int64N(int64(size))
	var got, want strings.Builder
	for _, doc := range c.Docs {
		from, to := min(int(r.Start), len(doc)), min(int(r.End), len(doc))
		if r.Lines {
			starts := oracle.LineStarts(doc)
			from, to = starts[min(from, len(starts)-1)], starts[min(to, len(starts)-1)]
		}
		want.WriteString(doc[from:to])
	}
	if r.Lines {
		r.Start, r.End = r.Start+1, r.End+1
	}
	check(t, a.CatRange(background, &got, r))
	if got.String() != want.String() {
		t.Fatalf("%+v is %.300q, want %.300q", r, got.String(), want.String())
	}
}
