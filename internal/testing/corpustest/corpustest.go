// Package corpustest builds small corpora from strings, for the tests of the packages that search them.
package corpustest

import (
	"cmp"
	"context"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/edit"
)

// A Form says how a corpus is stored. The zero value is a tree of one segment.
type Form struct {
	Flat  bool
	Coder coders.Coder // plain if it is nil
	// SegmentSize is in bytes. A longer text is cut at the last word that ends within that size.
	SegmentSize int
}

// A Doc is a document to be stored.
type Doc struct {
	Text string
	// Binary stores the text as the data of a binary file.
	Binary bool
	// Removed leaves a gap where the document was.
	Removed bool
}

// Build returns a corpus with a document for each text. The documents are named "0", "1" and so on.
func Build(t *testing.T, form Form, texts ...string) *corpus.Corpus {
	t.Helper()
	docs := make([]Doc, len(texts))
	for i, text := range texts {
		docs[i].Text = text
	}
	return Open(t, Write(t, form, docs...))
}

// Write returns the path of a new archive, whose documents are named as by [Build].
func Write(t *testing.T, form Form, docs ...Doc) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.wtc")
	stored := manifest.Form{Coder: cmp.Or[coders.Coder](form.Coder, coders.Plain{}), Flat: form.Flat, Directory: 0.01, SegmentSize: cmp.Or(form.SegmentSize, 1<<20)}
	e, err := edit.Create(contextOf(t), path, false, stored, edit.Options{Threads: 1, Progress: func(int) {}})
	check(t, err)
	defer func() { check(t, e.Close()) }()

	var removed []document.Range
	check(t, e.Append(t.Context(), func(yield func(document.Input, error) bool) {
		for i, doc := range docs {
			meta := document.Meta{Name: strconv.Itoa(i)}
			body := &document.SplitBody{Text: strings.NewReader(doc.Text), Data: strings.NewReader(""), FileSize: len(doc.Text)}
			if doc.Binary {
				meta.Kind, body.Text, body.Data = document.BinaryFile, body.Data, body.Text
			}
			if doc.Removed {
				removed = document.Extend(removed, document.Range{Lo: document.Index(i), Hi: document.Index(i + 1)})
			}
			if !yield(document.Input{Meta: meta, Size: len(doc.Text), Body: body}, nil) {
				return
			}
		}
	}))
	if len(removed) > 0 {
		_, err = e.Remove(t.Context(), removed)
		check(t, err)
	}
	_, err = e.Commit(t.Context())
	check(t, err)
	return path
}

// Open opens archives as one corpus, which is closed when the test ends. Any internal error in reading the
// corpus fails the test.
func Open(t *testing.T, paths ...string) *corpus.Corpus {
	t.Helper()
	c, err := corpus.Open(contextOf(t), paths...)
	check(t, err)
	t.Cleanup(func() { check(t, c.Close()) })
	return c
}

// contextOf returns a context under which an internal error fails the test.
func contextOf(t *testing.T) context.Context {
	return store.WithSettings(t.Context(), store.Settings{OnInternalError: func(e *store.InternalError) { t.Errorf("%v\n%s", e, e.Stack) }})
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// EachForm runs a test on the same texts in both layouts, each in one segment and in segments of a
// few words. No answer to a search may depend on the form.
func EachForm(t *testing.T, texts []string, test func(*testing.T, *corpus.Corpus)) {
	t.Helper()
	t.Run("tree", func(t *testing.T) { test(t, Build(t, Form{}, texts...)) })
	t.Run("flat", func(t *testing.T) { test(t, Build(t, Form{Flat: true}, texts...)) })
	t.Run("tree in pieces", func(t *testing.T) { test(t, Build(t, Form{SegmentSize: 12}, texts...)) })
	t.Run("flat in pieces", func(t *testing.T) { test(t, Build(t, Form{Flat: true, SegmentSize: 12}, texts...)) })
}

// Guard runs a function inside the corpus's guard, and fails the test if reading fails.
func Guard(t *testing.T, c *corpus.Corpus, read func()) {
	t.Helper()
	err := c.Guard(func() error {
		read()
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
