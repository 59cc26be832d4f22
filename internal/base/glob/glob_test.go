package glob

import (
	"slices"
	"strings"
	"testing"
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
