package tree_test

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/tree"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/testing/oracle"
	"github.com/wtc/wtc/internal/text/token"
)

// A text is a tree, with the tokens that the oracle finds in the same documents.
type text struct {
	*segment.Segment
	path    string
	tokens  []oracle.Token
	symbols []int // of each token
	words   []int // the positions of the words
	rng     *rand.Rand
}

// eachTree runs a test on one text under every coder, inside the guard. The text has codewords of several
// lengths, and a root that is swept in several pieces.
func eachTree(t *testing.T, test func(*testing.T, *text)) {
	rng := rand.New(rand.NewPCG(1, 2))
	texts := []string{oracle.Prose(rng, 15_000, 20_000), "", "w1" + strings.Repeat("\n", 300) + "w2\r\nw3\r", "w1 w1 w1, w1"}
	for range 150 {
		texts = append(texts, strings.TrimSpace(oracle.Prose(rng, rng.IntN(200), 20_000)))
	}
	var docs []corpustest.Doc
	for _, text := range texts {
		docs = append(docs, corpustest.Doc{Text: text})
	}
	tokens := oracle.New(texts...).Tokens
	for _, coder := range coders.All() {
		t.Run(fmt.Sprintf("%T", coder), func(t *testing.T) {
			x := &text{path: corpustest.Write(t, corpustest.Form{Coder: coder}, docs...), tokens: tokens, rng: rng}
			c := corpustest.Open(t, x.path)
			corpustest.Guard(t, c, func() {
				x.load(t, c)
				test(t, x)
			})
		})
	}
}

func shelfOf(c *corpus.Corpus) *table.Shelf {
	return table.NewShelf(c.Files[0].Extent(c.Parts[0].Location))
}

func (x *text) load(t *testing.T, c *corpus.Corpus) {
	var err error
	if x.Segment, err = segment.Load(shelfOf(c)); err != nil || x.Len() != len(x.tokens) {
		t.Fatalf("the tree does not have the text's %d tokens: %v", len(x.tokens), err)
	}
	entries, read := x.Vocab.NewReader(), make([]uint32, x.Len())
	x.NewDecoder(entries).Read(read, 0)
	for pos, want := range x.tokens {
		if got := entries.Entry(int(read[pos])).Text; string(got) != want.Text {
			t.Fatalf("token %d is %q, want %q", pos, got, want.Text)
		}
		x.symbols = append(x.symbols, int(read[pos]))
		if want.Word {
			x.words = append(x.words, pos)
		}
	}
}

func (x *text) oneOf(choices ...int) int { return choices[x.rng.IntN(len(choices))] }

// stretch returns a short or a long range of positions, which is often at an end of the text.
func (x *text) stretch() (lo, hi int) {
	lo = x.oneOf(0, x.rng.IntN(x.Len()), x.rng.IntN(x.Len()), x.Len()-x.rng.IntN(70)-1)
	return lo, min(x.Len(), lo+x.rng.IntN(x.oneOf(5, 130, 3000)))
}

// phrase returns a row of n words of the text, to some of which it adds other words.
func (x *text) phrase(n int) *index.Phrase {
	p := &index.Phrase{Tail: x.Len()}
	first := x.oneOf(0, len(x.words)-n, x.rng.IntN(len(x.words)-n), x.rng.IntN(len(x.words)-n), x.rng.IntN(len(x.words)-n))
	others := x.oneOf(0, 0, 2, 12)
	for _, pos := range x.words[first:][:n] {
		symbols := []int{x.symbols[pos]}
		for range others {
			symbols = append(symbols, x.symbols[x.words[x.rng.IntN(len(x.words))]])
		}
		slices.Sort(symbols)
		p.Words = append(p.Words, x.Measure(slices.Compact(symbols)))
	}
	return p
}

