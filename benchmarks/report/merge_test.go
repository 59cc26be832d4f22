package report

import (
	"strings"
	"testing"
)

func TestMerge(t *testing.T) {
	page := func(paragraphs ...string) string { return strings.Join(paragraphs, "\n\n") + "\n" }
	old := page("# Title", "## books: 5 bytes", "**Sizes**, in bytes.", "| 1 |",
		"## code: 7 bytes", "**Sizes**, in bytes.", "| **2** |", "*Old label*", "**Sizes of indexes**", "| 3 |")
	fresh := "\n" + page("## code: 7 bytes", "**Sizes**, in MB.", "| 4 |", "**Times**", "| 5 |", "## log: 9 bytes", "**Sizes**", "| 6 |")
	want := page("# Title", "## books: 5 bytes", "**Sizes**, in bytes.", "| 1 |",
		"## code: 7 bytes", "**Sizes**, in MB.", "| 4 |", "*Label*", "**Sizes of indexes**", "| 3 |", "**Times**", "| 5 |", "*Label*",
		"## log: 9 bytes", "**Sizes**", "| 6 |", "*Label*")
	for _, before := range []string{old, want} {
		if got := merge(before, fresh, "*Label*"); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
