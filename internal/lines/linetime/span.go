package linetime

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"sort"
	"time"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/logtime"
)

// A Span is the times from Since up to Until, which is not included. Either may be zero, for no limit.
type Span struct {
	Since, Until time.Time
	Reading
	Notice func(string) // is told of the lines that have no time
}

// IsAll reports whether the span has no limit.
func (s *Span) IsAll() bool { return s.Since.IsZero() && s.Until.IsZero() }

// Narrow returns the selected lines whose times lie in the span, for each of some selections of one corpus.
func (s *Span) Narrow(ctx context.Context, selections ...*corpus.Selection) ([]*corpus.Selection, error) {
	if s.IsAll() {
		return selections, nil
	} else if !s.Until.IsZero() && !s.Since.Before(s.Until) {
		return nil, fmt.Errorf("the span of time ends at %s, which is not after its start at %s", s.Until.Format(time.DateTime), s.Since.Format(time.DateTime))
	}
	n := narrower{Span: s, since: instantOf(s.Since, math.MinInt64), until: instantOf(s.Until, math.MaxInt64), readers: make([]*Reader, parallel.Threads(0))}
	narrowed := make([]*corpus.Selection, len(selections))
	for i, selection := range selections {
		n.corpus, n.cutter = selection.Corpus, selection.Cutter()
		for docs, err := range selection.Batches(ctx) {
			if err == nil {
				err = n.cut(ctx, docs)
			}
			if err != nil {
				return nil, err
			}
		}
		narrowed[i] = n.cutter.Selection()
	}
	n.untimed.tell(s.Reading, s.Notice)
	return narrowed, nil
}

// instantOf returns a time's nanoseconds since 1970, or the nearest that there are.
func instantOf(t time.Time, ifZero int64) int64 {
	if t.IsZero() {
		return ifZero
	}
	return int64(t.Sub(time.Unix(0, 0)))
}

// A state is what a line's time says of it and of the lines that follow it without one.
type state uint8

const (
	noTime state = iota
	inside
	outside
	unclear
)

// A turn is a line at which the state may change.
type turn struct {
	offset int
	state  state
}

// A piece is the lines of a document that start from one offset up to another.
type piece struct {
	doc      *document.Document
	from, to int
	whole    bool   // to is known to be the end of a line
	turns    []turn // nil until they are known
}

// pieceSize is the most text that a thread decodes at once.
const pieceSize = 1 << 20

// A narrower is the state of one call of [Span.Narrow].
type narrower struct {
	*Span
	since, until int64
	corpus       *corpus.Corpus
	cutter       *corpus.LineCutter
	readers      []*Reader // by thread
	untimed      untimed

	part      *corpus.Part
	stretches []logtime.Stretch // of part
}

