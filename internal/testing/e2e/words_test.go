package e2e_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// wordCounts has queries for testdata/words.txt, with their counts under the current word rule, and as
// wtc 1.0.0 gives them.
var wordCounts = []struct {
	query            wtc.Query
	current, format1 int64
}{
	{wtc.Query{Text: "Leuchtturm"}, 1, 0},
	{wtc.Query{Text: "turm"}, 0, 1},
	{wtc.Query{Text: "Leucht\u00adturm"}, 1, 1},
	{wtc.Query{Text: "کتابها"}, 1, 0},
	{wtc.Query{Text: "space"}, 1, 1},
	{wtc.Query{Text: "Warning"}, 1, 0},
	{wtc.Query{Text: "love boats"}, 1, 0},
	{wtc.Query{Text: "ERROR disk"}, 1, 0},
	{wtc.Query{Text: "31mERROR"}, 0, 1},
	{wtc.Query{Text: "harbour"}, 1, 0},
	{wtc.Query{Text: "m²"}, 1, 1},
	{wtc.Query{Text: "ship's"}, 3, 2},
	{wtc.Query{Text: "scientific"}, 1, 0},
	{wtc.Query{Text: "USB"}, 1, 0},
	{wtc.Query{Text: "カタカナ"}, 1, 0},
	{wtc.Query{Text: "istanbul", IgnoreCase: true}, 1, 0},
	{wtc.Query{Text: "Lodz", IgnoreAccents: true}, 1, 0},
	{wtc.Query{Text: "scienti*", IgnoreCase: true}, 1, 1},
	{wtc.Query{Text: "Leuchtturn", Errors: 1}, 1, 0},
}

func TestEachFormatKeepsItsWordRule(t *testing.T) {
	t.Parallel()
	const old = "../../../testdata/v1/words.wtc"
	upgraded := filepath.Join(t.TempDir(), "a.wtc")
	writeFiles(t, upgraded, string(must(os.ReadFile(old))(t)))
	must(wtc.Compact(background, upgraded, wtc.WriteOptions{}))(t)
	fresh := buildFile(t, wtc.WriteOptions{}, "../../../testdata/words.txt")
	for _, c := range wordCounts {
		var got []int64
		for _, paths := range [][]string{{old}, {fresh}, {upgraded}, {old, fresh}, {fresh, old, upgraded}} {
			a := open(t, paths...)
			n := must(a.Count(background, c.query))(t)
			// So many texts are counted in one pass.
			tallies := must(a.CountEach(background, c.query, slices.Repeat([]string{c.query.Text}, 1500)))(t)
			if rows := must(collect(a.Concordance(background, c.query, wtc.ConcordanceOptions{})))(t); int64(len(rows)) != n || tallies[0].Count != n {
				t.Errorf("%+v in %v: a count of %d, a tally of %d, and %d rows", c.query, paths, n, tallies[0].Count, len(rows))
			}
			got = append(got, n)
		}
		same(t, "Count", c.query, got, []int64{c.format1, c.current, c.current, c.format1 + c.current, c.format1 + 2*c.current})
	}
}

// Text that is added to an archive of format 1 is stored under that format's rule.
func TestFormat1AgainstOracle(t *testing.T) {
	old, rng := must(os.ReadFile("../../../testdata/v1/words.wtc"))(t), rand.New(rand.NewPCG(1, 2))
	t.Chdir(t.TempDir())
	for range 15 {
		var docs, names []string
		for i := range 4 {
			docs, names = append(docs, ""), append(names, docName(i))
			for range 1 + rng.IntN(200) {
				docs[i] += oneOf(rng, oracle.Pieces...)
			}
			writeFiles(t, names[i], docs[i])
		}
		writeFiles(t, "a.wtc", string(old))
		must(wtc.Add(background, "a.wtc", names, wtc.WriteOptions{ForceEncoding: "utf-8"}))(t)
		must(wtc.Remove(background, "a.wtc", []string{"words.txt"}, wtc.WriteOptions{}))(t)
		a, c := open(t, "a.wtc"), oracle.NewFormat1(docs...)
		for range 20 {
			checkQuery(t, rng, a, c, randomQuery(rng, c))
		}
		check(t, a.Close())
	}
}

func TestSentencesAndHyphensAgainstOracle(t *testing.T) {
	t.Parallel()
	words := []string{"a", "b", "ab", "ba", "aba", "Ab", "B", "Mr"}
	gaps := append([]string{", ", "! ", ". ", ".\n", "\n", "\n\n", "-"}, slices.Repeat([]string{" "}, 6)...)
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		docs := make([]string, 2)
		for i := range docs {
			for n := range rng.IntN(30) + 1 {
				gap := oneOf(rng, gaps...)
				if n%8 == 2 { // few, since the oracle tries every reading
					gap = oneOf(rng, "-\n", "- \n  ", "\u00ad\n")
				}
				docs[i] += oneOf(rng, words...) + gap
			}
		}
		opts := oneOf(rng, everyForm(wtc.WriteOptions{SegmentSize: oneOf[int64](rng, 0, 0, 10, 50)})...)
		a, c := archiveOf(t, opts, docs...), oracle.New(docs...)
		for range 10 {
			q := randomQuery(rng, c)
			if q.JoinHyphens = !q.Exact && len(q.want.Words) < 6 && rng.IntN(3) > 0; !q.JoinHyphens || rng.IntN(3) == 0 {
				q.Within = "sentence"
			}
			q.want.JoinHyphens, q.want.Within = q.JoinHyphens, q.Within
			if !q.Exact {
				matches := c.Find(q.want)
				checkPositions(t, rng, a, q.Query, matches)
				checkRows(t, rng, a, c, q.Query, matches, 2)
				checkPassage(t, rng, a, c, q.Query, matches)
			}
		}
	})
}

func TestSentencesAndHyphens(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, strings.Join([]string{
		"We saw the sea. Birds flew by. Then came sea\nbirds, and Mr. Darcy, J. Smith, No. 7 etc. and so on.",
		`"Go!" She went. 灯台。海`, "An inves-\ntigation of a well-\r\n  known case, in-\n\nside.",
	}, "\n\n"))
	for text, want := range map[string]int64{
		"sea birds": 1, "mr darcy": 1, "j smith": 1, "no 7": 1, "etc and": 1, "go she": 0, "台海": 0, "on go": 0, "灯台": 1,
	} {
		q := wtc.Query{Text: text, IgnoreCase: true, Within: "sentence"}
		same(t, "Count", q, []int64{must(a.Count(background, q))(t)}, []int64{want})
	}
	for text, want := range map[string]int64{
		"investigation": 1, "an investigation of a well known case": 1, "wellknown": 1, "invest*": 1, "tigation": 1, "inside": 0,
	} {
		q := wtc.Query{Text: text, IgnoreCase: true, JoinHyphens: true}
		same(t, "Count", q, []int64{must(a.Count(background, q))(t)}, []int64{want})
	}
}

func TestKeywordsAgainstAReferenceOfTheOtherFormat(t *testing.T) {
	t.Parallel()
	// The reference has the word once, with a soft hyphen, and is so long that the word is still a keyword.
	reference := archiveOf(t, wtc.WriteOptions{}, "spa\u00adce"+strings.Repeat(" sea", 100))
	list := must(open(t, "../../../testdata/v1/words.wtc").Keywords(background, wtc.Query{Text: "space"}, wtc.KeywordOptions{Reference: reference}))(t)
	if len(list) != 1 || list[0].Other != 1 {
		t.Errorf("got %+v, want one word, which the reference has once", list)
	}
}