// starts returns where the words of a phrase follow one another in a document, with at most slop other words among them.
func (x *text) starts(p *index.Phrase) (starts []uint32) {
	for i, start := range x.words {
		found := 0
		for _, pos := range x.words[i:min(len(x.words), i+len(p.Words)+p.Slop)] {
			if found < len(p.Words) && slices.Contains(p.Words[found].Symbols, x.symbols[pos]) && x.tokens[pos].Doc == x.tokens[start].Doc {
				found++
			} else if found == 0 {
				break
			}
		}
		if found == len(p.Words) {
			starts = append(starts, uint32(start))
		}
	}
	return starts
}

// find carries out a plan on the whole text, in successive ranges.
func (x *text) find(t *testing.T, plan index.Plan) (found index.Found) {
	finder, most := plan.NewFinder(), x.oneOf(300, 10*x.Len())
	for lo, hi := 0, 0; lo < x.Len(); lo = hi {
		hi = min(x.Len(), lo+1+x.rng.IntN(most))
		finder.Find(t.Context(), &found, lo, hi)
	}
	return found
}

func TestEveryPlanFindsAPhrase(t *testing.T) {
	eachTree(t, func(t *testing.T, x *text) {
		methods := map[string]bool{}
		try := func(p *index.Phrase) {
			plan := x.Plan(p)
			methods[plan.Describe("")] = true
			if got, want := x.find(t, plan).Starts, x.starts(p); !slices.Equal(got, want) {
				t.Fatalf("%v, by the plan %q:\n got %v\nwant %v", p.Words, plan.Describe("a word"), got, want)
			}
		}
		for range 120 {
			try(x.phrase(x.oneOf(1, 2, 2, 3, 4, 5, 6)))
		}
		// The commonest word has one byte, so the root alone decides.
		commonest := x.Measure([]int{x.symbols[slices.IndexFunc(x.tokens, func(t oracle.Token) bool { return t.Text == "w1" })]})
		for n := 2; n <= 5; n++ {
			try(&index.Phrase{Words: slices.Repeat([]index.WordSet{commonest}, n), Tail: x.Len()})
		}
		if len(methods) != 3 {
			t.Errorf("the plans were %v, want that for a word, that for an anchor and the sweep", methods)
		}
	})
}

func TestWindowsHoldEveryStartOfALoosePhrase(t *testing.T) {
	eachTree(t, func(t *testing.T, x *text) {
		const rounds = 60
		covered := 0
		for range rounds {
			p := x.phrase(x.oneOf(3, 4, 5))
			p.Words = slices.Delete(p.Words, 1, 2) // so that a match needs its slop
			p.Slop, p.Loose, p.Verified = x.oneOf(1, 2), true, true
			found, inWindow := x.find(t, x.Plan(p)), map[uint32]bool{}
			for i, lo := range found.Starts {
				for pos := lo; pos < found.Ends[i]; pos++ {
					inWindow[pos] = true
				}
			}
			for _, start := range x.starts(p) {
				if !inWindow[start] {
					t.Fatalf("%v with a slop of %d: no window has the match at %d", p.Words, p.Slop, start)
				}
			}
			if !slices.IsSorted(found.Ends) {
				t.Fatalf("the windows end at %v", found.Ends)
			}
			covered += len(inWindow)
		}
		if covered > rounds*x.Len()/4 {
			t.Errorf("the windows rule out little: on average they have %d tokens of %d", covered/rounds, x.Len())
		}
	})
}

func TestAWordIsCountedAndSelected(t *testing.T) {
	eachTree(t, func(t *testing.T, x *text) {
		for range 40 {
			p := x.phrase(1)
			plan, starts := x.Plan(p), x.starts(p)
			if e := plan.Estimate(); !e.Counted || e.Hits != len(starts) {
				t.Fatalf("%v: the estimate is %+v, want %d hits", p.Words, e, len(starts))
			}
			counter := plan.NewFinder().(index.Counter)
			for _, n := range []int{0, x.rng.IntN(len(starts)), len(starts) - 1} {
				if got := counter.Select(n); got != int(starts[n]) {
					t.Fatalf("%v: match %d is at %d, want %d", p.Words, n, got, starts[n])
				}
			}
			lo, hi := x.stretch()
			want := len(slices.DeleteFunc(starts, func(pos uint32) bool { return int(pos) < lo || int(pos) >= hi }))
			if got := counter.Count(lo, hi); got != want {
				t.Fatalf("%v: from %d up to %d there are %d, want %d", p.Words, lo, hi, got, want)
			}
		}
	})
}

