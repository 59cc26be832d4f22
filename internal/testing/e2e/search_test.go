package e2e_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// An exprMaker makes random expressions of a corpus's words, for the engine and the oracle.
type exprMaker struct {
	rng    *rand.Rand
	corpus oracle.Corpus
	wtc.Expression
}

func (m exprMaker) term() (string, oracle.Expr) {
	words, _ := randomRun(m.rng, m.corpus, oneOf(m.rng, 1, 1, 1, 2, 3))
	q := oracle.Query{IgnoreCase: !m.CaseSensitive, IgnoreAccents: m.IgnoreAccents, Insert: 1, Delete: 1, Substitute: 1}
	for _, word := range words {
		q.Words = append(q.Words, randomPattern(m.rng, word, wtc.Wildcards, 5))
	}
	text, _ := spell(q.Words, make([]string, len(words)+1), wtc.Wildcards)
	if m.rng.IntN(6) == 0 {
		q.Errors = 1
		return strings.ReplaceAll(text, " ", "-") + "~1", oracle.Expr{Term: q}
	}
	return `"` + text + `"`, oracle.Expr{Term: q}
}

func (m exprMaker) expr(depth int, ops ...string) (string, oracle.Expr) {
	if depth == 0 || m.rng.IntN(4) == 0 {
		return m.term()
	}
	e := oracle.Expr{Op: oneOf(m.rng, ops...)}
	if e.Op == "NEAR" {
		ops = []string{"OR"}
	}
	text, first := m.expr(depth-1, ops...)
	e.Operands = []oracle.Expr{first}
	if e.Op == "NOT" {
		return "(NOT " + text + ")", e
	}
	for range oneOf(m.rng, 1, 1, 2) {
		operator := e.Op
		switch e.Op {
		case "NEAR":
			e.Distances = append(e.Distances, oneOf(m.rng, 0, 1, 2, 7))
			operator = fmt.Sprint("NEAR/", e.Distances[len(e.Distances)-1])
		case "AND":
			operator = oneOf(m.rng, "AND", "")
		}
		more, operand := m.expr(depth-1, ops...)
		text, e.Operands = text+" "+operator+" "+more, append(e.Operands, operand)
	}
	return "(" + text + ")", e
}

// matching returns the base names of the documents that satisfy e.
func matching(t tester, a *wtc.Archive, e wtc.Expression) (names []string) {
	t.Helper()
	for _, doc := range must(collect(a.Matching(background, e)))(t) {
		names = append(names, path.Base(doc.Name))
	}
	return names
}

// checkSearch holds a random expression to the naive scorer.
func checkSearch(t tester, rng *rand.Rand, a *wtc.Archive, c oracle.Corpus) {
	t.Helper()
	m := exprMaker{rng, c, wtc.Expression{CaseSensitive: rng.IntN(3) == 0, IgnoreAccents: rng.IntN(5) == 0}}
	var tree oracle.Expr
	m.Text, tree = m.expr(rng.IntN(3), "AND", "AND", "OR", "NOT", "NEAR")
	want := map[string]float64{}
	if rng.IntN(4) == 0 {
		m.Globs = []string{"*[0-4].txt"}
	}
	for doc, score := range c.Rank(tree) {
		if m.Globs == nil || doc%10 < 5 {
			want[docName(doc)] = score
		}
	}
	e, shown := m.Expression, wtc.Query{Text: fmt.Sprintf("%+v", m.Expression)}
	same(t, "Matching", shown, matching(t, a, e), slices.Sorted(maps.Keys(want)))

	all := must(a.Search(background, e, wtc.SearchOptions{Top: math.MaxInt}))(t)
	for i, hit := range all {
		score, found := want[path.Base(hit.Name)]
		ordered := i == 0 || all[i-1].Score > hit.Score || all[i-1].Score == hit.Score && all[i-1].Name < hit.Name
		if !found || math.Abs(score-hit.Score) > 1e-9 || !ordered {
			t.Fatalf("%+v: hit %d is %+v, want a score of %v, in order", e, i, hit, score)
		}
	}
	same(t, "Search", shown, []int{len(all)}, []int{len(want)})
	opts := wtc.SearchOptions{Top: 1 + rng.IntN(4), Skip: rng.IntN(3), Words: 1 + rng.IntN(9)}
	all = all[min(opts.Skip, len(all)):min(opts.Skip+opts.Top, len(all))]
	page := must(a.Search(background, e, opts))(t)
	same(t, "Search of a page", shown, []int{len(page)}, []int{len(all)})
	for i, hit := range page {
		p := hit.Passage
		if hit.Name != all[i].Name || hit.Score != all[i].Score || hit.Score > 0 && opts.Words > 8 && len(p.Marks) == 0 {
			t.Fatalf("%+v, %+v: hit %d is %+v, want %+v with a mark", e, opts, i, hit, all[i])
		}
		if p.Tokens > 0 && fmt.Sprint(p) != fmt.Sprint(must(a.Passage(background, p.First, p.Tokens, must(e.Terms())(t)...))(t)) {
			t.Fatalf("%+v: the passage %+v is not that of its positions", e, p)
		}
	}
}

