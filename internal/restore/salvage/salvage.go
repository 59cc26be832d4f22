// Package salvage recovers what it can of a damaged archive. It never changes the archive.
//
// Four properties of the format limit what damage can take. Parity rebuilds any page that is the
// only bad page of its group. Every segment starts with a label, so segments can be found when the
// header or the manifest is lost. Each segment has its own vocabulary, code and table of
// documents, so damage that cannot be mended stays within one segment. And a token depends on only
// a few bytes of its segment, so most damage there takes single words:
//
//	damage                          result
//	one page of a segment           mended: nothing is lost
//	a run that --parity allows for  mended: nothing is lost
//	other pages of a segment        the tokens that need those pages are lost
//	the first pages of a segment    the segment is lost
//	the header or the manifest      the segments are found by their labels
//
// A document that lacks even one token counts as lost. [Assess] reports which documents are affected.
// [Extract] restores all that are not lost, and can write what is left of the others.
package salvage

import (
	"cmp"
	"context"
	"io"
	"sync"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/extract"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// A Damage says which documents of an archive are affected. All other documents can be read as
// usual.
type Damage struct {
	// Lost names the documents that cannot be restored.
	Lost []string
	// Salvageable names the documents that an ordinary read fails on, but that [Extract] can
	// restore. Only [Assess] fills it in.
	Salvageable []string
	// Incomplete says that the list of documents is itself damaged. Documents whose names are not
	// known may be lost, and documents that were removed may be back.
	Incomplete bool
	// Whole is the number of documents that are not lost, of those that were asked for.
	Whole int64
	// Partial lists the files that [Extract] has made of lost documents.
	Partial []Partial
}

// Assess reads every document of an archive, and reports which are affected by damage. The archive
// may be damaged anywhere, or cut short.
func Assess(ctx context.Context, archive string) (Damage, error) {
	w, err := openWreck(ctx, archive)
	if err != nil {
		return Damage{}, err
	}
	defer w.Close()
	usual, err := corpus.Open(ctx, archive)
	if err == nil {
		defer usual.Close()
	}
	damage := Damage{Incomplete: w.Incomplete}
	for _, d := range w.known {
		w.Unload(d)
		switch {
		case ctx.Err() != nil || d.Kind == document.Folder:
		case usual != nil && w.whole(d) && reads(ctx, usual, d):
			damage.Whole++
		case w.whole(d) && reads(ctx, w.Corpus, d), w.reread(ctx, io.Discard, d) == nil:
			damage.Salvageable, damage.Whole = append(damage.Salvageable, d.Name), damage.Whole+1
		default:
			damage.Lost = append(damage.Lost, d.Name)
		}
	}
	return damage, ctx.Err()
}

// reads reports whether c has the same document at doc's index, and can restore it.
func reads(ctx context.Context, c *corpus.Corpus, doc document.Document) bool {
	return c.Guard(func() error {
		if c.Documents(doc.Index, doc.Index+1)[0] != doc {
			return store.ErrDamaged
		}
		return original.WriteFile(ctx, c, io.Discard, doc, 0, doc.Size(), parallel.Threads(0))
	}) == nil
}

// Extract restores the named documents of an archive under dir, or all documents if there are no
// names. It mends what the archive's parity allows, passes over the documents that are lost, and
// restores all others. No file that it writes under a document's name is wrong or partial, except that
// a JSONL file lacks the records that are lost. If partials is set, it also writes what is left of each lost
// document, as NAME.partial.
func Extract(ctx context.Context, archive, dir string, names []string, partials bool, opts extract.Options) (Damage, error) {
	w, err := openWreck(ctx, archive)
	if err != nil {
		return Damage{}, err
	}
	defer w.Close()
	ranges := []document.Range{{Hi: w.Indexes()}}
	if len(names) > 0 {
		s := document.NewLookup(names)
		for i := range w.known {
			s.Offer(&w.known[i])
		}
		ranges, err = s.Ranges()
		if err != nil {
			return Damage{}, err
		}
	}
	var mu sync.Mutex
	var unread []document.Document
	damage := Damage{Incomplete: w.Incomplete}
	x := extract.Extraction{Corpus: w.Corpus, Batches: w.InRanges, Options: opts}
	x.Lost = func(d document.Document) {
		mu.Lock()
		defer mu.Unlock()
		unread = append(unread, d)
	}
	x.Reread = func(out io.Writer, d document.Document) error { return w.reread(ctx, out, d) }
	x.Rescue = func(restore extract.FileFunc) error {
		r := rescue{wreck: w, partials: partials, restore: restore, damage: &damage}
		return r.run(ctx, unread)
	}
	var whole []document.Range
	err = document.Each(w.InRanges(ctx, document.Distinct(ranges)), func(d *document.Document) error {
		if d.Kind != document.Folder {
			damage.Whole++
		}
		if w.whole(*d) {
			whole = document.Extend(whole, document.Range{Lo: d.Index, Hi: d.Index + 1})
		} else {
			x.Lost(*d)
		}
		return nil
	})
	err = cmp.Or(err, x.Run(ctx, dir, whole), ctx.Err())
	damage.Whole -= int64(len(damage.Lost))
	return damage, err
}