// cut gives the cutter the lines of some documents that lie in the span.
func (n *narrower) cut(ctx context.Context, docs []document.Document) error {
	var pieces []piece
	err := n.corpus.Guard(func() error {
		for i := range docs {
			switch docs[i].Kind {
			case document.TextFile:
				pieces = n.appendPieces(pieces, &docs[i])
			case document.BinaryFile:
				n.untimed.binary.Add(docs[i].Name)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	var unknown []*piece
	for i := range pieces {
		if pieces[i].turns == nil {
			unknown = append(unknown, &pieces[i])
		}
	}
	err = parallel.For(ctx, len(n.readers), len(unknown), func(t parallel.Task) error {
		if n.readers[t.Worker] == nil {
			n.readers[t.Worker] = n.Reader(n.corpus)
		}
		return n.corpus.Guard(func() error {
			n.read(n.readers[t.Worker], unknown[t.Index])
			return nil
		})
	})
	if err != nil {
		return err
	}
	return n.corpus.Guard(func() error {
		for len(pieces) > 0 && ctx.Err() == nil {
			own := sort.Search(len(pieces), func(i int) bool { return pieces[i].doc != pieces[0].doc })
			n.follow(pieces[:own])
			pieces = pieces[own:]
		}
		return ctx.Err()
	})
}

// appendPieces cuts a document into pieces. Those that a stored stretch settles get their turns.
func (n *narrower) appendPieces(pieces []piece, doc *document.Document) []piece {
	at, size := 0, doc.End.Byte-doc.Start.Byte
	unsettled := func(to int) {
		for ; at < to; at = pieces[len(pieces)-1].to {
			pieces = append(pieces, piece{doc: doc, from: at, to: min(at+pieceSize, to), whole: at+pieceSize >= to})
		}
	}
	if doc.IsRecord() && size > 0 {
		return append(pieces, piece{doc: doc, to: size})
	}
	clock := n.Clock(n.corpus.Written(doc))
	for pos := doc.Start.Token; n.IsUsual() && pos < doc.End.Token; pos = n.part.End.Token {
		if part := n.corpus.PartAt(pos); part != n.part {
			n.part, n.stretches = part, part.Times()
		}
		first := sort.Search(len(n.stretches), func(i int) bool { return n.stretches[i].Start >= doc.Start.Byte+at })
		for _, s := range n.stretches[first:] {
			if s = s.Moved(-doc.Start.Byte); s.End > size {
				break
			} else if settled := n.stateOfAll(&clock, s); settled != noTime {
				unsettled(s.Start)
				pieces, at = append(pieces, piece{doc: doc, turns: []turn{{s.Timed, settled}}}), s.End
			}
		}
	}
	unsettled(size)
	return pieces
}

// stateOfAll returns the state that all the times of a stretch have, or noTime if they may differ.
func (n *narrower) stateOfAll(clock *logtime.Clock, s logtime.Stretch) state {
	switch first, last, ok := clock.Bounds(s.Least, s.Greatest); {
	case ok && (last < n.since || first >= n.until):
		return outside
	case ok && n.since <= first && last < n.until:
		return inside
	default:
		return noTime
	}
}

// read finds the turns of a piece by decoding it.
func (n *narrower) read(r *Reader, p *piece) {
	r.enter(p.doc)
	last := noTime
	note := func(offset int, stamp logtime.Stamp) {
		now := outside
		if stamp.Kind == logtime.None {
			return
		} else if !stamp.IsTime() {
			now = unclear
		} else if instant := r.clock.Instant(stamp); n.since <= instant && instant < n.until {
			now = inside
		}
		if now != last {
			p.turns, last = append(p.turns, turn{offset, now}), now
		}
	}
	if p.doc.IsRecord() {
		note(0, r.ofRecord(p.doc))
		return
	}
	at, end := max(p.from-1, 0), p.to // the byte before shows whether a line starts at from
	if !p.whole {
		end = min(end+logtime.LongestLine, p.doc.End.Byte-p.doc.Start.Byte)
	}
	for line := range bytes.Lines(n.corpus.TextBetween(&r.buf, p.doc, at, end)) {
		if at >= p.to {
			break
		} else if at >= p.from {
			note(at, r.Find(line))
		}
		at += len(line)
	}
}

// follow goes through the turns of a document's pieces, and gives the cutter each run of lines that is inside the span.
func (n *narrower) follow(pieces []piece) {
	doc := pieces[0].doc
	var run turn
	var startsLate, hasLines, isUnclear bool
	for _, p := range pieces {
		for _, t := range p.turns {
			if t.state == run.state {
				continue
			} else if run.state == inside {
				n.cutter.Add(doc, run.offset, t.offset)
			}
			startsLate = startsLate || run.state == noTime && t.offset > 0
			hasLines, isUnclear, run = hasLines || t.state == inside, isUnclear || t.state == unclear, t
		}
	}
	if run.state == inside {
		n.cutter.Add(doc, run.offset, doc.End.Byte-doc.Start.Byte)
	}
	switch {
	case isUnclear:
		n.untimed.unclear.Add(doc.Name)
	case run.state == noTime:
		n.untimed.none.Add(doc.Name)
	case n.endsLinesWithCRs(doc):
		n.untimed.oneLine.Add(doc.Name)
	case startsLate && hasLines:
		n.untimed.late.Add(doc.Name)
	}
}

// endsLinesWithCRs reports whether a document starts with lines that lone CRs end.
func (n *narrower) endsLinesWithCRs(doc *document.Document) bool {
	if doc.IsRecord() || !n.corpus.PartAt(doc.Start.Token).HasLoneCR() {
		return false
	}
	start := n.corpus.TextBetween(new([]byte), doc, 0, min(doc.End.Byte-doc.Start.Byte, 4<<10))
	return bytes.IndexByte(start, '\n') < 0 && bytes.IndexByte(start[:len(start)-1], '\r') >= 0
}
