package linesearch

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/testing/corpustest"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A transcript is a sink that writes down what it is told, in the manner of grep -nb.
type transcript struct {
	lines []string
	// every says that the end of a file is written down even if it had no block.
	every, hasBlock bool
	// onBlock, unless it is nil, gives the results of Block.
	onBlock func() (more bool, _ error)
}

func (s *transcript) Block(f *File, b *Block) (bool, error) {
	s.addBlock(f.Name, b)
	s.hasBlock = true
	if s.onBlock != nil {
		return s.onBlock()
	}
	return true, nil
}

func (s *transcript) addBlock(name string, b *Block) {
	if b.AfterGap {
		s.lines = append(s.lines, "--")
	}
	mark := ":"
	if b.Context {
		mark = "-"
	}
	s.lines = append(s.lines, fmt.Sprint(name, mark, b.Number, mark, b.Offset, mark, string(b.Bytes())))
}

func (s *transcript) End(f *File) error {
	end := "end of " + f.Name
	if f.NUL >= 0 {
		end += fmt.Sprint(", with a NUL at ", f.NUL)
	}
	if s.every || s.hasBlock || f.NUL >= 0 {
		s.lines = append(s.lines, end)
	}
	s.hasBlock = false
	return nil
}

// search runs a search of all documents, with numbers and offsets.
func (s *transcript) search(ctx context.Context, c *corpus.Corpus, pattern string, opts Options, binary Binary) error {
	re, err := regex.Compile([]string{pattern}, regex.Options{Multiline: strings.Contains(pattern, `\n`)})
	if err != nil {
		return err
	}
	opts.Numbers, opts.Offsets, s.every = true, true, opts.Every
	return New(c, re, opts).Run(ctx, Target{Selection: c.All(), Binary: binary}, s)
}

func wantLines(t *testing.T, c *corpus.Corpus, pattern string, opts Options, binary Binary, want ...string) {
	t.Helper()
	var got transcript
	if err := got.search(t.Context(), c, pattern, opts, binary); err != nil {
		t.Fatal(err)
	}
	for i := range max(len(got.lines), len(want)) {
		if i == min(len(got.lines), len(want)) || got.lines[i] != want[i] {
			t.Fatalf("%q with %+v and binary mode %d, from line %d:\n got %.80q\nwant %.80q", pattern, opts, binary, i, got.lines[i:min(i+5, len(got.lines))], want[i:min(i+5, len(want))])
		}
	}
}

// naiveSearch returns the transcript of a search of plain text, line by line.
func naiveSearch(docs []corpustest.Doc, pattern string, opts Options) []string {
	var s transcript
	re := regexp.MustCompile(pattern)
	for i, doc := range docs {
		if doc.Removed || doc.Binary {
			continue
		}
		lines := slices.Collect(strings.Lines(doc.Text))
		selected, shown, count := make([]bool, len(lines)), make([]bool, len(lines)), 0
		for n, line := range lines {
			selected[n] = re.MatchString(strings.TrimSuffix(line, "\n")) != opts.Invert
			if selected[n] && (opts.Max == 0 || count < opts.Max) {
				count++
				for near := max(0, n-opts.Before); near <= min(n+opts.After, len(lines)-1); near++ {
					shown[near] = true
				}
			}
		}
		offset, last := 0, -1
		for n, line := range lines {
			if shown[n] {
				afterGap := opts.Before+opts.After > 0 && last >= 0 && last < n-1
				s.addBlock(fmt.Sprint(i), &Block{regex.Span{End: len(line)}, []byte(line), n + 1, offset, !selected[n], afterGap})
				last = n
			}
			offset += len(line)
		}
		if count > 0 || opts.Every {
			s.lines = append(s.lines, fmt.Sprint("end of ", i))
		}
	}
	return s.lines
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func randomOptions(rng *rand.Rand) Options {
	return Options{Invert: rng.IntN(6) == 0, Before: oneOf(rng, 0, 0, 1, 3, 70), After: oneOf(rng, 0, 0, 1, 3, 70), Max: oneOf(rng, 0, 0, 0, 1, 3), Every: rng.IntN(3) == 0}
}

func TestSearchAgainstPlainText(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"sea", "Sky", "a", "b_7", ", ", "  ", "é", "日", "\r", "\x00", "\x1b[1m", ".\n\n\n."}
	for range 25 {
		docs, all := make([]corpustest.Doc, 6), ""
		for i := range docs {
			text := oracle.LineText(rng, pieces, oneOf(rng, 0, 1, 20, 200))
			docs[i], all = corpustest.Doc{Text: text, Binary: text != "" && rng.IntN(8) == 0, Removed: rng.IntN(5) == 0}, all+text
		}
		c := corpustest.Open(t, corpustest.Write(t, corpustest.Form{Flat: rng.IntN(3) == 0, SegmentSize: oneOf(rng, 0, 60, 500)}, docs...))
		for range 30 {
			pattern, opts := oracle.LineRegexp(rng, all, nil, rng.IntN(2)), randomOptions(rng)
			wantLines(t, c, pattern, opts, TextOnly, naiveSearch(docs, pattern, opts)...)
		}
	}
}