// paragraphs returns many short documents of unequal length.
func paragraphs(rng *rand.Rand, n int) []string {
	docs := make([]string, n)
	for i := range docs {
		docs[i] = oracle.Prose(rng, rng.IntN(1<<rng.IntN(7)), 3000)
	}
	return docs
}

func TestManyDocumentsAgainstOracle(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 6))
	docs, rounds := paragraphs(rng, 1500), 40
	if testing.Short() {
		docs, rounds = docs[:400], 6
	}
	c, dir := oracle.New(docs...), writeDocs(t, docs...)
	for _, opts := range []wtc.WriteOptions{{Directory: 20}, {SegmentSize: 9000}, {Layout: wtc.Flat, SegmentSize: 30_000}} {
		for _, p := range []packing{unpacked, smallPages} {
			a := open(t, buildFile(t, p.use(t, opts), dir))
			for range rounds {
				checkSearch(t, rng, a, c)
			}
		}
	}
}

func TestMatchingAgainstSQLite(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("sqlite3"); err != nil {
		t.Skip("it needs sqlite3")
	}
	rng := rand.New(rand.NewPCG(7, 8))
	dir := writeDocs(t, paragraphs(rng, 700)...)
	a := open(t, buildFile(t, wtc.WriteOptions{SegmentSize: 20_000}, dir))
	// Each is ours and then SQLite's. There an occurrence can be near itself, so the words differ.
	forms := [][2]string{
		{"A", "A"}, {"A B", "A B"}, {"A OR B C", "A OR (B AND C)"}, {"A NOT B", "A NOT B"}, {"(A OR B) NOT C", "(A OR B) NOT C"},
		{`"A B"`, `"A B"`}, {"A* B", "A* B"}, {`"A B"* OR C`, `"A B"* OR C`}, {"A NOT (B OR C*)", "A NOT (B OR C*)"},
		{"A NEAR/0 B", "NEAR(A B, 0)"}, {"A NEAR/3 B", "NEAR(A B, 3)"}, {"A NEAR B", "NEAR(A B)"}, {`"A B" NEAR/4 C`, `NEAR("A B" C, 4)`},
	}
	script := "CREATE VIRTUAL TABLE t USING fts5(name UNINDEXED, body);\n" +
		"INSERT INTO t SELECT substr(name, 3), CAST(data AS TEXT) FROM fsdir('.') WHERE name LIKE '%.txt';\n"
	var got []string
	found := 0
	for i := range 20 * len(forms) {
		words, form := rng.Perm(oneOf(rng, 4, 10, 40)), forms[i%len(forms)]
		word := func(i int) string { return fmt.Sprintf("w%x", 1+words[i]) }
		ours := strings.NewReplacer("NEAR", "NEAR", "AND", "AND", "A", word(0), "B", word(1), "C", word(2))
		text := ours.Replace(form[0])
		got = append(got, text)
		for _, name := range matching(t, a, wtc.Expression{Text: text}) {
			got, found = append(got, name), found+1
		}
		script += fmt.Sprintf("SELECT '%s'; SELECT name FROM t('%s') ORDER BY name;\n", text, ours.Replace(form[1]))
	}
	sqlite := exec.CommandContext(t.Context(), "sqlite3", "-bail")
	sqlite.Dir, sqlite.Stdin = dir, strings.NewReader(script)
	sameLines(t, "names", got, strings.Split(strings.TrimSpace(string(must(sqlite.CombinedOutput())(t))), "\n"))
	if found < 1000 {
		t.Errorf("only %d documents were found in all", found)
	}
}

