package salvage

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/wtc/wtc/internal/restore/extract"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// A Partial is a file that holds what is left of a lost document, or of the lost records of a JSONL file.
type Partial struct {
	// File is the name of the file that was written, and Of that of the file whose remains it has.
	File string `json:"file"`
	Of   string `json:"of"`
	// Bytes is the size of the lost text, and Unreadable how much of it U+FFFD stands for.
	Bytes      int64 `json:"bytes"`
	Unreadable int64 `json:"unreadable"`
}

// measure finds what is left of a document that an ordinary read fails on.
func (w *wreck) measure(ctx context.Context, d document.Document) (remnant, error) {
	w.Unload(d)
	left, err := w.writeRemains(ctx, io.Discard, d)
	if store.Unreadable(err) {
		return remnant{}, nil
	}
	return left, err
}

// errLost is the error of reread for a document that lacks a token.
const errLost = store.Damaged("a part of the text is lost")

// reread writes the original file of a document that an ordinary read fails on. That read also needs directories and
// other tables, so a document may prove whole when it is decoded token by token. If it is not, the error is one of
// damage, and a record has not been written.
func (w *wreck) reread(ctx context.Context, out io.Writer, d document.Document) error {
	if d.Kind != document.TextFile || !w.whole(d) {
		return errLost
	}
	var text bytes.Buffer
	to := io.Writer(&text)
	if d.Plain() {
		to = out
	}
	left, err := w.writeText(ctx, to, d, true)
	if err == nil && !left.allText {
		return errLost
	} else if err != nil || d.Plain() {
		return err
	}
	return original.WriteFromText(ctx, w.Corpus, out, d, text.Bytes())
}

// A rescue deals with the documents that an extraction could not read.
type rescue struct {
	*wreck
	partials bool // what is left of a lost document is to be written
	restore  extract.FileFunc
	damage   *Damage
	taken    map[string]bool // the names of the archive's files; made when first needed
}

// run decodes the documents token by token. It restores those that prove whole, and notes the others as lost.
func (r *rescue) run(ctx context.Context, docs []document.Document) error {
	slices.SortFunc(docs, func(a, b document.Document) int { return cmp.Compare(a.Index, b.Index) })
	var files []string
	lost, sizes := map[string][]document.Document{}, map[string]remnant{}
	for _, d := range docs {
		if !d.IsRecord() { // a record has had its second try, in its place in its file
			r.Unload(d)
			if err := r.restore(d.Meta, func(out io.Writer) error { return r.reread(ctx, out, d) }); err == nil {
				continue
			} else if !store.Unreadable(err) {
				return err
			}
		}
		left, err := r.measure(ctx, d)
		if err != nil {
			return err
		}
		r.damage.Lost = append(r.damage.Lost, d.Name)
		if _, seen := sizes[d.File()]; !seen {
			files = append(files, d.File())
		}
		sizes[d.File()] = remnant{size: sizes[d.File()].size + left.size, readable: sizes[d.File()].readable + left.readable}
		if left.readable > 0 {
			lost[d.File()] = append(lost[d.File()], d)
		}
	}
	for _, file := range files {
		if !r.partials || len(lost[file]) == 0 {
			continue
		}
		m, left := lost[file][0].Meta, sizes[file]
		m.Name = r.partialName(file)
		if err := r.write(ctx, m, lost[file]...); err != nil {
			return err
		}
		r.damage.Partial = append(r.damage.Partial, Partial{m.Name, file, int64(left.size), int64(left.size - left.readable)})
	}
	return nil
}

// write makes a file of what is left of some documents.
func (r *rescue) write(ctx context.Context, m document.Meta, docs ...document.Document) error {
	return r.restore(m, func(file io.Writer) error {
		out := bufio.NewWriterSize(file, 256<<10)
		for _, d := range docs {
			r.Unload(d)
			if _, err := r.writeRemains(ctx, out, d); err != nil {
				return err
			}
		}
		return out.Flush()
	})
}

// partialName returns a name for the remains of a file that no file of the archive has.
func (r *rescue) partialName(file string) string {
	if r.taken == nil {
		r.taken = map[string]bool{}
		for i := range r.known {
			for name := r.known[i].File(); name != "" && !r.taken[name]; name = document.Parent(name) {
				r.taken[name] = true
			}
		}
	}
	for r.taken[file] {
		file += document.PartialSuffix
	}
	r.taken[file] = true
	return file
}
