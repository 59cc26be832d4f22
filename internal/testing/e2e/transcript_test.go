package e2e_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

func text[T any](value T, err error) (string, error) { return fmt.Sprint(value), err }

// answers returns what an archive says to some queries, and of its positions, as lines.
// None depends on the documents' encodings, or on how they came into the archive. An error ends
// the test, since two archives that fail alike would otherwise seem to agree.
func answers(t tester, a *wtc.Archive, queries ...wtc.Query) (lines []string) {
	t.Helper()
	say := func(text string, err error) {
		t.Helper()
		check(t, err)
		lines = append(lines, text)
	}
	for _, q := range queries {
		q.Scan = wtc.ScanAuto
		n, err := a.Count(background, q)
		say(fmt.Sprintf("%+v: %d", q, n), err)
		say(text(collect(a.Locate(background, q))))
		say(text(a.Nth(background, q, n/2+1)))
		say(text(a.Nth(background, q, n+1)))
		say(text(collect(a.CountByDocument(background, q))))
		say(text(collect(a.Concordance(background, q, wtc.ConcordanceOptions{Words: 2}))))
		say(text(collect(a.Concordance(background, q, wtc.ConcordanceOptions{Skip: int(n / 2), Limit: 3}))))
		say(text(a.Distribution(background, q, 7)))
		say(text(a.Words(background, wtc.Query{}, wtc.WordsOptions{Near: &q})))
		for _, form := range []string{`"%s"`, `NOT "%s"`} {
			e := wtc.Expression{Text: fmt.Sprintf(form, phraseOf(q))}
			say(text(a.Search(background, e, wtc.SearchOptions{Words: 5})))
			for doc, err := range a.Matching(background, e) {
				say(fmt.Sprint(doc.Name, doc.Index), err)
			}
		}
		for line, err := range a.Grep(background, q, wtc.GrepOptions{Before: 1}) {
			say(fmt.Sprint(line.Place, string(line.Text), line.Matches), err)
		}
	}
	say(text(a.Words(background, wtc.Query{}, wtc.WordsOptions{})))
	tokens := must(a.Stats())(t).Tokens
	for pos := tokens; pos > 0; pos -= 1 + tokens/20 {
		say(a.Snippet(pos, 3))
		say(text(a.Place(pos)))
	}
	_, err := a.Snippet(tokens+1, 0)
	if !errors.Is(err, wtc.ErrOutOfRange) {
		t.Fatalf("a position past the end gives %v", err)
	}
	return append(lines, err.Error())
}

// phraseOf returns a query's text as a phrase for an expression, which must have a word.
func phraseOf(q wtc.Query) string {
	if !slices.ContainsFunc(oracle.Split(q.Text), func(t oracle.Token) bool { return t.Word }) {
		return "the"
	}
	return q.Text
}

// holdings returns all that an archive keeps of its files, as lines.
func holdings(t tester, a *wtc.Archive) (lines []string) {
	t.Helper()
	check(t, a.Verify(background))
	s := must(a.Stats())(t).Summary
	s.Segments, s.ArchiveBytes = 0, 0
	for _, doc := range must(collect(a.Documents(background)))(t) {
		lines = append(lines, fmt.Sprintf("%+v", doc))
	}
	return append(lines, fmt.Sprintf("%+v", s), must(text(collect(a.Folders(background))))(t), must(cat(a))(t))
}

// tree returns all that there is to know of the files under dir, as lines.
func tree(t tester, dir string) (lines []string) {
	t.Helper()
	check(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		check(t, err)
		info, contents := must(entry.Info())(t), ""
		if info.Mode().IsRegular() {
			contents = string(must(os.ReadFile(path))(t))
		} else if !info.IsDir() {
			contents = must(os.Readlink(path))(t)
		}
		lines = append(lines, fmt.Sprintf("%q %v %v %q", strings.TrimPrefix(path, dir), info.Mode(), info.ModTime().UTC(), contents))
		return nil
	}))
	return lines
}

func sameLines(t tester, what string, got, want []string) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || got[i] != want[i] {
			t.Fatalf("%s, after %.300q:\n got %.600q\nwant %.600q", what, want[max(0, i-1):i], got[i:min(i+1, len(got))], want[i:min(i+1, len(want))])
		}
	}
}

// writeFiles makes files, given as names and contents in turn, with their folders.
func writeFiles(t tester, namesAndContents ...string) {
	t.Helper()
	for i := 0; i < len(namesAndContents); i += 2 {
		check(t, os.MkdirAll(filepath.Dir(namesAndContents[i]), 0o755))
		check(t, os.WriteFile(namesAndContents[i], []byte(namesAndContents[i+1]), 0o644))
	}
}

// namesIn returns the names of an archive's documents, with spaces between.
func namesIn(t tester, a *wtc.Archive) string {
	t.Helper()
	var names []string
	for _, doc := range must(collect(a.Documents(background)))(t) {
		names = append(names, doc.Name)
	}
	return strings.Join(names, " ")
}

// A noticeLog collects notices, each on a line.
type noticeLog struct{ strings.Builder }

func (l *noticeLog) add(message string) { l.WriteString(message + "\n") }
