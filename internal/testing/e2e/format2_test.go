package e2e_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

func TestVersion2(t *testing.T) {
	t.Parallel()
	for _, coder := range []string{"plain", "tagged", "etdc", "scdc", "rpbc"} {
		for _, layout := range []string{"tree", "flat"} {
			for _, pack := range []string{"none", "all"} {
				name := coder + "-" + layout + "-" + pack
				t.Run(name, func(t *testing.T) {
					a := open(t, "../../../testdata/v2/"+name+".wtc")
					s := must(a.Stats())(t)
					if s.Format != 2 || s.Coder != coder || s.Layout != layout || s.Pack != pack || (s.SavedBytes > 0) != (pack == "all") {
						t.Errorf("got %+v", s)
					}
					checkSample(t, a, oracle.New)
				})
			}
		}
	}
}

// These two have every kind of document and of section, and the gaps of two documents that were removed.
func TestVersion2AfterChanges(t *testing.T) {
	t.Parallel()
	for _, pack := range []string{"none", "all"} {
		t.Run(pack, func(t *testing.T) {
			a := open(t, "../../../testdata/v2/changed-"+pack+".wtc")
			check(t, a.Verify(t.Context()))
			checkChangedFiles(t, a)
			checkChangedSearches(t, a)
			checkChangedScore(t, a)
		})
	}
}

func checkChangedFiles(t *testing.T, a *wtc.Archive) {
	var got []string
	for _, doc := range must(collect(a.Documents(t.Context())))(t) {
		got = append(got, fmt.Sprintf("%s %v %s %v %q", doc.Name, doc.Mode, doc.ModTime.UTC().Format(time.DateOnly), doc.Binary, doc.Target+doc.Source))
	}
	want := []string{
		`kinds/binary.dat -rw-r--r-- 2001-02-03 true ""`, `kinds/latin1.txt -rw-r--r-- 2001-02-03 false ""`,
		`kinds/utf16.txt -rw-r--r-- 2001-02-03 false ""`, `rich/link Lrwxrwxrwx 2001-02-03 false "page.html"`,
		`rich/page.html -rw-r--r-- 2001-02-03 false ""`, `rich/russian.txt -rw-r--r-- 2001-02-03 false ""`,
		`words.txt -rw-r--r-- 2001-02-03 false ""`,
	}
	posts, number := "", 0
	for line := range strings.Lines(testdataFile(t, "rich/posts.jsonl")) {
		number++
		if number != 40 {
			posts, want = posts+line, append(want, fmt.Sprintf(`post%d -rw-r--r-- 2001-02-03 false "rich/posts.jsonl"`, number))
		}
	}
	sameLines(t, "the documents", got, want)
	sameLines(t, "the records", []string{must(cat(a, "rich/posts.jsonl"))(t)}, []string{posts})
	checkRestored(t, a, "kinds/binary.dat", "kinds/latin1.txt", "kinds/utf16.txt", "rich/page.html", "rich/russian.txt", "words.txt")
	got = nil
	for _, folder := range must(collect(a.Folders(t.Context())))(t) {
		got = append(got, folder.Name)
	}
	sameLines(t, "the folders", got, []string{"kinds", "rich", "rich/empty"})
}

func checkChangedSearches(t *testing.T, a *wtc.Archive) {
	for _, c := range wordCounts {
		c.query.Globs = []string{"words.txt"}
		if got := must(a.Count(t.Context(), c.query))(t); got != c.current {
			t.Errorf("%+v: got %d, want %d", c.query, got, c.current)
		}
	}
	for _, c := range []struct {
		query wtc.Query
		want  []string
	}{
		{wtc.Query{Text: "café au"}, []string{"kinds/latin1.txt:1:Un café au lait", "kinds/utf16.txt:1:Ein café au lait"}},
		{wtc.Query{Text: "маяки", Errors: 1}, []string{"rich/russian.txt:1:Смотритель зажёг лампу на маяке, когда стемнело."}},
		{wtc.Query{Text: "lighthouse has a café"}, []string{"rich/page.html:4:The lighthouse has a café"}},
		{wtc.Query{Text: "grey", Within: "tag:em"}, []string{"rich/page.html:5:by the grey sea. "}}, // </p> is read as a space
		{wtc.Query{Text: "sea", Within: "tag:em"}, nil},
		{wtc.Query{Text: "teal"}, nil},
		{wtc.Query{Text: "Gull 50"}, []string{"post50:1:Gull 50"}},
		{wtc.Query{Text: "50 gull"}, nil}, // from a title into a body
		{wtc.Query{Text: "harbour again café"}, []string{`post50:2:gull gull over the harbour again — "café"`}},
		{wtc.Query{Text: "Gull 40"}, nil},
		{wtc.Query{Text: "removed"}, nil},
	} {
		var got []string
		for _, line := range must(collect(a.Grep(t.Context(), c.query, wtc.GrepOptions{})))(t) {
			got = append(got, fmt.Sprintf("%s:%d:%s", line.Name, line.Line, line.Text))
		}
		sameLines(t, c.query.Text, got, c.want)
	}
}

// The score depends on how many documents hold the word. The archive stores that number, which still includes the
// two removed documents.
func checkChangedScore(t *testing.T, a *wtc.Archive) {
	// Of the 100 posts, 75 have the word in their body, and 5 more only in their title. One of those 5 was removed.
	// The best post has the word three times in 7 words.
	const documents, holders, words, frequency, length = 104, 79, 1013, 3, 7
	want := math.Log(1+(documents-holders+0.5)/(holders+0.5)) * frequency * 2.2 / (frequency + 1.2*(0.25+0.75*length*documents/words))
	hits := must(a.Search(t.Context(), wtc.Expression{Text: "gull"}, wtc.SearchOptions{Top: 1}))(t)
	if len(hits) != 1 || hits[0].Name != "post70" || math.Abs(hits[0].Score-want) > 1e-9 {
		t.Fatalf("got %+v, want post70 with %f", hits, want)
	}
	if got, want := must(a.Fields(hits[0].Index))(t), `{"id": "post70", "votes": 0}`; got != want {
		t.Errorf("the fields are %s, want %s", got, want)
	}
}