func TestExpressionSyntax(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, "I don’t know C++ (draft)", "cats AND dogs, or not", "a b", "c", "about 5 miles", "")
	for text, want := range map[string]string{
		"don't": "0", "C++ (draft)": "0", "“don't know”": "0", `"cats AND dogs"`: "1", "or not": "1", "cats & dogs": "1",
		"a b OR c": "0 2 3", "a (b OR c)": "2", "c NOT know OR a": "2 3", "c NOT a draft": "0", "NOT c NOT a": "1 4 5",
		"NOT NOT a": "2", "b NEAR/0 a": "2", "a NEAR a": "", "~5 miles": "4", "dags~": "1", "dags~0": "", `"about 5 mi"*`: "4",
	} {
		var got []string
		for _, name := range matching(t, a, wtc.Expression{Text: text}) {
			got = append(got, name[len(name)-5:len(name)-4])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
	}
	// The arrow is where the error points.
	for _, text := range []string{
		"C++ →(draft", "a→) b", `a →"b`, "a AND→", "a OR →OR b", "→AND a", "(→)", "a NOT→", "→NEAR(a b)", "a NEAR/→x b", "a NEAR/→10001 b",
		"a~→65", `"a b"→~2`, "a NEAR →(b c)", "→(a NOT b) NEAR c", "a NEAR →NOT b", "é & AND -→",
		"sea →-storm", `a →-"b c"`, "a →-(b OR c)",
		strings.Repeat("(", 100) + "→(a", strings.Repeat("a", 10_000) + "→a", strings.Repeat("a-", 1000) + "→a",
	} {
		before, after, _ := strings.Cut(text, "→")
		_, err := a.Search(t.Context(), wtc.Expression{Text: before + after}, wtc.SearchOptions{})
		if bad, ok := errors.AsType[*wtc.PatternError](err); !ok || bad.Offset != len(before) || bad.Query != before+after {
			t.Errorf("%.40s gives %v", text, err)
		}
	}
	if _, err := a.Search(t.Context(), wtc.Expression{Text: ` - "" `}, wtc.SearchOptions{}); !errors.Is(err, wtc.ErrEmptyQuery) {
		t.Errorf("an expression with no word gives %v", err)
	}
}

func TestPassageIsWhereTheTermsMeet(t *testing.T) {
	t.Parallel()
	filler := strings.Repeat("and so on ", 40)
	a := archiveOf(t, wtc.WriteOptions{}, "storm "+filler+"sea "+filler+"a storm at sea came "+filler+"sea storm")
	for text, want := range map[string]string{"storm sea": " a [storm] at [sea] came", "storm NEAR/0 sea": " and so on [sea] [storm]"} {
		p := must(a.Search(t.Context(), wtc.Expression{Text: text}, wtc.SearchOptions{Words: 5}))(t)[0].Passage
		got := p.Text
		for _, m := range slices.Backward(p.Marks) {
			got = got[:m.Start] + "[" + got[m.Start:m.End] + "]" + got[m.End:]
		}
		if got != want {
			t.Errorf("the passage for %s is %q, want %q", text, got, want)
		}
	}
}

// The numbers that segments store for common words leave out documents that cross a seam, and count removed ones.
func TestWeightsAllowForSeamsAndRemovals(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(7, 8))
	words, docs := strings.Fields("sea Sea SEA séa sky Sky ship and"), make([]string, 600)
	for i := range docs {
		length := rng.IntN(12)
		if i%250 == 249 {
			length = 2000
		}
		for range length {
			docs[i] += words[rng.IntN(len(words))] + " "
		}
	}
	dir := writeDocs(t, docs...)
	var removed []string
	for i := range docs {
		if i%250 == 249 && i > 250 || rng.IntN(10) == 0 {
			removed = append(removed, path.Join(dir, docName(i)))
		}
	}
	scores := func(a *wtc.Archive, text string) (all []string) {
		for _, hit := range must(a.Search(background, wtc.Expression{Text: text}, wtc.SearchOptions{Top: math.MaxInt}))(t) {
			all = append(all, fmt.Sprintf("%s %.9f", path.Base(hit.Name), hit.Score))
		}
		return all
	}
	for _, opts := range []wtc.WriteOptions{{}, {SegmentSize: 7000}, {Layout: wtc.Flat, SegmentSize: 7000}} {
		file := buildFile(t, opts, dir)
		for _, names := range [][]string{nil, removed} {
			if names != nil {
				must(wtc.Remove(background, file, names, wtc.WriteOptions{}))(t)
			}
			// A term that is written as an OR is surveyed on its own, and so owes nothing to the stored numbers.
			a := open(t, file)
			got, want := scores(a, "ship sea sky"), scores(a, "(ship OR absent) (sea OR absent) (sky OR absent)")
			if len(want) < 50 || !slices.Equal(got, want) {
				t.Errorf("%+v, without %d documents:\n got %v\nwant %v", opts, len(names), got, want)
			}
		}
	}
}
