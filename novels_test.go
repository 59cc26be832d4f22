package wtc_test

import (
	"cmp"
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/wtc/wtc"
)

// The 154 novels and their answers are not part of the project.
const (
	novelsPath  = "../shared/corpora/novels.tar.gz"
	answersPath = "../shared/answers/novels.tsv"
)

// realText returns an archive of a folder of text, or of a .tar.gz of one.
func realText(tb testing.TB, source string) *wtc.Archive {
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
	return open(tb, buildFile(tb, wtc.BuildOptions{}, source))
}

func benchmarkText(b *testing.B) *wtc.Archive {
	return realText(b, cmp.Or(os.Getenv("WTC_BENCH_TEXT"), novelsPath))
}

func TestNovels(t *testing.T) {
	if testing.Short() {
		t.Skip("builds 93 MB of text")
	}
	a := realText(t, novelsPath)
	if s := must(a.Stats())(t); float64(s.ArchiveBytes) > 0.327*float64(s.TextBytes) {
		t.Errorf("%d bytes of text take %d", s.TextBytes, s.ArchiveBytes)
	}
	asked := 0
	for row := range strings.Lines(string(must(os.ReadFile(answersPath))(t))) {
		fields := strings.Split(strings.TrimSuffix(row, "\n"), "\t")
		want, q := must(strconv.Atoi(fields[0]))(t), wtc.Query{Text: fields[2]}
		flags := flag.NewFlagSet("", flag.ContinueOnError)
		flags.BoolVar(&q.IgnoreCase, "i", false, "")
		flags.IntVar(&q.Errors, "k", 0, "")
		flags.IntVar(&q.Slop, "slop", 0, "")
		regexp := flags.Bool("E", false, "")
		if check(t, flags.Parse(strings.Fields(fields[1]))); *regexp {
			q.Syntax = wtc.Regexp
		}
		count, found := must(a.Count(t.Context(), q))(t), must(collect(a.Locate(t.Context(), q)))(t)
		if asked++; count != int64(want) || len(found) != want {
			t.Errorf("%+v: counted %d and located %d, want %d", q, count, len(found), want)
		}
	}
	if asked == 0 {
		t.Error("no row of the answers was asked")
	}
}
