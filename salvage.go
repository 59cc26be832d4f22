package wtc

import (
	"cmp"
	"context"
	"io"
	"sync"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/parallel"
	"github.com/wtc/wtc/internal/segment"
)

// A Damage says which documents of an archive are affected. All others can be read as usual.
type Damage struct {
	// Lost are those that cannot be restored.
	Lost []string
	// Salvageable are those that only [Salvage] can restore. It leaves this empty.
	Salvageable []string
	// Incomplete says that the list of documents is itself damaged. Others may be lost
	// whose names are not known, and some that were removed may be back.
	Incomplete bool
}

// Assess reads every document of an archive that may be damaged anywhere or cut short,
// even so that [Open] fails.
func Assess(ctx context.Context, archive string) (Damage, error) {
	w, err := corpus.OpenWreck(ctx, archive)
	if err != nil {
		return Damage{}, err
	}
	defer w.Close()
	usual, err := corpus.Open(archive)
	if err == nil {
		defer usual.Close()
	}
	damage := Damage{Incomplete: w.Incomplete}
	for _, d := range w.Known {
		w.Unload(d)
		switch {
		case ctx.Err() != nil:
		case d.Kind == segment.Folder || usual != nil && w.Whole(d) && reads(ctx, usual, d):
		case w.Whole(d) && reads(ctx, w.Corpus, d):
			damage.Salvageable = append(damage.Salvageable, d.Name)
		default:
			damage.Lost = append(damage.Lost, d.Name)
		}
	}
	return damage, ctx.Err()
}

// reads reports whether c has doc in its place, and can restore it.
func reads(ctx context.Context, c *corpus.Corpus, doc corpus.Document) bool {
	return c.Guard(func() error {
		if c.Documents(doc.Index, doc.Index+1)[0] != doc {
			return ErrDamaged
		}
		return c.WriteFile(ctx, io.Discard, doc, 0, doc.Size(), parallel.Threads(0))
	}) == nil
}

// Salvage is [Archive.Extract] for an archive that may be damaged anywhere or cut short.
// It mends what the archive's parity allows, passes over the documents that are lost, and
// restores all others. No file that it writes is wrong or partial.
func Salvage(ctx context.Context, archive, dir string, opts ExtractOptions) (Damage, error) {
	w, err := corpus.OpenWreck(ctx, archive)
	if err != nil {
		return Damage{}, err
	}
	defer w.Close()
	docs := w.Known
	if len(opts.Names) > 0 {
		s := corpus.NewSelection(opts.Names)
		s.Offer(docs)
		if docs, err = s.Documents(); err != nil {
			return Damage{}, err
		}
	}
	var mu sync.Mutex
	var lost []corpus.Document
	x := extraction{ExtractOptions: opts, corpus: w.Corpus, failed: func(d corpus.Document, _ error) error {
		mu.Lock()
		defer mu.Unlock()
		lost = append(lost, d)
		return nil
	}}
	var whole []corpus.Document
	for _, d := range distinct(docs) {
		if w.Whole(d) {
			whole = append(whole, d)
		} else {
			lost = append(lost, d)
		}
	}
	err = x.run(ctx, dir, w.ByPart(whole))
	damage := Damage{Incomplete: w.Incomplete}
	for _, d := range distinct(lost) {
		damage.Lost = append(damage.Lost, d.Name)
	}
	return damage, cmp.Or(err, ctx.Err())
}
