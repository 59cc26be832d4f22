// Package build makes one segment out of chunks of text.
//
// A code depends on the frequency of every token, so a segment is built in two passes. The first
// splits the text into tokens, and keeps only a number, an id, for each. Each thread has a lexicon
// of its own, so no lock is needed. The second pass gives each distinct token a symbol and a
// codeword, and lays the codewords out in a tree or flat:
//
//	text      to be or not to be
//	ids       1  2  3  4   1  2
//	lexicon   1: to, twice   2: be, twice   3: or, once   4: not, once
//
// The ids depend on which thread met which chunk, but the symbols depend only on the tokens and
// their frequencies. So the segment is the same for any number of threads.
package build

import (
	"context"
	"slices"
	"sync"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/tree"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/wt"
)

// Chunks are tokenized in rounds. After each round, the segment ends early if it has passed one of
// these limits, which bound the build's memory on text that is nearly all tokens or nearly all
// vocabulary. The limits and the length of a round do not depend on the number of threads, so
// neither does the file.
const (
	chunksPerRound = 32

	maxTokens          = 60 << 20
	maxEntries         = 600_000
	maxVocabularyBytes = 32 << 20
	maxDocumentBytes   = 64 << 20
	maxData            = 64 << 20
)

// Options are the settings of [Segment].
type Options struct {
	Rule      token.Rule
	Coder     coders.Coder
	Flat      bool
	Directory float64 // the size of a tree's directories, as a fraction of the text's size
	Times     bool    // store the times of logs
	Threads   int
}

// A Source fills an empty chunk with the segment's next text, and reports whether the segment has
// more. Calls come one at a time, but from several goroutines.
type Source func(*Chunk) (more bool, err error)

// Built is a segment that is ready to be written.
type Built struct {
	Sections []store.Section
	table.Shape
	directoryShare float64 // as in the options
}

type builder struct {
	Options
	workers   []*worker
	lexicon   *lexicon // of the whole segment
	parts     parts
	size      document.Edge
	continues bool
	marks     []byte
	fences    []byte
	frames    []table.Frame
	docs      table.DocWriter
	origins   table.OriginWriter
	times     segmentTimes
}

// Segment makes a segment of the chunks that next gives. If the segment reaches one of its limits,
// Segment stops while next still has more, and the caller puts the rest in another segment.
func Segment(ctx context.Context, next Source, opts Options) (Built, error) {
	b := &builder{Options: opts, lexicon: newLexicon(), workers: make([]*worker, min(opts.Threads, chunksPerRound))}
	for i := range b.workers {
		b.workers[i] = newWorker(opts.Rule)
	}
	for more := true; more && !b.full(); {
		var err error
		more, err = b.round(ctx, next)
		if err != nil {
			return Built{}, err
		}
	}
	return b.finish(ctx)
}

func (b *builder) full() bool {
	return b.size.Token >= maxTokens || len(b.lexicon.records) >= maxEntries ||
		b.lexicon.bytes >= maxVocabularyBytes || b.docs.NameBytes() >= maxDocumentBytes || b.size.Data >= maxData
}

// round tokenizes the next chunks. The threads take turns to call next, and each tokenizes the
// chunk that it read, so that the text is in that core's cache.
func (b *builder) round(ctx context.Context, next Source) (more bool, err error) {
	var done [chunksPerRound]*part
	more = true
	err = parallel.For(ctx, len(b.workers), len(done), func(t parallel.Task) error {
		w, filled := b.workers[t.Worker], false
		err := t.InOrder(func() (err error) {
			filled = more
			if filled {
				w.chunk = Chunk{Text: w.chunk.Text[:0], Data: w.chunk.Data[:0], Docs: w.chunk.Docs[:0], Origins: &b.origins, Fences: w.chunk.Fences[:0]}
				more, err = next(&w.chunk)
				b.continues = w.chunk.Continues
			}
			return err
		})
		if filled && err == nil {
			done[t.Index] = w.tokenize()
			if b.Times {
				done[t.Index].times = timesOf(&w.chunk)
			}
		}
		return err
	})
	if err != nil {
		return false, err
	}
	for _, p := range done {
		if p != nil {
			b.addPart(p)
		}
	}
	for _, w := range b.workers {
		w.share(b.lexicon)
	}
	return more, nil
}

