package glob

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bmatcuk/doublestar/v4"
)

func TestSelects(t *testing.T) {
	const all = "a.txt b/a.txt b/old b/sub/c.md b/sub/old/d.txt"
	for globs, want := range map[string]string{
		"":               all,
		"a.txt":          "a.txt b/a.txt",
		"./a.txt":        "a.txt",
		"/a.txt":         "a.txt",
		"../b//a.txt":    "b/a.txt",
		"b/*":            "b/a.txt b/old",
		"b/**/*.txt":     "b/a.txt b/sub/old/d.txt",
		"old":            "b/old",
		"old/":           "b/sub/old/d.txt",
		"b/sub/":         "b/sub/c.md b/sub/old/d.txt",
		"./sub/":         "",
		"!old":           "a.txt b/a.txt b/sub/c.md",
		"!old/":          "a.txt b/a.txt b/old b/sub/c.md",
		"!b/sub":         "a.txt b/a.txt b/old",
		"*.txt *.md !b/": "a.txt",
	} {
		f, err := Parse(strings.Fields(globs))
		got := slices.DeleteFunc(strings.Fields(all), func(name string) bool { return !f.Selects(name) })
		if err != nil || !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s selects %v, want %s: %v", globs, got, want, err)
		}
	}
}

func TestBadGlobs(t *testing.T) {
	for _, text := range []string{"", "/", "./", "a/..", "[", "!a"} {
		if _, err := NewFilter(nil, []string{text}); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestIDsThatAreNoPaths(t *testing.T) {
	const all = "https://ex.org/a/1 https://ex.org/a/b/2?q=x https://ex.org/c /wiki/Sea"
	for text, want := range map[string]string{
		"!https://ex.org/a/**": "https://ex.org/c /wiki/Sea",
		"https://ex.org/a/":    "https://ex.org/a/1 https://ex.org/a/b/2?q=x",
		"http*://*.org/?":      "https://ex.org/c",
		"/wiki/*":              "/wiki/Sea",
	} {
		f, err := Parse([]string{text})
		got := slices.DeleteFunc(strings.Fields(all), func(name string) bool { return !f.Selects(name) })
		if err != nil || !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s selects %v, want %s: %v", text, got, want, err)
		}
	}
}

func TestSimpleGlobsMatchAsTheLibraryHasIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func(characters string) string {
		text := make([]byte, 1+rng.IntN(6))
		for i := range text {
			text[i] = characters[rng.IntN(len(characters))]
		}
		return string(text)
	}
	for range 20_000 {
		text, name := draw("ab.*"), draw("ab.")
		if p, _ := NewPattern(text); p.Matches(name) != doublestar.MatchUnvalidated(text, name) {
			t.Fatalf("%s matches %s: %v", text, name, p.Matches(name))
		}
	}
}
