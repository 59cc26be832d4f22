// Package corpustest builds small corpora from strings, for the tests of the packages that search them.
package corpustest

import (
	"cmp"
	"errors"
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
	Flat bool
	// SegmentSize is in bytes. A longer text is cut at the last word that ends within that size.
	SegmentSize int
}

// Build returns a corpus with a document for each text. The documents are named "0", "1" and so on.
// Any internal error in reading the corpus fails the test.
func Build(t *testing.T, form Form, texts ...string) *corpus.Corpus {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx := store.WithSettings(t.Context(), store.Settings{OnInternalError: func(e *store.InternalError) { t.Errorf("%v\n%s", e, e.Stack) }})

	path := filepath.Join(t.TempDir(), "test.wtc")
	stored := manifest.Form{Coder: coders.Plain{}, Flat: form.Flat, Directory: 0.01, SegmentSize: cmp.Or(form.SegmentSize, 1<<20)}
	e, err := edit.Create(ctx, path, false, stored, edit.Options{Threads: 1, Progress: func(int) {}})
	check(err)
	err = e.Append(ctx, func(yield func(document.Input, error) bool) {
		for i, text := range texts {
			body := &document.SplitBody{Text: strings.NewReader(text), Data: strings.NewReader(""), FileSize: len(text)}
			if !yield(document.Input{Meta: document.Meta{Name: strconv.Itoa(i)}, Size: len(text), Body: body}, nil) {
				return
			}
		}
	})
	if err == nil {
		_, err = e.Commit(ctx)
	}
	check(errors.Join(err, e.Close()))

	c, err := corpus.Open(ctx, path)
	check(err)
	t.Cleanup(func() { check(c.Close()) })
	return c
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
