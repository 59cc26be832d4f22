package wtc

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/restore/extract"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
)

// Cat writes the original bytes of the named documents to w, or with no names those of every
// document. Names are as for [Archive.Documents], but naming a link is an error. Other goroutines
// may make the calls to w, one at a time.
func (a *Archive) Cat(ctx context.Context, w io.Writer, names ...string) error {
	ranges, err := a.selected().Named(ctx, names)
	if err != nil {
		return err
	}
	if a.selected().IsCut() {
		return a.catLines(ctx, w, ranges, names)
	}
	return original.WriteRanges(ctx, a.corpus, w, ranges, func(docs []document.Document) error { return refuseLinks(docs, names) })
}

// catLines is Cat for a view that has only some lines.
func (a *Archive) catLines(ctx context.Context, w io.Writer, ranges []document.Range, names []string) error {
	return a.corpus.Each(ctx, ranges, func(d *document.Document) error {
		err := refuseLinks([]document.Document{*d}, names)
		for _, l := range a.selected().LinesOf(d.Index, 0, math.MaxInt) {
			r := Range{Start: int64(l.From), End: int64(l.To)}
			if d.IsRecord() { // whose lines all have one time
				r.End = math.MaxInt64
			} else if !d.Plain() {
				r = Range{Start: int64(l.First) + 1, End: int64(min(l.End, math.MaxInt-1)) + 1, Lines: true}
			}
			if err == nil {
				err = a.catRange(ctx, w, *d, r)
			}
		}
		return err
	})
}

// CatIndex is [Archive.Cat] for the one document of an index, which every result carries. A name may stand for several
// documents, as a record's id can. For a part of the document, or for a file on disk, see [Archive.ViewOf].
func (a *Archive) CatIndex(ctx context.Context, w io.Writer, index int64) error {
	i, err := a.numbered(index)
	if err != nil {
		return err
	}
	return original.WriteRanges(ctx, a.corpus, w, []document.Range{{Lo: i, Hi: i + 1}}, func(docs []document.Document) error {
		if docs[0].Kind == document.Folder {
			return fmt.Errorf("the index %d is that of the folder %s, which has no contents", index, docs[0].Name)
		}
		return refuseLinks(docs, []string{docs[0].Name})
	})
}

// refuseLinks returns an error if one of the documents is a link that was asked for by its own name.
func refuseLinks(docs []document.Document, names []string) error {
	for i := range docs {
		if d := &docs[i]; d.Kind == document.Link && slices.ContainsFunc(names, func(name string) bool { return document.Composed(document.Name(name)) == document.Composed(d.Name) }) {
			return fmt.Errorf("%s is a link to %s, and has no contents; name its target", d.Name, d.Target)
		}
	}
	return nil
}

// A Range is a part of a document: its lines or its bytes from Start up to End, which is not
// included. Lines count from 1, as in a [Place], and bytes from 0. A range is cut short where the
// document ends, so an End of [math.MaxInt64] takes all the rest. A binary file is one line, and a
// record's lines are those of its decoded text.
type Range struct {
	Start, End int64
	Lines      bool
	// LFOnly has lines counted as in a [FoundLine] and in ripgrep: a lone CR ends none.
	LFOnly bool
	// Last, unless it is 0, takes that many lines at the document's end, as tail -n does. It needs Lines, and
	// stands in place of Start and End.
	Last int64
	// Text has the range taken from the text that is searched, which is in UTF-8, and not from the original bytes.
	Text bool
}

// CatRange is like [Archive.Cat] for a range of each document. It decodes little else, wherever the range lies,
// but to find Start under LFOnly it reads text that may have lone CRs from its start.
func (a *Archive) CatRange(ctx context.Context, w io.Writer, r Range, names ...string) error {
	if err := r.validate(); err != nil {
		return err
	}
	for docs, err := range a.named(ctx, names) {
		if err := cmp.Or(err, refuseLinks(docs, names)); err != nil {
			return err
		}
		for _, doc := range docs {
			if err := a.catRange(ctx, w, doc, r); err != nil {
				return err
			}
		}
	}
	return nil
}

// validate returns an error if the range makes no sense.
func (r Range) validate() error {
	switch {
	case r.Last < 0 || r.Last > 0 && (!r.Lines || r.Start != 0 || r.End != 0):
		return fmt.Errorf("a range of the last %d lines is %w; give 1 or more, with Lines, and no Start or End", r.Last, ErrOutOfRange)
	case r.Last == 0 && (r.Start < 0 || r.Start == 0 && r.Lines || r.End < r.Start):
		return fmt.Errorf("the range from %d to %d is %w; it must ascend, from byte 0 or line 1 on", r.Start, r.End, ErrOutOfRange)
	default:
		return nil
	}
}

// catRange writes a range of one document.
func (a *Archive) catRange(ctx context.Context, w io.Writer, doc document.Document, r Range) error {
	if !r.Lines {
		if r.Text {
			doc = doc.TextOnly()
		}
		return original.WriteFile(ctx, a.corpus, w, doc, min(int(r.Start), doc.Size()), min(int(r.End), doc.Size()), parallel.Threads(0))
	}
	file, err := original.OpenLines(a.corpus, doc)
	if err != nil {
		return err
	}
	first, end := int(r.Start)-1, int(r.End)-1
	if r.Last > 0 {
		end = math.MaxInt
		first, err = file.FirstOfLast(int(r.Last), r.LFOnly)
	} else if r.LFOnly {
		first, end, err = original.CountLoneCRsToo(ctx, a.corpus, doc, first, end)
	}
	if err != nil {
		return err
	} else if r.Text {
		file = original.Open(a.corpus, doc.TextOnly())
	}
	from, fromErr := file.LineOffset(first)
	to, toErr := file.LineOffset(end)
	if err := cmp.Or(fromErr, toErr); err != nil {
		return err
	}
	return original.WriteFile(ctx, a.corpus, w, file.Document, from, to, parallel.Threads(0))
}

// ExtractOptions are the settings of [Archive.Extract] and [Salvage].
type ExtractOptions struct {
	// Names selects documents, as for [Archive.Documents]. The default is all.
	Names []string
	// Force allows replacing files, and the modes and times of folders that exist.
	Force bool
	// SetID also restores the setuid and setgid bits of files. Since owners are not kept,
	// such a program would run as whoever extracted it.
	SetID bool
	// Partial has [Salvage] also write what is left of each lost document, as NAME.partial. That file has the
	// document's text in UTF-8, with a U+FFFD in every line that lacks something. Extract ignores it.
	Partial bool
	// Notice, if not nil, is told if any such bits are left off.
	Notice func(message string)
}

func (o ExtractOptions) restoring() extract.Options {
	return extract.Options{Force: o.Force, SetID: o.SetID, Notice: o.Notice}
}

// Extract restores files, links and folders under dir, which it makes if need be, with their modes
// and times. It writes nothing outside dir, and no file in part. If a file exists and opts.Force is
// not set, it writes nothing at all, and the error wraps [io/fs.ErrExist]. Records go back into
// their JSONL files, and such a file holds only the records that are selected.
func (a *Archive) Extract(ctx context.Context, dir string, opts ExtractOptions) error {
	ranges, err := a.selected().Named(ctx, opts.Names)
	if err != nil {
		return err
	}
	x := extract.Extraction{Corpus: a.corpus, Batches: a.corpus.InRanges, Options: opts.restoring()}
	return x.Run(ctx, dir, ranges)
}