// A long text is cut into many jobs, and a line's context may lie in the job before or after.
func TestContextCrossesJobs(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	docs := []corpustest.Doc{{Text: oracle.Prose(rng, 50_000, 3000)}, {Text: "w7\n" + strings.Repeat("w1 ", 9*passageTokens) + "w2a\nw7"}}
	c := corpustest.Open(t, corpustest.Write(t, corpustest.Form{SegmentSize: 1 << 22}, docs...))
	for _, pattern := range []string{`w2a\b`, `w1 w7`, `^w7`, `^$`, `\d{3} `} {
		for _, opts := range []Options{{}, {Before: 2}, {After: 2}, {Before: 40, After: 40}, {Invert: true, After: 1}} {
			wantLines(t, c, pattern, opts, TextOnly, naiveSearch(docs, pattern, opts)...)
		}
	}
}

func TestAPatternThatSpansLines(t *testing.T) {
	corpustest.EachForm(t, []string{"one\nsea\nsky\ntwo\nthree\nsea\nsky sea\nsky\nfour sea\n", "sky\n"}, func(t *testing.T, c *corpus.Corpus) {
		const first, second = "0:2:4:sea\nsky\n", "0:6:22:sea\nsky sea\nsky\n"
		wantLines(t, c, `sea\nsky`, Options{}, TextOnly, first, second, "end of 0")
		wantLines(t, c, `sea\nsky`, Options{Before: 1}, TextOnly, "0-1-0-one\n", first, "--", "0-5-16-three\n", second, "end of 0")
		wantLines(t, c, `sea\nsky`, Options{Max: 2}, TextOnly, first, "0:6:22:sea\nsky sea\n", "end of 0")
		wantLines(t, c, `sea\nsky`, Options{Invert: true, Max: 2}, TextOnly, "0:1:0:one\n", "0:4:12:two\n", "end of 0", "1:1:0:sky\n", "end of 1")
	})
}

func TestBinaryFiles(t *testing.T) {
	filler := strings.Repeat("x\n", bufferSize)
	docs := []corpustest.Doc{{Text: "sea\n\x00sea\n"}, {Text: "the sea\x01", Binary: true}, {Text: "sea\n" + filler + "\x00sea\n"}, {Text: "sea"}}
	nul := len("sea\n" + filler)
	late, lateEnd := fmt.Sprintf("2:%d:%d:\x00sea\n", bufferSize+2, nul), fmt.Sprint("end of 2, with a NUL at ", nul)
	const image, early, plain = "1:1:0:the sea\x01", "2:1:0:sea\n", "3:1:0:sea"
	for _, size := range []int{0, 50_000} { // the second puts the late NUL in a segment in which no document starts
		c := corpustest.Open(t, corpustest.Write(t, corpustest.Form{SegmentSize: size}, docs...))
		for binary, want := range map[Binary][]string{
			TextOnly:  {"0:1:0:sea\n", "0:2:4:\x00sea\n", "end of 0", early, late, "end of 2"},
			AsText:    {"0:1:0:sea\n", "0:2:4:\x00sea\n", "end of 0", image, "end of 1", early, late, "end of 2"},
			StopAtNUL: {"end of 0, with a NUL at 4", image, "end of 1", early, lateEnd},
			NoteNUL: {
				"0:1:0:sea\n", "0:3:5:sea\n", "end of 0, with a NUL at 4", image, "end of 1",
				early, fmt.Sprintf("2:%d:%d:sea\n", bufferSize+3, nul+1), lateEnd,
			},
			NoteInWhole: {"0:1:0:sea\n", "0:2:4:\x00sea\n", "end of 0, with a NUL at 4", image, "end of 1", early, late, lateEnd},
		} {
			wantLines(t, c, "sea", Options{}, binary, append(want, plain, "end of 3")...)
		}
	}
}

func TestASinkOrAContextEndsTheSearch(t *testing.T) {
	c := corpustest.Build(t, corpustest.Form{}, strings.Repeat("sea\n", 50_000), "sea\nsea\n")
	s := transcript{onBlock: func() (bool, error) { return false, nil }}
	if err := s.search(t.Context(), c, "sea", Options{}, TextOnly); err != nil || !slices.Equal(s.lines, []string{"0:1:0:sea\n", "end of 0", "1:1:0:sea\n", "end of 1"}) {
		t.Errorf("a sink that wants one line of a file gets %.200q, %v", fmt.Sprint(s.lines), err)
	}

	errFull := errors.New("the sink is full")
	s = transcript{onBlock: func() (bool, error) { return true, errFull }}
	if err := s.search(t.Context(), c, "sea", Options{}, TextOnly); !errors.Is(err, errFull) || len(s.lines) != 1 {
		t.Errorf("a sink that fails gets %d lines, and the search gives %v", len(s.lines), err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s = transcript{onBlock: func() (bool, error) { cancel(); return true, nil }}
	if err := s.search(ctx, c, "sea", Options{}, TextOnly); !errors.Is(err, context.Canceled) || len(s.lines) >= 50_000 {
		t.Errorf("a search that is cancelled gives %d lines, and %v", len(s.lines), err)
	}
}
