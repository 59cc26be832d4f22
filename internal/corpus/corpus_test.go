package corpus_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/testing/oracle"
	"github.com/wtc/wtc/internal/text/document"
)

// A model is what a corpus should hold, worked out from the plain text. Its slices include what has been removed.
type model struct {
	oracle.Corpus
	given      []corpustest.Doc
	docs       []document.Document
	text, data string // of all the documents, end to end
}

func (m *model) add(name string, doc corpustest.Doc) {
	d := document.Document{Meta: document.Meta{Name: name}, Index: document.Index(len(m.docs))}
	if d.Index > 0 {
		d.Start = m.docs[d.Index-1].End
	}
	text := doc.Text
	size := document.Edge{}
	if doc.Binary {
		d.Kind, text, m.data = document.BinaryFile, "", m.data+doc.Text
		size.Data, size.Surplus = len(doc.Text), len(doc.Text)
	}
	size.Byte, size.Line = len(text), len(oracle.LineStarts(text+"."))-2
	for _, t := range oracle.Split(text) {
		t.Doc = int(d.Index)
		m.Tokens = append(m.Tokens, t)
		size.Token++
		if t.Word {
			size.Words++
		}
	}
	d.End = d.Start.Add(size)
	m.given, m.docs, m.Docs, m.text = append(m.given, doc), append(m.docs, d), append(m.Docs, text), m.text+text
}

// offset returns the bytes of text before a token.
func (m *model) offset(pos document.Pos) int {
	return m.docs[m.Tokens[pos].Doc].Start.Byte + m.Tokens[pos].Offset
}

func randomDoc(rng *rand.Rand) corpustest.Doc {
	pieces := []string{"sea", "sky", "a", " ", " ", " ", ", ", "\n", "\n\n", "\r\n", "\r", "日", "é"}
	var text strings.Builder
	for range []int{0, 1, 3, 10, 150}[rng.IntN(5)] {
		text.WriteString(pieces[rng.IntN(len(pieces))])
	}
	return corpustest.Doc{Text: text.String(), Binary: text.Len() > 0 && rng.IntN(6) == 0, Removed: rng.IntN(3) == 0}
}

// eachCorpus runs a test, inside the guard, on corpora of one to three archives. Those have gaps, empty documents
// and binary files, and segments so small that one document may span several.
func eachCorpus(t *testing.T, test func(*rand.Rand, *corpus.Corpus, *model)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 18 {
		var m model
		var paths []string
		for range 1 + round%3 {
			docs := make([]corpustest.Doc, []int{0, 1, 8, 8, 70}[rng.IntN(5)])
			for i := range docs {
				docs[i] = randomDoc(rng)
				m.add(strconv.Itoa(i), docs[i])
			}
			form := corpustest.Form{Flat: rng.IntN(2) == 0, SegmentSize: []int{0, 40, 300}[rng.IntN(3)]}
			paths = append(paths, corpustest.Write(t, form, docs...))
		}
		c := corpustest.Open(t, paths...)
		corpustest.Guard(t, c, func() { test(rng, c, &m) })
	}
}

// same ends the test unless got is want. at is the argument that they are the result for.
func same[T comparable, N ~int | ~int64](t *testing.T, what string, at N, got, want T) {
	if got != want {
		t.Helper()
		t.Fatalf("%s, at %d:\n got %#v\nwant %#v", what, at, got, want)
	}
}

func pair[T any](a, b T) [2]T { return [2]T{a, b} }

func TestDocumentsAreWholeAcrossSegments(t *testing.T) {
	eachCorpus(t, func(rng *rand.Rand, c *corpus.Corpus, m *model) {
		same(t, "Indexes", 0, int(c.Indexes()), len(m.docs))
		outliner := c.Outliner()
		outline := func(d document.Document) corpus.Outline {
			return corpus.Outline{Index: d.Index, Lo: d.Start.Token, Hi: d.End.Token, Words: d.End.Words - d.Start.Words}
		}
		for lo := range c.Indexes() {
			hi := min(c.Indexes(), lo+document.Index(rng.IntN(40)))
			docs := c.Documents(lo, hi)
			same(t, "the number of documents", lo, len(docs), int(hi-lo))
			for i, got := range docs {
				got.ModTime = got.ModTime.UTC()
				same(t, "Documents", lo, got, m.docs[int(lo)+i])
			}
			same(t, "Outliner.At", lo, outliner.At(lo), outline(m.docs[lo]))
		}
		for _, i := range rng.Perm(len(m.Tokens)) {
			pos, want := document.Pos(i), m.docs[m.Tokens[i].Doc]
			same(t, "DocumentAt", pos, c.DocumentAt(pos), want.Index)
			same(t, "DocumentRange", pos, pair(c.DocumentRange(pos)), pair(want.Start.Token, want.End.Token))
			same(t, "Outliner.Find", pos, outliner.Find(pos), outline(want))
		}
	})
}

