package e2e_test

import (
	"io"
	"math/rand/v2"
	"testing"
	"unicode"

	"github.com/wtc/wtc"
)

// drawWords returns words of the text that occur from least to most times, each
// as likely as it is common.
func drawWords(b *testing.B, a *wtc.Archive, least, most int64) []wtc.Query {
	rng, tokens := rand.New(rand.NewPCG(1, 2)), must(a.Stats())(b).Tokens
	var words []wtc.Query
	for try := 0; try < 100_000 && len(words) < 200; try++ {
		q := wtc.Query{Text: must(a.Snippet(1+rng.Int64N(tokens), 0))(b)}
		if !unicode.IsLetter([]rune(q.Text)[0]) {
			continue
		}
		if n := must(a.Count(b.Context(), q))(b); least <= n && n <= most {
			words = append(words, q)
		}
	}
	if len(words) == 0 {
		b.Skip("the text has no such word")
	}
	return words
}

func BenchmarkArchive(b *testing.B) {
	a := benchmarkText(b)
	stats := must(a.Stats())(b)
	for _, band := range []struct {
		name        string
		least, most int64
	}{{"1-100", 1, 100}, {"101-1000", 101, 1000}, {"1001-10000", 1001, 10_000}, {"above", 10_001, stats.Tokens}} {
		b.Run("count/"+band.name, func(b *testing.B) {
			words, ctx := drawWords(b, a, band.least, band.most), b.Context()
			for i := 0; b.Loop(); i++ {
				if _, err := a.Count(ctx, words[i%len(words)]); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run("locate/"+band.name, func(b *testing.B) {
			words, matches := drawWords(b, a, band.least, band.most), 0
			for i := 0; b.Loop(); i++ {
				for _, err := range a.Locate(b.Context(), words[i%len(words)]) {
					matches++
					if err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(matches), "ns/match")
		})
	}
	for _, flexible := range []struct {
		name  string
		query func(word, other string) wtc.Query
	}{
		{"prefix", func(word, _ string) wtc.Query { return wtc.Query{Text: word[:len(word)/2+1] + "*"} }},
		{"suffix", func(word, _ string) wtc.Query { return wtc.Query{Text: "*" + word[len(word)/2:]} }},
		{"1-error", func(word, _ string) wtc.Query { return wtc.Query{Text: word, Errors: 1} }},
		{"2-errors", func(word, _ string) wtc.Query { return wtc.Query{Text: word, Errors: 2} }},
		{"slop-3", func(word, other string) wtc.Query { return wtc.Query{Text: word + " " + other, Slop: 3} }},
	} {
		b.Run("count/"+flexible.name, func(b *testing.B) {
			words := drawWords(b, a, 101, 10_000)
			for i := 0; b.Loop(); i++ {
				must(a.Count(b.Context(), flexible.query(words[i%len(words)].Text, words[(i+1)%len(words)].Text)))(b)
			}
		})
	}
	b.Run("grep", func(b *testing.B) {
		words, lines := drawWords(b, a, 1001, 10_000), 0
		for i := 0; b.Loop(); i++ {
			for _, err := range a.Grep(b.Context(), words[i%len(words)], wtc.GrepOptions{ReuseLines: true}) {
				lines++
				if err != nil {
					b.Fatal(err)
				}
			}
		}
		b.ReportMetric(float64(b.Elapsed())/float64(lines), "ns/line")
	})
	b.Run("snippet", func(b *testing.B) {
		rng := rand.New(rand.NewPCG(1, 2))
		for b.Loop() {
			if _, err := a.Snippet(1+rng.Int64N(stats.Tokens), 10); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("cat", func(b *testing.B) {
		b.SetBytes(stats.TextBytes)
		for b.Loop() {
			check(b, a.Cat(b.Context(), io.Discard))
		}
	})
}
