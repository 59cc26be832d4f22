package e2e_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/lines/sieve"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// naiveLines returns the lines of some documents that a pattern selects, with their context.
func naiveLines(docs []string, p wtc.LinePattern, opts wtc.LineOptions) (all []string) {
	re := regexp.MustCompile(map[bool]string{true: "(?i)"}[p.IgnoreCase] + p.Texts[0])
	for doc, text := range docs {
		lines := slices.Collect(strings.Lines(text))
		selected := make([]bool, len(lines))
		for i, line := range lines {
			selected[i] = re.MatchString(strings.TrimSuffix(line, "\n")) != p.Invert
		}
		for i, offset := 0, 0; i < len(lines) && (p.Globs == nil || doc%2 == 0); i, offset = i+1, offset+len(lines[i]) {
			if slices.Contains(selected[max(0, i-opts.After):min(len(lines), i+opts.Before+1)], true) {
				all = append(all, fmt.Sprintf("%s:%d:%d:%v:%s", docName(doc), i+1, offset, selected[i], lines[i]))
			}
		}
	}
	return all
}

func checkLinePatterns(t *testing.T, rng *rand.Rand, a *wtc.Archive, docs []string, method sieve.Method) {
	t.Helper()
	for range 25 {
		p := wtc.LinePattern{Texts: []string{oracle.LineRegexp(rng, oneOf(rng, docs...), nil, rng.IntN(2))}, IgnoreCase: rng.IntN(3) == 0, Invert: rng.IntN(10) == 0}
		if rng.IntN(5) == 0 {
			p.Globs = []string{"*[02468].txt"}
		}
		opts := wtc.LineOptions{Before: oneOf(rng, 0, 0, 1, 3, 100), After: oneOf(rng, 0, 0, 1, 3, 100), Offsets: true}
		var got []string
		for l, err := range a.FindLines(sieve.WithMethod(background, method), p, opts) {
			check(t, err)
			got = append(got, fmt.Sprintf("%s:%d:%d:%v:%s", path.Base(l.Name), l.Line, l.Offset, !l.Context, l.Text))
		}
		sameLines(t, fmt.Sprintf("%#v, %+v", p, opts), got, naiveLines(docs, p, opts))
	}
}

func lineDocs(rng *rand.Rand) []string {
	pieces := make([]string, 12)
	for i := range pieces {
		pieces[i] = strings.ToValidUTF8(oneOf(rng, oracle.Pieces...), "\r")
	}
	docs := make([]string, 1+rng.IntN(6))
	for i := range docs {
		docs[i] = oracle.LineText(rng, pieces, oneOf(rng, 0, 1, 10, 200))
	}
	return docs
}

// Tiny segments put a seam in most lines. The plans are followed however many places they give.
func TestLinePatternsAgainstPackageRegexp(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 80 {
		docs := lineDocs(rng)
		opts := oneOf(rng, everyForm(wtc.WriteOptions{SegmentSize: oneOf[int64](rng, 0, 0, 30, 700)})...)
		opts.ForceEncoding = "utf-8"
		checkLinePatterns(t, rng, open(t, buildFile(t, anyPacking(t, rng, opts), writeDocs(t, docs...))), docs, []sieve.Method{sieve.ByTokens, sieve.ByRoot, sieve.ByTokens, sieve.ByDecoding, sieve.ByRoot}[round%5])
	}
}

func TestLinePatternsOnChangedArchivesOfBothFormats(t *testing.T) {
	old, rng := must(os.ReadFile("../../../testdata/v1/words.wtc"))(t), rand.New(rand.NewPCG(1, 2))
	t.Chdir(t.TempDir())
	for range 15 {
		docs := append(lineDocs(rng), lineDocs(rng)...)
		var names []string
		for i, doc := range docs {
			names = append(names, docName(i))
			writeFiles(t, names[i], doc)
		}
		writeFiles(t, "a.wtc", string(old))
		opts := wtc.WriteOptions{ForceEncoding: "utf-8", Force: true}
		must(wtc.Add(background, "a.wtc", names[:len(names)/2], opts))(t)
		must(wtc.Remove(background, "a.wtc", []string{"words.txt"}, opts))(t)
		must(wtc.Build(background, "b.wtc", names[len(names)/2:], opts))(t)
		a := open(t, "a.wtc", "b.wtc")
		checkLinePatterns(t, rng, a, docs, sieve.ByTokens)
		checkLinePatterns(t, rng, a, docs, sieve.ByRoot)
		check(t, a.Close())
	}
}

func TestLinePatternsOnRecords(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a.jsonl", `{"text":"one\nx = 1; y = 22","n":"z = 3"}`+"\n"+`{"text":"caf\u00e9 = 4"}`)
	a := open(t, buildFile(t, wtc.WriteOptions{TextField: "text"}, "a.jsonl"))
	var got []string
	for _, l := range must(collect(a.FindLines(background, wtc.LinePattern{Texts: []string{`\w = \d+`}}, wtc.LineOptions{Offsets: true})))(t) {
		for m := range l.Matches() {
			pos := must(a.PositionAt(l.Index, l.Offset+int64(m.Start)))(t)
			got = append(got, fmt.Sprintf("%s:%d:%s:%s", l.Name, l.Line, l.Text[m.Start:m.End], must(a.Snippet(pos, 0))(t)))
		}
	}
	sameLines(t, "the matches", got, []string{"a.jsonl#1:2:x = 1:x", "a.jsonl#1:2:y = 22:y", "a.jsonl#2:1:é = 4:café"})
}