func lineBreaks(text string) int { return len(oracle.LineStarts(text+".")) - 2 }

func TestDecoderPassesTokensAndCountsLines(t *testing.T) {
	eachTree(t, func(t *testing.T, x *text) {
		d, linesBefore := x.NewDecoder(x.Vocab.NewReader()), []int{0}
		for pos, t := range x.tokens {
			linesBefore = append(linesBefore, linesBefore[pos]+lineBreaks(t.Text))
		}
		for range 2000 {
			lo, hi := x.stretch()
			if got, want := d.LineBreaks(lo, hi), linesBefore[hi]-linesBefore[lo]; got != want {
				t.Fatalf("from %d up to %d there are %d line breaks, want %d", lo, hi, got, want)
			}

			pos, limit := lo, hi
			if x.rng.IntN(2) == 0 {
				pos, limit = hi-1, lo-1
			}
			kind, n := token.Kind(x.oneOf(int(token.Word), int(token.Break))), x.oneOf(1, 2, 64, 1500)
			var met []int
			for at := pos; at != limit && len(met) < n; at += cmp.Compare(limit, pos) {
				if kind == token.Word && x.tokens[at].Word || kind == token.Break && linesBefore[at+1] > linesBefore[at] {
					met = append(met, at)
				}
			}
			if last, found := d.Pass(kind, n, pos, limit); found != len(met) || found > 0 && last != met[found-1] {
				t.Fatalf("passing %d of kind %d from %d to %d meets %d, the last at %d; want %v", n, kind, pos, limit, found, last, met)
			}
		}
	})
}

// A bad page loses the tokens that have a byte in it, and no others.
func TestRemainsLoseOnlyTheTokensOfBadPages(t *testing.T) {
	eachTree(t, func(t *testing.T, x *text) {
		const pageSize, spill = 4096, 512 // bytes are given up in steps, which need not end where a page does
		sound, err := os.ReadFile(x.path)
		if err != nil {
			t.Fatal(err)
		}
		root := bytes.Index(sound, x.Extent().Verified(table.TagTree))
		// One gap in the root; two, so far apart that the directory has a sample between them; and a gap below the root.
		for _, flips := range [][]int{{2 * pageSize}, {pageSize, x.Len() - 2*pageSize}, {x.Len() + pageSize}} {
			file := bytes.Clone(sound)
			for _, at := range flips {
				file[root+at] ^= 1
			}
			if err := os.WriteFile(x.path+".bad", file, 0o644); err != nil {
				t.Fatal(err)
			}
			c, lost := corpustest.Open(t, x.path+".bad"), 0
			corpustest.Guard(t, c, func() {
				remains := tree.Remains(shelfOf(c).Extent(), x.Code)
				for pos, want := range x.symbols {
					if got, ok := remains.Symbol(pos); !ok {
						lost++
					} else if got != want {
						t.Fatalf("with flips at %v, token %d is symbol %d, want %d", flips, pos, got, want)
					}
					if got := remains.LineBreaks(pos); got != 0 && got != lineBreaks(x.tokens[pos].Text) {
						t.Fatalf("with flips at %v, the token %q has %d line breaks", flips, x.tokens[pos].Text, got)
					}
				}
			})
			if err := c.Close(); err != nil || lost == 0 || lost > len(flips)*(pageSize+spill) {
				t.Errorf("flips at %v lose %d tokens; closing gives %v", flips, lost, err)
			}
		}
	})
}
