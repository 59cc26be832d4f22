// Package compare reads files on disk again, and compares their bytes with what an archive decodes. That shows
// whether the files can be deleted, and [RemoveSources] deletes those that can.
//
// A file is looked up under the name that a build would give it. If the archive has no such file, and it is
// compressed or a container, its contents are looked up in turn:
//
//	on disk         in the archive       compared
//	a.log.gz        a.log.gz             the compressed bytes
//	b.log.gz        b.log                the bytes that it holds
//	c.jsonl         c.jsonl#1, #2, ...   the file, with the records' lines
package compare

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/ingest"
)

// The ways in which a file and an archive may disagree.
const (
	Differs     = "differs"
	NotArchived = "not-archived"
	// PartlyArchived is for a container that holds, or may hold, more than the members that the archive has, and
	// for a file that the archive has only as NAME.partial.
	PartlyArchived = "partly-archived"
	NotOnDisk      = "not-on-disk"
	Unreadable     = "unreadable"
)

// A Difference is a file in which the disk and an archive disagree.
type Difference struct {
	Name, State string
}

// A comparer compares files with a corpus.
type comparer struct {
	ctx    context.Context
	corpus *corpus.Corpus
	stored document.Files
	// states has, for each name that has been compared, how its last file disagreed, or "".
	states map[string]string
	// found has the contents of the current file on disk that disagree.
	found []Difference
	buf   []byte
}

// newComparer returns a comparer for a corpus. A file of records with ids may have gathered records from several
// files of its name. With latestOnly, it stands for only those of the last such file.
func newComparer(ctx context.Context, c *corpus.Corpus, latestOnly bool) (*comparer, error) {
	k := &comparer{ctx: ctx, corpus: c, states: map[string]string{}}
	return k, document.Each(c.Batches(ctx), func(d *document.Document) error {
		if f := k.stored.Named(d.File()); latestOnly && f != nil && !f.ModTime.Equal(d.ModTime) {
			*f = document.File{}
		}
		k.stored.Add(d)
		return nil
	})
}

// An outcome is what comparing one file on disk has shown.
type outcome struct {
	ingest.File
	differences []Difference
	// whole says that all which the file holds was compared, and err why it could not be read to its end.
	whole bool
	err   error
}

// run compares each of the files, and passes the outcome to done.
func (k *comparer) run(r *ingest.Reader, files []ingest.File, done func(outcome) error) error {
	has := func(name string) bool {
		f := k.stored.Named(name)
		return f != nil && f.Kind != document.Folder
	}
	return r.Contents(k.ctx, ingest.Host{}, files, has, k.visit, func(f ingest.File, whole bool, err error) error {
		// Of two members with one name, the archive has the later under that name.
		last := slices.DeleteFunc(slices.Clone(k.found), func(d Difference) bool { return k.states[d.Name] != d.State })
		o := outcome{f, last, whole && len(last) == len(k.found), err}
		k.found = nil
		if store.Unreadable(err) || store.ReadFailed(err) { // the fault is not in the file on disk
			return err
		}
		return done(o)
	})
}

func (k *comparer) visit(c ingest.Content) error {
	if c.Kind == document.Folder { // a folder holds no text
		return nil
	}
	var state string
	if f := k.stored.Named(c.Name); f == nil && k.stored.Named(c.Name+document.PartialSuffix) != nil {
		state = PartlyArchived
	} else if f == nil {
		state = NotArchived
	} else if same, err := k.same(c, f); err != nil {
		k.states[c.Name] = Unreadable
		return err
	} else if !same {
		state = Differs
	}
	k.states[c.Name] = state
	if state != "" {
		k.found = append(k.found, Difference{c.Name, state})
	}
	return nil
}

// same reports whether a stored file has the given contents.
func (k *comparer) same(c ingest.Content, f *document.File) (bool, error) {
	switch {
	case c.Same != "":
		return k.sameAsLinked(f, c.Same)
	case c.Kind == document.Link || f.Kind == document.Link || f.Kind == document.Folder:
		return c.Kind == f.Kind && c.Target == f.Target, nil
	}
	m := matcher{c.Bytes, &k.buf}
	err := original.WriteWhole(k.ctx, k.corpus, m, f)
	if err == nil {
		_, err = io.ReadFull(c.Bytes, make([]byte, 1))
		if errors.Is(err, io.EOF) {
			return true, nil
		}
	}
	if errors.Is(err, errMismatch) {
		err = nil
	}
	return false, err
}

// sameAsLinked is same for a hard link to an earlier member of a tar file.
func (k *comparer) sameAsLinked(f *document.File, linked string) (bool, error) {
	if state, compared := k.states[linked]; !compared || state != "" {
		return false, nil
	}
	a, errA := original.DigestOf(k.ctx, k.corpus, f)
	b, errB := original.DigestOf(k.ctx, k.corpus, k.stored.Named(linked))
	return a == b, errors.Join(errA, errB)
}

var errMismatch = errors.New("the bytes differ")

// A matcher is a writer that fails with errMismatch unless what is written is what comes next from a reader.
type matcher struct {
	want io.Reader
	buf  *[]byte
}

func (m matcher) Write(p []byte) (int, error) {
	if cap(*m.buf) < len(p) {
		*m.buf = make([]byte, len(p))
	}
	want := (*m.buf)[:len(p)]
	_, err := io.ReadFull(m.want, want)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || err == nil && !bytes.Equal(p, want) {
		return 0, errMismatch
	}
	return len(p), err
}
