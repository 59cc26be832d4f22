package e2e_test

import (
	"cmp"
	"flag"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/wtc/wtc"
)

// The 154 novels and their answers are not part of the project.
const (
	novelsPath  = "../../../../shared/corpora/novels.tar.gz"
	answersPath = "../../../../shared/answers/novels.tsv"
)

// realText returns a folder of text, unpacking it if it is a .tar.gz.
func realText(tb testing.TB, source string) string {
	tb.Helper()
	info, err := os.Stat(source)
	if err != nil {
		tb.Skipf("needs real text, which is not part of the project: %v", err)
	}
	if !info.IsDir() {
		dir := tb.TempDir()
		if out, err := exec.Command("tar", "-xzf", source, "-C", dir).CombinedOutput(); err != nil {
			tb.Fatalf("tar: %v: %s", err, out)
		}
		source = dir
	}
	return source
}

func benchmarkText(b *testing.B) *wtc.Archive {
	return open(b, buildFile(b, wtc.WriteOptions{}, realText(b, cmp.Or(os.Getenv("WTC_BENCH_TEXT"), novelsPath))))
}

func TestNovels_Long(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds 93 MB of text")
	}
	dir := realText(t, novelsPath)
	codewords := map[string]float64{"plain": 30.82, "tagged": 34.35, "etdc": 31.89, "scdc": 30.99, "rpbc": 30.81} // % of the text
	for _, opts := range everyForm(wtc.WriteOptions{Pack: wtc.PackNone}) {
		t.Run(opts.Coder.Name()+"-"+opts.Layout.String(), func(t *testing.T) {
			a := open(t, buildFile(t, opts, dir))
			s, want := must(a.Stats())(t), codewords[opts.Coder.Name()]
			percent := func(size int64) float64 { return 100 * float64(size) / float64(s.TextBytes) }
			if math.Abs(percent(s.CodewordBytes)-want) > 0.01 || percent(s.ArchiveBytes) > want+1.9 {
				t.Errorf("got %+v, want codewords of %v%%", s, want)
			}
			checkAnswers(t, a)
		})
	}
	if s := must(open(t, buildFile(t, wtc.WriteOptions{}, dir)).Stats())(t); s.SavedBytes != 0 {
		t.Errorf("prose is packed by default: %+v", s)
	}
	packed := open(t, buildFile(t, wtc.WriteOptions{Pack: wtc.PackAll}, dir))
	if s := must(packed.Stats())(t); float64(s.ArchiveBytes) > 0.279*float64(s.TextBytes) {
		t.Errorf("packed, the novels take over 27.9%%: %+v", s)
	}
	checkAnswers(t, packed)
}

func checkAnswers(t *testing.T, a *wtc.Archive) {
	asked := 0
	for row := range strings.Lines(string(must(os.ReadFile(answersPath))(t))) {
		fields := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
		want, q := must(strconv.Atoi(fields[0]))(t), wtc.Query{Text: fields[2]}
		flags := flag.NewFlagSet("", flag.ContinueOnError)
		flags.BoolVar(&q.IgnoreCase, "i", false, "")
		flags.IntVar(&q.Errors, "k", 0, "")
		flags.IntVar(&q.Slop, "slop", 0, "")
		regexp := flags.Bool("E", false, "")
		check(t, flags.Parse(strings.Fields(fields[1])))
		if *regexp {
			q.Syntax = wtc.Regexp
		}
		for _, q.Scan = range scansOf(t, a) {
			count, found := must(a.Count(t.Context(), q))(t), must(collect(a.Locate(t.Context(), q)))(t)
			asked++
			if count != int64(want) || len(found) != want {
				t.Errorf("%+v: counted %d and located %d, want %d", q, count, len(found), want)
			}
		}
	}
	if asked == 0 {
		t.Error("no row of the answers was asked")
	}
}
