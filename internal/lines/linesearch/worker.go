package linesearch

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/lines/sieve"
	"github.com/wtc/wtc/internal/text/document"
)

const (
	// nearTokens is the longest gap between two places that is decoded with them. To start another passage
	// would cost more.
	nearTokens = 128
	// jobBytes is how much text a job decodes before it waits for the reporter, and passageTokens the length
	// at which a passage takes no more places.
	jobBytes, passageTokens = 2 << 20, 32 << 10
)

// A job is the work that one thread takes at a time: some stretches of text, and the passages that they decode to.
type job struct {
	stretches []stretch          // the stretches that are left, of which the first may have been begun
	binary    *document.Document // a document to read whole after the stretches, or nil

	begun  bool
	places []document.Pos      // the first stretch's places that are left to decode, ascending
	docs   []document.Document // the first stretch's documents that are left, if it is scanned

	text     []byte
	passages []passage

	finder sieve.Finder
	search hitFinder
}

func (j *job) unfinished() bool { return len(j.stretches) > 0 }

// A passage is whole lines of one document.
type passage struct {
	doc            *document.Document
	text           []byte
	hits           []regex.Span // its selected lines
	number, offset int          // of its start, as for a [Block]
}

// work decodes the job's next passages.
func (s *Search) work(ctx context.Context, j *job) error {
	if j.search.matcher == nil {
		j.search = s.newHitFinder()
	}
	j.text, j.passages, j.search.hits = j.text[:0], j.passages[:0], j.search.hits[:0]
	return s.corpus.Guard(func() error {
		for j.unfinished() && len(j.text) < jobBytes && ctx.Err() == nil {
			switch st := &j.stretches[0]; {
			case !j.begun:
				s.begin(ctx, j, st)
			case len(j.docs) > 0:
				doc := &j.docs[0]
				s.decode(ctx, j, doc, max(st.from, doc.Start.Token-1), min(st.to, doc.End.Token))
				j.docs = j.docs[1:]
			case len(j.places) > 0:
				s.decodeAroundPlaces(ctx, j, st)
			default:
				j.stretches, j.begun = j.stretches[1:], false
			}
		}
		return ctx.Err()
	})
}

// begin finds what is to be decoded of a stretch.
func (s *Search) begin(ctx context.Context, j *job, st *stretch) {
	c := s.corpus
	j.begun = true
	if st.plan.Scan {
		j.docs = c.Documents(c.DocumentAt(st.lo), c.DocumentAt(st.hi-1)+1)
		return
	}
	j.places = j.finder.Append(ctx, j.places[:0], st.plan, st.lo, min(st.hi, st.partEnd))
	if st.hi > st.partEnd { // the plan knows nothing of the next part
		j.places = append(j.places, st.partEnd-1)
	}
	// The stretch's first and last lines may be the context of a neighbour's.
	if s.After > 0 && st.from == st.lo {
		j.places = append(j.places, st.from)
	}
	if s.Before > 0 && st.to < st.hi {
		j.places = append(j.places, st.to)
	}
	j.places = slices.DeleteFunc(j.places, func(pos document.Pos) bool { return pos < st.lo })
	slices.Sort(j.places)
}

// decodeAroundPlaces decodes the lines of the job's next places, with their context, and moves the start of
// the stretch past those lines.
func (s *Search) decodeAroundPlaces(ctx context.Context, j *job, st *stretch) {
	first := j.places[0]
	var doc *document.Document
	if n := len(j.passages); n > 0 && first < j.passages[n-1].doc.End.Token && first >= j.passages[n-1].doc.Start.Token {
		doc = j.passages[n-1].doc
	} else {
		doc = new(s.corpus.Document(first))
	}
	from, to := max(st.from, doc.Start.Token-1), min(st.to, doc.End.Token)
	covered := doc.End.Token // the places before this need no more
	if !s.Matcher.SpansLines() {
		last := first
		for _, next := range j.places {
			if next > last+nearTokens || next > first+passageTokens || next >= doc.End.Token {
				break
			}
			last = next
		}
		if first > from {
			from = s.lineBreak(ctx, first-1, from, 1+s.Before)
		}
		lineEnd := s.lineBreak(ctx, min(last+1, to), to, 1)
		if s.After > 0 && lineEnd < to {
			to = s.lineBreak(ctx, lineEnd+1, to, s.After)
		} else {
			to = lineEnd
		}
		covered = max(lineEnd, last+1)
	}
	n, _ := slices.BinarySearch(j.places, covered)
	j.places = j.places[n:]
	if from < to {
		s.decode(ctx, j, doc, from, to)
		st.from = min(to, doc.End.Token-1)
		if to == doc.End.Token { // so that no later place of the document has its lines decoded again
			n, _ = slices.BinarySearch(j.places, to)
			j.places = j.places[n:]
		}
	}
}

// decode adds to the job the passage of a document between two ends, which are as for a [stretch].
func (s *Search) decode(ctx context.Context, j *job, doc *document.Document, from, to document.Pos) {
	c, start := s.corpus, len(j.text)
	lo := max(from, doc.Start.Token)
	if to-lo > 8*passageTokens { // a long line: growing its buffer step by step would take three times the memory
		size := doc.End.Byte
		if to < doc.End.Token {
			size = c.Offset(to)
		}
		j.text = mem.Grow(j.text, size-c.Offset(lo)+1<<16)
	}
	for pos := lo; pos < to && ctx.Err() == nil; pos += 8 * passageTokens {
		j.text = c.AppendText(corpus.Text{Bytes: j.text}, pos, min(pos+8*passageTokens, to), pos > lo).Bytes
	}
	if at := len(j.text); to < doc.End.Token {
		j.text = c.AppendText(corpus.Text{Bytes: j.text}, to, to+1, false).Bytes
		j.text = j.text[:regex.LineEndAt(j.text, at)]
	}
	p := passage{doc: doc, text: slices.Clip(j.text[start:]), number: 1}
	skipped := 0
	if from == lo {
		skipped = regex.LineEndAt(p.text, 0)
	}
	p.text = p.text[skipped:]
	mayBeContext := s.Before+s.After > 0 && (from == lo || to < doc.End.Token) || s.Passthru && len(p.text) > 0
	if !s.selection.IsCut() && !mayBeContext && s.NewTest == nil {
		// Most passages have no hit, and to find their numbers would take longer than this.
		if s.findHits(&j.search, &p); len(p.hits) == 0 {
			j.text = j.text[:start]
			return
		}
	}
	if from == lo && s.Numbers {
		p.number = c.LineIn(doc, lo) - s.loneCRs(ctx, doc.Start.Token, lo) + 1
	}
	if from == lo && (s.Offsets || s.selection.IsCut()) {
		p.offset = c.Offset(lo) - doc.Start.Byte + skipped
	}
	before := len(j.passages)
	for p := range s.selectedParts(p) {
		if p.hits == nil {
			s.findHits(&j.search, &p)
		}
		if len(p.hits) > 0 || mayBeContext || s.selection.IsCut() && s.Before+s.After > 0 {
			j.passages = append(j.passages, p)
		}
	}
	if len(j.passages) == before {
		j.text = j.text[:start]
	}
}
