package wtc_test

import (
	"context"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing/fstest"

	"github.com/wtc/wtc"
)

func Example() {
	ctx := context.Background()
	dir, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "galaxy.wtc")

	text := strings.NewReader("LONG TIME AGO IN A GALAXY FAR FAR AWAY")
	if _, err := wtc.Build(ctx, path, []string{"-"}, wtc.WriteOptions{Stdin: text}); err != nil {
		log.Panic(err)
	}
	archive, err := wtc.Open(path)
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	fmt.Println(archive.Count(ctx, wtc.Query{Text: "FAR"}))
	fmt.Println(archive.Nth(ctx, wtc.Query{Text: "AWAY"}, 1))
	fmt.Println(archive.Snippet(6, 1))
	// Output:
	// 2 <nil>
	// 9 <nil>
	// A GALAXY FAR <nil>
}

func ExampleBuildFS() {
	dir, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(dir)

	files := fstest.MapFS{ // or an embed.FS, a *zip.Reader, or another archive's FS
		"notes/monday.txt":  {Data: []byte("The lamp is lit.")},
		"notes/tuesday.txt": {Data: []byte("The lamp is out.")},
	}
	summary, err := wtc.BuildFS(context.Background(), filepath.Join(dir, "notes.wtc"), files, wtc.WriteOptions{})
	fmt.Println(summary.Documents, summary.Words, err)
	// Output: 2 8 <nil>
}

func ExampleBuildFrom() {
	ctx := context.Background()
	dir, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "messages.wtc")

	messages := func(yield func(wtc.Input, error) bool) {
		for i, text := range []string{"Storm at sea.", "All calm.", "Another storm."} {
			if !yield(wtc.Input{Name: fmt.Sprint("message-", i), Body: strings.NewReader(text)}, nil) {
				return
			}
		}
	}
	if _, err := wtc.BuildFrom(ctx, path, messages, wtc.WriteOptions{}); err != nil {
		log.Panic(err)
	}
	archive, err := wtc.Open(path)
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	for doc, err := range archive.CountByDocument(ctx, wtc.Query{Text: "storm", IgnoreCase: true}) {
		fmt.Println(doc.Name, doc.Count, err)
	}
	// Output:
	// message-0 1 <nil>
	// message-2 1 <nil>
}

func ExampleArchive_Locate() {
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	query := wtc.Query{Text: "the lamp", IgnoreCase: true}
	for pos, err := range archive.Locate(context.Background(), query) {
		if err != nil {
			log.Panic(err)
		}
		place, err := archive.Place(pos)
		if err != nil {
			log.Panic(err)
		}
		fmt.Printf("%s:%d: position %d\n", place.Name, place.Line, pos)
	}
	// Output:
	// sample/keeper.txt:1: position 4
	// sample/keeper.txt:2: position 24
	// sample/keeper.txt:5: position 37
}

func ExampleArchive_FS() {
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	fmt.Println(fs.Glob(archive.FS(), "sample/*.txt"))
	// Output: [sample/empty.txt sample/keeper.txt sample/numbers.txt sample/scripts.txt] <nil>
}

func ExampleArchive_View() {
	ctx := context.Background()
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	view, err := archive.View(ctx, wtc.Filter{Globs: []string{"k*.txt"}})
	if err != nil {
		log.Panic(err)
	}
	for doc, err := range view.Documents(ctx) {
		fmt.Println(doc.Name, err)
	}
	// Output: sample/keeper.txt <nil>
}

func ExampleArchive_Grep() {
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	query := wtc.Query{Text: "the lmap", Errors: 2, IgnoreCase: true}
	for line, err := range archive.Grep(context.Background(), query, wtc.GrepOptions{}) {
		if err != nil {
			log.Panic(err)
		}
		m := line.Matches[0]
		fmt.Printf("%s:%d: %s\n", line.Name, line.Line, line.Text[m.Start:m.End])
	}
	// Output:
	// sample/keeper.txt:1: the lamp
	// sample/keeper.txt:2: the
	// sample/keeper.txt:3: lamp
	// sample/keeper.txt:5: The lamp
}

func ExampleArchive_Words() {
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	near := wtc.WordsOptions{Near: &wtc.Query{Text: "very"}, Window: 2}
	fmt.Println(archive.Words(context.Background(), wtc.Query{Stopwords: wtc.EnglishStopwords()}, near))
	// Output: [{patient 2} {very 2} {light 1}] <nil>
}

func ExampleArchive_FindLines() {
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	for line, err := range archive.FindLines(context.Background(), wtc.LinePattern{Texts: []string{`ry, ?very`}}, wtc.LineOptions{}) {
		fmt.Println(line.Name, line.Line, err)
	}
	// Output: sample/keeper.txt 5 <nil>
}

func ExampleArchive_Overlap() {
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	overlaps, err := archive.Overlap(context.Background(), wtc.Query{}, []string{"Question: very very patient?"}, wtc.OverlapOptions{Min: 3})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(overlaps[0].Covered, "of", overlaps[0].Words, "words:", overlaps[0].Run)
	// Output: 3 of 4 words: very very patient
}

func ExampleArchive_Search() {
	archive, err := wtc.Open("testdata/v1/plain-tree.wtc")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()

	hits, err := archive.Search(context.Background(), wtc.Expression{Text: `ship* NEAR/7 lamp`}, wtc.SearchOptions{})
	if err != nil {
		log.Panic(err)
	}
	for _, hit := range hits {
		fmt.Println(hit.Name)
	}
	// Output: sample/keeper.txt
}