// addPart appends a tokenized chunk to the segment.
func (b *builder) addPart(p *part) {
	for _, m := range p.marks {
		b.marks = table.AppendMark(b.marks, b.size.Mark.Add(m))
	}
	for _, d := range p.docs {
		b.docs.Add(table.Doc{Meta: d.Meta, Start: b.size.Add(d.Start)})
	}
	if p.size.Data > 0 {
		b.frames = append(b.frames, table.Frame{Stored: p.frame, Size: p.size.Data})
	}
	for _, pos := range slices.Compact(p.fences) {
		b.fences = table.AppendFence(b.fences, int(b.size.Token)+pos)
	}
	b.times.add(p.times, b.size.Byte)
	p.docs, p.marks, p.fences, p.times = nil, nil, nil, chunkTimes{}
	b.parts, b.size = append(b.parts, p), b.size.Add(p.size)
}

// vocabulary returns the segment's entries and their frequencies, and frees the
// lexicons.
func (b *builder) vocabulary() ([]vocab.Entry, []uint32) {
	entries := b.lexicon.entries(b.Rule)
	counts := make([]uint32, len(entries))
	for _, w := range b.workers {
		for id := 1; id < len(w.shared); id++ {
			counts[w.shared[id]] += w.lexicon.records[id].count
		}
		*w = worker{shared: w.shared}
	}
	b.lexicon = nil
	return entries, counts
}

// finish is the second pass: it assigns the code, and encodes the segment's sections.
func (b *builder) finish(ctx context.Context) (Built, error) {
	entries, counts := b.vocabulary()
	order, err := vocab.SearchOrder(ctx, entries, b.Rule, b.Threads)
	if err != nil {
		return Built{}, err
	}
	code, symbols, described := assignCode(b.Coder, entries, counts, order)
	symbolOf, freqs := make([]uint32, len(order)), make([]uint32, len(order))
	for i, id := range order {
		symbolOf[id], freqs[symbols[i]] = symbols[i], counts[id]
	}
	for _, w := range b.workers {
		for i, id := range w.shared[1:] {
			w.shared[1+i] = symbolOf[id]
		}
	}
	holders, err := b.holders(ctx, entries, counts, symbolOf)
	if err != nil {
		return Built{}, err
	}
	var vocabulary, controls, wide []byte
	var beside sync.WaitGroup
	encode := func() {
		vocabulary, controls = vocab.Encode(entries, order, symbols), vocab.EncodeControls(entries, symbolOf)
		wide = vocab.EncodeWide(entries, symbolOf)
	}
	if b.Threads > 1 {
		beside.Go(encode)
	} else {
		encode()
	}
	var head, tail []store.Section
	if b.Flat {
		tail, err = flat.Sections(ctx, code, freqs, b.parts, b.Threads)
	} else {
		opts := wt.Options{DirectoryBytes: int(b.Directory * float64(b.size.Byte)), Threads: b.Threads}
		head, tail, err = tree.Build(ctx, code, freqs, described, b.parts, opts)
	}
	beside.Wait()
	if err != nil {
		return Built{}, err
	}
	if len(b.fences) > 0 {
		tail = append(tail, store.Section{Tag: table.TagFences, Data: b.fences})
	}
	if len(holders) > 0 {
		tail = append(tail, store.Section{Tag: table.TagHolders, Data: holders})
	}
	shape := table.Shape{Size: b.size, Docs: b.docs.Count(), Continues: b.continues}
	// The names come early, so that a file that is cut short keeps them longest.
	head = append(head, store.Section{Tag: table.TagCode, Data: code.Bytes()})
	return Built{Shape: shape, directoryShare: b.Directory, Sections: slices.Concat([]store.Section{{Tag: table.TagShape, Data: table.AppendShape(nil, shape)}}, head, b.docs.Finish(b.size), b.origins.Finish(), b.times.Finish(), []store.Section{
		{Tag: table.TagVocabulary, Data: vocabulary},
		{Tag: table.TagControls, Data: controls},
		{Tag: table.TagWide, Data: wide},
		{Tag: table.TagMarks, Data: table.AppendMark(b.marks, b.size.Mark)},
	}, tail, table.DataSections(b.frames))}, nil
}