func TestPublicNumbersCloseOverGaps(t *testing.T) {
	eachCorpus(t, func(_ *rand.Rand, c *corpus.Corpus, m *model) {
		var number, position int64
		var removed document.Edge
		for i, d := range m.docs {
			same(t, "Has", i, c.All().Has(d.Index), !m.given[i].Removed)
			if m.given[i].Removed {
				removed = removed.Add(d.End.Sub(d.Start))
				continue
			}
			same(t, "Number", i, c.Number(d.Index), number)
			same(t, "Numbered", number, c.Numbered(number), d.Index)
			number++
			for pos := d.Start.Token; pos < d.End.Token; pos++ {
				position++
				same(t, "Position", pos, c.Position(pos), position)
				same(t, "TokenAt", position, c.TokenAt(position), pos)
			}
		}
		same(t, "Number", c.Indexes(), c.Number(c.Indexes()), number)
		same(t, "Removed", 0, c.Removed(), removed)
		totals := c.Totals()
		same(t, "the tokens and documents in all", 0, pair(int64(totals.Kept.Token), int64(totals.Documents())), pair(position, number))
	})
}

func TestRunsGoAroundGaps(t *testing.T) {
	eachCorpus(t, func(_ *rand.Rand, c *corpus.Corpus, m *model) {
		n := document.Index(len(m.docs))
		for from := range n + 1 {
			lo := from
			for lo < n && m.given[lo].Removed {
				lo++
			}
			hi := lo
			for hi < n && !m.given[hi].Removed {
				hi++
			}
			same(t, "DocumentsFrom", from, pair(c.All().DocumentsFrom(from)), pair(lo, hi))
		}

		var got, want []int
		for lo, hi := c.All().TokensFrom(0); lo < hi; lo, hi = c.All().TokensFrom(hi) {
			for pos := lo; pos < hi; pos++ {
				got = append(got, int(pos))
			}
		}
		for pos, token := range m.Tokens {
			if !m.given[token.Doc].Removed {
				want = append(want, pos)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("the runs have the tokens %v, want %v", got, want)
		}
	})
}

func TestTokensAreFoundByPositionByteAndLine(t *testing.T) {
	eachCorpus(t, func(_ *rand.Rand, c *corpus.Corpus, m *model) {
		remains := c.Remains()
		for i, token := range m.Tokens {
			pos, doc := document.Pos(i), &m.docs[token.Doc]
			same(t, "Token", pos, string(c.Token(pos).Text), token.Text)
			remaining, _ := remains.Token(pos)
			same(t, "Remains.Token", pos, string(remaining.Text), token.Text)
			same(t, "Offset", pos, c.Offset(pos), m.offset(pos))
			same(t, "LineIn", pos, c.LineIn(doc, pos), token.Line)
			end := len(m.Docs[token.Doc])
			if pos+1 < doc.End.Token {
				end = m.Tokens[pos+1].Offset // after any implied space
			}
			for _, offset := range pair(token.Offset, end-1) {
				same(t, "TokenAtByte", offset, c.TokenAtByte(doc, offset), pos)
			}
		}
		for i, d := range m.docs {
			starts := oracle.LineStarts(m.Docs[i] + ".")
			for n := 1; n <= d.End.Line-d.Start.Line; n++ {
				same(t, "LineStart", n, c.LineStart(&d, n), starts[n])
			}
		}
	})
}

func TestACRAndAnLFInTwoDocumentsAreTwoLineBreaks(t *testing.T) {
	corpustest.EachForm(t, []string{"a\r", "\nb\n", "one\ntwo\nthree\n"}, func(t *testing.T, c *corpus.Corpus) {
		corpustest.Guard(t, c, func() {
			for i, doc := range c.Documents(0, 3) {
				same(t, "the start of the second line", i, c.LineStart(&doc, 1), []int{2, 1, 4}[i])
			}
		})
	})
}

func TestTextAndDataAreReadAcrossSegments(t *testing.T) {
	eachCorpus(t, func(rng *rand.Rand, c *corpus.Corpus, m *model) {
		for i, d := range m.docs {
			same(t, "AppendRange", i, string(c.AppendRange([]byte(">"), d.Start.Mark, d.End.Mark)), ">"+m.Docs[i])
		}
		for lo := range document.Pos(len(m.Tokens)) {
			last := min(lo+document.Pos(rng.IntN(50)), c.End.Token-1)
			want := m.text[m.offset(lo) : m.offset(last)+len(m.Tokens[last].Text)]
			same(t, "AppendText", lo, string(c.AppendText(corpus.Text{}, lo, last+1, false).Bytes), want)
		}
		for offset := range len(m.data) {
			if got := string(c.DataAt(offset)); got == "" || !strings.HasPrefix(m.data[offset:], got) {
				t.Fatalf("the data at %d is %q, want the start of %q", offset, got, m.data[offset:])
			}
		}
	})
}

func TestWalkingCrossesSegments(t *testing.T) {
	eachCorpus(t, func(rng *rand.Rand, c *corpus.Corpus, m *model) {
		for i := range m.Tokens {
			pos, words := document.Pos(i), rng.IntN(41)-20
			same(t, "a step of "+strconv.Itoa(words), pos, int(c.Step(pos, words)), m.Step(i, words))
			for way, limit := range map[int]int{1: min(i+rng.IntN(60), len(m.Tokens)), -1: max(i-rng.IntN(60), -1)} {
				want := i
				for want != limit && !strings.ContainsAny(m.Tokens[want].Text, "\r\n") {
					want += way
				}
				same(t, "Break toward "+strconv.Itoa(limit), pos, int(c.Break(pos, document.Pos(limit))), want)
			}
		}
	})
}

func TestEveryBinaryFileOfAPartIsFound(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	docs := make([]corpustest.Doc, 700)
	var want []document.Index
	for i := range docs {
		docs[i] = corpustest.Doc{Text: "sea", Binary: i == 0 || i == len(docs)-1 || rng.IntN(90) == 0}
		if docs[i].Binary {
			want = append(want, document.Index(i))
		}
	}
	for _, size := range []int{0, 500} {
		c := corpustest.Open(t, corpustest.Write(t, corpustest.Form{SegmentSize: size}, docs...))
		var got []document.Index
		corpustest.Guard(t, c, func() {
			for i := range c.Parts {
				got = c.Parts[i].AppendBinaries(got)
			}
		})
		if !slices.Equal(got, want) {
			t.Errorf("in %d segments: got %v, want %v", len(c.Parts), got, want)
		}
	}
}

func TestAManifestThatDoesNotFitItsSegmentsIsDamage(t *testing.T) {
	path := corpustest.Write(t, corpustest.Form{}, corpustest.Doc{Text: "a", Removed: true}, corpustest.Doc{Text: "b"}, corpustest.Doc{Text: "c", Removed: true})
	sound := corpustest.Open(t, path).State
	read := func(alter func(*manifest.State)) error {
		m := sound
		m.Rows, m.Gaps = slices.Clone(m.Rows), slices.Clone(m.Gaps)
		alter(&m)
		f, err := store.Open(t.Context(), path)
		if err != nil {
			return err
		}
		c, err := corpus.New(store.NewSet(path, f), m)
		if err != nil {
			return err
		}
		return errors.Join(c.Guard(func() error { c.Documents(0, c.Indexes()); return nil }), c.Close())
	}
	if err := read(func(*manifest.State) {}); err != nil {
		t.Fatal(err)
	}
	for what, alter := range map[string]func(*manifest.State){
		"a segment that is too large":      func(m *manifest.State) { m.Rows[0].Shape.Size.Byte = 1 << 32 },
		"a segment of another size":        func(m *manifest.State) { m.Rows[0].Shape.Size.Byte++ },
		"a segment outside the file":       func(m *manifest.State) { m.Rows[0].Offset = 1 << 40 },
		"gaps that overlap":                func(m *manifest.State) { m.Gaps[1].Lo = 0 },
		"gaps whose tokens overlap":        func(m *manifest.State) { m.Gaps[1].Start.Token = 0 },
		"a gap of no documents":            func(m *manifest.State) { m.Gaps[1].Hi = m.Gaps[1].Lo },
		"a gap that ends before it starts": func(m *manifest.State) { m.Gaps[1].End.Byte = 1 },
		"a gap past the last document":     func(m *manifest.State) { m.Gaps[1].Hi++ },
		"a gap past the end of the text":   func(m *manifest.State) { m.Gaps[1].End.Token++ },
	} {
		if err := read(alter); !errors.Is(err, store.ErrDamaged) {
			t.Errorf("%s: got %v", what, err)
		}
	}
}
