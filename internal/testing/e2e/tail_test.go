package e2e_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
)

// tail returns the last n lines of a text. With lfOnly, that is what tail -n prints.
func tail(text string, n int, lfOnly bool) string {
	lines := slices.Collect(strings.Lines(text))
	if !lfOnly {
		lines = regexp.MustCompile(`[^\r\n]*(\r\n|\r|\n)|[^\r\n]+`).FindAllString(text, -1)
	}
	return strings.Join(lines[max(0, len(lines)-n):], "")
}

func catRange(t tester, a *wtc.Archive, r wtc.Range) string {
	var got strings.Builder
	check(t, a.CatRange(background, &got, r))
	return got.String()
}

func TestLastLinesAreThoseOfTail(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	texts := []string{"", "\n", "a", "a\n", "\n\n", "a\r", "a\nb\r", "a\r\nb\r\n", "<p>a\n</p>", "<p>a\n<!-- b -->", strings.Repeat("é\r\n", 40_000)}
	for range 12 {
		var text strings.Builder
		for range rng.IntN(100) {
			text.WriteString(oneOf(rng, "sea ", "café", "\r", "\n", "\r\n", ".", "<b>", "<p\n>", "<i\n>", "<!--\n\n-->", "&amp;"))
		}
		texts = append(texts, text.String())
	}
	for _, c := range []struct {
		opts   wtc.WriteOptions
		stored func(string) string // turns a text into its file
	}{
		{wtc.WriteOptions{}, strings.Clone},
		{wtc.WriteOptions{SegmentSize: 5000, Layout: wtc.Flat}, strings.Clone},
		{wtc.WriteOptions{Markup: true}, strings.Clone},
		{wtc.WriteOptions{ForceEncoding: "latin-1", Markup: true}, func(text string) string { return strings.ReplaceAll(text, "é", "\xe9") }},
		{wtc.WriteOptions{ForceEncoding: "utf-16le"}, func(text string) string { return strings.TrimPrefix(encode(t, utf16LE, text), "\xff\xfe") }},
	} {
		in := inNewFolder(t)
		for i, text := range texts {
			writeFiles(t, in(fmt.Sprintf("%02d.html", i)), c.stored(text))
		}
		a := open(t, buildFile(t, c.opts, in(".")))
		for i, doc := range must(collect(a.Documents(background)))(t) {
			view := must(a.ViewOf(doc.Index))(t)
			for _, n := range []int{1, 2, 3, 10, 19_999, math.MaxInt} {
				for _, lfOnly := range []bool{false, true} {
					if got, want := catRange(t, view, wtc.Range{Last: int64(n), Lines: true, LFOnly: lfOnly}), c.stored(tail(texts[i], n, lfOnly)); got != want {
						t.Fatalf("with %+v, the last %d lines of %.200q (LFs only: %v) are %.200q, want %.200q", c.opts, n, texts[i], lfOnly, got, want)
					}
				}
			}
		}
	}
}

func TestLastLinesOfTextAndRecords(t *testing.T) {
	t.Parallel()
	page := archiveOf(t, wtc.WriteOptions{Markup: true, Encoding: "latin-1"}, "<html>one\n<b>caf\xe9</b>\n<!-- end -->")
	if got := catRange(t, page, wtc.Range{Last: 2, Lines: true, Text: true}); got != "café\n" {
		t.Errorf("the text of the last two lines is %q", got)
	}
	records := archiveOf(t, wtc.WriteOptions{TextField: "t"}, `{"t":"a\nb\nc\n"}`+"\n"+`{"t":"d\ne\nf"}`+"\n")
	if got := catRange(t, records, wtc.Range{Last: 2, Lines: true}); got != "b\nc\ne\nf" {
		t.Errorf("the records' last two lines are %q", got)
	}
	for _, r := range []wtc.Range{{Last: -1, Lines: true}, {Last: 1}, {Last: 1, Lines: true, Start: 1, End: 2}} {
		if err := page.CatRange(background, new(strings.Builder), r); !errors.Is(err, wtc.ErrOutOfRange) {
			t.Errorf("%+v gives %v", r, err)
		}
	}
}
